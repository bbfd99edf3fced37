"""These operations take nets and give nets."""

"""Pictures of nets and rankings."""

"""Find, decode and safely write a user's files."""

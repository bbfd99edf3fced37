"""These commands steer the shell itself."""

"""Commands that steer the shell itself."""

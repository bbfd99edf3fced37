"""The session and its state, the command table, and the reading of statements."""

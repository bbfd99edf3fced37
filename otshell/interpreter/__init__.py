"""The interpreter keeps a session, and reads and runs its statements."""

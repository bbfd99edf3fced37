"""These commands work on the grammar."""

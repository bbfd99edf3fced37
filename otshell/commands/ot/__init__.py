"""Commands that work on the grammar."""

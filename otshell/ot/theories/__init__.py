"""A theory is a way to compare candidates. table.py lists them, and parts.py what they do."""

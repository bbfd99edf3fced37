"""The interpreter's state and its commands, a family to a module. table.py lists the families."""

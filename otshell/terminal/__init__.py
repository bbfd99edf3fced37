"""The terminal: prompt, completion, highlighting, progress, and opening pictures."""

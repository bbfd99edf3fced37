"""This package holds only commands. Each reads its arguments, calls a layer below, and prints."""

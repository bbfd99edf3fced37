"""Compiled loops over integer arrays. They know no symbol names, files or messages."""

"""Tableaux, typologies and data in files, and as text."""

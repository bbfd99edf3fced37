"""Segments have features and spellings, and make up an inventory."""

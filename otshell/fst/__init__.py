"""Transducers and what can be done with them. Everything here returns values."""

"""Harmonic Serialism: derivations, in which each winner is the next input."""

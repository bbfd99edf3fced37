"""This package has the derivations of Harmonic Serialism, where each winner is the next input."""

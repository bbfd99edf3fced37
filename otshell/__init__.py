"""A shell for finite-state Optimality Theory.

The names in `__all__` are the public API. Everything else may change between releases.
"""

__all__ = ["__version__"]

__version__ = "0.1.0"

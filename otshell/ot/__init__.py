"""Optimality Theory: grammars, and the ways to evaluate them."""

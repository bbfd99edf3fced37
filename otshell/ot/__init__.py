"""This package has the grammars of Optimality Theory, and the ways to evaluate them."""

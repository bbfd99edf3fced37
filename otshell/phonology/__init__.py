"""This package has segments and features, and the GEN and constraints that are made from them."""

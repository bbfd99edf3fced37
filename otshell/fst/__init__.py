"""This package holds transducers and what can be done with them. All of it returns values."""

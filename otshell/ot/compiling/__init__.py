"""This package compiles a whole grammar into one transducer, by each of the methods."""

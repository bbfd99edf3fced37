"""A whole grammar as one transducer, by each of the methods."""

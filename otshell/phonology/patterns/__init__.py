"""A pattern is a net over the surface, which may speak of the layers of structure."""

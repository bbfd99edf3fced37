"""These modules build a net from arcs, from states or from a list of words."""

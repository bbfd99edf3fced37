"""The candidates of one input: which win, and their tableau."""

"""This package finds which candidates of one input win, and makes their tableau."""

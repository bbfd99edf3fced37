"""A learner takes constraints and data, and finds a ranking or weights."""

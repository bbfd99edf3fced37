"""MaxEnt gives probabilities to all of an input's candidates, and fits weights to frequencies."""

"""MaxEnt: probabilities over all of an input's candidates, and weights fitted to frequencies."""

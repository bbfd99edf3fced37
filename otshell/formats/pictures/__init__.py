"""Draw nets, rankings, derivations, weights and fits."""

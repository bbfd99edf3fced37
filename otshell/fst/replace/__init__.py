"""Replace rules and context restrictions."""

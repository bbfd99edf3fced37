"""The theories that `theory` can set."""

THEORIES = {
    "ot": "a higher constraint outweighs all below it",
    "hg": "Harmonic Grammar: the least weighted sum of marks wins",
    "maxent": "the less that sum, the likelier the candidate",
    "serial ot": "Harmonic Serialism: each winner is the next input",
    "serial hg": "the same, with weights",
}

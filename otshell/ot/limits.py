"""How hard `eval` and a derivation try before they give up."""

from typing import NamedTuple


class Limits(NamedTuple):
    beam: int = 1024
    # Millions of steps for one attempt, and more for a large net.
    effort: int = 30
    precision: int = 12


class Bounds(NamedTuple):
    """Those of a derivation. It may take some more steps for each symbol of its input."""

    steps: int = 50
    forms: int = 10_000

"""How hard `eval` tries before it gives up."""

from typing import NamedTuple


class Limits(NamedTuple):
    beam: int = 1024
    # Millions of steps for one attempt, and more for a large net.
    effort: int = 30
    precision: int = 12

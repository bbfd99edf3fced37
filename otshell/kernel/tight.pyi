from collections.abc import Sequence

from .automaton import Automaton

MOST_COST: int

def keep_cheapest(
    automaton: Automaton, costly: Sequence[int], costs: Sequence[int]
) -> Automaton | None: ...

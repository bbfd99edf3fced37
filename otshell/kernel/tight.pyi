from collections.abc import Iterable

from .automaton import Automaton

def keep_cheapest(automaton: Automaton, costly: Iterable[int]) -> Automaton: ...

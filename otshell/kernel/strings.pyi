from collections.abc import Iterable

from .automaton import Automaton

def from_strings(labels: Iterable[int]) -> Automaton: ...

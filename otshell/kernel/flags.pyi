from collections.abc import Iterable, Mapping

from .automaton import Automaton

def failing_sequences(flags: Iterable[Mapping[str, int]], feature_count: int) -> Automaton: ...

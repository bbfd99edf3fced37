from .automaton import Automaton

def subtract(
    kept: Automaton, removed: Automaton, seen_as: dict[int, int] | None = None
) -> Automaton: ...

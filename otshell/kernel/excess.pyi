from .automaton import Automaton

def find_excess(
    left: Automaton, right: Automaton, mark: int, longest: int | None = None
) -> list[int] | None: ...

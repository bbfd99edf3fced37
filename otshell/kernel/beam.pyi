from .automaton import Automaton
from .costs import Costed

def cheapest_paths(
    net: Costed, beam: int, allowance: int
) -> tuple[Automaton | None, list[int] | None]: ...

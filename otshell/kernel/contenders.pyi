from collections.abc import Sequence

from .automaton import Automaton

def best_profiles(
    lattice: Automaton, marks: Sequence[int], directions: Sequence[int], simply: bool = False
) -> list[tuple[tuple[int, ...], ...]]: ...

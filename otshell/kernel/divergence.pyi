from .automaton import Automaton

def find_divergence(
    left: Automaton, right: Automaton
) -> tuple[list[int], list[int], list[int]] | None: ...

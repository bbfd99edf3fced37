from collections.abc import Callable, Iterable

from .automaton import Automaton

def relabel(
    automaton: Automaton, images: Callable[[int], Iterable[int]], loops: Iterable[int] = ()
) -> Automaton: ...

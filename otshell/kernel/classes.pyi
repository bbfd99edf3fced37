from collections.abc import Iterable

from .automaton import Automaton

def split_classes(
    automaton: Automaton, parts: Iterable[Iterable[int]], sizes: bytes
) -> Automaton: ...
def merge_classes(automaton: Automaton, class_count: int) -> tuple[Automaton, list[int]] | None: ...

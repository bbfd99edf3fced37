from collections.abc import Iterable

from .automaton import Automaton

class Lookup:
    def __init__(self, transducer: Automaton, members: Iterable[Iterable[int]]) -> None: ...
    def outputs(self, symbols: Iterable[int], classes: Iterable[int]) -> Automaton: ...

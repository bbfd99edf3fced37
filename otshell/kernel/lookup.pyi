from collections.abc import Iterable, Mapping

from .automaton import Automaton

class Lookup:
    def __init__(
        self,
        net: Automaton,
        members: Iterable[Iterable[int]],
        flags: Iterable[Mapping[str, int]],
        feature_count: int,
    ) -> None: ...
    def outputs(self, symbols: Iterable[int], classes: Iterable[int]) -> Automaton: ...

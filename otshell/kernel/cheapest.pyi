from collections.abc import Iterable

from .lattices import Lattices

class Cheapest:
    def __init__(self, lattices: Lattices, weights: Iterable[float]) -> None: ...
    def marks_from(self, root: int, slack: float = 0) -> list[tuple[int, ...]]: ...

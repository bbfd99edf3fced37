from collections.abc import Iterable

from .lookup import Lookup

class Backtracker:
    def __init__(
        self, lookup: Lookup, names: Iterable[str], classes: Iterable[int], respells: bool
    ) -> None: ...
    def outputs(self, text: str) -> list[str] | None: ...
    def answers(
        self, lines: str, separator: str | None, missing: str, ending: str
    ) -> list[str]: ...

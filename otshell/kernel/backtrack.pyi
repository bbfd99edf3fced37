from collections.abc import Callable, Iterable

from .lookup import Lookup

class Backtracker:
    def __init__(
        self, lookup: Lookup, names: Iterable[str], classes: Iterable[int], respells: bool
    ) -> None: ...
    def outputs(self, text: str) -> list[str] | None: ...
    def answers(
        self,
        words: list[str],
        separator: str | None,
        ending: str,
        slow_answer: Callable[[str, list[str] | None], str],
    ) -> str: ...

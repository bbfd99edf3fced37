from collections.abc import Callable, Iterable

from .automaton import Automaton

FIRST_LINK: int

class Entries:
    def __init__(
        self,
        symbol_limit: int,
        overflow: Callable[[], Exception],
        glue_marks: bool,
        align: bool,
    ) -> None: ...
    @property
    def symbols(self) -> list[str]: ...
    @property
    def glued(self) -> list[str]: ...
    def declare(self, symbol: str) -> None: ...
    def add_lines(self, text: str) -> None: ...
    def add_entries(
        self,
        lexicon: int,
        text: str,
        position: int,
        headings: Iterable[str],
        link_at: Callable[[int, int], int],
    ) -> int: ...
    def automaton(self) -> Automaton: ...

def follow_links(entries: Automaton, root: int, ends_word: list[bool]) -> Automaton: ...

"""What a compiler looked up and defined, so that nothing need be guessed from the text."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

from otshell.errors import Span
from otshell.fst.net import Fst

if TYPE_CHECKING:
    from .definitions import Declared


class Usage:
    def __init__(self, watches_files: bool = False) -> None:
        # What each key of `Definitions.value_of` stood for, which may be None.
        self.values: dict[Hashable, object] = {}
        # The constraints that it named, from `constraint` and from `define`.
        self.constraints: dict[str, Declared] = {}
        self.recipes: dict[str, Declared] = {}
        # The path and the digest of each file. Those take time, so they are kept only on request.
        self.watches_files = watches_files
        self.files: dict[Span, tuple[str, bytes]] = {}
        # What it took the segments and their features to be.
        self.premises: set[Hashable] = set()
        # The names in a lexicon's Definitions.
        self.defined: dict[str, Fst] = {}

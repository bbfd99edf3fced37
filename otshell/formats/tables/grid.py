"""A table is a grid of texts, which each export format lays out in its own way."""

from collections.abc import Iterable
from typing import NamedTuple

# How a table shows the empty string, and how a user writes it in one.
EMPTY_FORM = "∅"


class GridCell(NamedTuple):
    text: str
    shaded: bool = False


class Table(NamedTuple):
    header: list[str]
    rows: list[list[GridCell]]
    # The columns from this one on are centred.
    first_centred: int = 1 << 30
    # The columns that are not ranked below the one before them, and so get a dashed line.
    tied: frozenset[int] = frozenset()
    # Whether the first column only points at rows, and has no line after it.
    has_pointer: bool = False


def unshaded(rows: Iterable[Iterable[str]]) -> list[list[GridCell]]:
    """Return the rows of a table that has these texts, and no shading."""
    return [list(map(GridCell, row)) for row in rows]

"""A tableau, as a value. formats/tables/ lays it out."""

from typing import NamedTuple

from .ties import Tie


class Row(NamedTuple):
    """A surface form, with the marks of its most harmonic candidate."""

    form: str
    counts: tuple[int, ...]
    # The index of the stratum that eliminates it; None for a winner.
    fatal: int | None
    # The forms that it ties with, unless it was asked for by name.
    tie: Tie | None = None
    # The symbols of that candidate, if it may have to be shown.
    candidate: tuple[str, ...] = ()

    @property
    def is_winner(self) -> bool:
        return self.fatal is None


class Tableau(NamedTuple):
    input: str
    # The names of the constraints in each stratum.
    strata: tuple[tuple[str, ...], ...]
    rows: tuple[Row, ...]
    # For each stratum, the direction in which it is evaluated, or "".
    directions: tuple[str, ...]

    @property
    def constraints(self) -> list[str]:
        return [name for stratum in self.strata for name in stratum]

    @property
    def ties(self) -> list[Tie]:
        return [*dict.fromkeys(row.tie for row in self.rows if row.tie)]

"""A tableau, and how it is laid out as a table of stars."""

from typing import NamedTuple

from .grid import EMPTY_FORM, Cell, Table

WINNER = "☞"
# More marks than this are written as a number.
_MOST_STARS = 9


class Row(NamedTuple):
    """A surface form, with the marks of its most harmonic candidate."""

    form: str
    counts: tuple[int, ...]
    # The index of the stratum that eliminates it; None for a winner.
    fatal: int | None

    @property
    def is_winner(self) -> bool:
        return self.fatal is None


class Tableau(NamedTuple):
    input: str
    # The names of the constraints in each stratum.
    strata: tuple[tuple[str, ...], ...]
    rows: tuple[Row, ...]

    @property
    def constraints(self) -> list[str]:
        return [name for stratum in self.strata for name in stratum]

    def as_counts(self) -> Table:
        """For programs: a row is the form, 1 for a winner or else 0, and the counts."""
        header = [f"/{self.input}/", "winner", *self.constraints]
        rows = [[row.form, str(int(row.is_winner)), *map(str, row.counts)] for row in self.rows]
        return Table(header, [[Cell(text) for text in row] for row in rows])

    def as_stars(self) -> Table:
        """For readers: ! follows the fatal mark, and cells that no longer matter are shaded."""
        starts = [0]
        for stratum in self.strata:
            starts.append(starts[-1] + len(stratum))
        columns = [
            range(start, start + len(s)) for start, s in zip(starts, self.strata, strict=False)
        ]
        last_fatal = max((row.fatal for row in self.rows if row.fatal is not None), default=None)
        winner = next((row for row in self.rows if row.is_winner), None)
        rows = []
        for row in self.rows:
            cells = [Cell(WINNER * row.is_winner), Cell(row.form or EMPTY_FORM)]
            decided = last_fatal if row.is_winner else row.fatal
            for index, pool in enumerate(columns):
                allowed = sum(winner.counts[column] for column in pool) if winner else 0
                texts = _stars(
                    [row.counts[c] for c in pool], allowed if index == row.fatal else None
                )
                cells += [Cell(text, decided is not None and index > decided) for text in texts]
            rows.append(cells)
        tied = frozenset(2 + column for pool in columns for column in pool[1:])
        return Table(["", f"/{self.input}/", *self.constraints], rows, 2, tied, has_pointer=True)


def _stars(counts: list[int], allowed: int | None) -> list[str]:
    """The cells of one stratum. If it is fatal, the mark after the `allowed` ones is."""
    # Where marks are not simply counted, a loser may have no more than the winner.
    before_fatal = None if allowed is None else min(allowed + 1, sum(counts))
    texts = []
    for count in counts:
        text = "*" * count if count <= _MOST_STARS else str(count)
        if before_fatal is not None and before_fatal <= count:
            at = before_fatal if count <= _MOST_STARS else len(text)
            text, before_fatal = f"{text[:at]}!{text[at:]}", None
        elif before_fatal is not None:
            before_fatal -= count
        texts.append(text)
    return texts

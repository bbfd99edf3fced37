"""Lay a tableau out as a grid: of stars for people, or of counts for programs."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from otshell.ot.one_input.tableau import Row, Tableau

from .grid import EMPTY_FORM, GridCell, Table

WINNER = "☞"
# More marks than this are written as a number.
_MOST_STARS = 9


def as_counts(tableau: Tableau) -> Table:
    """A row is the form, 1 for a winner or else 0, and the counts."""
    header = [f"/{tableau.input}/", "winner", *tableau.constraints]
    rows = [[row.form, str(int(row.is_winner)), *map(str, row.counts)] for row in tableau.rows]
    return Table(header, [[GridCell(text) for text in row] for row in rows])


def as_stars(tableau: Tableau) -> Table:
    """! follows the fatal mark, and cells that no longer matter are shaded."""
    columns = [range(*ends) for ends in pairwise(accumulate(map(len, tableau.strata), initial=0))]
    last_fatal = max((row.fatal for row in tableau.rows if row.fatal is not None), default=None)
    winner = next((row for row in tableau.rows if row.is_winner), None)
    rows = []
    for row in abridged(tableau.rows):
        cells = [GridCell(WINNER * row.is_winner), GridCell(row.form or EMPTY_FORM)]
        decided = last_fatal if row.is_winner else row.fatal
        for index, pool in enumerate(columns):
            allowed = sum(winner.counts[column] for column in pool) if winner else 0
            texts = _stars([row.counts[c] for c in pool], allowed if index == row.fatal else None)
            cells += [GridCell(text, decided is not None and index > decided) for text in texts]
        rows.append(cells)
    names = [
        f"{name} [{direction}]" if direction else name
        for stratum, direction in zip(tableau.strata, tableau.directions, strict=True)
        for name in stratum
    ]
    tied = frozenset(2 + column for pool in columns for column in pool[1:])
    return Table(["", f"/{tableau.input}/", *names], rows, 2, tied, has_pointer=True)


def abridged(rows: tuple[Row, ...]) -> Iterator[Row]:
    """One row stands for the rest of a large tie."""
    shortened = set()
    for row in rows:
        if not row.tie or row.form in row.tie.shown:
            yield row
        elif row.tie not in shortened:
            shortened.add(row.tie)
            yield row._replace(form=f"... ({row.tie.size_text} in all)")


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

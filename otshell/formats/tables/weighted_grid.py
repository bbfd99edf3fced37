"""Lay a weighted tableau out as a grid, with H and p after the counts."""

from otshell.ot.one_input.tableau import Row, Tableau

from .decimals import decimal_text, probability_text
from .grid import EMPTY_FORM, GridCell, Table
from .tableau_grid import WINNER, abridged

_INFINITY, _OTHERS = "∞", "others"


def _titles(tableau: Tableau) -> list[str]:
    return ["H"] * bool(tableau.weights) + ["p"] * tableau.has_probabilities


def _scores(tableau: Tableau, row: Row, for_people: bool) -> list[str]:
    penalty = tableau.penalty(row)
    endless = _INFINITY if for_people else "inf"
    scores = [endless if penalty is None else decimal_text(penalty)] * bool(tableau.weights)
    if row.probability is not None:
        scores.append(probability_text(row.probability, for_people))
    return scores


def as_numbers(tableau: Tableau) -> Table:
    """For programs. A row is the form, 1 for a winner or else 0, the counts, H and p."""
    header = [f"/{tableau.input}/", "winner", *tableau.constraints, *_titles(tableau)]
    rows = [
        [row.form, str(int(row.is_winner)), *map(str, row.counts), *_scores(tableau, row, False)]
        for row in tableau.rows
    ]
    if tableau.others is not None:
        blanks = [""] * (len(header) - 3)
        rows.append([_OTHERS, "0", *blanks, probability_text(tableau.others, False)])
    return Table(header, [list(map(GridCell, row)) for row in rows])


def as_weighted(tableau: Tableau) -> Table:
    """For people. The weights are the first row, if they are known."""
    titles, weights = _titles(tableau), list(map(decimal_text, tableau.weights or ()))
    header = ["", f"/{tableau.input}/", *tableau.constraints, *titles]
    undominated = [_INFINITY] * (len(tableau.constraints) - len(weights))
    rows = [["", "weight", *undominated, *weights, *[""] * len(titles)]] * bool(weights)
    for row in abridged(tableau.rows):
        counts, scores = [str(n or "") for n in row.counts], _scores(tableau, row, True)
        rows.append([WINNER * row.is_winner, row.form or EMPTY_FORM, *counts, *scores])
    if tableau.others is not None:
        rows.append(
            ["", _OTHERS, *[""] * (len(header) - 3), probability_text(tableau.others, True)]
        )
    return Table(header, [list(map(GridCell, row)) for row in rows], 2, has_pointer=True)

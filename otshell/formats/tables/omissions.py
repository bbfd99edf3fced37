"""Warn of what a format cannot hold of some tableaux, since the file itself would not tell."""

from collections.abc import Iterator, Sequence

from otshell.errors import Warn
from otshell.ot.one_input.tableau import Tableau

from .export import TABLEAU_FILES, is_for_people

_LEAST_PROBABILITY = 5e-5


def warn_of_omissions(
    tableaux: Sequence[Tableau], format_name: str, is_kept: bool, warn: Warn
) -> None:
    """Warn of each thing that the format leaves out.

    `is_kept` says whether the tableaux go to a file, apart from the script that states the grammar.
    """
    if format_name in TABLEAU_FILES:
        for part, hint in _left_out_of_grammar(tableaux, format_name):
            warn(f"this format leaves out {part}", None, hint)
        lost_probability = max(tableau.others or 0 for tableau in tableaux)
        if lost_probability > _LEAST_PROBABILITY:
            others = f"the other forms, which have a probability of {lost_probability:.4f}"
            hint = "a program that reads it will share that among the rest"
            warn(f"this format cannot hold {others}", None, hint)
    elif is_kept and tableaux[0].weights and not is_for_people(format_name):
        warn("this format leaves out the weights", None, "it has H; `weights` prints them")


def _left_out_of_grammar(
    tableaux: Sequence[Tableau], format_name: str
) -> Iterator[tuple[str, str]]:
    """Yield each part of the grammar that the format leaves out, with a hint."""
    if format_name == "praat":
        if any(tableau.frequencies for tableau in tableaux):
            yield "the frequencies", "Praat has data in a file of their own, a PairDistribution"
        return
    first = tableaux[0]
    in_praat = "`as praat` keeps that"
    if first.weights:
        yield "the weights", in_praat
    if first.fixed:
        yield "what `fix` says", in_praat
    if first.weights is None and any(len(stratum) > 1 for stratum in first.strata):
        yield "which constraints are pooled", in_praat
    if any(first.directions):
        yield "the directions of constraints", "a program that reads it will count their marks"
    if any(map(_has_other_frequencies, tableaux)):
        yield "the frequencies that were read", "it has 1 for each winner of the current grammar"


def _has_other_frequencies(tableau: Tableau) -> bool:
    """Say whether the frequencies that were read are other than 1 for each winner."""
    written = {row.form: 1 for row in tableau.rows if row.is_winner}
    return bool(tableau.frequencies) and dict(tableau.frequencies) != written

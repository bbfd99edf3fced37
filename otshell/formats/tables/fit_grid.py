"""Lay out what was observed beside what a fit predicts."""

from otshell.ot.probabilities.fit_results import Fit, Prediction

from .decimals import probability_text
from .grid import EMPTY_FORM, Table, unshaded


def fit_table(fit: Fit, for_people: bool) -> Table:
    header = ["input", "output", "frequency", "observed", "predicted"]
    return Table(header, unshaded(_texts(row, for_people) for row in fit.predictions))


def _texts(row: Prediction, for_people: bool) -> list[str]:
    form = "others" if row.form is None else row.form
    return [
        row.input or EMPTY_FORM,
        form or EMPTY_FORM,
        f"{row.frequency:.12g}",
        probability_text(row.observed, for_people),
        probability_text(row.predicted, for_people),
    ]

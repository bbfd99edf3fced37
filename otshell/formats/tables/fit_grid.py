"""Lay out what was observed beside what a fit predicts."""

from otshell.ot.probabilities.fit_results import Fit

from .decimals import probability_text
from .grid import EMPTY_FORM, GridCell, Table


def as_grid(fit: Fit, for_people: bool) -> Table:
    rows = [
        [
            word or EMPTY_FORM,
            "others" if form is None else form or EMPTY_FORM,
            f"{frequency:.12g}",
            probability_text(observed, for_people),
            probability_text(predicted, for_people),
        ]
        for word, form, frequency, observed, predicted in fit.predictions
    ]
    header = ["input", "output", "frequency", "observed", "predicted"]
    return Table(header, [list(map(GridCell, row)) for row in rows])

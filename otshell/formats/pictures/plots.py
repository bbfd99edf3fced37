"""Plots of weights, and of a fit."""

import warnings
from collections.abc import Mapping
from decimal import Decimal
from io import BytesIO
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from otshell.formats.tables.decimals import decimal_text
from otshell.ot.probabilities.fit_results import Fit

_COLOUR = "#33628f"
# The points furthest from the line are named.
_MOST_NAMED, _LEAST_ERROR = 5, 0.02
# A name is no formula, even with a $ in it.
_STYLE: dict[Any, Any] = {"text.parse_math": False, "savefig.dpi": 200}


def _saved(figure: Figure, picture: str) -> bytes:
    buffer = BytesIO()
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    # A glyph that the font lacks shows in the picture itself.
    with warnings.catch_warnings(action="ignore"):
        figure.savefig(buffer, format=picture, bbox_inches="tight")
    return buffer.getvalue()


def plot_weights(weights: Mapping[str, Decimal], picture: str) -> bytes:
    names = sorted(weights, key=weights.__getitem__, reverse=True)
    with rc_context(_STYLE):
        figure = Figure(figsize=(5, 0.8 + 0.3 * len(names)))
        axes = figure.subplots()
        bars = axes.barh(names, [float(weights[name]) for name in names], color=_COLOUR)
        axes.bar_label(bars, [decimal_text(weights[name]) for name in names], padding=3)
        axes.invert_yaxis()
        axes.set_xlabel("weight")
        return _saved(figure, picture)


def plot_fit(fit: Fit, picture: str) -> bytes:
    rows = sorted(fit.predictions, key=lambda row: -abs(row.observed - row.predicted))
    with rc_context(_STYLE):
        figure = Figure(figsize=(4.5, 4.5))
        axes = figure.subplots()
        axes.plot([0, 1], [0, 1], color="grey", linewidth=0.8)
        axes.scatter(
            [r.predicted for r in rows], [r.observed for r in rows], 22, _COLOUR, alpha=0.6
        )
        for word, form, _, observed, predicted in rows[:_MOST_NAMED]:
            if abs(observed - predicted) > _LEAST_ERROR:
                label = f"/{word}/ {'others' if form is None else form}"
                axes.annotate(
                    label, (predicted, observed), (5, 3), textcoords="offset points", size=8
                )
        axes.set(xlabel="predicted", ylabel="observed", aspect="equal")
        return _saved(figure, picture)

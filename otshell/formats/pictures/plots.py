"""Plot weights, or a fit, with matplotlib."""

import warnings
from collections.abc import Mapping
from decimal import Decimal
from io import BytesIO
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from otshell.formats.tables.decimals import decimal_text
from otshell.ot.probabilities.fit_results import Fit, Prediction

_COLOUR = "#33628f"
# The points furthest from the line are named.
_MOST_NAMED = 5
_LEAST_ERROR = 0.02
# A name is no formula, even with a $ in it.
_STYLE: dict[Any, Any] = {"text.parse_math": False, "savefig.dpi": 200}


def _as_bytes(figure: Figure, file_format: str) -> bytes:
    buffer = BytesIO()
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    # A glyph that the font lacks shows in the picture itself.
    with warnings.catch_warnings(action="ignore"):
        figure.savefig(buffer, format=file_format, bbox_inches="tight")
    return buffer.getvalue()


def plot_weights(weights: Mapping[str, Decimal], file_format: str) -> bytes:
    """Return a picture with a bar for each weight, and the greatest on top."""
    names = sorted(weights, key=lambda name: weights[name], reverse=True)
    with rc_context(_STYLE):
        figure = Figure(figsize=(5, 0.8 + 0.3 * len(names)))
        axes = figure.subplots()
        bars = axes.barh(names, [float(weights[name]) for name in names], color=_COLOUR)
        axes.bar_label(bars, [decimal_text(weights[name]) for name in names], padding=3)
        axes.invert_yaxis()
        axes.set_xlabel("weight")
        return _as_bytes(figure, file_format)


def plot_fit(fit: Fit, file_format: str) -> bytes:
    """Return a picture with a point for each form, at its predicted and its observed share."""
    rows = sorted(fit.predictions, key=_error, reverse=True)
    with rc_context(_STYLE):
        figure = Figure(figsize=(4.5, 4.5))
        axes = figure.subplots()
        axes.plot([0, 1], [0, 1], color="grey", linewidth=0.8)
        predicted = [row.predicted for row in rows]
        observed = [row.observed for row in rows]
        axes.scatter(predicted, observed, s=22, c=_COLOUR, alpha=0.6)
        for row in rows[:_MOST_NAMED]:
            if _error(row) > _LEAST_ERROR:
                form = "others" if row.form is None else row.form
                axes.annotate(
                    f"/{row.input}/ {form}",
                    xy=(row.predicted, row.observed),
                    xytext=(5, 3),
                    textcoords="offset points",
                    size=8,
                )
        axes.set(xlabel="predicted", ylabel="observed", aspect="equal")
        return _as_bytes(figure, file_format)


def _error(row: Prediction) -> float:
    return abs(row.observed - row.predicted)

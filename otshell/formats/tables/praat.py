"""Praat's grammars, of the class OTGrammar, and its data, of the class PairDistribution."""

import re
from collections.abc import Callable, Iterator, Sequence

from otshell.errors import OtshellError, Source, Warn
from otshell.ot.listed import ListedRow, Sheet
from otshell.ot.one_input.tableau import Tableau

from .decimals import decimal_text
from .listed_rows import gathered, rankable
from .pairs import Pair
from .praat_text import Values

_TOP_RANKING, _RANKING_STEP = 100, 10
# The weight that stands in for being undominated.
_VAST = 10**9
# The theory of each decision strategy, and how it gets a weight from a ranking value.
_WEIGHTED: dict[str, tuple[str, Callable[[float], float]]] = {
    "HarmonicGrammar": ("hg", float),
    "LinearOT": ("hg", lambda value: max(value, 0)),
    "PositiveHG": ("hg", lambda value: max(value, 1)),
    "MaximumEntropy": ("maxent", float),
}
_EXPONENTIAL = {"ExponentialHG": "hg", "ExponentialMaximumEntropy": "maxent"}


def read_pairs(source: Source, warn: Warn) -> list[Pair]:
    values, pairs = Values(source, "PairDistribution", warn), []
    for _ in range(values.count("the number of pairs", most=10**9)):
        pair = Pair(values.text("an input"), values.text("an output"), values.number())
        if pair.frequency < 0:
            raise OtshellError("a frequency cannot be negative", pair.output.span)
        pairs.append(pair)
    return pairs


def read_praat(source: Source, merges: bool, warn: Warn) -> Sheet:
    values = Values(source, "OTGrammar", warn)
    version = values.version
    strategy = values.choice("a decision strategy") if version >= 1 else "OptimalityTheory"
    if version >= 2:
        values.number()
    cells, heights = [], []
    for _ in range(values.count("the number of constraints", 1)):
        name = values.text("the name of a constraint")
        cells.append([name._replace(text=re.sub(r"\\s\{(.*?)\}", r"\1", name.text))])
        # Its ranking, the value that Praat evaluates with, and its plasticity.
        heights.append([values.number() for _ in range(2 + (version >= 2))][1])
    fixed = [
        (
            values.count("a constraint", 1, len(cells)) - 1,
            values.count("a constraint", 1, len(cells)) - 1,
        )
        for _ in range(values.count("the number of fixed rankings"))
    ]
    blocks = []
    for _ in range(values.count("the number of tableaux", 1)):
        word, rows = values.text("an input"), []
        for _ in range(values.count("the number of candidates", 1)):
            form = values.text("a candidate")
            marks = tuple(values.count("a number of violations") for _ in cells)
            rows.append(ListedRow(form.text, marks, 0.0, form.span))
        blocks.append((word, rows))
    sheet = Sheet(*rankable(cells), gathered(blocks, merges, warn), fixed=fixed)
    if theory := _EXPONENTIAL.get(strategy):
        from .praat_weights import exponential_weights

        found = exponential_weights(heights, sheet.tableaux.values(), theory == "maxent", warn)
        return sheet._replace(weights=found, theory=theory)
    if strategy in _WEIGHTED:
        theory, weight_of = _WEIGHTED[strategy]
        weights = list(map(weight_of, heights))
        if min(weights) >= 0:
            return sheet._replace(weights=weights, theory=theory)
        warn("some weights are negative, so none is kept", None, "set them with `weights`")
        return sheet._replace(theory=theory)
    if strategy != "OptimalityTheory":
        warn(
            f"the decision strategy {strategy} is not known, so constraints are ranked", None, None
        )
    strata = [[c for c, h in enumerate(heights) if h == top] for top in sorted(set(heights))[::-1]]
    return sheet._replace(strata=strata)


def write_praat(tableaux: Sequence[Tableau]) -> Iterator[str]:
    """Constraints with the same ranking value pool their marks in Praat too."""
    first = tableaux[0]
    if direction := next(filter(None, first.directions), None):
        raise OtshellError(f"Praat cannot evaluate a constraint {direction}")
    top = max(_TOP_RANKING, _RANKING_STEP * len(first.strata))
    heights = [str(top - _RANKING_STEP * n) for n, each in enumerate(first.strata) for _ in each]
    strategy = "OptimalityTheory"
    if first.weights is not None:
        strategy = "MaximumEntropy" if first.has_probabilities else "HarmonicGrammar"
        weights = list(map(decimal_text, first.weights)) or heights
        heights = [str(_VAST)] * (len(heights) - len(weights)) + weights
    yield from ('File type = "ooTextFile"', 'Object class = "OTGrammar 2"', "")
    yield from (f"<{strategy}>", "0 ! leak", f"{len(heights)} constraints")
    for number, (name, height) in enumerate(zip(first.constraints, heights, strict=True), 1):
        yield f"constraint [{number}]: {_quoted(name)} {height} {height} 1"
    yield from ("", f"{len(first.fixed)} fixed rankings")
    for pair in first.fixed:
        above, below = (first.constraints.index(name) + 1 for name in pair)
        yield f"   {above} {below}"
    yield from ("", f"{len(tableaux)} tableaus")
    for number, tableau in enumerate(tableaux, 1):
        yield f"input [{number}]: {_quoted(tableau.input)} {len(tableau.rows)}"
        for place, row in enumerate(tableau.rows, 1):
            yield f"   candidate [{place}]: {_quoted(row.form)} {' '.join(map(str, row.counts))}"


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'

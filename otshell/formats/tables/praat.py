"""Praat's OTGrammar text files (Boersma and Weenink).

Praat reads such a file as a row of values: quoted texts, numbers that stand alone, and <choices>.
Any other word is a label, and ! begins a comment.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from math import exp

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.ot.listed import Listed, Sheet
from otshell.ot.one_input.tableau import Tableau

from .cells import Cell
from .decimals import decimal_text
from .listing import gathered, rankable

_WORD = re.compile(r'"((?:[^"]|"")*+)"|!.*|(<\w+>|[-+.0-9]\S*)|\S+')
_HEAD = re.compile(r'\s*(?:File type = )?"ooTextFile')
_TOP_RANKING, _RANKING_STEP = 100, 10
# The weight that stands in for being undominated.
_VAST = 10**9
# The theory of each decision strategy, and how it gets a weight from a ranking value.
_WEIGHTED: dict[str, tuple[str, Callable[[float], float]]] = {
    "HarmonicGrammar": ("hg", float),
    "LinearOT": ("hg", lambda value: max(value, 0)),
    "PositiveHG": ("hg", lambda value: max(value, 1)),
    "ExponentialHG": ("hg", lambda value: exp(min(value, 700))),
    "MaximumEntropy": ("maxent", float),
    "ExponentialMaximumEntropy": ("maxent", lambda value: exp(min(value, 700))),
}


def is_praat(source: Source) -> bool:
    return bool(_HEAD.match(source.text))


class _Values:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._words = (word for word in _WORD.finditer(source.text) if word.lastindex)

    def _next(self, what: str, group: int, pattern: str) -> Cell:
        end = len(self._source.text)
        if (word := next(self._words, None)) is None:
            raise OtshellError(f"expected {what}, but the file ends", Span(self._source, end, end))
        if word.lastindex != group or not re.fullmatch(pattern, word[group]):
            span = Span(self._source, *word.span())
            raise OtshellError(f"expected {what}, but found {word[0]}", span)
        return Cell(word[group], Span(self._source, *word.span(group)))

    def text(self, what: str) -> Cell:
        cell = self._next(what, 1, "(?s).*")
        return cell._replace(text=" ".join(cell.text.replace('""', '"').split()))

    def choice(self) -> str:
        return self._next("a decision strategy", 2, r"<\w+>").text[1:-1]

    def number(self) -> float:
        return float(self._next("a number", 2, r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d\d?)?").text)

    def count(self, what: str, least: int = 0, most: int = 100_000) -> int:
        cell = self._next(what, 2, "[0-9]{1,9}")
        if not least <= int(cell.text) <= most:
            raise OtshellError(f"expected {what}, from {least} to {most}", cell.span)
        return int(cell.text)


def read_praat(source: Source, merges: bool, warn: Warn) -> Sheet:
    values = _Values(source)
    values.text("the type of the file")
    kind = values.text("the class of the object")
    if not (found := re.fullmatch("OTGrammar(?: ([12]))?", kind.text)):
        raise OtshellError(f"this is a {kind.text}, not an OTGrammar", kind.span)
    version = int(found[1] or 0)
    strategy = values.choice() if version >= 1 else "OptimalityTheory"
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
            rows.append(Listed(form.text, marks, 0.0, form.span))
        blocks.append((word, rows))
    sheet = Sheet(*rankable(cells), gathered(blocks, merges, warn), fixed=fixed)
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
    yield from ("", "0 fixed rankings", "", f"{len(tableaux)} tableaus")
    for number, tableau in enumerate(tableaux, 1):
        yield f"input [{number}]: {_quoted(tableau.input)} {len(tableau.rows)}"
        for place, row in enumerate(tableau.rows, 1):
            yield f"   candidate [{place}]: {_quoted(row.form)} {' '.join(map(str, row.counts))}"


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'

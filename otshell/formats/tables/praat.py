"""Read and write Praat's grammars (OTGrammar), and read its data (PairDistribution)."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Warn
from otshell.ot.listed import ListedRow, Sheet
from otshell.ot.one_input.tableau import Tableau

from .cells import SheetCell
from .decimals import decimal_text
from .listed_rows import ListedTableau, constraint_names, tableaux_by_input
from .pairs import Pair
from .praat_text import ValueReader

_TOP_RANKING = 100
_RANKING_STEP = 10
# The weight that stands in for being undominated.
_VAST = 10**9


class _Strategy(NamedTuple):
    """A weighted decision strategy is a theory, and a way to get weights from ranking values."""

    theory: str
    # Whether it gives each candidate a probability, and not just a winner to each input.
    has_probabilities: bool = False
    # Whether a ranking value r stands for the weight exp(r), and not for r itself.
    is_exponential: bool = False
    # A lower ranking value stands for this weight.
    least_weight: float = float("-inf")


_RANKED_STRATEGY = "OptimalityTheory"
_WEIGHTED_STRATEGIES = {
    "HarmonicGrammar": _Strategy("hg"),
    "LinearOT": _Strategy("hg", least_weight=0),
    "PositiveHG": _Strategy("hg", least_weight=1),
    "ExponentialHG": _Strategy("hg", is_exponential=True),
    "MaximumEntropy": _Strategy("maxent", has_probabilities=True),
    "ExponentialMaximumEntropy": _Strategy("maxent", has_probabilities=True, is_exponential=True),
}


def read_pairs(source: Source, warn: Warn) -> list[Pair]:
    """Return the pairs of a PairDistribution."""
    reader = ValueReader(source, "PairDistribution", warn)
    pairs = []
    for _ in range(reader.count("the number of pairs", most=10**9)):
        pair = Pair(reader.text("an input"), reader.text("an output"), reader.number())
        if pair.frequency < 0:
            raise OtshellError("a frequency cannot be negative", pair.output.span)
        pairs.append(pair)
    return pairs


def read_praat(source: Source, merges: bool, warn: Warn) -> Sheet:
    """Return an OTGrammar. `merges` says whether an input that comes again joins its tableau."""
    reader = ValueReader(source, "OTGrammar", warn)
    strategy_name = _RANKED_STRATEGY
    if reader.version >= 1:
        strategy_name = reader.choice("a decision strategy")
    if reader.version >= 2:
        reader.number()  # The leak.
    name_cells, ranking_values = _read_constraints(reader)
    fixed = _read_fixed_rankings(reader, len(name_cells))
    tableau_count = reader.count("the number of tableaux", least=1)
    tableaux = [_read_tableau(reader, len(name_cells)) for _ in range(tableau_count)]
    names, full_names = constraint_names([cell] for cell in name_cells)
    sheet = Sheet(names, full_names, tableaux_by_input(tableaux, merges, warn), fixed=fixed)
    if strategy := _WEIGHTED_STRATEGIES.get(strategy_name):
        weights = _weights(strategy, ranking_values, sheet, warn)
        return sheet._replace(weights=weights, theory=strategy.theory)
    if strategy_name != _RANKED_STRATEGY:
        message = f"the decision strategy {strategy_name} is not known, so constraints are ranked"
        warn(message, None, None)
    return sheet._replace(strata=_strata(ranking_values))


def _read_constraints(reader: ValueReader) -> tuple[list[SheetCell], list[float]]:
    """Return the names of the constraints, and the ranking values that Praat evaluates with."""
    names = []
    ranking_values = []
    for _ in range(reader.count("the number of constraints", least=1)):
        name = reader.text("the name of a constraint")
        names.append(name._replace(text=re.sub(r"\\s\{(.*?)\}", r"\1", name.text)))
        reader.number()  # Its ranking, which evaluation does not use.
        ranking_values.append(reader.number())
        if reader.version >= 2:
            reader.number()  # Its plasticity.
    return names, ranking_values


def _read_fixed_rankings(reader: ValueReader, constraint_count: int) -> list[tuple[int, int]]:
    """Return pairs of a higher and a lower constraint, by their places from 0."""
    fixed = []
    for _ in range(reader.count("the number of fixed rankings")):
        above = reader.count("a constraint", least=1, most=constraint_count)
        below = reader.count("a constraint", least=1, most=constraint_count)
        fixed.append((above - 1, below - 1))
    return fixed


def _read_tableau(reader: ValueReader, constraint_count: int) -> ListedTableau:
    word = reader.text("an input")
    rows = []
    for _ in range(reader.count("the number of candidates", least=1)):
        form = reader.text("a candidate")
        counts = tuple(reader.count("a number of violations") for _ in range(constraint_count))
        rows.append(ListedRow(form.text, counts, frequency=0.0, span=form.span))
    return ListedTableau(word, rows)


def _weights(
    strategy: _Strategy, ranking_values: list[float], sheet: Sheet, warn: Warn
) -> list[float] | None:
    """Return the weights that the ranking values stand for, or None if they cannot be kept."""
    if strategy.is_exponential:
        from .praat_weights import exponential_weights

        tableaux = sheet.tableaux.values()
        return exponential_weights(ranking_values, tableaux, strategy.has_probabilities, warn)
    weights = [max(value, strategy.least_weight) for value in ranking_values]
    if min(weights) < 0:
        warn("some weights are negative, so none is kept", None, "set them with `weights`")
        return None
    return weights


def _strata(ranking_values: list[float]) -> list[list[int]]:
    """Return the places of the constraints that have each ranking value, from the highest down."""
    places: dict[float, list[int]] = {}
    for place, value in enumerate(ranking_values):
        places.setdefault(value, []).append(place)
    return [places[value] for value in sorted(places, reverse=True)]


def write_praat(tableaux: Sequence[Tableau]) -> Iterator[str]:
    """Yield the lines of an OTGrammar with these tableaux, and the grammar of the first."""
    first = tableaux[0]
    for direction in first.directions:
        if direction:
            raise OtshellError(f"Praat cannot evaluate a constraint {direction}")
    yield 'File type = "ooTextFile"'
    yield 'Object class = "OTGrammar 2"'
    yield ""
    yield from _grammar_lines(first)
    yield ""
    yield f"{len(tableaux)} tableaus"
    for number, tableau in enumerate(tableaux, 1):
        yield f"input [{number}]: {_quoted(tableau.input)} {len(tableau.rows)}"
        for place, row in enumerate(tableau.rows, 1):
            yield f"   candidate [{place}]: {_quoted(row.form)} {' '.join(map(str, row.counts))}"


def _grammar_lines(tableau: Tableau) -> Iterator[str]:
    names = tableau.constraints
    values = _ranking_values(tableau)
    yield f"<{_strategy_name(tableau)}>"
    yield "0 ! leak"
    yield f"{len(names)} constraints"
    for number, (name, value) in enumerate(zip(names, values, strict=True), 1):
        yield f"constraint [{number}]: {_quoted(name)} {value} {value} 1"
    yield ""
    yield f"{len(tableau.fixed)} fixed rankings"
    for above, below in tableau.fixed:
        yield f"   {names.index(above) + 1} {names.index(below) + 1}"


def _strategy_name(tableau: Tableau) -> str:
    if tableau.weights is None:
        return _RANKED_STRATEGY
    return "MaximumEntropy" if tableau.has_probabilities else "HarmonicGrammar"


def _ranking_values(tableau: Tableau) -> list[str]:
    """Return each constraint's value. Those with the same one pool their marks in Praat too."""
    if tableau.weights:
        undominated = [str(_VAST)] * (len(tableau.constraints) - len(tableau.weights))
        return undominated + list(map(decimal_text, tableau.weights))
    top = max(_TOP_RANKING, _RANKING_STEP * len(tableau.strata))
    values = []
    for depth, stratum in enumerate(tableau.strata):
        values += [str(top - _RANKING_STEP * depth)] * len(stratum)
    return values


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'

"""Filter by the positions of marks, with a given precision or the least that is exact."""

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.labels import Side
from otshell.kernel.automaton import Automaton
from otshell.kernel.excess import find_excess
from otshell.ot.constraints import spell
from otshell.ot.marked import Columns, Marked
from otshell.ot.methods import Method

from . import counting, directional, matching
from .mark_positions import Positions

# A longer input can need a higher precision, so the limit of a search grows with the length.
_PRECISION_PER_SYMBOL = 4
# Each local round can double the size of the net, so that search stops sooner.
_LOCAL_COST = 3


def keep_unbeaten(marked: Marked, columns: Columns, method: Method) -> Marked:
    """Return the paths that no other of the same input beats on those columns, by the method."""
    positions = Positions.of(marked, columns)
    beaten = positions.without(_survivors(positions, method))
    return marked.without(marked.input_view(columns), beaten)


def _survivors(positions: Positions, method: Method) -> Automaton:
    if method.is_directional:
        return directional.survivors(positions, from_right=method.name == "right-to-left")
    if method.name == "matching":
        return matching.survivors(positions, method.precision or 0, method.local)
    return counting.survivors(positions, method.precision or 0)


def with_least_precision(marked: Marked, method: Method, max_precision: int, name: str) -> Method:
    """Return the method with the least precision that is exact for the stratum of that name."""
    positions = Positions.of(marked, marked.columns)
    limit = max_precision + _PRECISION_PER_SYMBOL * (method.longest or 0)
    if method.local:
        limit //= _LOCAL_COST
    for precision in range(limit + 1):
        attempt = method._replace(precision=precision, longest=None)
        survivors = _survivors(positions, attempt)
        excess = find_excess(survivors, positions.language, positions.mark, method.longest)
        if excess is None:
            return attempt
    word = marked.alphabet.example(labels.classes(label)[Side.UPPER] for label in excess or ())
    raise OtshellError(
        f"no precision up to the limit of {limit} makes {method.name} exact for {name}; "
        f"at {limit} it fails on the input {spell(word)}",
        hint=f"give a length, as in `{method.name} auto 10`, or raise max-precision with `set`",
    )

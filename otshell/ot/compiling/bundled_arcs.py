"""Reduce a marked net to what the search for winners looks at, which can be far smaller.

Input classes that lead from each state to the same states become one, and the arcs that then run
side by side become one arc, a bundle. Its label is that input class above the bundle's number.
"""

from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.alphabet import CLASS_LIMIT
from otshell.fst.labels import EPSILON, Side
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.minimize import minimize
from otshell.kernel.relabel import relabel

# Fewer arcs are not worth the trouble.
_LEAST_ARCS = 600

# For each state, its arcs as labels and targets.
_ArcsByState = list[list[tuple[int, int]]]


class Bundled(NamedTuple):
    """This is a marked net whose arcs may be bundles."""

    automaton: Automaton
    # The class that the marks of the first constraint write.
    first_mark: int
    # The labels that each bundle stands for. None if the net was left as it was.
    contents: dict[int, tuple[int, ...]] | None = None

    def unbundled(self, winners: Automaton) -> Automaton:
        """Return some paths of this net, with each bundle replaced by its arcs."""
        contents = self.contents
        if contents is None:
            return winners
        return relabel(minimize(winners), lambda label: list(contents[label]))


def bundled(marked: Automaton, first_mark: int) -> Bundled:
    """Return the net with its arcs in bundles, unless it is small or would have too many."""
    if marked.arc_count < _LEAST_ARCS:
        return Bundled(marked, first_mark)
    sides = {label: labels.classes(label) for label in marked.label_counts()}
    states = range(marked.state_count)
    arcs_by_state = [marked.arcs_from(state) for state in states]
    merged_class = _merged_input_classes(arcs_by_state, sides)
    bundle_labels: dict[tuple[int, ...], int] = {}
    arcs = []
    for state, own_arcs in enumerate(arcs_by_state):
        parallel: dict[tuple[int, int], list[int]] = {}
        for label, target in own_arcs:
            read, written = sides[label]
            if written >= first_mark:
                mark = labels.pair(EPSILON, CLASS_LIMIT + written - first_mark)
                arcs.append((state, mark, target))
            else:
                parallel.setdefault((merged_class[read], target), []).append(label)
        for (read, target), bundle in parallel.items():
            new_label = labels.pair(read, len(bundle_labels) + 1)
            arcs.append((state, bundle_labels.setdefault(tuple(bundle), new_label), target))
        if len(bundle_labels) >= CLASS_LIMIT:
            return Bundled(marked, first_mark)
    automaton = from_arcs(len(states), arcs, filter(marked.is_final, states))
    contents = {label: bundle for bundle, label in bundle_labels.items()}
    return Bundled(automaton, CLASS_LIMIT, contents)


def _merged_input_classes(
    arcs_by_state: _ArcsByState, sides: dict[int, tuple[int, int]]
) -> dict[int, int]:
    """Return, for each input class, the lowest that leads from each state to the same states."""
    upper = Side.UPPER.value
    moves: dict[int, set[tuple[int, int]]] = {}
    for state, arcs in enumerate(arcs_by_state):
        for label, target in arcs:
            moves.setdefault(sides[label][upper], set()).add((state, target))
    lowest: dict[frozenset[tuple[int, int]], int] = {}
    merged = {EPSILON: EPSILON}
    for read in sorted(moves.keys() - {EPSILON}):
        merged[read] = lowest.setdefault(frozenset(moves[read]), read)
    return merged

"""A marked net with only what the search for winners looks at, which can be far smaller.

Input classes that lead from each state to the same states become one, and the arcs that then run
side by side become one arc, a bundle. Its label is that input class above the bundle's number.
"""

from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.alphabet import CLASS_LIMIT
from otshell.fst.labels import EPSILON
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.minimize import minimize
from otshell.kernel.relabel import relabel

# Fewer arcs are not worth the trouble.
_LEAST_ARCS = 600


class Bundled(NamedTuple):
    automaton: Automaton
    first_mark: int
    # The labels that each stands for, unless they are all their own.
    contents: dict[int, tuple[int, ...]] | None = None

    def unbundled(self, winners: Automaton) -> Automaton:
        if self.contents is None:
            return winners
        return relabel(minimize(winners), lambda label: list((self.contents or {})[label]))


def bundled(marked: Automaton, first_mark: int) -> Bundled:
    if marked.arc_count < _LEAST_ARCS:
        return Bundled(marked, first_mark)
    sides = {label: labels.classes(label) for label in marked.label_counts()}
    rows = [marked.arcs_from(state) for state in range(marked.state_count)]
    ends: dict[int, set[tuple[int, int]]] = {}
    for state, row in enumerate(rows):
        for label, target in row:
            ends.setdefault(sides[label][0], set()).add((state, target))
    firsts: dict[frozenset[tuple[int, int]], int] = {}
    leader = {
        read: read and firsts.setdefault(frozenset(ends[read]), read) for read in sorted(ends)
    }
    numbers: dict[tuple[int, ...], int] = {}
    arcs = []
    for state, row in enumerate(rows):
        parallel: dict[tuple[int, int], list[int]] = {}
        for label, target in row:
            read, written = sides[label]
            if written >= first_mark:
                arcs.append(
                    (state, labels.pair(EPSILON, CLASS_LIMIT + written - first_mark), target)
                )
            else:
                parallel.setdefault((leader[read], target), []).append(label)
        for (read, target), own in parallel.items():
            label = numbers.setdefault(tuple(own), labels.pair(read, len(numbers) + 1))
            arcs.append((state, label, target))
        if len(numbers) >= CLASS_LIMIT:
            return Bundled(marked, first_mark)
    automaton = from_arcs(len(rows), arcs, filter(marked.is_final, range(len(rows))))
    return Bundled(automaton, CLASS_LIMIT, {label: own for own, label in numbers.items()})

"""Whether a constraint can ever tell two candidates of one input apart."""

from enum import Enum

from otshell.fst import labels
from otshell.fst.attempts import within_budget
from otshell.fst.deciding.decide import find_two_outputs
from otshell.fst.labels import EPSILON, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Word
from otshell.kernel.relabel import relabel

from .constraints import Marker
from .marked import Marked

_PROBES, _PROBE_LENGTH = 6, 10
_CAP = 4
_ARCS_WORTH_PROBING = 500
# Past this the question is dropped, as it must cost little.
_MOST_STATES = 100_000


class Idleness(Enum):
    MARKS_NONE = "marks no candidate of GEN"
    MARKS_ALIKE = "gives all the candidates of an input the same number of marks"


def idleness(gen: Fst, sample: Fst, marker: Marker) -> Idleness | None:
    """`sample` is a part of GEN. It is enough to clear most constraints."""
    return within_budget(_MOST_STATES, lambda: _idleness(sample, marker) and _idleness(gen, marker))


def _idleness(candidates: Fst, marker: Marker) -> Idleness | None:
    marked = Marked.of(candidates, [marker], _CAP)
    (mark,) = marked.mark_labels(marked.columns)
    if mark not in marked.automaton.label_counts():
        return Idleness.MARKS_NONE
    star = labels.pair(EPSILON, marked.star)

    def counted(label: int) -> list[int]:
        return [star if label == mark else labels.pair(labels.classes(label)[Side.UPPER], EPSILON)]

    counts = Fst(marked.alphabet, relabel(marked.automaton, counted))
    # A language that overlooks GEN's brackets still accepts the empty candidate.
    counts = algebra.compose(algebra.plus(algebra.ANY_SYMBOL), counts)
    return None if counts.is_empty or find_two_outputs(counts) else Idleness.MARKS_ALIKE


def sample_of(gen: Fst) -> Fst:
    """GEN for a few of its inputs, or all of it if it is small."""
    if gen.automaton.arc_count < _ARCS_WORTH_PROBING:
        return gen
    return algebra.compose(algebra.strings(_walks(gen)), gen)


def _walks(gen: Fst) -> list[Word]:
    from random import Random

    from otshell.kernel.paths import shortest_paths

    random, automaton, words = Random(0), gen.automaton, []
    for _ in range(_PROBES):
        read: list[int] = []
        state = 0
        for _ in range(10 * _PROBE_LENGTH):
            if len(read) >= _PROBE_LENGTH or not (arcs := automaton.arcs_from(state)):
                break
            label, state = random.choice(arcs)
            read += filter(None, labels.classes(label)[:1])
        read += [labels.classes(label)[0] for label in next(shortest_paths(automaton, state))]
        words.append(gen.alphabet.example(read))
    return words

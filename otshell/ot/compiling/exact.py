"""The exact method: keep the candidates with the fewest marks, with a proof, or refuse.

kernel/beam.pyx does one attempt. Here the beam is doubled until an attempt is proved, first as the
net is, and then with look-ahead (kernel/costs.pyx), which costs more but is not misled by a cheap
path that dies later, as in `[a:x]* b | [a:y]* c` under a constraint against x. The input that
defeats a narrow beam mostly repeats something, and repeated more it may defeat the widest at once.
"""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from otshell.fst.deciding.decide import find_two_outputs
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Word
from otshell.kernel.beam import cheapest_paths
from otshell.kernel.costs import Costed, marks_to_costs, with_look_ahead
from otshell.kernel.rational import reverse
from otshell.ot.limits import EvalLimits
from otshell.ot.marked import Marked, too_many_digits

from .bundled_arcs import Bundled, bundled
from .repeats import pumped

_FIRST_BEAM_WITH_LOOK_AHEAD = 2
_FIRST_PUMPED_BEAM, _MOST_PUMPED_STATES = 4, 20_000_000
_LOOKING = " with look-ahead"
_NO_BEAM, _MOST_COST = 1 << 31, 1 << 28
_STEPS_PER_EFFORT = 1_000_000
_STEPS_PER_ARC = 7


class Proved(NamedTuple):
    net: Fst
    # What the proof needed, in words.
    means: str


class Refused(NamedTuple):
    # The widest beam that was found too narrow, and an input that shows it.
    beam: int
    input: Word | None
    out_of_effort: bool


def keep_fewest(marked: Marked, costs: Sequence[int], limits: EvalLimits) -> Proved | Refused:
    """For each input, the outputs whose marks cost least. A beam counts the dearest marks."""
    if max(costs, default=1) > _MOST_COST:
        raise too_many_digits()
    alphabet, automaton, _ = marked
    if isinstance(outcome := _Search(marked, costs, limits).run(), Proved):
        return outcome
    unmarked = marked.erased()
    if algebra.project(unmarked, Side.UPPER).is_finite:
        plain = marks_to_costs(automaton, alphabet.class_count, list(costs))
        if not (winners := cheapest_paths(plain, _NO_BEAM, sys.maxsize)[0]):
            raise too_many_digits()
        return Proved(Fst(alphabet, winners), "no beam, as the inputs are finitely many")
    if not find_two_outputs(unmarked):
        return Proved(unmarked, "no beam, as no input has two candidates")
    return outcome


class _Search:
    def __init__(self, marked: Marked, costs: Sequence[int], limits: EvalLimits) -> None:
        self._alphabet, self._costs = marked.alphabet, list(costs)
        self._unit = max(costs, default=1)
        self._widest = min(limits.beam, _NO_BEAM // self._unit)
        arcs = marked.automaton.arc_count
        self._allowance = limits.effort * (_STEPS_PER_EFFORT + arcs * _STEPS_PER_ARC)
        self._use(Bundled(marked.automaton, marked.alphabet.class_count))

    def _use(self, net: Bundled) -> None:
        self._net, self._plain = net, marks_to_costs(net.automaton, net.first_mark, self._costs)
        # The forms of the net that may yet succeed.
        self._forms: dict[str, Costed] = {"": self._plain}

    def _attempts(self) -> Iterator[tuple[int, str]]:
        for beam in _beams(self._widest):
            # Most steps need no beam, and are over before bundling would be.
            if beam == 1 and self._forms:
                self._use(bundled(self._net.automaton, self._net.first_mark))
            yield from [(beam, form) for form in self._forms]
            if beam == min(_FIRST_BEAM_WITH_LOOK_AHEAD, self._widest):
                reversed_inputs = reverse(algebra.side_of(self._net.automaton, Side.UPPER))
                if looking := with_look_ahead(self._plain, reversed_inputs, self._allowance):
                    self._forms[_LOOKING] = looking
                    yield beam, _LOOKING

    def run(self) -> Proved | Refused:
        refusal, too_narrow = Refused(0, None, False), set()
        for beam, form in self._attempts():
            winners, classes = cheapest_paths(self._forms[form], beam * self._unit, self._allowance)
            if winners:
                return Proved(
                    Fst(self._alphabet, self._net.unbundled(winners)), f"beam {beam}{form}"
                )
            if classes is None:
                del self._forms[form]
                continue
            if beam >= refusal.beam:
                refusal = Refused(beam, self._alphabet.example(classes), False)
            for word, defeats_look_ahead in self._too_far_behind(classes, beam):
                refusal = Refused(self._widest, self._alphabet.example(word), False)
                if defeats_look_ahead:
                    return refusal
                if not form:
                    too_narrow.add(form)
                    self._forms.pop(form, None)
        return refusal._replace(out_of_effort=len(self._forms) + len(too_narrow) < 2)

    def _too_far_behind(self, classes: list[int], beam: int) -> Iterator[tuple[list[int], bool]]:
        """Longer inputs like this one, on which even the widest beam would be too narrow."""
        if not _FIRST_PUMPED_BEAM <= beam < self._widest:
            return
        from otshell.kernel.lag import greatest_lags

        for word in pumped(classes, beam, self._widest):
            if len(word) * self._net.automaton.state_count <= _MOST_PUMPED_STATES:
                lags = [lag > self._widest * self._unit for lag in greatest_lags(self._plain, word)]
                yield from [(word, lags[1])] * lags[0]


def _beams(widest: int) -> Iterator[int]:
    beam = 0
    while beam < widest:
        yield beam
        beam = max(1, beam * 2)
    yield widest

"""The exact method keeps the candidates with the fewest marks, with a proof, or refuses.

kernel/beam.pyx does one attempt. Here the beam is doubled until an attempt is proved, first as the
net is, and then with look-ahead (kernel/costs.pyx), which costs more but is not misled by a cheap
path that dies later, as in `[a:x]* b | [a:y]* c` under a constraint against x. The input that
defeats a narrow beam mostly repeats something, and repeated more it may defeat the widest at once.
"""

import sys
from collections.abc import Iterator, Sequence
from enum import Enum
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
_FIRST_PUMPED_BEAM = 4
_MOST_PUMPED_STATES = 20_000_000
_NO_BEAM = 1 << 31
_MOST_COST = 1 << 28
_STEPS_PER_EFFORT = 1_000_000
_STEPS_PER_ARC = 7


class Proved(NamedTuple):
    """These are the winners for all inputs, proved exact."""

    net: Fst
    # What the proof needed, in words.
    means: str


class Refused(NamedTuple):
    """This is how far the search came without a proof."""

    # The widest beam that was found too narrow, and an input that shows it.
    beam: int
    input: Word | None
    out_of_effort: bool


class _Mode(Enum):
    """A mode is a way to search the net. Its value is what is said of it after the beam."""

    PLAIN = ""
    LOOK_AHEAD = " with look-ahead"


def keep_fewest(marked: Marked, costs: Sequence[int], limits: EvalLimits) -> Proved | Refused:
    """Keep each input's outputs whose marks cost least. A beam counts the dearest marks."""
    if max(costs, default=1) > _MOST_COST:
        raise too_many_digits()
    outcome = _BeamSearch(marked, costs, limits).run()
    if isinstance(outcome, Proved):
        return outcome
    unmarked = marked.erased()
    if algebra.project(unmarked, Side.UPPER).is_finite:
        costed = marks_to_costs(marked.automaton, marked.alphabet.class_count, list(costs))
        winners, _ = cheapest_paths(costed, _NO_BEAM, sys.maxsize)
        if not winners:
            raise too_many_digits()
        return Proved(Fst(marked.alphabet, winners), "no beam, as the inputs are finitely many")
    if not find_two_outputs(unmarked):
        return Proved(unmarked, "no beam, as no input has two candidates")
    return outcome


class _BeamSearch:
    """This search tries wider and wider beams, in each mode that may yet succeed."""

    def __init__(self, marked: Marked, costs: Sequence[int], limits: EvalLimits) -> None:
        self._alphabet = marked.alphabet
        self._costs = list(costs)
        self._dearest = max(costs, default=1)
        self._widest = min(limits.beam, _NO_BEAM // self._dearest)
        arcs = marked.automaton.arc_count
        self._allowance = limits.effort * (_STEPS_PER_EFFORT + arcs * _STEPS_PER_ARC)
        self._use(Bundled(marked.automaton, marked.alphabet.class_count))

    def _use(self, net: Bundled) -> None:
        self._net = net
        self._plain = marks_to_costs(net.automaton, net.first_mark, self._costs)
        # The modes that may yet succeed, each with the net that it searches.
        self._modes: dict[_Mode, Costed] = {_Mode.PLAIN: self._plain}

    def _attempts(self) -> Iterator[tuple[int, _Mode]]:
        """Yield each beam with each mode that is still left by then."""
        for beam in _beams(self._widest):
            # Most strata need no beam, and are over before bundling would be.
            if beam == 1 and self._modes:
                self._use(bundled(self._net.automaton, self._net.first_mark))
            for mode in list(self._modes):
                yield beam, mode
            if beam == min(_FIRST_BEAM_WITH_LOOK_AHEAD, self._widest):
                reversed_inputs = reverse(algebra.side_of(self._net.automaton, Side.UPPER))
                if costed := with_look_ahead(self._plain, reversed_inputs, self._allowance):
                    self._modes[_Mode.LOOK_AHEAD] = costed
                    yield beam, _Mode.LOOK_AHEAD

    def run(self) -> Proved | Refused:
        refusal = Refused(beam=0, input=None, out_of_effort=False)
        # The modes that were dropped because even the widest beam would be too narrow.
        hopeless: set[_Mode] = set()
        for beam, mode in self._attempts():
            width = beam * self._dearest
            winners, defeating = cheapest_paths(self._modes[mode], width, self._allowance)
            if winners:
                net = Fst(self._alphabet, self._net.unbundled(winners))
                return Proved(net, f"beam {beam}{mode.value}")
            if defeating is None:
                # The allowance of work ran out.
                del self._modes[mode]
                continue
            if beam >= refusal.beam:
                refusal = self._too_narrow(beam, defeating)
            for longer, defeats_look_ahead in self._too_far_behind(defeating, beam):
                refusal = self._too_narrow(self._widest, longer)
                if defeats_look_ahead:
                    return refusal
                if mode is _Mode.PLAIN:
                    hopeless.add(mode)
                    self._modes.pop(mode, None)
        had_enough_effort = all(mode in self._modes or mode in hopeless for mode in _Mode)
        return refusal._replace(out_of_effort=not had_enough_effort)

    def _too_narrow(self, beam: int, classes: list[int]) -> Refused:
        return Refused(beam, self._alphabet.example(classes), out_of_effort=False)

    def _too_far_behind(self, classes: list[int], beam: int) -> Iterator[tuple[list[int], bool]]:
        """Yield longer inputs like this one, on which even the widest beam would be too narrow.

        Each comes with whether that is so with look-ahead too.
        """
        if not _FIRST_PUMPED_BEAM <= beam < self._widest:
            return
        from otshell.kernel.lag import greatest_lags

        most_lag = self._widest * self._dearest
        for longer in pumped(classes, beam, self._widest):
            if len(longer) * self._net.automaton.state_count <= _MOST_PUMPED_STATES:
                plain_lag, lag_with_look_ahead = greatest_lags(self._plain, longer)
                if plain_lag > most_lag:
                    yield longer, lag_with_look_ahead > most_lag


def _beams(widest: int) -> Iterator[int]:
    """Yield 0, 1, 2, 4 and so on, and last the widest."""
    beam = 0
    while beam < widest:
        yield beam
        beam = max(1, beam * 2)
    yield widest

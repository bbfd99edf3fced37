"""The exact method: keep the candidates with the fewest marks, with a proof, or refuse.

kernel/beam.pyx does one attempt. Here the beam is doubled until an attempt is proved, first as the
net is, and then with look-ahead (kernel/costs.pyx), which costs more but is not misled by a cheap
path that dies later, as in `[a:x]* b | [a:y]* c` under a constraint against x.
"""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from otshell.fst import algebra
from otshell.fst.concrete import Word
from otshell.fst.decide import find_two_outputs
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.kernel.beam import cheapest_paths
from otshell.kernel.costs import Costed, marks_to_costs, with_look_ahead
from otshell.kernel.rational import reverse
from otshell.ot.limits import Limits
from otshell.ot.marked import Marked, too_many_digits

_FIRST_BEAM_WITH_LOOK_AHEAD = 2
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


def keep_fewest(marked: Marked, costs: Sequence[int], limits: Limits) -> Proved | Refused:
    """For each input, the outputs whose marks cost least. A beam counts the dearest marks."""
    unit = max(costs, default=1)
    if unit > _MOST_COST:
        raise too_many_digits()
    alphabet, automaton, _ = marked
    allowance = limits.effort * (_STEPS_PER_EFFORT + automaton.arc_count * _STEPS_PER_ARC)
    plain = marks_to_costs(automaton, alphabet.class_count, list(costs))
    # The forms of the net that have not yet run out of effort.
    forms: dict[str, Costed] = {"": plain}
    refusal = Refused(0, None, False)

    def attempts() -> Iterator[tuple[int, str]]:
        for beam in _beams(min(limits.beam, _NO_BEAM // unit)):
            yield from [(beam, form) for form in forms]
            if beam == min(_FIRST_BEAM_WITH_LOOK_AHEAD, limits.beam):
                reversed_inputs = reverse(algebra.side_of(automaton, Side.UPPER))
                if looking := with_look_ahead(plain, reversed_inputs, allowance):
                    forms[_LOOKING] = looking
                    yield beam, _LOOKING

    for beam, form in attempts():
        winners, classes = cheapest_paths(forms[form], beam * unit, allowance)
        if winners:
            return Proved(Fst(alphabet, winners), f"beam {beam}{form}")
        if classes is None:
            del forms[form]
        else:
            refusal = Refused(beam, alphabet.example(classes), False)

    unmarked = marked.erased()
    if algebra.project(unmarked, Side.UPPER).is_finite:
        winners, _ = cheapest_paths(plain, _NO_BEAM, sys.maxsize)
        if not winners:
            raise too_many_digits()
        return Proved(Fst(alphabet, winners), "no beam, as the inputs are finitely many")
    if not find_two_outputs(unmarked):
        return Proved(unmarked, "no beam, as no input has two candidates")
    return refusal._replace(out_of_effort=len(forms) < 2)


def _beams(widest: int) -> Iterator[int]:
    beam = 0
    while beam < widest:
        yield beam
        beam = max(1, beam * 2)
    yield widest

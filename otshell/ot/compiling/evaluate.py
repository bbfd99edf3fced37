"""Compile a whole grammar into one transducer, a stratum at a time."""

from typing import NamedTuple, Protocol

from otshell.environment.workspace import Workspace
from otshell.errors import FAILURES, Warn, placed
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import shortest_word
from otshell.ot.constraints import Marker, checked_marker, spell
from otshell.ot.gen import candidates_of
from otshell.ot.grammar import Grammar, Stratum
from otshell.ot.limits import EvalLimits
from otshell.ot.marked import NO_CAP, Marked
from otshell.ot.methods import Method

from . import approximate, order
from .exact import Refused, keep_fewest
from .faults import find_lost_input
from .refusals import Refusal, gradient_refusal, refusal

# For infinitely many inputs, a gradient constraint that these do not settle is refused.
_HIGHEST_CAP, _WIDEST_GRADIENT_BEAM = 8, 32


class StratumResult(NamedTuple):
    """What one stratum did."""

    name: str
    # The method, with the precision or the beam that it took.
    how: str
    survivors: Fst
    # The candidates before and after, unless the step is proved exact or is directional.
    testable: tuple[Marked, Marked] | None


class Evaluation(NamedTuple):
    net: Fst
    steps: list[StratumResult]


class Observer(Protocol):
    def begin(self, stratum: Stratum) -> None: ...
    def end(self, step: StratumResult) -> None: ...


class Compilation(NamedTuple):
    """What compiling needs, beside the grammar."""

    limits: EvalLimits
    workspace: Workspace
    observer: Observer | None = None


class _Rule(NamedTuple):
    """What a step needs of its stratum."""

    name: str
    method: Method
    ordering: Fst | None
    costs: tuple[int, ...]
    is_weighted: bool


def evaluate(grammar: Grammar, compilation: Compilation) -> Evaluation:
    limits, workspace, observer = compilation
    memo, warn = workspace.memo, workspace.warn
    gen = grammar.gen.for_all_inputs()
    survivors = memo.call(candidates_of, gen.net)
    if grammar.inputs:
        survivors = memo.call(algebra.compose, grammar.inputs, survivors)
        if survivors.is_empty:
            warn(
                "GEN has no candidates for any of the `inputs`", None, "`inputs` alone clears them"
            )
    steps = []
    for stratum in grammar.undominated + grammar.strata:
        if observer:
            observer.begin(stratum)
        place = stratum.constraints[0].span
        try:
            judged = stratum.without_zero_weights() if stratum.weights else stratum
            markers = tuple([checked_marker(c, survivors, memo, warn) for c in judged.constraints])
            name = "the weighted sum" if stratum.weights else stratum.name
            rule = _Rule(
                name, stratum.method, stratum.ordering, judged.costs, bool(stratum.weights)
            )
            step = memo.call(_filter, survivors, markers, rule, limits)
        except FAILURES as failure:
            raise placed(failure, place) from None
        if stratum.ordering and step.testable:
            lost = find_lost_input(*step.testable)
            if lost is not None:
                message = f"by the order {stratum.method.order}, every candidate for {spell(lost)}"
                warn(f"{message} is beaten", place, None)
        steps.append(step)
        survivors = step.survivors
        if observer:
            observer.end(step)
    net = grammar.notation.published(_pronounced(survivors, gen.pron, warn))
    return Evaluation(net, steps)


def _filter(
    candidates: Fst, markers: tuple[Marker, ...], rule: _Rule, limits: EvalLimits
) -> StratumResult:
    if not any(marker.earlier for marker in markers):
        return _step(Marked.of(candidates, markers), rule, limits)
    # A capped count is too low, if anything. So those that win with true counts truly win.
    is_finite = algebra.project(candidates, Side.UPPER).is_finite
    limits = limits if is_finite else limits._replace(beam=min(limits.beam, _WIDEST_GRADIENT_BEAM))
    for cap in Marked.of(candidates).caps(markers):
        try:
            step = _step(Marked.of(candidates, markers, cap), rule, limits)
        except Refusal:
            break
        if cap == NO_CAP or not Marked.of(step.survivors, markers, cap).reaches(cap, markers):
            return step
        if not is_finite and cap >= _HIGHEST_CAP:
            break
    raise gradient_refusal(rule.name, rule.is_weighted)


def _step(marked: Marked, rule: _Rule, limits: EvalLimits) -> StratumResult:
    name, method, ordering, costs, is_weighted = rule
    if method.name == "exact":
        outcome = keep_fewest(marked, costs, limits)
        if isinstance(outcome, Refused):
            raise refusal(name, outcome, is_weighted)
        return StratumResult(name, f"exact, {outcome.means}", outcome.net, None)
    if ordering:
        kept = order.keep_unbeaten_for_each_input(marked, ordering, method.order)
    else:
        if method.precision is None:
            method = approximate.with_least_precision(marked, method, limits.precision, name)
        kept = approximate.keep_unbeaten(marked, marked.columns, method)
    return StratumResult(
        name, str(method), kept.erased(), None if method.is_directional else (marked, kept)
    )


def _pronounced(winners: Fst, pron: Fst | None, warn: Warn) -> Fst:
    if pron is None:
        return winners
    mute = algebra.reject(winners, Side.LOWER, pron, Side.UPPER)
    if not mute.is_empty:
        example = spell(shortest_word(algebra.project(mute, Side.LOWER)) or ())
        warn(f"pron does not accept the winner {example}, so it has no surface form", None, None)
    return algebra.compose(winners, pron)

"""Compile a whole grammar into one transducer, a stratum at a time."""

from itertools import groupby
from typing import NamedTuple, Protocol

from otshell.errors import FAILURES, OtshellError, Warn, placed
from otshell.fst import algebra
from otshell.fst.concrete import Word, shortest_word
from otshell.fst.labels import Side
from otshell.fst.memo import Memo
from otshell.fst.net import Fst
from otshell.ot.constraints import checked_marker, spell
from otshell.ot.grammar import Grammar, Stratum, candidates_of
from otshell.ot.limits import Limits
from otshell.ot.marked import Marked
from otshell.ot.methods import Method

from . import approximate, order
from .exact import Refused, keep_fewest
from .faults import find_lost_input

_LONGEST_RUN_SHOWN = 8


class Step(NamedTuple):
    """What one stratum did."""

    name: str
    # The method, with the precision or the beam that it took.
    how: str
    survivors: Fst
    # The candidates before and after, unless the step is proved exact or is directional.
    testable: tuple[Marked, Marked] | None


class Evaluation(NamedTuple):
    net: Fst
    steps: list[Step]


class Observer(Protocol):
    def begin(self, stratum: Stratum) -> None: ...
    def end(self, step: Step) -> None: ...


def evaluate(
    grammar: Grammar, limits: Limits, memo: Memo, warn: Warn, observer: Observer | None = None
) -> Evaluation:
    survivors = memo.call(candidates_of, grammar.gen)
    steps = []
    for stratum in grammar.strata:
        if observer:
            observer.begin(stratum)
        place = stratum.constraints[0].span
        try:
            markers = tuple([checked_marker(c, survivors, memo, warn) for c in stratum.constraints])
            settings = stratum.name, stratum.method, stratum.ordering, limits
            step = memo.call(_filter, survivors, markers, *settings)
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
    return Evaluation(_pronounced(survivors, grammar.pron, warn), steps)


def _filter(
    candidates: Fst,
    markers: tuple[Fst, ...],
    name: str,
    method: Method,
    ordering: Fst | None,
    limits: Limits,
) -> Step:
    marked = Marked.of(candidates, markers)
    if method.name == "exact":
        outcome = keep_fewest(marked, limits)
        if isinstance(outcome, Refused):
            raise _refusal(name, outcome)
        return Step(name, f"exact, {outcome.means}", outcome.net, None)
    if ordering:
        kept = order.keep_unbeaten_for_each_input(marked, ordering, method.order)
    else:
        if method.precision is None:
            method = approximate.with_least_precision(marked, method, limits.precision, name)
        kept = approximate.keep_unbeaten(marked, marked.columns, method)
    return Step(name, str(method), kept.erased(), None if method.is_directional else (marked, kept))


def _pronounced(winners: Fst, pron: Fst | None, warn: Warn) -> Fst:
    if pron is None:
        return winners
    mute = algebra.reject(winners, Side.LOWER, pron, Side.UPPER)
    if not mute.is_empty:
        example = spell(shortest_word(algebra.project(mute, Side.LOWER)) or ())
        warn(f"pron does not accept the winner {example}, so it has no surface form", None, None)
    return algebra.compose(winners, pron)


def _refusal(name: str, refused: Refused) -> OtshellError:
    message = f"could not compile {name} exactly"
    if refused.input is not None:
        message += (
            f": on the input {_abridged(refused.input)}, a winner first falls more than "
            f"{refused.beam} marks behind"
        )
    limit = "max-effort" if refused.out_of_effort else "max-beam"
    return OtshellError(
        message,
        hint="the grammar may have no transducer at all. `winners` and `tableau` are exact for any "
        "one input, and `by matching N` or `by counting N` approximates. If a winner's lag is "
        f"bounded, raise {limit} with `set`",
    )


def _abridged(word: Word) -> str:
    """The word, with long runs of a symbol written as in a regular expression."""
    runs = [(symbol, len(list(run))) for symbol, run in groupby(word)]
    parts = [f" {s}^{n} " if n > _LONGEST_RUN_SHOWN else s * n for s, n in runs]
    text = " ".join("".join(parts).split()) or spell(())
    return text if len(text) <= 200 else f"{text[:200]}... ({len(word)} symbols)"

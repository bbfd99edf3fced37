"""Set a session's theory, weights and priors."""

import re
from collections.abc import Sequence
from decimal import Decimal
from math import isfinite

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean
from otshell.formats.tables.decimals import decimal_text
from otshell.interpreter.session import Session
from otshell.ot.probabilities.fit_results import Prior
from otshell.ot.ranking import NamedStratum
from otshell.ot.theories.table import THEORIES

from .assembly import constraint_levels, current_theory, declared_as

_NUMBER = re.compile(r"[-−+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_MOST = 10**12
_FLOAT_DIGITS = 12


def set_theory(session: Session, name: str, place: Span | None) -> None:
    name = " ".join(name.lower().split())
    if name not in THEORIES:
        hint = did_you_mean(name, THEORIES) or f"the theories are {', '.join(THEORIES)}"
        raise OtshellError(f"there is no theory {name}", place, hint)
    state = session.state
    state.theory = name
    is_unranked = len(state.current_ranking) == 1 and state.current_ranking[0].names[1:]
    if state.weights and is_unranked and not current_theory(session).is_weighted:
        session.warn("no ranking is set, so all marks are pooled", hint="set one with `rank`")


def number_in(word: Span, what: str) -> Decimal:
    if not _NUMBER.fullmatch(word.text):
        raise OtshellError(f"expected {what}, but found {word.text}", word)
    number = Decimal(word.text.replace("−", "-"))
    if abs(number) > _MOST:
        raise OtshellError(f"{what} can be at most 1e12", word)
    return number


def weight_of(number: float) -> Decimal:
    """Without the noise in a float's last digits, so that 0.1 + 0.2 is 0.3."""
    if not isfinite(number) or abs(number) > _MOST:
        raise OtshellError(f"a weight can be at most 1e12, but one is {number}")
    return Decimal(f"{number:.{_FLOAT_DIGITS}f}").normalize()


def set_weights(session: Session, weights: Sequence[tuple[Span, Decimal]]) -> None:
    """They say which constraints there are too. A ranking of the same ones is kept for later."""
    state = session.state
    apart = {name.text for level in state.undominated for name in level.names}
    given: dict[str, Decimal] = {}
    for name, weight in weights:
        declared_as(session, name)
        if weight < 0:
            hint = "a weight is what a mark costs; if yours are all negative, drop the signs"
            raise OtshellError(f"the weight of {name.text} is negative", name, hint)
        if name.text in given:
            raise OtshellError(f"{name.text} is given two weights", name)
        if name.text in apart:
            session.warn(f"{name.text} is undominated, so its weight is not used", name)
        given[name.text] = abs(weight)
    before = [name.text for level in state.current_ranking for name in level.names]
    if state.ranking and (dropped := [name for name in before if name not in given]):
        session.note(f"the grammar no longer has {', '.join(dropped)}")
    if sorted(before) != sorted(given.keys() - apart) or any(x.method for x in state.ranking):
        state.ranking = (NamedStratum(tuple(name for name, _ in weights)),)
    state.weights, state.fit = given, None
    if not current_theory(session).is_weighted:
        state.theory = state.theory.replace("ot", "hg")
        session.note(f"the theory is now {state.theory}")


def current_weights(session: Session) -> dict[str, Decimal | None]:
    names = [name.text for level in constraint_levels(session) for name in level.names]
    return {name: session.state.weights.get(name) for name in names}


def weights_text(session: Session) -> str:
    pairs = current_weights(session).items()
    return ", ".join(f"{name} {'?' if w is None else decimal_text(w)}" for name, w in pairs)


def set_prior(
    session: Session, name: str, mean: float, deviation: float, place: Span | None
) -> None:
    """With no name it is for every constraint that has none of its own."""
    if not (isfinite(mean) and 1e-9 <= deviation <= _MOST):
        raise OtshellError("SIGMA must be above 0", place, "`prior none` clears the priors")
    session.state.priors = {**session.state.priors, name: Prior(mean, deviation)}

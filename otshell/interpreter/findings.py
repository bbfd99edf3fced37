"""What the last `learn` found. It holds only for the grammar that it was found with."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

from otshell.errors import OtshellError, Span
from otshell.syntax.meanings import meaning_in

from .assembly import fixed_pairs
from .session import Session

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Learnt
    from otshell.ot.probabilities.results import Fit


def keep_ranking(session: Session, learnt: "Learnt") -> None:
    session.state.learnt = learnt, _grammar_identity(session)


def keep_fit(session: Session, fit: "Fit") -> None:
    session.state.fit = fit, _grammar_identity(session)


def last_ranking(session: Session) -> "Learnt":
    hint = "under `theory ot`, `learn IN -> OUT, ...` finds one"
    if session.state.learnt is None:
        raise OtshellError("no ranking has been learnt, or the last `learn` found none", hint=hint)
    learnt, grammar = session.state.learnt
    if grammar != _grammar_identity(session):
        raise OtshellError("no ranking has been learnt since the grammar changed", hint=hint)
    return learnt


def last_fit(session: Session) -> "Fit":
    if session.state.fit is None:
        hint = "under `theory maxent`, `learn` makes one"
        raise OtshellError("the current weights come from no fit", hint=hint)
    fit, grammar = session.state.fit
    if grammar != _grammar_identity(session):
        session.warn("the grammar has changed since this fit", hint="`learn` fits it again")
    return fit


def _grammar_identity(session: Session) -> Hashable:
    """A value that changes with the grammar, but not with its ranking or its weights."""
    state, definitions = session.state, session.state.definitions
    ranked = frozenset(
        (name.text, _as_stated(session, name), level.method)
        for level in state.current_ranking
        for name in level.names
    )
    undominated = tuple(
        (frozenset((name.text, _as_stated(session, name)) for name in level.names), level.method)
        for level in state.undominated
    )
    gen = definitions.gen, state.pron, definitions.inventory, session.is_on("coda-weight")
    is_serial = state.theory.startswith("serial")
    return gen, is_serial, ranked, undominated, frozenset(fixed_pairs(state.fixed))


def _as_stated(session: Session, name: Span) -> Hashable:
    """A call may compile to another object each time, so it is known by what it refers to."""
    definitions = session.state.definitions
    if declared := definitions.constraints.get(name.text) or definitions.recipes.get(name.text):
        return declared.meaning
    if name.text in definitions.nets or "(" not in name.text:
        return definitions.nets.get(name.text)
    compiler = session.compiler_for("")
    meaning_in(compiler, name)
    parts = compiler.usage.constraints | compiler.usage.recipes
    return frozenset(compiler.usage.values.items()), tuple(part.meaning for part in parts.values())

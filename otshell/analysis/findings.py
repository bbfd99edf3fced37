"""What the last `learn` found. It holds only for the grammar that it was found with."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError, Span
from otshell.interpreter.session import Session
from otshell.ot.ranking import NamedStratum
from otshell.syntax.meanings import followed_nets, meaning_in

from .assembly import fixed_pairs

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Learnt
    from otshell.ot.probabilities.fit_results import Fit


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


class _Identity(NamedTuple):
    """A value that changes with the grammar, but not with its ranking or its weights."""

    gen: Hashable
    is_serial: bool
    constraints: Hashable
    undominated: Hashable
    fixed: Hashable


def _grammar_identity(session: Session) -> _Identity:
    state, definitions = session.state, session.state.definitions

    def stated(level: NamedStratum) -> frozenset[Hashable]:
        return frozenset((n.text, level.method, _as_stated(session, n)) for n in level.names)

    return _Identity(
        gen=(definitions.gen, state.pron, definitions.inventory, session.is_on("coda-weight")),
        is_serial=state.theory.startswith("serial"),
        constraints=frozenset(each for level in state.current_ranking for each in stated(level)),
        undominated=tuple(map(stated, state.undominated)),
        fixed=frozenset(fixed_pairs(state.fixed)),
    )


def _as_stated(session: Session, name: Span) -> Hashable:
    """What is compiled again may be another object each time, so this has what it is made from."""
    definitions, compiler = session.state.definitions, session.compiler_for("")
    if declared := definitions.constraints.get(name.text) or definitions.recipes.get(name.text):
        named = [declared]
    elif name.text in definitions.nets or "(" not in name.text:
        return definitions.nets.get(name.text)
    else:
        meaning_in(compiler, name)
        named = [*compiler.usage.constraints.values(), *compiler.usage.recipes.values()]
    parts = [part for each in named for part in (each, *each.parts.values())]
    followed = [frozenset(followed_nets(compiler, part).items()) for part in parts]
    return frozenset(compiler.usage.values.items()), *[part.meaning for part in parts], *followed

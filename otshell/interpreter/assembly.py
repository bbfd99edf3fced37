"""Put a grammar together from what a session has stated. Commands and the API both do it here."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Any

from otshell.errors import OtshellError, Span
from otshell.fst.net import Fst
from otshell.ot.constraints import Constraint
from otshell.ot.grammar import Grammar, Stratum, candidates_of
from otshell.ot.methods import Method
from otshell.ot.notation import Notation
from otshell.ot.ranking import Level, Ranking, parse_ranking, unknown_constraint
from otshell.ot.theories.interface import Theory
from otshell.ot.theories.ranked import Ranked
from otshell.spelling import did_you_mean

from .session import Session
from .vetting import vet


def set_gen(session: Session, net: Fst) -> None:
    session.memo.call(candidates_of, net)
    if net.is_empty:
        hint = "look for an empty class, a mistyped name, or two nets composed on the wrong sides"
        session.warn("this GEN has no candidates at all", hint=hint)
    session.state.definitions.gen = net


def constraint_names(session: Session) -> Collection[str]:
    definitions = session.state.definitions
    return {**definitions.constraints, **definitions.nets}


def read_ranking(session: Session, line: Span, command: str) -> Ranking:
    ranking, method = parse_ranking(line, constraint_names(session))
    if method:
        hint = "give it to eval, or put it in brackets after a stratum"
        raise OtshellError(f"{command} takes no `by METHOD`", line, hint)
    return ranking


def named_constraint(session: Session, name: Span) -> Constraint:
    definitions = session.state.definitions
    if declared := definitions.constraints.get(name.text):
        return declared._replace(span=name)
    if name.text not in definitions.nets:
        raise unknown_constraint(name, constraint_names(session))
    return Constraint(
        name.text, definitions.nets[name.text], name, definitions.texts.get(name.text)
    )


def current_theory(session: Session) -> Theory[Any]:
    return Ranked()


def current_grammar(session: Session, method: Method | None = None) -> Grammar:
    """`method` is for the strata that name none."""
    state, nets = session.state, session.state.definitions.nets
    if (gen := state.definitions.gen) is None:
        raise OtshellError("there is no GEN", hint="state one first, with `gen REGEX;`")

    def stratum(level: Level) -> Stratum:
        chosen = level.method or method or Method()
        if chosen.order and chosen.order not in nets:
            hint = did_you_mean(chosen.order, nets)
            raise OtshellError(f"the order {chosen.order} is not defined", hint=hint)
        constraints = tuple(named_constraint(session, name) for name in level.names)
        return Stratum(constraints, chosen, nets[chosen.order] if chosen.order else None)

    strata = tuple(map(stratum, state.current_ranking))
    undominated = tuple(map(stratum, state.undominated))
    constraints = [c for each in undominated + strata for c in each.constraints]
    vet(session, gen, state.pron, undominated + strata)
    kind = Notation
    if state.sheet:
        from otshell.ot.listed import ListedNotation

        kind = ListedNotation
    notation = session.memo.call(kind, gen, state.pron, tuple(c.net for c in constraints))
    names = [constraint.name for each in strata for constraint in each.constraints]
    fixed = tuple(
        (names.index(above), names.index(below))
        for above, below in fixed_pairs(state.fixed)
        if above in names and below in names
    )
    grammar = Grammar(gen, state.pron, notation, strata, undominated, fixed, state.inputs)
    return current_theory(session).arranged(grammar)


def fixed_pairs(rankings: tuple[Ranking, ...]) -> Iterator[tuple[str, str]]:
    """Each constraint with each that is below it, however many are between them."""
    below: dict[str, dict[str, None]] = {}
    for ranking in rankings:
        for upper, lower in pairwise(ranking):
            for name in upper.names:
                below.setdefault(name.text, {}).update(dict.fromkeys(n.text for n in lower.names))
    for top, direct in below.items():
        reached = list(direct)
        for each in reached:
            yield top, each
            reached += [other for other in below.get(each, ()) if other not in reached]

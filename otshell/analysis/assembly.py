"""Put a grammar together from what a session has stated. Commands and the API both do it here."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Any

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean
from otshell.fst.net import Fst
from otshell.interpreter.session import Session
from otshell.ot.constraints import Constraint, Marker
from otshell.ot.grammar import Grammar, Stratum, candidates_of
from otshell.ot.limits import Bounds
from otshell.ot.methods import Method
from otshell.ot.notation import Notation
from otshell.ot.ranking import NamedStratum, Ranking, parse_ranking, unknown_constraint
from otshell.ot.theories.parts import Theory
from otshell.ot.theories.ranked import Ranked
from otshell.syntax import tree
from otshell.syntax.definitions import Declared, Definitions
from otshell.syntax.meanings import current_meaning, meaning_in, meaning_of

from .constraint_warnings import vet


def set_gen(session: Session, net: Fst) -> None:
    session.memo.call(candidates_of, net)
    if net.is_empty:
        hint = "look for an empty class, a mistyped name, or two nets composed on the wrong sides"
        session.warn("this GEN has no candidates at all", hint=hint)
    session.state.definitions.gen = net


class _ConstraintNames(Collection[str]):
    """It lists those that have a name, and also holds a call of any function."""

    def __init__(self, definitions: Definitions) -> None:
        self._names = {**definitions.constraints, **definitions.recipes, **definitions.nets}
        self._functions = {
            "_mark",
            "_alignleft",
            "_alignright",
            *[n for n, _ in definitions.functions],
        }
        self._bare: list[str] = []
        if definitions.inventory:
            from otshell.phonology.constraints.catalogue import CONSTRAINTS

            self._functions.update(CONSTRAINTS)
            self._bare = [
                name for name, entry in CONSTRAINTS.items() if name in entry.usage.split()
            ]

    def __contains__(self, name: object) -> bool:
        function, _, rest = str(name).partition("(")
        is_call = (
            function in self._functions and rest.endswith(")") and rest.count("(") < rest.count(")")
        )
        return name in self._names or name in self._bare or is_call

    def __iter__(self) -> Iterator[str]:
        return iter([*self._names, *self._bare])

    def __len__(self) -> int:
        return len(self._names) + len(self._bare)


def constraint_names(session: Session) -> Collection[str]:
    return _ConstraintNames(session.state.definitions)


def read_ranking(session: Session, line: Span, command: str) -> Ranking:
    ranking, method = parse_ranking(line, constraint_names(session))
    if method:
        hint = "give it to eval, or put it in brackets after a stratum"
        raise OtshellError(f"{command} takes no `by METHOD`", line, hint)
    # A mistake in a call shows now, and not when the grammar is used.
    for level in ranking:
        for name in level.names:
            declared_as(session, name)
    return ranking


def declared_as(session: Session, name: Span) -> Declared:
    definitions, compiler = session.state.definitions, session.compiler_for("")
    if declared := definitions.constraints.get(name.text) or definitions.recipes.get(name.text):
        return declared._replace(name=name, meaning=current_meaning(compiler, declared))
    if net := definitions.nets.get(name.text):
        compiler.relied_on(net, name.text, name)
        return Declared(name, net, definitions.texts.get(name.text))
    if name.text not in constraint_names(session):
        raise unknown_constraint(name, constraint_names(session))
    if "(" in name.text:
        meaning = meaning_in(compiler, name)
        return Declared(name, meaning, name, definitions.scope_of(compiler.usage))
    return Declared(name, meaning_of(compiler, tree.Words(name)), name)


def stated_constraints(session: Session) -> list[Declared]:
    """The grammar's constraints, the undominated ones first."""
    levels = session.state.undominated + session.state.current_ranking
    return [declared_as(session, name) for level in levels for name in level.names]


def current_theory(session: Session) -> Theory[Any]:
    name = session.state.theory
    theory: Theory[Any] = Ranked()
    if name == "maxent":
        from otshell.ot.theories.maxent import MaxEnt

        return MaxEnt(session.state.weights)
    if name.endswith("hg"):
        from otshell.ot.theories.weighted import Weighted

        theory = Weighted(session.state.weights)
    if name.startswith("serial"):
        from otshell.ot.theories.serial import Serial

        theory = Serial(theory, Bounds(session.number("max-steps"), session.number("max-forms")))
    return theory


def set_ranking(session: Session, ranking: Ranking, line: Span) -> None:
    session.state.ranking = ranking
    for name in _repeated(ranking):
        hint = "in one stratum its marks count twice; under weights, it is taken once"
        session.warn(f"{name.text} is in this ranking twice", name, hint)
    if ranking[1:] and current_theory(session).is_weighted:
        message = f">> means nothing under the theory {session.state.theory}"
        session.warn(
            message, line, "this only says which constraints there are; `theory ot` ranks them"
        )


def _repeated(ranking: Ranking) -> Iterator[Span]:
    """A constraint may well come again under another method."""
    seen = set()
    for level in ranking:
        for name in level.names:
            if (name.text, level.method) in seen:
                yield name
            seen.add((name.text, level.method))


def constraint_levels(session: Session) -> Ranking:
    """The ranking; or under weights, each constraint by itself, as `weights` lists them."""
    state = session.state
    if not current_theory(session).is_weighted:
        return state.current_ranking
    place = {name: number for number, name in enumerate(state.weights)}
    levels = {
        (name.text, level.method): NamedStratum((name,), level.method)
        for level in state.current_ranking
        for name in level.names
    }
    return tuple(sorted(levels.values(), key=lambda x: place.get(x.names[0].text, len(place))))


def current_grammar(session: Session, method: Method | None = None) -> Grammar:
    """`method` is for the strata that name none."""
    state, nets = session.state, session.state.definitions.nets
    ranking = constraint_levels(session)
    levels = state.undominated + ranking
    if state.definitions.gen is None and not state.definitions.inventory:
        hint = "state one first, with `segments p t k a i u;` or `gen REGEX;`"
        raise OtshellError("there is no GEN", hint=hint)
    declared = [declared_as(session, name) for level in levels for name in level.names]
    if state.definitions.gen:
        gen, pron, notation, constraints = _written_by_hand(
            session, state.definitions.gen, declared
        )
    else:
        from .gen_of_segments import following

        gen, pron, notation, constraints = following(session, declared)
    by_place = {constraint.span: constraint for constraint in constraints}

    def stratum(level: NamedStratum) -> Stratum:
        chosen = level.method or method or Method()
        if chosen.order and chosen.order not in nets:
            hint = did_you_mean(chosen.order, nets)
            raise OtshellError(f"the order {chosen.order} is not defined", hint=hint)
        if chosen.order and not state.definitions.gen:
            raise OtshellError(
                "an order compares candidates, so it needs a GEN that is written by hand"
            )
        own = tuple(by_place[name] for name in level.names)
        return Stratum(own, chosen, nets[chosen.order] if chosen.order else None)

    strata, undominated = tuple(map(stratum, ranking)), tuple(map(stratum, state.undominated))
    if state.definitions.gen:
        vet(session, gen, pron, undominated + strata)
    names = [constraint.name for each in strata for constraint in each.constraints]
    fixed = tuple(
        (names.index(above), names.index(below))
        for above, below in fixed_pairs(state.fixed)
        if above in names and below in names
    )
    grammar = Grammar(gen, pron, notation, strata, undominated, fixed, state.inputs)
    return current_theory(session).arranged(grammar)


def _written_by_hand(
    session: Session, gen: Fst, declared: list[Declared]
) -> tuple[Fst, Fst | None, Notation, list[Constraint]]:
    session.warn_if_stale(gen, "GEN")
    session.warn_if_stale(session.state.pron, "pron")
    constraints, kind = [], Notation
    for name, meaning, definition, _ in declared:
        if not isinstance(meaning, Fst | Marker):
            hint = "write it with _mark(X), or state `segments` again for the GEN that it needs"
            raise OtshellError(
                f"{name.text} cannot judge a GEN that is written by hand", name, hint
            )
        constraints.append(Constraint(name.text, meaning, name, definition))
    if session.state.sheet:
        from otshell.ot.listed import ListedNotation

        kind = ListedNotation
    nets = tuple(c.net if isinstance(c.net, Fst) else c.net.language for c in constraints)
    return (
        gen,
        session.state.pron,
        session.memo.call(kind, gen, session.state.pron, nets),
        constraints,
    )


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

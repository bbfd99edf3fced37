"""Replace rules (Karttunen 1995, 1996; Kempe and Karttunen 1996), all by one construction.

Start from every derivation (see derivations.py) and take away those with a forbidden pattern: a
region out of context, a match that was passed over, a match that is not the longest. Parallel
rules share the derivations, so each one sees the others' regions (Hulden 2009).
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.letters import (
    both,
    either,
    is_empty,
    many_of,
    one_of,
    repeated,
    sequence,
    without,
)
from otshell.fst.labels import EDGE, Side
from otshell.fst.net import Fst, aligned
from otshell.fst.operations import algebra, sigma
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.kernel.automaton import Automaton
from otshell.kernel.minimize import minimize

from .derivations import Brackets, Derivations
from .rules import Arrow, Context, Length, Rule, RuleGroup

_EVERYWHERE = Context(algebra.EMPTY_STRING, algebra.EMPTY_STRING)


class _Setting(NamedTuple):
    """One context of one group. A region's brackets say which setting licenses it."""

    group: RuleGroup
    context: Context


class _Kind(NamedTuple):
    """A kind of region."""

    setting: _Setting
    rule: Rule
    centre: Fst
    # Of the sides where some rule is dotted, those on which such a region is empty.
    empty: tuple[Side, ...]


def replace(groups: Sequence[RuleGroup]) -> Fst:
    groups = [group._replace(rules=_pooled(group.rules)) for group in groups]
    dotted = sorted({side for group in groups for rule in group.rules for side in rule.dotted})
    settings = [_Setting(g, context) for g in groups for context in g.contexts or [_EVERYWHERE]]
    settings = list(dict.fromkeys(settings))
    kinds = [
        _Kind(setting, rule, centre, empty)
        for setting in settings
        for rule in setting.group.rules
        for centre, empty in _split_by_emptiness(rule.centre, dotted)
    ]
    nets = [kind.centre for kind in kinds]
    for group, context in settings:
        nets += [*context, *[target for rule in group.rules for target in rule.targets]]
    alphabet, automata = aligned(nets)
    patterns = _Patterns(alphabet.class_count, kinds, dict(zip(nets, automata, strict=True)))

    # Contexts come first. Until a rule is confined to them, it multiplies the others' states.
    allowed = patterns.derivations.all
    for forbid in (patterns.out_of_context, patterns.passed_over):
        for setting in settings:
            for pattern in forbid(setting):
                allowed = without(allowed, pattern)
    for side in dotted:
        allowed = without(allowed, patterns.inserted_twice(side))
    net = Fst(alphabet, patterns.derivations.transducer(allowed))
    return sigma.compact(sigma.forget(net, {EDGE_SYMBOL}))


def _pooled(rules: Sequence[Rule]) -> tuple[Rule, ...]:
    """Rules with the same arrow act as one whose centre is the union of theirs."""
    alike: dict[tuple[Arrow, tuple[Side, ...]], list[Rule]] = {}
    for rule in rules:
        alike.setdefault((rule.arrow, rule.dotted), []).append(rule)
    return tuple(
        pool[0]
        if len(pool) == 1
        else pool[0]._replace(
            centre=algebra.union(*[rule.centre for rule in pool]),
            targets=tuple(map(algebra.union, *[rule.targets for rule in pool])),
        )
        for pool in alike.values()
    )


def _split_by_emptiness(centre: Fst, sides: Sequence[Side]) -> list[tuple[Fst, tuple[Side, ...]]]:
    parts: list[tuple[Fst, tuple[Side, ...]]] = [(centre, ())]
    for side in sides:
        wholes, parts = parts, []
        for whole, empty in wholes:
            solid = algebra.reject(whole, side, algebra.EMPTY_STRING, side)
            parts += [(solid, empty), (algebra.subtract(whole, solid), (*empty, side))]
    return [part for part in parts if not part[0].is_empty]


class _Patterns:
    """The sets of derivations that the rules forbid."""

    def __init__(self, class_count: int, kinds: list[_Kind], automata: dict[Fst, Automaton]):
        self.automata = automata
        self.derivations = Derivations(class_count, [automata[kind.centre] for kind in kinds])
        self.kinds = list(zip(kinds, self.derivations.brackets, strict=True))
        self.anything = self.derivations.anything
        self.any_symbols = many_of(labels.copy(number) for number in range(1, class_count))
        self.surroundings: dict[_Setting, tuple[Automaton, Automaton]] = {}

    def around(self, setting: _Setting) -> tuple[Automaton, Automaton]:
        """All that may come before, and all that may come after, a match in this setting."""
        if setting not in self.surroundings:
            left, right = (self.automata[net] for net in setting.context)
            spelling, group = self.derivations.spelling, setting.group
            self.surroundings[setting] = (
                spelling(group.left_side, minimize(sequence(self.any_symbols, left))),
                spelling(group.right_side, minimize(sequence(right, self.any_symbols))),
            )
        return self.surroundings[setting]

    def out_of_context(self, setting: _Setting) -> Iterator[Automaton]:
        before, after = self.around(setting)
        brackets = [pair for kind, pair in self.kinds if kind.setting == setting]
        if not setting.context.left.has_empty_path:
            opening = one_of(pair.opening for pair in brackets)
            yield sequence(without(self.anything, before), opening, self.anything)
        if not setting.context.right.has_empty_path:
            closing = one_of(pair.closing for pair in brackets)
            yield sequence(self.anything, closing, without(self.anything, after))

    def passed_over(self, setting: _Setting) -> Iterator[Automaton]:
        before, after = self.around(setting)
        for rule in setting.group.rules:
            for side, target in zip(rule.arrow.sides, rule.targets, strict=True):
                if side in rule.dotted and target.has_empty_path and not rule.arrow.optional:
                    yield self.not_inserted(side, before, after)
                matches = without(self.automata[target], sequence())
                if is_empty(matches):
                    continue
                if rule.arrow.length:
                    yield from self.outranked(rule.arrow, side, matches, before, after)
                elif not rule.arrow.optional:
                    yield sequence(before, self.derivations.copying(matches), after)

    def outranked(
        self, arrow: Arrow, side: Side, matches: Automaton, before: Automaton, after: Automaton
    ) -> Iterator[Automaton]:
        """Where a directed rule has a match that is earlier, longer or shorter than the one taken.

        The patterns are written for a rule that works from the left, and `onward` mirrors them.
        """
        derivations, anything = self.derivations, self.anything
        behind, ahead = (after, before) if arrow.from_right else (before, after)

        def onward(*parts: Automaton) -> Automaton:
            return sequence(*(parts[::-1] if arrow.from_right else parts))

        def ends(brackets: Brackets) -> tuple[int, ...]:
            return brackets[::-1] if arrow.from_right else brackets

        rivals = [
            ends(brackets)[0]
            for kind, brackets in self.kinds
            if kind.rule.arrow._replace(optional=arrow.optional) == arrow
            and not (side in kind.empty and side in kind.rule.dotted)
        ]
        rival_start = one_of(rivals)
        region_end = one_of(ends(brackets)[1] for brackets in derivations.brackets)
        copy, inside = one_of(derivations.copies), many_of(derivations.insides)
        replaced = one_of(derivations.reading(side, derivations.insides))
        symbol = either(copy, replaced)
        # A match that ends with a region's last symbol takes the rest of that region with it.
        silent = set(derivations.silent(side)) & set(derivations.insides)
        region_rest = onward(many_of(silent), region_end)
        match = both(
            derivations.spelling(side, matches),
            onward(anything, symbol, either(sequence(), region_rest)),
        )
        beyond = without(ahead, onward(region_rest, anything))

        earlier = onward(copy, anything, *([replaced, anything] if arrow.optional else []))
        yield onward(behind, both(match, earlier), beyond)
        if arrow.length is Length.LONGEST:
            longer = onward(rival_start, inside, region_end, anything, symbol, anything)
            yield onward(behind, both(match, longer), beyond)
        else:
            shorter = both(match, onward(rival_start, inside))
            yield onward(behind, shorter, both(ahead, onward(inside, replaced, anything)))

    def not_inserted(self, side: Side, before: Automaton, after: Automaton) -> Automaton:
        """A place between two symbols that is in context, and has no dotted insertion."""
        solid = [brackets for kind, brackets in self.kinds if side not in kind.empty]
        bounds = [EDGE, *self.derivations.copies]
        last = one_of(bounds + [brackets.closing for brackets in solid])
        first = one_of(bounds + [brackets.opening for brackets in solid])
        filler = self.undotted_insertions(side)
        return sequence(
            both(before, sequence(self.anything, last, filler)),
            both(after, sequence(filler, first, self.anything)),
        )

    def inserted_twice(self, side: Side) -> Automaton:
        dotted = self.insertions(side, dotted=True)
        return sequence(
            self.anything,
            one_of(brackets.closing for brackets in dotted),
            self.undotted_insertions(side),
            one_of(brackets.opening for brackets in dotted),
            self.anything,
        )

    def insertions(self, side: Side, dotted: bool) -> list[Brackets]:
        return [
            brackets
            for kind, brackets in self.kinds
            if side in kind.empty and (side in kind.rule.dotted) == dotted
        ]

    def undotted_insertions(self, side: Side) -> Automaton:
        inside = many_of(self.derivations.insides)
        regions = [
            sequence(one_of([opening]), inside, one_of([closing]))
            for opening, closing in self.insertions(side, dotted=False)
        ]
        return repeated(either(*regions))

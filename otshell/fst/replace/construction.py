"""Compile replace rules (Karttunen 1995, 1996; Kempe and Karttunen 1996), all in one way.

Start from every derivation (see derivations.py) and take away those with a forbidden pattern: a
region out of context, a match that was passed over, a match that is not the longest. Parallel
rules share the derivations, so each one sees the others' regions (Hulden 2009).

Each pattern costs one subtraction, which determinises it as far as the derivations reach.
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
    """A setting is one context of one group. A region's brackets say which setting licenses it."""

    group: RuleGroup
    context: Context


class _RegionKind(NamedTuple):
    """A kind of region is a part of one rule's centre, in one setting. It has its own brackets."""

    setting: _Setting
    rule: Rule
    centre: Fst
    # Such a region is empty on these sides. Only sides where some rule is dotted are told apart.
    empty_sides: tuple[Side, ...]


def replace(groups: Sequence[RuleGroup]) -> Fst:
    """Return the transducer that applies all the rules in parallel."""
    groups = [group._replace(rules=_pooled(group.rules)) for group in groups]
    rules = [rule for group in groups for rule in group.rules]
    dotted_sides = sorted({side for rule in rules for side in rule.dotted})
    settings = _distinct_settings(groups)
    kinds = [kind for setting in settings for kind in _region_kinds(setting, dotted_sides)]

    nets = [kind.centre for kind in kinds]
    for group, context in settings:
        nets += [context.left, context.right]
        nets += [target for rule in group.rules for target in rule.targets]
    alphabet, automata = aligned(nets)
    patterns = _Patterns(alphabet.class_count, kinds, dict(zip(nets, automata, strict=True)))

    allowed = patterns.derivations.all
    for pattern in patterns.forbidden(settings, dotted_sides):
        allowed = without(allowed, pattern)
    net = Fst(alphabet, patterns.derivations.transducer(allowed))
    return sigma.compact(sigma.forget(net, {EDGE_SYMBOL}))


def _pooled(rules: Sequence[Rule]) -> tuple[Rule, ...]:
    """Merge the rules that have the same arrow, since they act as one."""
    pools: dict[tuple[Arrow, tuple[Side, ...]], list[Rule]] = {}
    for rule in rules:
        pools.setdefault((rule.arrow, rule.dotted), []).append(rule)
    return tuple(_united(pool) for pool in pools.values())


def _united(rules: list[Rule]) -> Rule:
    """Return a rule whose centre, and whose target on each side, is the union of these rules'."""
    if len(rules) == 1:
        return rules[0]
    centre = algebra.union(*[rule.centre for rule in rules])
    targets_by_side = zip(*[rule.targets for rule in rules], strict=True)
    targets = tuple(algebra.union(*nets) for nets in targets_by_side)
    return rules[0]._replace(centre=centre, targets=targets)


def _distinct_settings(groups: Sequence[RuleGroup]) -> list[_Setting]:
    settings = []
    for group in groups:
        contexts = group.contexts or (_EVERYWHERE,)
        settings += [_Setting(group, context) for context in contexts]
    return list(dict.fromkeys(settings))


def _region_kinds(setting: _Setting, dotted_sides: Sequence[Side]) -> Iterator[_RegionKind]:
    for rule in setting.group.rules:
        for centre, empty_sides in _split_by_emptiness(rule.centre, dotted_sides):
            yield _RegionKind(setting, rule, centre, empty_sides)


def _split_by_emptiness(centre: Fst, sides: Sequence[Side]) -> list[tuple[Fst, tuple[Side, ...]]]:
    """Divide a centre's paths by which of these sides are empty, and give those with each part."""
    parts: list[tuple[Fst, tuple[Side, ...]]] = [(centre, ())]
    for side in sides:
        finer_parts = []
        for part, empty_sides in parts:
            solid = algebra.reject(part, side, algebra.EMPTY_STRING, side)
            finer_parts.append((solid, empty_sides))
            finer_parts.append((algebra.subtract(part, solid), (*empty_sides, side)))
        parts = finer_parts
    return [(part, empty_sides) for part, empty_sides in parts if not part.is_empty]


class _Patterns:
    """This class builds the patterns, or sets of derivations, that the rules forbid."""

    def __init__(self, class_count: int, kinds: list[_RegionKind], automata: dict[Fst, Automaton]):
        self.automata = automata
        self.derivations = Derivations(class_count, [automata[kind.centre] for kind in kinds])
        self.kinds = list(zip(kinds, self.derivations.brackets, strict=True))
        self.anything = self.derivations.anything
        self.any_symbols = many_of(labels.copy(number) for number in range(1, class_count))
        self.surroundings: dict[_Setting, tuple[Automaton, Automaton]] = {}

    def forbidden(self, settings: list[_Setting], dotted_sides: list[Side]) -> Iterator[Automaton]:
        """Yield every pattern, in the order in which to take them away."""
        # Contexts come first. Until a rule is confined to them, it multiplies the others' states.
        for setting in settings:
            yield from self.out_of_context(setting)
        for setting in settings:
            yield from self.passed_over(setting)
        for side in dotted_sides:
            yield self.inserted_twice(side)

    def around(self, setting: _Setting) -> tuple[Automaton, Automaton]:
        """Return all that may come before, and all that may come after, a match in the setting."""
        if setting not in self.surroundings:
            group, context = setting
            ends_in_left = minimize(sequence(self.any_symbols, self.automata[context.left]))
            begins_with_right = minimize(sequence(self.automata[context.right], self.any_symbols))
            self.surroundings[setting] = (
                self.derivations.spelling(group.left_side, ends_in_left),
                self.derivations.spelling(group.right_side, begins_with_right),
            )
        return self.surroundings[setting]

    def out_of_context(self, setting: _Setting) -> Iterator[Automaton]:
        """Yield the patterns in which a region of the setting lacks its left or right context."""
        before, after = self.around(setting)
        brackets = [pair for kind, pair in self.kinds if kind.setting == setting]
        if not setting.context.left.has_empty_path:
            opening = one_of(pair.opening for pair in brackets)
            yield sequence(without(self.anything, before), opening, self.anything)
        if not setting.context.right.has_empty_path:
            closing = one_of(pair.closing for pair in brackets)
            yield sequence(self.anything, closing, without(self.anything, after))

    def passed_over(self, setting: _Setting) -> Iterator[Automaton]:
        """Yield the patterns in which a match in the setting had to be replaced, and was not."""
        before, after = self.around(setting)
        for rule in setting.group.rules:
            for side, target in zip(rule.arrow.sides, rule.targets, strict=True):
                if side in rule.dotted and target.has_empty_path and not rule.arrow.optional:
                    yield self.not_inserted(side, before, after)
                # The empty match has been dealt with.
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
        """Yield the patterns in which a directed rule has an earlier, longer or shorter match.

        The patterns are written for a rule that works from the left, and `onward` mirrors them.
        """
        derivations = self.derivations
        anything = self.anything
        behind, ahead = (after, before) if arrow.from_right else (before, after)

        def onward(*parts: Automaton) -> Automaton:
            return sequence(*reversed(parts)) if arrow.from_right else sequence(*parts)

        rival_start = one_of(_first_met(pair, arrow) for pair in self.rivals(arrow, side))
        region_end = one_of(_last_met(pair, arrow) for pair in derivations.brackets)
        inside = many_of(derivations.insides)
        copied = one_of(derivations.copies)
        replaced = one_of(derivations.reading(side, derivations.insides))
        symbol = either(copied, replaced)
        # A match that ends with a region's last symbol takes the rest of that region with it.
        silent = set(derivations.silent(side)) & set(derivations.insides)
        region_rest = onward(many_of(silent), region_end)
        match = both(
            derivations.spelling(side, matches),
            onward(anything, symbol, either(sequence(), region_rest)),
        )
        beyond = without(ahead, onward(region_rest, anything))

        if arrow.optional:
            earlier = onward(copied, anything, replaced, anything)
        else:
            earlier = onward(copied, anything)
        yield onward(behind, both(match, earlier), beyond)
        if arrow.length is Length.LONGEST:
            longer = onward(rival_start, inside, region_end, anything, symbol, anything)
            yield onward(behind, both(match, longer), beyond)
        else:
            shorter = both(match, onward(rival_start, inside))
            yield onward(behind, shorter, both(ahead, onward(inside, replaced, anything)))

    def rivals(self, arrow: Arrow, side: Side) -> Iterator[Brackets]:
        """Yield the brackets of the regions that a longer or shorter match of an arrow outranks."""
        for kind, brackets in self.kinds:
            is_directed_alike = kind.rule.arrow._replace(optional=arrow.optional) == arrow
            is_dotted_insertion = side in kind.empty_sides and side in kind.rule.dotted
            if is_directed_alike and not is_dotted_insertion:
                yield brackets

    def not_inserted(self, side: Side, before: Automaton, after: Automaton) -> Automaton:
        """Return the pattern in which a place between symbols, in context, lacks its insertion."""
        solid = [brackets for kind, brackets in self.kinds if side not in kind.empty_sides]
        bounds = [EDGE, *self.derivations.copies]
        last = one_of(bounds + [brackets.closing for brackets in solid])
        first = one_of(bounds + [brackets.opening for brackets in solid])
        filler = self.undotted_insertions(side)
        return sequence(
            both(before, sequence(self.anything, last, filler)),
            both(after, sequence(filler, first, self.anything)),
        )

    def inserted_twice(self, side: Side) -> Automaton:
        """Return the pattern in which one place has two dotted insertions."""
        dotted = self.insertions(side, dotted=True)
        return sequence(
            self.anything,
            one_of(brackets.closing for brackets in dotted),
            self.undotted_insertions(side),
            one_of(brackets.opening for brackets in dotted),
            self.anything,
        )

    def insertions(self, side: Side, dotted: bool) -> list[Brackets]:
        """Return the brackets of the regions that are empty on a side, dotted there or not."""
        return [
            brackets
            for kind, brackets in self.kinds
            if side in kind.empty_sides and (side in kind.rule.dotted) == dotted
        ]

    def undotted_insertions(self, side: Side) -> Automaton:
        """Return any number of regions in a row that are empty on that side, and not dotted."""
        inside = many_of(self.derivations.insides)
        regions = [
            sequence(one_of([opening]), inside, one_of([closing]))
            for opening, closing in self.insertions(side, dotted=False)
        ]
        return repeated(either(*regions))


def _first_met(brackets: Brackets, arrow: Arrow) -> int:
    """Return the bracket by which a directed rule enters a region."""
    return brackets.closing if arrow.from_right else brackets.opening


def _last_met(brackets: Brackets, arrow: Arrow) -> int:
    """Return the bracket by which a directed rule leaves a region."""
    return brackets.opening if arrow.from_right else brackets.closing

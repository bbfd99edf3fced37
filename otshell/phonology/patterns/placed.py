"""Patterns over the surface that speak of positions, such as InCoda(C) or Foot(Light).

A *placed* net has a position's symbol before each segment. A plain net that meets one is lifted
to take any position there, and so the usual operators work on both. A placed net also knows a
symbol, on no arc, for each kind of structure that it speaks of; every operation hands those on.
"""

from collections.abc import Callable, Iterable, Iterator

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import join
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.labels import EDGE, OTHER
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, derived, sigma
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.phonology.layers.positions import (
    Footing,
    Position,
    Role,
    Stress,
    Structure,
    position_symbols,
)
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.orthography import BOUNDARIES, DOT, HYPHENS

PLACED = "⟨placed⟩"
# These keep each position with its segment.
_PAIRWISE: list[Callable[..., Fst]] = [algebra.union, algebra.concatenate, algebra.intersect]
_PAIRWISE += [algebra.subtract, algebra.star, algebra.plus, algebra.optional, algebra.repeat]
_SYLLABLES, _FEET = [Structure.SYLLABLES], [Structure.SYLLABLES, Structure.FEET]

Test = Callable[[Position], bool]
# For each function of a pattern: what it asks of every position, and what that speaks of.
SEGMENT_TESTS: dict[str, tuple[Test, list[Structure]]] = {
    "InRoot": (lambda at: at.in_root, [Structure.ROOTS]),
    "InAffix": (lambda at: not at.in_root, [Structure.ROOTS]),
    "InOnset": (lambda at: at.role is Role.ONSET, _SYLLABLES),
    "InCoda": (lambda at: at.role is Role.CODA, _SYLLABLES),
    "InStressed": (lambda at: at.stress > Stress.NONE, _FEET),
}
SYLLABLE_TESTS: dict[str, tuple[Test, list[Structure]]] = {
    "Syl": (lambda at: True, _SYLLABLES),
    "Light": (lambda at: not at.heavy, [*_SYLLABLES, Structure.WEIGHT]),
    "Heavy": (lambda at: at.heavy, [*_SYLLABLES, Structure.WEIGHT]),
    "Stressed": (lambda at: at.stress > Stress.NONE, _FEET),
    "Unstressed": (lambda at: at.stress is Stress.NONE, _FEET),
    "Main": (lambda at: at.stress is Stress.MAIN, [*_FEET, Structure.MAIN_STRESS]),
    "Unparsed": (lambda at: at.footing is Footing.NONE, _FEET),
}


def is_placed(net: object) -> bool:
    return isinstance(net, Fst) and net.alphabet.find(PLACED) is not None


def _token(spoken_of: Structure | str) -> str:
    return f"⟨of {spoken_of.value if isinstance(spoken_of, Structure) else spoken_of}⟩"


def boundaries_named(net: Fst) -> set[str]:
    """A pattern sees through the others. To name - or + is to name both."""
    known = net.alphabet.class_of
    named = {sign for sign in BOUNDARIES if (_token(sign) if is_placed(net) else sign) in known}
    return named.union(HYPHENS) if named.intersection(HYPHENS) else named


def structure_of(net: Fst) -> set[Structure]:
    spoken_of = {each for each in Structure if _token(each) in net.alphabet.class_of}
    return spoken_of.union(_SYLLABLES) if DOT in boundaries_named(net) else spoken_of


def strangers(inventory: Inventory, net: Fst) -> list[str]:
    """The symbols of a pattern that are neither segments nor boundaries."""
    allowed = {*inventory.segments, *BOUNDARIES, EDGE_SYMBOL}
    return [s for s in net.alphabet.class_of if s not in allowed and not s.startswith("⟨")]


def _speaking_of(net: Fst, spoken_of: Iterable[Structure | str]) -> Fst:
    return net if net.is_empty else sigma.knowing(net, [PLACED, *map(_token, spoken_of)])


def lifted(inventory: Inventory, net: Fst) -> Fst:
    if is_placed(net):
        return net
    kinds = dict.fromkeys(inventory.segments, True) | dict.fromkeys(
        position_symbols().values(), False
    )
    alphabet = join([net.alphabet, alphabet_by_key(kinds)[0]])
    automaton, anywhere = net.over(alphabet), alphabet.class_of[position_symbols()[Position()]]
    segments = {alphabet.class_of[segment] for segment in inventory.segments}

    def moves(state: int) -> Iterator[Move[int]]:
        for label, target in automaton.arcs_from(state):
            number = labels.classes(label)[0]
            if number in segments:
                yield [labels.copy(anywhere), label], target
            elif number not in (OTHER, anywhere):
                yield [label], target

    placed = Fst(alphabet, explore([((), 0)], moves, automaton.is_final))
    return _speaking_of(placed, boundaries_named(net))


def combined(inventory: Inventory, function: Callable[..., Fst], *arguments: object) -> Fst:
    """An operator's result, where some operand is placed."""
    nets = [argument for argument in arguments if isinstance(argument, Fst)]
    if all(net.is_acceptor for net in nets):
        nets = [lifted(inventory, net) for net in nets]
        if function in _PAIRWISE:
            return function(*nets, *arguments[len(nets) :])
        if function is derived.term_complement:
            return algebra.subtract(lifted(inventory, algebra.ANY_SYMBOL), nets[0])
        anything = stretch(inventory, None)
        if function is algebra.complement:
            return algebra.subtract(anything, nets[0])
        if function is derived.contains:
            return algebra.concatenate(anything, nets[0], anything)
        if function in (algebra.ignore, derived.ignore_inside):
            return algebra.intersect(
                function(*nets), algebra.star(algebra.union(anything, algebra.WORD_EDGE))
            )
    raise misplaced()


def misplaced() -> OtshellError:
    return OtshellError(
        "a position makes no sense here",
        hint="InCoda(X), Syl and their kin belong in a constraint such as Ban(X)",
    )


def _placed_net(
    inventory: Inventory,
    view: Callable[[Position], object],
    onward: Callable[[int, Position], int | None],
    finals: Iterable[int],
    skips: Callable[[int], bool],
) -> Fst:
    """`onward` gives the state after a segment. A state that `skips` takes any boundary."""
    samples = {view(at): at for at in position_symbols()}
    keys: dict[str, object] = {symbol: (view(at),) for at, symbol in position_symbols().items()}
    keys |= dict.fromkeys(inventory.segments, "segment") | dict.fromkeys(BOUNDARIES, "boundary")
    alphabet, number = alphabet_by_key(keys)

    def moves(state: int) -> Iterator[Move[int]]:
        if skips(state):
            yield [labels.copy(number["boundary"])], state
        for seen, at in samples.items():
            if (target := onward(state, at)) is not None:
                yield [labels.copy(number[seen,]), labels.copy(number["segment"])], target

    return Fst(alphabet, explore([((), 0)], moves, set(finals).__contains__))


def stretch(inventory: Inventory, name: str | None) -> Fst:
    """Any segments that pass the test of that name."""
    test, spoken_of = SEGMENT_TESTS[name] if name else (lambda at: True, [])
    net = _placed_net(inventory, test, lambda _, at: 0 if test(at) else None, [0], lambda _: True)
    if name in ("InOnset", "InCoda"):
        vowels = algebra.strings([vowel] for vowel in inventory.vowels)
        net = algebra.subtract(net, derived.contains(vowels))
    return _speaking_of(net, spoken_of)


def within(inventory: Inventory, name: str, content: Fst) -> Fst:
    """The edges of the word, and boundaries, are in any position."""
    fitting = algebra.star(algebra.union(stretch(inventory, name), algebra.WORD_EDGE))
    return algebra.intersect(lifted(inventory, content), fitting)


def syllable(inventory: Inventory, name: str) -> Fst:
    test, spoken_of = SYLLABLE_TESTS[name]

    def onward(state: int, at: Position) -> int | None:
        fits = state < 2 and test(at) and at.first == (state == 0)
        return 1 + at.last if fits else None

    net = _placed_net(inventory, lambda at: (test(at), at.first, at.last), onward, [2], (1).__eq__)
    return _speaking_of(net, spoken_of)


def foot(inventory: Inventory, is_main: bool) -> Fst:
    """A state is 0 at the start, odd once the foot is known to qualify, and 4 or 5 at the end."""

    def view(at: Position) -> tuple[bool, bool, bool]:
        opens = at.first and at.footing in (Footing.ONLY, Footing.FIRST)
        closes = at.last and at.footing in (Footing.ONLY, Footing.SECOND)
        return opens, closes, not is_main or at.stress is Stress.MAIN

    def onward(state: int, at: Position) -> int | None:
        opens, closes, qualifies = view(at)
        if state >= 4 or opens != (state == 0):
            return None
        return (4 if closes else 2) + (qualifies or state == 3)

    net = _placed_net(inventory, view, onward, [5], lambda state: state in (2, 3))
    return _speaking_of(net, _FEET + [Structure.MAIN_STRESS] * is_main)


def consisting(inventory: Inventory, whole: Fst, content: Fst) -> Fst:
    """The syllables or feet that consist of the content, whatever boundaries are inside."""
    content = lifted(inventory, content)
    unnamed = [[sign] for sign in BOUNDARIES if sign not in boundaries_named(content)]
    return algebra.intersect(whole, algebra.ignore(content, algebra.strings(unnamed)))


class Reader:
    """Follows a pattern through the surface, a segment or a boundary at a time."""

    def __init__(self, net: Fst) -> None:
        self.is_placed = is_placed(net)
        self.named = boundaries_named(net)
        self._class_of = net.alphabet.class_of
        automaton = self._automaton = net.automaton
        self._moves = [
            {labels.classes(label)[0]: target for label, target in automaton.arcs_from(state)}
            for state in range(automaton.state_count)
        ]

    def letter(self, symbol: str) -> int:
        """Symbols that the pattern treats alike have one letter."""
        return EDGE if symbol == EDGE_SYMBOL else self._class_of.get(symbol, OTHER)

    def letters_for(self, at: Position) -> tuple[int, ...]:
        return (self.letter(position_symbols()[at]),) if self.is_placed else ()

    def ways_to_read(self, boundary: str) -> frozenset[int]:
        return frozenset(map(self.letter, HYPHENS if boundary in HYPHENS else [boundary]))

    def after(self, states: Iterable[int], letters: Iterable[int]) -> frozenset[int]:
        """By any one of the letters."""
        moves = self._moves
        return frozenset(moves[state][x] for x in letters for state in states if x in moves[state])

    def accepts(self, states: Iterable[int]) -> bool:
        return any(map(self._automaton.is_final, states))

    def has(self, at: Position, segment: str) -> bool:
        """For a class: whether it holds the segment in that position."""
        states = frozenset([0])
        for letter in (*self.letters_for(at), self.letter(segment)):
            states = self.after(states, [letter])
        return self.accepts(states)

    def members(self, inventory: Inventory) -> list[str]:
        """For a class: the segments that it holds in some position."""
        states = self.after([0], self._moves[0]) if self.is_placed else [0]
        return [s for s in inventory.segments if self.accepts(self.after(states, [self.letter(s)]))]


def is_class(inventory: Inventory, net: Fst) -> bool:
    """Whether each of its strings is one segment."""
    if not net.is_acceptor:
        return False
    any_one = lifted(inventory, algebra.ANY_SYMBOL) if is_placed(net) else algebra.ANY_SYMBOL
    signs = algebra.strings([sign] for sign in BOUNDARIES if sign in boundaries_named(net))
    return algebra.subtract(net, algebra.subtract(any_one, signs)).is_empty

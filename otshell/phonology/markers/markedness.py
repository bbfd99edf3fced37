"""The markers of constraints on the surface: where the matches of a pattern end, or begin."""

from collections.abc import Iterator
from enum import Enum
from functools import cache
from typing import NamedTuple

from otshell.fst.net import Fst
from otshell.fst.operations.marks import MARK_SYMBOL
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.phonology.constraints.recipes import Ban, OnSurface
from otshell.phonology.gen.encoding import Encoding, Item, Unit
from otshell.phonology.layers.positions import Position
from otshell.phonology.patterns.placed import Reader
from otshell.phonology.segments.orthography import DOT, MORPHEME_MARKS

from .marking import Outcome, marker

# The states of a pattern that some matches have reached.
_Threads = frozenset[int]
_NONE: _Threads = frozenset()


class _Place(NamedTuple):
    """A position, as a pattern and its tier see it."""

    letters: tuple[int, ...] = ()
    follows_dot: bool = False
    # The letters that the tier gives the segments which are on it here.
    on_tier: frozenset[int] | None = None


class _Segment(NamedTuple):
    letter: int
    tier_letter: int


class _Boundary(NamedTuple):
    letters: frozenset[int]


_Seen = _Place | _Segment | _Boundary | None


class _Surface:
    """What a pattern reads of a candidate: segments, and the boundaries that it names."""

    def __init__(self, encoding: Encoding, pattern: Fst, tier: Fst | None) -> None:
        self.reader, self._tier = Reader(pattern), Reader(tier) if tier else None
        self._segments = encoding.inventory.segments
        self.edge = frozenset([self.reader.letter(EDGE_SYMBOL)])
        self.dot = self.reader.ways_to_read(DOT)
        self._on_tier = cache(self._tier_letters)
        self._segment = cache(self._segment_of)
        self.nowhere = _Place(on_tier=self._on_tier(Position()))

    def _tier_letters(self, at: Position) -> frozenset[int] | None:
        tier = self._tier
        return (
            frozenset(tier.letter(s) for s in self._segments if tier.has(at, s)) if tier else None
        )

    def _segment_of(self, name: str) -> _Segment:
        return _Segment(self.reader.letter(name), self._tier.letter(name) if self._tier else 0)

    def view(self, item: Item) -> _Seen:
        reader = self.reader
        if isinstance(item, Unit):
            return self._segment(item.target) if item.is_pronounced else None
        if isinstance(item, Position):
            on_tier = self._on_tier(item if self._tier and self._tier.is_placed else Position())
            return _Place(reader.letters_for(item), item.first and DOT in reader.named, on_tier)
        is_seen = isinstance(item, str) and item in MORPHEME_MARKS and item in reader.named
        return _Boundary(reader.ways_to_read(str(item))) if is_seen else None

    def over(self, threads: _Threads, place: _Place, segment: _Segment) -> _Threads:
        for letter in (*place.letters, segment.letter):
            threads = self.reader.after(threads, [letter])
        return threads


def _is_hidden(place: _Place, segment: _Segment) -> bool:
    return place.on_tier is not None and segment.tier_letter not in place.on_tier


class _Debt(Enum):
    """What the guess at the last segment asks of the boundaries after it."""

    NO_MATCH = 0
    A_MATCH = 1
    NOTHING = 2


class _Ending(NamedTuple):
    threads: _Threads
    debt: _Debt
    place: _Place
    has_begun: bool


def marks_at_ends(encoding: Encoding, ban: Ban) -> Fst:
    """A mark on each segment at which a match ends, or after which it has only boundaries."""
    surface = _Surface(encoding, ban.pattern, ban.tier)
    reader = surface.reader

    def guessed(threads: _Threads, has_begun: bool) -> Iterator[Outcome[_Ending]]:
        debts = [_Debt.NOTHING] if reader.accepts(threads) else [_Debt.NO_MATCH, _Debt.A_MATCH]
        for debt in debts:
            yield (
                int(debt is not _Debt.NO_MATCH),
                _Ending(threads, debt, surface.nowhere, has_begun),
            )

    def crossed(state: _Ending, letters: frozenset[int]) -> _Ending | None:
        threads = reader.after(state.threads | {0}, letters)
        if not reader.accepts(threads):
            return state._replace(threads=threads)
        is_wrong = state.debt is _Debt.NO_MATCH
        return None if is_wrong else state._replace(threads=threads, debt=_Debt.NOTHING)

    def step(state: _Ending, seen: _Seen) -> Iterator[Outcome[_Ending]]:
        onward: _Ending | None = state
        if isinstance(seen, _Segment):
            if not _is_hidden(state.place, seen):
                if state.debt is not _Debt.A_MATCH:
                    yield from guessed(surface.over(state.threads | {0}, state.place, seen), True)
                return
            onward = state._replace(place=surface.nowhere, has_begun=True)
        elif isinstance(seen, _Boundary):
            onward = crossed(state, seen.letters)
        elif seen:
            onward = state._replace(place=seen)
            onward = (
                crossed(onward, surface.dot) if seen.follows_dot and state.has_begun else onward
            )
        if onward:
            yield 0, onward

    def is_final(state: _Ending) -> bool:
        last = crossed(state, surface.edge)
        return last is not None and last.debt is not _Debt.A_MATCH

    starts = guessed(reader.after([0], surface.edge), False)
    return marker(encoding, surface.view, starts, step, is_final)


class _Beginning(NamedTuple):
    # Matches that have read only boundaries so far.
    fresh: _Threads
    # Those that began at a segment with no mark, and for each with a mark, those that began there.
    banned: _Threads
    owed: frozenset[_Threads]
    place: _Place
    has_begun: bool


def marks_at_beginnings(encoding: Encoding, pattern: Fst) -> Fst:
    """A mark on each segment that is the first of a match."""
    surface = _Surface(encoding, pattern, None)
    reader = surface.reader

    def checked(state: _Beginning) -> _Beginning | None:
        owed = frozenset(threads for threads in state.owed if not reader.accepts(threads))
        return None if _NONE in owed or reader.accepts(state.banned) else state._replace(owed=owed)

    def crossed(state: _Beginning, letters: frozenset[int]) -> _Beginning | None:
        fresh, banned = (
            reader.after(state.fresh | {0}, letters),
            reader.after(state.banned, letters),
        )
        owed = frozenset(reader.after(threads, letters) for threads in state.owed)
        return checked(_Beginning(fresh, banned, owed, state.place, state.has_begun))

    def step(state: _Beginning, seen: _Seen) -> Iterator[Outcome[_Beginning]]:
        outcomes: list[tuple[int, _Beginning | None]] = [(0, state)]
        if isinstance(seen, _Segment):
            new, banned, *owed = (
                surface.over(threads, state.place, seen)
                for threads in (state.fresh | {0}, state.banned, *state.owed)
            )
            rest = _Beginning(_NONE, banned, frozenset(owed), surface.nowhere, True)
            outcomes = [(0, checked(rest._replace(banned=banned | new)))]
            outcomes.append((1, checked(rest._replace(owed=rest.owed | {new}))))
        elif isinstance(seen, _Boundary):
            outcomes = [(0, crossed(state, seen.letters))]
        elif seen:
            placed = state._replace(place=seen)
            outcomes = [
                (
                    0,
                    crossed(placed, surface.dot)
                    if seen.follows_dot and state.has_begun
                    else placed,
                )
            ]
        return ((marks, onward) for marks, onward in outcomes if onward)

    def is_final(state: _Beginning) -> bool:
        last = crossed(state, surface.edge)
        return last is not None and not last.owed

    start = _Beginning(reader.after([0], surface.edge), _NONE, frozenset(), surface.nowhere, False)
    return marker(encoding, surface.view, [(0, start)], step, is_final)


def marks_on_surface(encoding: Encoding, recipe: OnSurface) -> Fst:
    reader = Reader(recipe.marker)
    star = [reader.letter(MARK_SYMBOL)]

    def view(item: Item) -> int | None:
        if isinstance(item, Unit):
            return reader.letter(item.target) if item.is_pronounced else None
        return reader.letter(item) if isinstance(item, str) and item in recipe.named else None

    def marked(states: _Threads) -> Iterator[Outcome[_Threads]]:
        seen: list[_Threads] = []
        while states and states not in seen:
            yield len(seen), states
            seen.append(states)
            states = reader.after(states, star)

    def step(states: _Threads, letter: int | None) -> Iterator[Outcome[_Threads]]:
        return iter([(0, states)]) if letter is None else marked(reader.after(states, [letter]))

    return marker(encoding, view, marked(frozenset([0])), step, reader.accepts)

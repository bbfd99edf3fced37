"""GEN's first half: from an input to its units, by any number of the steps, anywhere."""

from collections.abc import Hashable, Iterator
from enum import Enum
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.labels import EPSILON
from otshell.fst.net import Fst
from otshell.phonology.layers.positions import Structure
from otshell.phonology.segments.orthography import BOUNDARIES, HYPHENS, MORPHEME_MARKS, ROOT

from .encoding import SWAP, Encoding, Kind, Origin


class _Root(Enum):
    """The first morpheme is the root just if no √ follows, so GEN guesses that, and checks it."""

    BANNED = 0
    OWED = 1
    FREE = 2


class _Morpheme(NamedTuple):
    in_root: bool
    mark: _Root

    def after(self, boundary: str) -> "_Morpheme | None":
        if boundary == ROOT:
            return None if self.mark is _Root.BANNED else _Morpheme(True, _Root.FREE)
        return self._replace(in_root=False) if boundary in HYPHENS else self


class _Swapping(NamedTuple):
    """The first of two neighbours, which is written second, and the boundaries between them."""

    segment: str
    in_root: bool
    between: tuple[str, ...] = ()
    is_due: bool = False


class _State(NamedTuple):
    morpheme: _Morpheme
    has_inserted: bool = False
    swapping: _Swapping | None = None
    # The segment that a fusion has begun.
    fusing: str = ""


def segmental_gen(encoding: Encoding) -> Fst:
    """Where there are positions, each unit comes after its Origin."""
    builder = _Builder(encoding)
    first = [_Morpheme(True, _Root.BANNED), _Morpheme(False, _Root.OWED)]
    starts = first if builder.knows_roots else [_Morpheme(False, _Root.FREE)]
    automaton = explore([((), _State(start)) for start in starts], builder.moves, _is_final)
    return Fst(builder.alphabet, automaton)


def _is_final(state: _State) -> bool:
    return state.morpheme.mark is not _Root.OWED and not state.swapping and not state.fusing


class _Builder:
    def __init__(self, encoding: Encoding) -> None:
        self.steps, self.has_origins = encoding.steps, bool(encoding.origins)
        self.knows_roots = Structure.ROOTS in encoding.built
        keys: dict[str, Hashable] = {
            s: s for s in [*encoding.inventory.segments, *BOUNDARIES, SWAP]
        }
        keys |= encoding.origins
        for symbol, (kind, source, target) in encoding.units.items():
            # Only the two halves of a fusion must agree in what they become.
            keys[symbol] = kind, source, target if kind in (Kind.HEAD, Kind.TAIL) else ""
        self.alphabet, self.number = alphabet_by_key(keys)

    def unit(
        self, in_root: bool, read: str, kind: Kind, source: str, target: str = ""
    ) -> list[int]:
        arc = labels.pair(self.number[read] if read else EPSILON, self.number[kind, source, target])
        return (
            [labels.pair(EPSILON, self.number[Origin(in_root)]), arc] if self.has_origins else [arc]
        )

    def crossed(self, state: _State, boundary: str) -> _State | None:
        morpheme = state.morpheme.after(boundary) if self.knows_roots else state.morpheme
        return morpheme and state._replace(morpheme=morpheme)

    def moves(self, state: _State) -> Iterator[Move[_State]]:
        if state.swapping:
            yield from self.swap_moves(state, state.swapping)
            return
        steps, in_root, rest = self.steps, state.morpheme.in_root, _State(state.morpheme)
        if not state.has_inserted:
            for boundary in MORPHEME_MARKS if state.fusing else BOUNDARIES:
                if onward := self.crossed(state, boundary):
                    yield [labels.copy(self.number[boundary])], onward
        if state.fusing:
            for x, targets in steps.changes.items():
                if state.fusing in (x, *targets):
                    yield self.unit(in_root, x, Kind.TAIL, x, state.fusing), rest
            return
        for x in [] if state.has_inserted else steps.deleted:
            yield self.unit(in_root, x, Kind.DELETED, x), rest
        if steps.inserted:
            yield self.unit(in_root, "", Kind.INSERTED, ""), rest._replace(has_inserted=True)
        for x, targets in steps.changes.items():
            yield self.unit(in_root, x, Kind.PLAIN, x), rest
            if steps.swaps:
                arc = labels.pair(self.number[x], self.number[SWAP])
                yield [arc], rest._replace(swapping=_Swapping(x, in_root))
            for y in [x, *targets] if steps.fuses else []:
                yield self.unit(in_root, x, Kind.HEAD, x, y), rest._replace(fusing=y)

    def swap_moves(self, state: _State, swapping: _Swapping) -> Iterator[Move[_State]]:
        in_root = state.morpheme.in_root
        if swapping.is_due:
            yield (
                self.unit(swapping.in_root, "", Kind.PLAIN, swapping.segment),
                _State(state.morpheme),
            )
            if self.steps.inserted:
                yield self.unit(in_root, "", Kind.INSERTED, ""), state
            return
        between = swapping.between
        for boundary in MORPHEME_MARKS if not between else [ROOT] * (ROOT not in between):
            if onward := self.crossed(state, boundary):
                held = swapping._replace(between=(*between, boundary))
                yield [labels.pair(self.number[boundary], EPSILON)], onward._replace(swapping=held)
        written = [labels.pair(EPSILON, self.number[boundary]) for boundary in between]
        due = state._replace(swapping=swapping._replace(between=(), is_due=True))
        for x in self.steps.changes:
            yield self.unit(in_root, x, Kind.PLAIN, x) + written, due

"""GEN's second half gives each pronounced unit a Position, in every way that makes a word.

It runs the parsers of the surface layers side by side. The tags of the input layers are those of
the unit's Origin.
"""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.net import Fst
from otshell.phonology.layers.all_layers import SURFACE_LAYERS, built_among
from otshell.phonology.layers.layer import GenOptions
from otshell.phonology.layers.positions import Origin, Position
from otshell.phonology.records import equal_only_within_type
from otshell.phonology.segments.orthography import BOUNDARIES

from .encoding import SWAP, Encoding, Item, Kind, Unit

# The state of each parser.
_State = tuple[Hashable, ...]
# The key of the units that are not pronounced.
_SILENT = None


@equal_only_within_type
class _Sound(NamedTuple):
    """This is what each parser sees of a unit that is pronounced."""

    views: tuple[Hashable, ...]


def structure_builder(encoding: Encoding, options: GenOptions) -> Fst:
    builder = _Builder(encoding, options)
    start = tuple(parser.start for parser in builder.parsers)
    return Fst(builder.alphabet, explore([((), start)], builder.moves, builder.is_final))


class _Builder:
    def __init__(self, encoding: Encoding, options: GenOptions) -> None:
        layers = built_among(SURFACE_LAYERS, encoding.built)
        self.parsers = [
            layer.parser(encoding.inventory, encoding.built, options) for layer in layers
        ]
        keys = {symbol: self._key(item) for symbol, item in encoding.items.items()}
        self.alphabet, self._number = alphabet_by_key(keys)
        self._sounds = [key for key in self._number if isinstance(key, _Sound)]
        self._origins = list(encoding.origins.values())

    def _key(self, item: Item) -> Hashable:
        if not isinstance(item, Unit):
            return item
        if not item.is_pronounced:
            return _SILENT
        is_inserted = item.kind is Kind.INSERTED
        return _Sound(tuple(parser.view(item.target, is_inserted) for parser in self.parsers))

    def _copy(self, key: Hashable) -> int:
        return labels.copy(self._number[key])

    def moves(self, state: _State) -> Iterator[Move[_State]]:
        running = list(zip(self.parsers, state, strict=True))
        if SWAP in self._number:
            yield [self._copy(SWAP)], state
        for boundary in BOUNDARIES:
            onward = tuple(parser.over_boundary(own, boundary) for parser, own in running)
            if None not in onward:
                yield [self._copy(boundary)], onward
        for origin in self._origins:
            if _SILENT in self._number:
                onward = tuple(parser.over_silent(own) for parser, own in running)
                yield [self._copy(origin), self._copy(_SILENT)], onward
            for sound in self._sounds:
                for position, onward in self._placings(state, sound, origin):
                    placing = labels.pair(self._number[origin], self._number[position])
                    yield [placing, self._copy(sound)], onward

    def _placings(
        self, state: _State, sound: _Sound, origin: Origin
    ) -> list[tuple[Position, _State]]:
        """Return each position that the sound may have, with the state after it."""
        placings: list[tuple[Position, _State]] = [(Position(origin.tags), ())]
        for parser, own, view in zip(self.parsers, state, sound.views, strict=True):
            placings = [
                (Position((*below.tags, tag)), (*states, onward))
                for below, states in placings
                for tag, onward in parser.over_segment(own, view, below)
            ]
        return placings

    def is_final(self, state: _State) -> bool:
        return all(parser.is_final(own) for parser, own in zip(self.parsers, state, strict=True))

"""What a serial GEN may do: take one step or build one foot, and keep the feet that there are.

A form's feet are kept as a tag for each of its vowels. The vowel of a foot's head stays a vowel. A
vowel that is new may join a foot, unstressed.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.labels import EPSILON, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.ot.inputs import Input
from otshell.phonology.layers.positions import Footing, Position, Role, Stress, Structure
from otshell.phonology.segments.orthography import BOUNDARIES

from .encoding import SWAP, Encoding, Item, Unit

_FREE, _BEFORE_HEAD, _AFTER_HEAD = "⟨free⟩", "⟨before head⟩", "⟨after head⟩"
_HEADS = {Stress.PLAIN: "⟨head⟩", Stress.MAIN: "⟨main head⟩"}
_TAGS = (_FREE, _BEFORE_HEAD, _AFTER_HEAD, *_HEADS.values())


class _Beat(NamedTuple):
    footing: Footing
    stress: Stress

    @property
    def tag(self) -> str:
        weak = {Footing.FIRST: _BEFORE_HEAD, Footing.SECOND: _AFTER_HEAD}.get(self.footing, _FREE)
        return _HEADS.get(self.stress, weak)


class _Seen(NamedTuple):
    """What matters of a unit, or of any other item that is no nucleus's position."""

    was_vowel: bool
    is_step: bool
    is_unit: bool


class _State(NamedTuple):
    has_stepped: bool = False
    # That of the next unit, if it is a nucleus.
    beat: _Beat | None = None
    # Whether the foot that is open is new, if its first syllable tells.
    is_new: bool | None = None


class OneStep:
    def __init__(self, encoding: Encoding) -> None:
        self._encoding = encoding
        self.has_feet = Structure.FEET in encoding.built
        keys: dict[str, Hashable] = {s: self._view(item) for s, item in encoding.items.items()}
        alphabet, self._number = alphabet_by_key(keys | {tag: tag for tag in _TAGS})
        self._kept = {symbol: _kept(item) for symbol, item in encoding.items.items()}
        self._tags = {symbol: key.tag for symbol, key in keys.items() if isinstance(key, _Beat)}
        # From a form's tags to the candidates that it allows.
        self._allowed = Fst(alphabet, explore([((), _State())], self._moves, lambda _: True))

    def _view(self, item: Item) -> _Beat | _Seen:
        if isinstance(item, Position) and self.has_feet and item.role is Role.NUCLEUS:
            return _Beat(item.footing, item.stress)
        if isinstance(item, Unit):
            return _Seen(
                self.has_feet and item.source in self._encoding.inventory.vowels, item.is_step, True
            )
        return _Seen(False, item == SWAP, False)

    def _moves(self, state: _State) -> Iterator[Move[_State]]:
        for key, number in self._number.items():
            if isinstance(key, _Beat):
                yield [labels.pair(EPSILON, number)], state._replace(beat=key)
            elif isinstance(key, _Seen):
                for tag in _TAGS if key.was_vowel else [None]:
                    if onward := _after(state, key, tag):
                        yield [labels.pair(self._number[tag] if tag else EPSILON, number)], onward

    def allowed(self, word: Input) -> Fst:
        """The language of the candidates that are within reach."""
        vowels = sum(symbol in self._encoding.inventory.vowels for symbol in word.symbols)
        tags = algebra.string(word.structure or [_FREE] * vowels * self.has_feet)
        return algebra.project(algebra.compose(tags, self._allowed), Side.LOWER)

    def input_of(self, candidate: Sequence[str]) -> Input:
        symbols = tuple(filter(None, map(self._kept.get, candidate)))
        tags = tuple(filter(None, map(self._tags.get, candidate)))
        return Input(symbols, () if set(tags) <= {_FREE} else tags)

    def onward(self) -> Fst:
        """From a candidate to the symbols of its stage."""
        parts: dict[str, list[list[str]]] = {}
        for symbol, kept in self._kept.items():
            parts.setdefault(kept, []).append([symbol])
        pairs = (
            algebra.cross(algebra.strings(items), algebra.string([kept] * bool(kept)))
            for kept, items in parts.items()
        )
        return algebra.star(algebra.union(*pairs))


def _kept(item: Item) -> str:
    if isinstance(item, Unit):
        return item.target * item.is_pronounced
    return item if isinstance(item, str) and item in BOUNDARIES else ""


def _after(state: _State, seen: _Seen, tag: str | None) -> _State | None:
    beat, steps, is_new = state.beat, state.has_stepped + seen.is_step, state.is_new
    if not beat or not seen.is_unit:
        return None if steps > 1 or tag in _HEADS.values() else _State(bool(steps), beat, is_new)
    if tag == _FREE:
        steps += bool(beat.stress)
    elif beat.stress if tag is None else beat.tag != tag:
        return None
    own = None if tag is None else tag == _FREE
    if steps > 1 or (beat.footing is Footing.SECOND and {own, is_new} == {True, False}):
        return None
    return _State(bool(steps), None, own if beat.footing is Footing.FIRST else None)

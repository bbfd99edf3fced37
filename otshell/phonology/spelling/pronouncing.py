"""From a candidate to its surface form, which shows what structure was built: (ˈta.ta).ta"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.labels import EPSILON
from otshell.fst.net import Fst
from otshell.fst.words.concrete import Word
from otshell.phonology.gen.encoding import Encoding, Item, Unit
from otshell.phonology.layers.positions import Footing, Position, Stress, Structure
from otshell.phonology.segments.orthography import (
    BOUNDARIES,
    CLOSE,
    DOT,
    OPEN,
    PRIMARY,
    SECONDARY,
    STRUCTURE,
)


class Said(NamedTuple):
    """What an item adds to the surface."""

    segment: str = ""
    # A dot among these is left out at the start of the word.
    before: tuple[str, ...] = ()
    closes_foot: bool = False


def said(encoding: Encoding, item: Item) -> Said:
    has_syllables = Structure.SYLLABLES in encoding.built
    if isinstance(item, Unit):
        return Said(item.target * item.is_pronounced)
    if not isinstance(item, Position) or not has_syllables:
        return Said()
    is_secondary = item.stress is Stress.PLAIN and Structure.MAIN_STRESS in encoding.built
    opening = [OPEN] * (item.footing in (Footing.ONLY, Footing.FIRST))
    stress = [SECONDARY if is_secondary else PRIMARY] * bool(item.stress)
    closes_foot = item.last and item.footing in (Footing.ONLY, Footing.SECOND)
    return Said("", (DOT, *opening, *stress) * item.first, closes_foot)


def copied_boundaries(encoding: Encoding) -> list[str]:
    """Where there are syllables, the dots come from them."""
    return [sign for sign in BOUNDARIES if sign != DOT or Structure.SYLLABLES not in encoding.built]


def pronouncer(encoding: Encoding) -> Callable[[Sequence[str]], Word]:
    """What `pron_of` does, for one candidate at a time. That is far quicker than a composition."""
    sayings = {symbol: said(encoding, item) for symbol, item in encoding.items.items()}
    copied = set(copied_boundaries(encoding))

    def pronounce(candidate: Sequence[str]) -> Word:
        form: list[str] = []
        has_begun = must_close = False
        for symbol in candidate:
            segment, before, closes_foot = sayings[symbol]
            must_close |= closes_foot
            if symbol in copied:
                form.append(symbol)
            elif before:
                form += [sign for sign in before if sign != DOT or has_begun]
            elif segment:
                form += [segment, CLOSE] if must_close else [segment]
                has_begun, must_close = True, False
        return tuple(form)

    return pronounce


def pron_of(encoding: Encoding) -> Fst:
    keys: dict[str, Hashable] = {s: said(encoding, item) for s, item in encoding.items.items()}
    keys |= {symbol: symbol for symbol in [*encoding.inventory.segments, *STRUCTURE]}
    alphabet, number = alphabet_by_key(keys)
    copied = copied_boundaries(encoding)

    def moves(state: tuple[bool, bool]) -> Iterator[Move[tuple[bool, bool]]]:
        has_begun, closes_foot = state
        for sign in BOUNDARIES:
            yield [labels.pair(number[sign], number[sign] if sign in copied else EPSILON)], state
        for key, read in number.items():
            if not isinstance(key, Said):
                continue
            if key.segment:
                written, onward = (
                    [key.segment, *[CLOSE] * closes_foot],
                    (bool(encoding.built), False),
                )
            else:
                written = [sign for sign in key.before if sign != DOT or has_begun]
                onward = has_begun, closes_foot or key.closes_foot
            first, *rest = [number[symbol] for symbol in written] or [EPSILON]
            yield [labels.pair(read, first), *[labels.pair(EPSILON, n) for n in rest]], onward

    return Fst(alphabet, explore([((), (False, False))], moves, lambda _: True))

"""GEN's second half: give each pronounced unit a Position, in every way that makes a word.

Every segment is in a syllable of one vowel. A foot has one or two syllables, just one of them
stressed. A word has one main stress, and so a foot; in a derivation it may have none yet.
"""

from collections.abc import Collection, Hashable, Iterator
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.net import Fst
from otshell.phonology.layers.positions import BEATS, Footing, Position, Role, Stress, Structure
from otshell.phonology.segments.orthography import DOT

from .encoding import Encoding, Kind, Origin, Unit


class _Sound(NamedTuple):
    """All that prosody asks of a unit that is pronounced."""

    is_vowel: bool
    is_long: bool
    is_inserted: bool


class _State(NamedTuple):
    # That of the last segment, with only what the next one must follow.
    last: Position = Position()
    # The highest stress so far.
    stress: Stress = Stress.NONE
    # The input had a . since its last segment, and no syllable has begun since.
    owes_break: bool = False
    # No segment of the input has come since its last dot. Two dots meet only by deletion.
    follows_dot: bool = False


_SILENT, _OTHER = "silent", "other"


def prosodic_gen(encoding: Encoding, codas_weigh: bool, needs_foot: bool) -> Fst:
    inventory, built = encoding.inventory, encoding.built

    def sound(unit: Unit) -> Hashable:
        if not unit.is_pronounced:
            return _SILENT
        is_vowel = unit.target in inventory.vowels
        is_long = is_vowel and inventory.values[unit.target].get("long", False)
        return _Sound(is_vowel, is_long, unit.kind is Kind.INSERTED)

    keys: dict[str, Hashable] = {s: DOT if s == DOT else _OTHER for s in encoding.items}
    keys |= {symbol: sound(unit) for symbol, unit in encoding.units.items()}
    keys |= {**encoding.origins, **encoding.positions}
    alphabet, number = alphabet_by_key(keys)
    sounds = [key for key in number if isinstance(key, _Sound)]
    roots = [False, True][: 1 + (Structure.ROOTS in built)]

    def moves(state: _State) -> Iterator[Move[_State]]:
        yield [labels.copy(number[_OTHER])], state
        if not state.follows_dot:
            breaks = Structure.SYLLABLES in built
            yield [labels.copy(number[DOT])], state._replace(owes_break=breaks, follows_dot=breaks)
        for in_root in roots if _SILENT in number else []:
            silent = [labels.copy(number[Origin(in_root)]), labels.copy(number[_SILENT])]
            yield silent, state._replace(follows_dot=False)
        for each in sounds:
            for at in _positions(state, each, built, codas_weigh):
                owes_break = state.owes_break and not at.first
                if owes_break and not each.is_inserted:
                    continue
                stress = max(state.stress, at.stress)
                follows_dot = state.follows_dot and each.is_inserted
                onward = _State(_remembered(at), stress, owes_break, follows_dot)
                for in_root in roots:
                    placing = labels.pair(
                        number[Origin(in_root)], number[at._replace(in_root=in_root)]
                    )
                    yield [placing, labels.copy(number[each])], onward

    def is_final(state: _State) -> bool:
        needed = Stress((Structure.FEET in built) + (Structure.MAIN_STRESS in built))
        is_footed = state.stress == needed or not (needs_foot or state.stress)
        return state.last.last and state.last.footing != Footing.FIRST and is_footed

    return Fst(alphabet, explore([((), _State())], moves, is_final))


def _remembered(at: Position) -> Position:
    if not at.last:
        return at._replace(first=False)
    return (
        Position(footing=at.footing, stress=at.stress)
        if at.footing is Footing.FIRST
        else Position()
    )


def _positions(
    state: _State, sound: _Sound, built: Collection[Structure], codas_weigh: bool
) -> Iterator[Position]:
    before = state.last
    if Structure.SYLLABLES not in built:
        yield Position()
        return
    for at in _new_syllables(state, built) if before.last else [before]:
        if not sound.is_vowel and at.role is Role.ONSET:
            yield at
        elif sound.is_vowel == (at.role is Role.ONSET):
            for last in (False, True):
                heavy = sound.is_long or (codas_weigh and not last)
                if not sound.is_vowel or Structure.WEIGHT not in built or heavy == at.heavy:
                    yield at._replace(role=Role.NUCLEUS if sound.is_vowel else Role.CODA, last=last)


def _new_syllables(state: _State, built: Collection[Structure]) -> Iterator[Position]:
    """Each as the position of an onset that begins it."""
    before = state.last
    may_be_main = Structure.MAIN_STRESS in built and state.stress is not Stress.MAIN
    for footing, stress in BEATS if Structure.FEET in built else BEATS[:1]:
        is_second = footing is Footing.SECOND
        if is_second != (before.footing is Footing.FIRST) or (
            stress is Stress.MAIN and not may_be_main
        ):
            continue
        if not is_second or bool(stress) != bool(before.stress):
            for heavy in [False, True][: 1 + (Structure.WEIGHT in built)]:
                yield Position(False, Role.ONSET, True, False, heavy, footing, stress)

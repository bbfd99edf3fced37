"""The markers of constraints on correspondence (McCarthy and Prince 1995), and of conjunctions."""

from collections.abc import Iterator
from functools import cache

from otshell.fst import labels
from otshell.fst.building.exploring import Move, explore
from otshell.fst.net import Fst, aligned
from otshell.fst.operations.marks import MARK_SYMBOL
from otshell.phonology.constraints.recipes import Edges, Faithfulness, Step
from otshell.phonology.gen.encoding import SWAP, Encoding, Item, Kind, Origin, Unit
from otshell.phonology.gen.steps import differing
from otshell.phonology.layers.positions import Position
from otshell.phonology.patterns.placed import Reader
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.orthography import MORPHEME_MARKS

from .marking import Outcome, marker

_KINDS = {Step.DELETION: Kind.DELETED, Step.INSERTION: Kind.INSERTED, Step.FUSION: Kind.TAIL}


def is_unfaithful(inventory: Inventory, recipe: Faithfulness, unit: Unit) -> bool:
    """Whether the unit is such a step, whatever its classes."""
    kind, source, target = unit
    if recipe.step is not Step.CHANGE:
        return kind is _KINDS.get(recipe.step)
    if not source or not target or source == target:
        return False
    return not recipe.features or bool(differing(inventory, source, target, recipe.features))


def faithfulness_marker(encoding: Encoding, recipe: Faithfulness) -> Fst:
    if recipe.step is Step.SWAP:
        return _swap_marker(encoding)
    source, target = (net and Reader(net) for net in (recipe.source, recipe.target))
    readers = [reader for reader in (source, target) if reader]
    samples: dict[object, Position | Unit] = {}

    @cache
    def sample_of(at: Position) -> Position:
        seen = [r.letters_for(at._replace(in_root=flag)) for r in readers for flag in (False, True)]
        found = samples.setdefault(tuple(seen), at)
        assert isinstance(found, Position)
        return found._replace(in_root=at.in_root and any(r.is_placed for r in readers))

    def view(item: Item) -> Position | Origin | Unit | None:
        if isinstance(item, Unit) and is_unfaithful(encoding.inventory, recipe, item):
            letters = source and source.letter(item.source), target and target.letter(item.target)
            return samples.setdefault(("unit", letters), item)
        if isinstance(item, Position):
            return sample_of(item)
        return item if isinstance(item, Origin) else None

    def step(at: Position, seen: Position | Origin | Unit | None) -> list[Outcome[Position]]:
        if isinstance(seen, Unit):
            sides = (source, seen.source), (target, seen.target)
            return [(int(all(not reader or reader.has(at, name) for reader, name in sides)), at)]
        # The tail of a fusion keeps its head's place on the surface.
        if isinstance(seen, Origin):
            return [(0, sample_of(at._replace(in_root=seen.in_root)))]
        return [(0, seen or at)]

    return marker(encoding, view, [(0, Position())], step, lambda _: True)


def _kind(item: Item) -> Kind | str | None:
    if isinstance(item, Unit):
        return item.kind
    return item if item == SWAP else "boundary" if item in MORPHEME_MARKS else None


def _swap_marker(encoding: Encoding) -> Fst:
    def step(is_due: bool, kind: Kind | str | None) -> list[Outcome[bool]]:
        if is_due and kind is Kind.PLAIN:
            return [(1, False)]
        return [(0, is_due or kind == SWAP)]

    return marker(encoding, _kind, [(0, False)], step, lambda _: True)


def edges_marker(encoding: Encoding, recipe: Edges) -> Fst:
    if recipe is Edges.CONTIGUITY:
        return marker(encoding, _kind, [(0, "before")], _contiguity, "owed".__ne__)
    if recipe is Edges.ANCHOR_LEFT:
        return marker(encoding, _kind, [(0, "start")], _anchor_left, "owed".__ne__)
    return marker(encoding, _kind, [(0, "start")], _anchor_right, "owed".__ne__)


def _contiguity(state: str, kind: Kind | str | None) -> list[Outcome[str]]:
    """A deletion or insertion is inside if the morpheme has a kept segment on each side of it."""
    if kind == "boundary":
        return [(0, "before")] * (state != "owed")
    if kind in (Kind.DELETED, Kind.INSERTED):
        choices = {"inside": [(1, "owed"), (0, "past")], "owed": [(1, "owed")]}
        return choices.get(state, [(0, state)])
    return [(0, "inside")] * (state != "past") if isinstance(kind, Kind) else [(0, state)]


def _anchor_left(state: str, kind: Kind | str | None) -> list[Outcome[str]]:
    """An insertion at the start is a violation only if the input has a segment."""
    if kind == SWAP and state == "start":
        return [(0, "swapped")]
    if not isinstance(kind, Kind) or state == "done":
        return [(0, state)]
    if kind is Kind.INSERTED:
        return [(1, "owed"), (0, "empty")] if state == "start" else [(0, state)]
    is_lost = state == "swapped" or (state == "start" and kind is Kind.DELETED)
    return [(int(is_lost), "done")] * (state != "empty")


def _anchor_right(state: str, kind: Kind | str | None) -> list[Outcome[str]]:
    """The mark is on the last unit, so each unit that would be a violation there is guessed at."""
    if state == "ended":
        return [(0, state)] * (not isinstance(kind, Kind))
    if kind == SWAP:
        return [(0, "swapping")]
    if not isinstance(kind, Kind) or (kind is Kind.INSERTED and state in ("start", "swapped")):
        return [(0, state)]
    if state == "swapping":
        return [(0, "swapped")]
    if state == "swapped" or kind in (Kind.DELETED, Kind.INSERTED):
        return [(1, "ended"), (0, "owed")]
    return [(0, "anchored")]


def conjunction(first: Fst, second: Fst) -> Fst:
    """One mark on each unit that both markers mark (Smolensky 1995). Their marks form no loop."""
    alphabet, automata = aligned([first, second])
    star = labels.copy(alphabet.class_of[MARK_SYMBOL])
    left, right = ([dict(a.arcs_from(state)) for state in range(a.state_count)] for a in automata)

    def after_marks(arcs: list[dict[int, int]], state: int) -> Iterator[tuple[bool, int]]:
        """Each state that marks alone lead to, however many, and whether it takes any."""
        yield False, state
        while star in arcs[state]:
            state = arcs[state][star]
            yield True, state

    def endings(p: int, q: int) -> Iterator[tuple[list[int], tuple[int, int]]]:
        for first_marks, onward_p in after_marks(left, p):
            for second_marks, onward_q in after_marks(right, q):
                marks = [star] if first_marks and second_marks else []
                yield marks, (onward_p, onward_q)

    def moves(state: tuple[int, int]) -> Iterator[Move[tuple[int, int]]]:
        p, q = state
        for label in left[p].keys() & right[q].keys() - {star}:
            for marks, onward in endings(left[p][label], right[q][label]):
                yield [label, *marks], onward

    def is_final(state: tuple[int, int]) -> bool:
        return all(automaton.is_final(at) for automaton, at in zip(automata, state, strict=True))

    return Fst(alphabet, explore(endings(0, 0), moves, is_final))

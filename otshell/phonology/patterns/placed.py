"""A placed net is a pattern that speaks of positions, such as InCoda(C) or Foot(Light).

It has a tag from each layer before each segment, so a layer adds to its symbols and does not
multiply them. A plain net that meets one is lifted to take any tags there, and so the usual
operators work on both. A placed net also knows a symbol, on no arc, for each structure and each
boundary that it speaks of; every operation hands those on.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import join
from otshell.fst.building.exploring import Move, alphabet_by_key, explore
from otshell.fst.labels import OTHER
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, derived, sigma
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.phonology.layers.all_layers import LAYERS
from otshell.phonology.layers.positions import Structure
from otshell.phonology.layers.shapes import Test
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.orthography import BOUNDARIES, HYPHENS

_PLACED = "⟨placed⟩"
# These operations keep each segment with its tags.
_KEEP_TAGS: list[Callable[..., Fst]] = [
    algebra.union,
    algebra.concatenate,
    algebra.intersect,
    algebra.subtract,
    algebra.star,
    algebra.plus,
    algebra.optional,
    algebra.repeat,
]


def is_placed(net: object) -> bool:
    return isinstance(net, Fst) and net.alphabet.find(_PLACED) is not None


def _token(subject: str) -> str:
    return f"⟨of {subject}⟩"


def speaking_of(net: Fst, subjects: Iterable[str]) -> Fst:
    """Return the net of tags and segments as one that is placed, and speaks of these."""
    if net.is_empty:
        return net
    return sigma.knowing(net, [_PLACED, *map(_token, subjects)])


def boundaries_named(net: Fst) -> set[str]:
    """Return the boundaries that a pattern does not see through. To name - or + is to name both."""
    known = net.alphabet.class_of
    if is_placed(net):
        named = {sign for sign in BOUNDARIES if _token(sign) in known}
    else:
        named = {sign for sign in BOUNDARIES if sign in known}
    return named.union(HYPHENS) if named.intersection(HYPHENS) else named


def structure_of(net: Fst) -> set[Structure]:
    """Return the structures that a pattern speaks of."""
    known = net.alphabet.class_of
    named = boundaries_named(net)
    spoken_of: set[Structure] = set()
    for layer in LAYERS:
        spoken_of.update(
            structure
            for structure in (layer.structure, *layer.details)
            if _token(structure) in known
        )
        if named.intersection(layer.boundaries):
            spoken_of.add(layer.structure)
    return spoken_of


def strangers(inventory: Inventory, net: Fst) -> list[str]:
    """Return the symbols of a pattern that are neither segments nor boundaries, nor our own."""
    allowed = {*inventory.segments, *BOUNDARIES, EDGE_SYMBOL}
    others = [symbol for symbol in net.alphabet.class_of if symbol not in allowed]
    return [symbol for symbol in others if not symbol.startswith("⟨")]


def tagged(segments: Iterable[str], tests: Sequence[Test]) -> Fst:
    """Return any one of the segments, after any tags that pass the tests."""
    tags = []
    for layer in LAYERS:
        passing = list(layer.symbols.values())
        for test in tests:
            if test.layer == layer.structure:
                passing = [symbol for symbol in passing if symbol in test.symbols]
        tags.append(algebra.any_of(passing))
    return algebra.concatenate(*tags, algebra.any_of(segments))


def any_run(segments: Iterable[str], tests: Sequence[Test]) -> Fst:
    """Return any number of `tagged` segments, with any boundaries among them."""
    return algebra.star(algebra.union(tagged(segments, tests), algebra.any_of(BOUNDARIES)))


def lifted(inventory: Inventory, net: Fst) -> Fst:
    """Return the pattern as a placed net, in which each segment may have any tags."""
    if is_placed(net):
        return net
    kinds: dict[str, object] = dict.fromkeys(inventory.segments)
    for layer in LAYERS:
        kinds |= dict.fromkeys(layer.symbols.values(), layer)
    alphabet = join([net.alphabet, alphabet_by_key(kinds)[0]])
    automaton = net.over(alphabet)
    segments = {alphabet.class_of[segment] for segment in inventory.segments}
    tags = [alphabet.class_of[layer.symbols[layer.default]] for layer in LAYERS]
    any_tags = list(map(labels.copy, tags))

    def moves(state: int) -> Iterator[Move[int]]:
        for label, target in automaton.arcs_from(state):
            number = labels.classes(label)[0]
            if number in segments:
                yield [*any_tags, label], target
            elif number != OTHER and number not in tags:
                yield [label], target

    placed = Fst(alphabet, explore([((), 0)], moves, automaton.is_final))
    return speaking_of(placed, boundaries_named(net))


def combined(inventory: Inventory, function: Callable[..., Fst], *arguments: object) -> Fst:
    """Return an operator's result, where some operand is placed."""
    operands = [argument for argument in arguments if isinstance(argument, Fst)]
    if not all(net.is_acceptor for net in operands):
        raise misplaced()
    nets = [lifted(inventory, net) for net in operands]
    if function in _KEEP_TAGS:
        return function(*nets, *arguments[len(nets) :])
    if function is derived.term_complement:
        return algebra.subtract(lifted(inventory, algebra.ANY_SYMBOL), nets[0])
    anything = speaking_of(any_run(inventory.segments, []), [])
    if function is algebra.complement:
        return algebra.subtract(anything, nets[0])
    if function is derived.contains:
        return algebra.concatenate(anything, nets[0], anything)
    if function in (algebra.ignore, derived.ignore_inside):
        # This drops whatever was put between a segment and its tags.
        well_formed = algebra.star(algebra.union(anything, algebra.WORD_EDGE))
        return algebra.intersect(function(*nets), well_formed)
    raise misplaced()


def misplaced() -> OtshellError:
    return OtshellError(
        "a position makes no sense here",
        hint="InCoda(X), Syl and their kin belong in a constraint such as Ban(X)",
    )


def is_class(inventory: Inventory, net: Fst) -> bool:
    """Say whether each of the net's strings is one segment."""
    if not net.is_acceptor:
        return False
    any_one = lifted(inventory, algebra.ANY_SYMBOL) if is_placed(net) else algebra.ANY_SYMBOL
    named = boundaries_named(net)
    boundaries = algebra.any_of(sign for sign in BOUNDARIES if sign in named)
    return algebra.subtract(net, algebra.subtract(any_one, boundaries)).is_empty

"""These are the basic operations on transducers. Each aligns its operands and calls the kernel."""

from collections.abc import Iterable, Sequence
from itertools import chain

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.attempts import within_budget
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst, aligned
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.kernel import compose as kernel_compose
from otshell.kernel import difference, product, rational
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.budget import require_room
from otshell.kernel.minimize import minimize
from otshell.kernel.relabel import relabel
from otshell.kernel.strings import from_strings

from . import sigma

# For a net with this many arcs, it pays to minimise what it is to be checked against.
_LARGE = 5000


def strings(words: Iterable[Sequence[str]]) -> Fst:
    """Return the language of these words, each of which is a sequence of symbols."""
    words = list(words)
    alphabet = Alphabet.of(chain.from_iterable(words))
    label_of = {symbol: labels.copy(number) for symbol, number in alphabet.class_of.items()}
    flat: list[int] = []
    for word in words:
        flat += map(label_of.__getitem__, word)
        flat.append(0)
    return Fst(alphabet, from_strings(flat))


def string(symbols: Sequence[str]) -> Fst:
    return strings([symbols])


def any_of(symbols: Iterable[str]) -> Fst:
    """Return the language in which each of these symbols is a word."""
    return strings([symbol] for symbol in symbols)


NOTHING = strings([])
EMPTY_STRING = string([])
WORD_EDGE = string([EDGE_SYMBOL])
ANY_SYMBOL = Fst(Alphabet({}), from_arcs(2, [(0, labels.copy(OTHER), 1)], [1]))
ANY_STRING = Fst(Alphabet({}), from_arcs(1, [(0, labels.copy(OTHER), 0)], [0]))


def union(*nets: Fst) -> Fst:
    alphabet, automata = aligned(nets)
    return Fst(alphabet, rational.union(automata))


def concatenate(*nets: Fst) -> Fst:
    alphabet, automata = aligned(nets)
    return Fst(alphabet, rational.concatenate(automata))


def star(net: Fst) -> Fst:
    return Fst(net.alphabet, rational.closure(net.automaton, with_empty=True))


def plus(net: Fst) -> Fst:
    return Fst(net.alphabet, rational.closure(net.automaton, with_empty=False))


def optional(net: Fst) -> Fst:
    return union(net, EMPTY_STRING)


def repeat(net: Fst, least: int, most: int | None) -> Fst:
    """Return from `least` to `most` copies of the net in a row. A `most` of None sets no bound."""
    if most is None:
        return concatenate(repeat(net, least, least), star(net))
    if most == 0:
        return EMPTY_STRING
    if net.has_empty_path:
        net = subtract(net, EMPTY_STRING)
        least = 0
    require_room(most * net.state_count)
    return Fst(net.alphabet, rational.concatenate([net.automaton] * most, least))


def reverse(net: Fst) -> Fst:
    return Fst(net.alphabet, rational.reverse(net.automaton))


def inverse_of(automaton: Automaton) -> Automaton:
    if automaton.acceptor:
        return automaton
    return relabel(automaton, lambda label: [labels.inverted(label)])


def invert(net: Fst) -> Fst:
    return net if net.is_acceptor else Fst(net.alphabet, inverse_of(net.automaton))


def side_of(automaton: Automaton, side: Side) -> Automaton:
    """Return an acceptor of one side of the automaton, not yet determinised."""
    if automaton.acceptor:
        return automaton
    return relabel(automaton, lambda label: [labels.copy(labels.classes(label)[side])])


def project(net: Fst, side: Side) -> Fst:
    return sigma.forget_unused(Fst(net.alphabet, side_of(net.automaton, side)), net, side)


def lower_side(net: Fst) -> Fst:
    """Return an acceptor of the lower side, over the same alphabet, or the net if that blows up."""
    budget = net.automaton.arc_count
    acceptor = within_budget(budget, lambda: Fst(net.alphabet, side_of(net.automaton, Side.LOWER)))
    return net if acceptor is None else acceptor


def intersect(left: Fst, right: Fst) -> Fst:
    """Return the common paths. On transducers, that depends on how their pairs are aligned."""
    alphabet, automata = aligned([left, right])
    return Fst(alphabet, product.intersect(*automata))


def subtract(left: Fst, right: Fst) -> Fst:
    """Return the paths of `left` that `right` lacks."""
    alphabet, (kept, removed) = aligned([left, right])
    return Fst(alphabet, difference.subtract(kept, removed))


def universe_of(language: Fst) -> Fst:
    """Return all strings. As in foma, the word edge is a symbol only if the language has it."""
    if language.alphabet.find(EDGE_SYMBOL) is not None:
        return star(union(ANY_SYMBOL, WORD_EDGE))
    return ANY_STRING


def complement(language: Fst) -> Fst:
    return subtract(universe_of(language), language)


def reject(net: Fst, side: Side, other: Fst, other_side: Side) -> Fst:
    """Return the paths of `net` whose string on `side` is not on `other_side` of `other`.

    This is `net .o. ~other.l` and its kin, with no complement built.
    """
    alphabet, (kept, removed) = aligned([net, other])
    seen_as = {label: labels.copy(labels.classes(label)[side]) for label in kept.label_counts()}
    alphabet = Alphabet(alphabet.partition, is_open=True)
    language = side_of(removed, other_side)
    if kept.arc_count > _LARGE:
        budget = kept.state_count + removed.state_count
        minimal = within_budget(budget, lambda: minimize(language))
        if minimal is not None:
            language = minimal
    result = Fst(alphabet, difference.subtract(kept, language, seen_as))
    return sigma.forget_unused(result, other, other_side, kept=net)


def compose(first: Fst, *rest: Fst) -> Fst:
    result = first
    for net in rest:
        alphabet, (upper, lower) = aligned([result, net])
        result = Fst(alphabet, kernel_compose.compose(upper, lower, alphabet.sizes))
    return result


def preimage(net: Fst, language: Fst) -> Fst:
    """Return [net .o. language].u, spending no time on strings that are too long or too short."""
    alphabet, (upper, lower) = aligned([net, language])
    composed = kernel_compose.compose(upper, lower, alphabet.sizes, by_length=True)
    return project(Fst(alphabet, composed), Side.UPPER)


def cross(upper: Fst, lower: Fst, one_path: bool = False) -> Fst:
    """Pair every string of one language with every string of another.

    By default the result has foma's paths, which `&` and `-` can tell from others: where a string
    is a prefix of another, some pairs of strings have several.
    """
    alphabet, (above, below) = aligned([upper, lower])
    return Fst(alphabet, product.cross(above, below, alphabet.sizes, may_resume=not one_path))


def shuffle(left: Fst, right: Fst) -> Fst:
    alphabet, automata = aligned([left, right])
    return Fst(alphabet, product.shuffle(*automata))


def ignore(net: Fst, noise: Fst, at_edges: bool = True) -> Fst:
    """Return net/noise: the net, with strings of the noise anywhere among its symbols."""
    alphabet, (base, inserted) = aligned([net, noise])
    return Fst(alphabet, rational.ignore(base, inserted, at_edges))

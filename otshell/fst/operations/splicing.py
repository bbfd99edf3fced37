"""These operations put a small net in the place of each of some arcs."""

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet, join
from otshell.fst.labels import EPSILON, Side
from otshell.fst.net import Fst
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.minimize import minimize
from otshell.kernel.product import cross
from otshell.kernel.rational import splice

from . import algebra, sigma


def _chain(path: list[int]) -> Automaton:
    """Return the automaton whose one path has these labels."""
    arcs = [(state, label, state + 1) for state, label in enumerate(path)]
    return from_arcs(len(path) + 1, arcs, [len(path)])


def substitute_net(net: Fst, old: str, new: Fst) -> Fst:
    """Put `new` in the place of a symbol. Where the symbol is on one side only, so is `new`."""
    if old not in net.alphabet.class_of:
        return net
    alphabet = join([net.alphabet, Alphabet.of([old]), new.alphabet])
    old_class = alphabet.class_of[old]
    automaton = net.over(alphabet)
    replacement = new.over(alphabet)
    replacement_sides = [minimize(algebra.side_of(replacement, side)) for side in Side]

    def language_for(symbol_class: int, side: Side) -> Automaton:
        if symbol_class == old_class:
            return replacement_sides[side]
        return _chain([] if symbol_class == EPSILON else [labels.copy(symbol_class)])

    pieces = {labels.copy(old_class): replacement}
    for label in automaton.label_counts():
        upper, lower = labels.classes(label)
        if upper != lower and old_class in (upper, lower):
            above = language_for(upper, Side.UPPER)
            below = language_for(lower, Side.LOWER)
            pieces[label] = cross(above, below, alphabet.sizes, may_resume=False)
    result = Fst(alphabet, splice(automaton, pieces))
    return result if old in new.alphabet.class_of else sigma.forget(result, {old})


def letter_machine(net: Fst, kept_whole: frozenset[str] = frozenset()) -> Fst:
    """Spell each multicharacter symbol out in its characters."""
    long_symbols = [
        symbol for symbol in net.alphabet.class_of if len(symbol) > 1 and symbol not in kept_whole
    ]
    alphabet = join([net.alphabet, Alphabet.of([*long_symbols, *"".join(long_symbols)])])
    class_of = alphabet.class_of
    spellings: dict[int, list[int]] = {EPSILON: []}
    for symbol in long_symbols:
        spellings[class_of[symbol]] = [labels.copy(class_of[letter]) for letter in symbol]

    automaton = net.over(alphabet)
    pieces = {}
    for label in automaton.label_counts():
        upper, lower = labels.classes(label)
        if spellings.get(upper) or spellings.get(lower):
            above = _chain(spellings.get(upper, [labels.copy(upper)]))
            below = _chain(spellings.get(lower, [labels.copy(lower)]))
            pieces[label] = cross(above, below, alphabet.sizes, may_resume=False)
    return sigma.forget(Fst(alphabet, splice(automaton, pieces)), long_symbols)


def flatten(net: Fst, filler: str) -> Fst:
    """Return an acceptor with each pair as two symbols in a row, and the filler for epsilon."""
    alphabet = join([net.alphabet, Alphabet.of([*net.alphabet.class_of, filler])])
    automaton = net.over(alphabet)
    filler_class = alphabet.class_of[filler]
    pieces = {}
    for label in automaton.label_counts():
        pair = [filler_class if number == EPSILON else number for number in labels.classes(label)]
        pieces[label] = _chain([labels.copy(number) for number in pair])
    return Fst(alphabet, splice(automaton, pieces))

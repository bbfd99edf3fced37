"""Operations that put a small net in the place of each of some arcs."""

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
    return from_arcs(len(path) + 1, [(n, x, n + 1) for n, x in enumerate(path)], [len(path)])


def substitute_net(net: Fst, old: str, new: Fst) -> Fst:
    """`new` in the place of the symbol. Where that is on one side only, so is `new`."""
    if old not in net.alphabet.class_of:
        return net
    alphabet = join([net.alphabet, Alphabet.of([old]), new.alphabet])
    automaton, whole, number = net.over(alphabet), new.over(alphabet), alphabet.class_of[old]
    sides = [minimize(algebra.side_of(whole, side)) for side in Side]
    pieces = {labels.copy(number): whole}
    for label in automaton.label_counts():
        pair = labels.classes(label)
        if pair.count(number) == 1:
            upper, lower = (
                sides[side]
                if pair[side] == number
                else _chain([labels.copy(pair[side])] * (pair[side] != EPSILON))
                for side in Side
            )
            pieces[label] = cross(upper, lower, alphabet.sizes, may_resume=False)
    result = Fst(alphabet, splice(automaton, pieces))
    return result if old in new.alphabet.class_of else sigma.forget(result, {old})


def letter_machine(net: Fst, kept_whole: frozenset[str] = frozenset()) -> Fst:
    """Spell each multicharacter symbol out in its characters."""
    long = [s for s in net.alphabet.class_of if len(s) > 1 and s not in kept_whole]
    alphabet = join([net.alphabet, Alphabet.of([*long, *"".join(long)])])
    spelt = {alphabet.class_of[s]: [labels.copy(alphabet.class_of[c]) for c in s] for s in long}
    spelt[EPSILON] = []
    automaton, pieces = net.over(alphabet), {}
    for label in automaton.label_counts():
        pair = labels.classes(label)
        if any(spelt.get(number) for number in pair):
            upper, lower = (_chain(spelt.get(number, [labels.copy(number)])) for number in pair)
            pieces[label] = cross(upper, lower, alphabet.sizes, may_resume=False)
    return sigma.forget(Fst(alphabet, splice(automaton, pieces)), long)


def flatten(net: Fst, filler: str) -> Fst:
    """An acceptor in which each pair is its two symbols in a row, with the filler for epsilon."""
    alphabet = join([net.alphabet, Alphabet.of([*net.alphabet.class_of, filler])])
    automaton = net.over(alphabet)
    pieces = {
        label: _chain([labels.copy(n or alphabet.class_of[filler]) for n in labels.classes(label)])
        for label in automaton.label_counts()
    }
    return Fst(alphabet, splice(automaton, pieces))

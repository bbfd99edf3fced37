"""Compile a context restriction, `A => L _ R, ...` (Yli-Jyrä and Koskenniemi 2004).

With a mark ◇ on each side of one match, the bad words are  ?* ◇ A ◇ ?*  -  ?* L ◇ ?* ◇ R ?*.
"""

from collections.abc import Sequence

from otshell.fst import labels
from otshell.fst.building.letters import many_of, one_of, sequence, without
from otshell.fst.labels import EDGE, EPSILON
from otshell.fst.net import Fst, aligned
from otshell.fst.operations import sigma
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.kernel.automaton import Automaton
from otshell.kernel.relabel import relabel

from .rules import Context


def restrict(target: Fst, contexts: Sequence[Context]) -> Fst:
    """Return the words in which every match of the target stands in one of the contexts."""
    sides = [side for context in contexts for side in context]
    alphabet, (centre, *side_automata) = aligned([target, *sides])
    lefts = side_automata[::2]
    rights = side_automata[1::2]

    classes = range(alphabet.class_count)
    symbol_labels = [labels.copy(number) for number in classes if number not in (EPSILON, EDGE)]
    edge_label = labels.copy(EDGE)
    mark_label = labels.copy(alphabet.class_count)
    word = many_of(symbol_labels)
    anything = many_of([*symbol_labels, edge_label])
    edge = one_of([edge_label])
    mark = one_of([mark_label])

    unlicensed = sequence(edge, word, mark, centre, mark, word, edge)
    for left, right in zip(lefts, rights, strict=True):
        licensed = sequence(anything, left, mark, word, mark, right, anything)
        unlicensed = without(unlicensed, licensed)
    good = without(sequence(edge, word, edge), _erased(unlicensed, mark_label))
    net = Fst(alphabet, _erased(good, edge_label))
    return sigma.compact(sigma.forget(net, {EDGE_SYMBOL}))


def _erased(automaton: Automaton, unwanted: int) -> Automaton:
    return relabel(automaton, lambda label: [EPSILON if label == unwanted else label])

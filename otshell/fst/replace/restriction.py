"""Context restriction, `A => L _ R, ...` (Yli-Jyrä and Koskenniemi 2004).

With a mark ◇ on each side of one match, the bad words are  ?* ◇ A ◇ ?*  -  ?* L ◇ ?* ◇ R ?*.
"""

from collections.abc import Sequence

from otshell.fst import labels
from otshell.fst.building.letters import many_of, one_of, sequence, without
from otshell.fst.labels import EDGE, EPSILON
from otshell.fst.net import Fst, aligned
from otshell.fst.operations import sigma
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.kernel.relabel import relabel

from .rules import Context


def restrict(target: Fst, contexts: Sequence[Context]) -> Fst:
    alphabet, (centre, *sides) = aligned([target, *[side for pair in contexts for side in pair]])
    diamond, edge = labels.copy(alphabet.class_count), labels.copy(EDGE)
    symbols = [labels.copy(c) for c in range(alphabet.class_count) if c not in (EPSILON, EDGE)]
    word, anything = many_of(symbols), many_of([*symbols, edge])
    mark, end = one_of([diamond]), one_of([edge])

    unlicensed = sequence(end, word, mark, centre, mark, word, end)
    for left, right in zip(sides[::2], sides[1::2], strict=True):
        unlicensed = without(
            unlicensed, sequence(anything, left, mark, word, mark, right, anything)
        )
    bad = relabel(unlicensed, lambda label: [EPSILON if label == diamond else label])
    good = without(sequence(end, word, end), bad)
    bare = relabel(good, lambda label: [EPSILON if label == edge else label])
    return sigma.compact(sigma.forget(Fst(alphabet, bare), {EDGE_SYMBOL}))

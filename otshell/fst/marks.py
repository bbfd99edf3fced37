"""The violation mark, and transducers that write and erase it."""

from . import algebra
from .derived import right_quotient, term_complement
from .labels import Side
from .net import Fst
from .replace.construction import replace
from .replace.rules import Context, Rule, RuleGroup

MARK_SYMBOL = "*"
MARK = algebra.string([MARK_SYMBOL])
NON_MARK = term_complement(MARK)
UNMARKED = algebra.star(NON_MARK)
ADD_MARK = algebra.cross(algebra.EMPTY_STRING, MARK)
ERASE_MARKS = algebra.star(algebra.union(NON_MARK, algebra.invert(ADD_MARK)))
KEEP_ONLY_MARKS = algebra.star(algebra.union(MARK, algebra.cross(NON_MARK, algebra.EMPTY_STRING)))


def mark_matches(language: Fst) -> Fst:
    """_mark(X) = [..] -> %* || X _ , X///.#. _ .#.

    A mark at each place where a match ends. One that ends in the word edge is marked before it.
    """
    contexts = [Context(language, algebra.EMPTY_STRING)]
    final = right_quotient(language, algebra.WORD_EDGE)
    if not final.is_empty:
        contexts.append(Context(final, algebra.WORD_EDGE))
    rule = Rule(ADD_MARK, (algebra.EMPTY_STRING,), dotted=(Side.UPPER,))
    return replace([RuleGroup((rule,), tuple(contexts))])

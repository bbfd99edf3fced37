"""_eq(X, L, R): the paths of X whose output has the same string between each L and R (Hulden 2009).

As in foma, an output whose delimiters do not pair up is kept. Copying is regular only if finitely
many strings can be copied, so those are listed, and each gets a branch of its own.
"""

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.replace.construction import replace
from otshell.fst.replace.rules import Arrow, Length, Rule, RuleGroup
from otshell.fst.words.lookup import words_of
from otshell.kernel.automaton import from_arcs

from . import algebra, sigma
from .algebra import ANY_STRING, EMPTY_STRING, compose, concatenate, cross, star
from .derived import image, term_complement

# No text can hold a zero byte, so these are no user's symbols.
_OPEN, _CLOSE = "\0open", "\0close"


def equal_parts(net: Fst, left: Fst, right: Fst) -> Fst:
    opening, closing = algebra.string([_OPEN]), algebra.string([_CLOSE])
    plain = star(term_complement(algebra.union(opening, closing)))
    arrow = Arrow(length=Length.LONGEST)
    rules = (
        Rule(concatenate(left, cross(EMPTY_STRING, opening)), (left,), arrow),
        Rule(concatenate(cross(EMPTY_STRING, closing), right), (right,), arrow),
    )
    marking = compose(algebra.project(net, Side.LOWER), plain, replace([RuleGroup(rules)]))
    part = concatenate(opening, plain, closing, plain)
    several = algebra.intersect(
        algebra.project(marking, Side.LOWER), concatenate(plain, algebra.repeat(part, 2, None))
    )

    def contents(before: Fst) -> Fst:
        skipped, rest = concatenate(before, opening), concatenate(closing, ANY_STRING)
        return image(
            several, concatenate(cross(skipped, EMPTY_STRING), plain, cross(rest, EMPTY_STRING))
        )

    copied = algebra.intersect(contents(plain), contents(concatenate(plain, part)))
    if not copied.is_finite or copied.automaton.uses_other:
        raise OtshellError(
            "_eq would have to copy infinitely many strings, which no transducer can",
            hint="limit what stands between the delimiters to a finite set of known symbols",
        )
    unequal = compose(marking, algebra.subtract(several, _repeating(copied)))
    return sigma.forget(algebra.reject(net, Side.LOWER, unequal, Side.UPPER), {_OPEN, _CLOSE})


def _repeating(copied: Fst) -> Fst:
    """The marked strings whose parts are all one and the same string of `copied`."""
    alphabet = Alphabet.of([_OPEN, _CLOSE, *copied.alphabet.class_of])
    label_of = {symbol: labels.copy(number) for symbol, number in alphabet.class_of.items()}
    anything = [labels.copy(OTHER), *[x for s, x in label_of.items() if s not in (_OPEN, _CLOSE)]]
    arcs, finals, count = [(0, label, 0) for label in anything], [], 1
    for word in words_of(copied).words:
        path = [label_of[symbol] for symbol in (*word, _CLOSE)]
        last = count + len(path)
        arcs += [(state, label_of[_OPEN], count) for state in (0, last)]
        arcs += [(state, label, state + 1) for state, label in enumerate(path, count)]
        arcs += [(last, label, last) for label in anything]
        finals.append(last)
        count = last + 1
    return Fst(alphabet, from_arcs(count, arcs, finals))

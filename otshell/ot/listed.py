"""A grammar from tableaux that were typed by hand.

GEN writes each listed form, and after it a tag for each violation. A constraint marks its own tags,
and pron drops them all. So every command works on such data as it does on any grammar.
"""

from itertools import zip_longest
from typing import NamedTuple

from otshell.errors import Span
from otshell.fst import algebra
from otshell.fst.accents import clusters
from otshell.fst.arcs import EMPTY, net_of_pairs
from otshell.fst.derived import term_complement
from otshell.fst.labels import Side
from otshell.fst.marks import ADD_MARK, MARK, MARK_SYMBOL
from otshell.fst.net import Fst

# GEN may not write the violation mark, so a form's own * goes by another name.
_STAR = "⟨star⟩"


class Listed(NamedTuple):
    form: str
    counts: tuple[int, ...]
    is_winner: bool
    span: Span


class Sheet(NamedTuple):
    # As a ranking can write them: the abbreviations, where there are any, and the full names.
    names: list[str]
    full_names: list[str]
    tableaux: dict[str, list[Listed]]


def listed_grammar(sheet: Sheet) -> tuple[Fst, Fst, list[Fst]]:
    """GEN, pron, and the constraints."""
    tags = [f"⟨*{name}⟩" for name in sheet.names]

    def candidate(form: str, counts: tuple[int, ...]) -> list[str]:
        letters = [_STAR if letter == MARK_SYMBOL else letter for letter in clusters(form)]
        return letters + [tag for tag, n in zip(tags, counts, strict=True) for _ in range(n)]

    gen = net_of_pairs(
        zip_longest(clusters(word), candidate(row.form, row.counts), fillvalue=EMPTY)
        for word, rows in sheet.tableaux.items()
        for row in rows
    )
    any_tag, star = algebra.strings([tag] for tag in tags), algebra.string([_STAR])
    respelling = algebra.union(
        algebra.cross(any_tag, algebra.EMPTY_STRING), algebra.cross(star, MARK)
    )
    marking = [algebra.concatenate(algebra.string([tag]), ADD_MARK) for tag in tags]
    return gen, _everywhere(respelling), list(map(_everywhere, marking))


def _everywhere(change: Fst) -> Fst:
    """The change reads one symbol. All other symbols are copied."""
    others = term_complement(algebra.project(change, Side.UPPER))
    return algebra.star(algebra.union(change, others))

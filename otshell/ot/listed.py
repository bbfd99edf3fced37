"""Make a grammar from tableaux that were typed by hand.

GEN writes each listed form, and after it a tag for each violation. A constraint marks its own tags,
and pron drops them all. So every command works on such data as it does on any grammar.
"""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from otshell.errors import Span
from otshell.fst.building.arcs import EMPTY, net_of_pairs
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.derived import term_complement
from otshell.fst.operations.marks import ADD_MARK, MARK, MARK_SYMBOL
from otshell.fst.words.accents import clusters

from .notation import Notation

# GEN may not write the violation mark, so a form's own * goes by another name.
_STAR = "⟨star⟩"


class ListedRow(NamedTuple):
    """A listed row is one candidate of a table, with its marks from each constraint."""

    form: str
    counts: tuple[int, ...]
    frequency: float
    span: Span


class Sheet(NamedTuple):
    """A sheet is all that a file of tableaux says."""

    # As a ranking can write them: the abbreviations, where there are any, and the full names.
    names: list[str]
    full_names: list[str]
    tableaux: dict[str, list[ListedRow]]
    # What else the file says of the constraints, by their places.
    weights: list[float] | None = None
    strata: list[list[int]] | None = None
    fixed: Sequence[tuple[int, int]] = ()
    theory: str | None = None


class ListedMarks(NamedTuple):
    """These are a table's rows, and the column of each of a grammar's constraints."""

    tableaux: dict[str, list[ListedRow]]
    columns: list[int]


class ListedGrammar(NamedTuple):
    """This is a table, with the nets that give its candidates and its marks."""

    sheet: Sheet
    gen: Fst
    pron: Fst
    constraints: list[Fst]

    def marks_for(self, gen: Fst, pron: Fst | None, nets: Sequence[object]) -> ListedMarks | None:
        """Return the marks of a grammar of these nets, if they are all the table's own."""
        columns: dict[object, int] = {net: column for column, net in enumerate(self.constraints)}
        if gen is not self.gen or pron is not self.pron or not columns.keys() >= set(nets):
            return None
        return ListedMarks(self.sheet.tableaux, [columns[net] for net in nets])


class ListedNotation(Notation):
    """A table's forms lose the /.../ and [...] around them, and may be typed either way."""

    def input_symbols(self, text: str) -> list[str]:
        symbols = super().input_symbols(text)
        if not symbols or self._inputs.has(symbols[0]):
            return symbols
        return super().input_symbols(unwrapped(text, "//"))

    def respelt(self, form: str) -> str:
        return super().respelt(form if "[" in self._surface_symbols else unwrapped(form, "[]"))


def unwrapped(text: str, signs: str) -> str:
    """Return the text without the two signs around it, if it has them there and nowhere else."""
    inner = text[1:-1]
    is_wrapped = len(text) > 1 and text[0] + text[-1] == signs and set(signs).isdisjoint(inner)
    return inner.strip() if is_wrapped else text


def listed_grammar(sheet: Sheet) -> ListedGrammar:
    tags = [f"⟨*{name}⟩" for name in sheet.names]
    gen = net_of_pairs(
        zip_longest(clusters(word), _candidate(row, tags), fillvalue=EMPTY)
        for word, rows in sheet.tableaux.items()
        for row in rows
    )
    drop_tag = algebra.cross(algebra.any_of(tags), algebra.EMPTY_STRING)
    restore_star = algebra.cross(algebra.string([_STAR]), MARK)
    pron = _everywhere(algebra.union(drop_tag, restore_star))
    constraints = [
        _everywhere(algebra.concatenate(algebra.string([tag]), ADD_MARK)) for tag in tags
    ]
    return ListedGrammar(sheet, gen, pron, constraints)


def _candidate(row: ListedRow, tags: list[str]) -> list[str]:
    """Return the symbols of the row's form, and then a constraint's tag for each of its marks."""
    symbols = [_STAR if letter == MARK_SYMBOL else letter for letter in clusters(row.form)]
    for tag, count in zip(tags, row.counts, strict=True):
        symbols += [tag] * count
    return symbols


def _everywhere(change: Fst) -> Fst:
    """Return the transducer that makes a change of one symbol wherever it can, and else copies."""
    others = term_complement(algebra.project(change, Side.UPPER))
    return algebra.star(algebra.union(change, others))

"""Write tab-separated tables, which both programs and spreadsheets read.

A spreadsheet runs a cell that begins with = + - or @ as a formula, unless an apostrophe comes
first. But a program would read that apostrophe as part of a suffix such as -ta or =ni. So it is
added only to a cell that could compute something, which a suffix cannot.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from .grid import Table

_FORMULA_START = re.compile(r"'*\s*[-=+@]")
_AFFIX_START = re.compile("[a-z(\x80-\U0010ffff]")
_BEFORE_BRACKET = re.compile(r"(\w+) *\(")
# With no digits or quotes, only a range of columns or a truth value can be worked out.
_ARGUMENT = re.compile(r"\(.*(?:[a-z] *: *[a-z]|\b(?:true|false)\b)")
_AFFIX_PUNCTUATION = "-=+.'’:~_[] "


def _could_compute(text: str) -> bool:
    """Say whether a spreadsheet could take the text for a formula that does something."""
    start = _FORMULA_START.match(text)
    if not start:
        return False
    rest = text[start.end() :]
    signs = {character for character in rest if character.isascii() and not character.isalpha()}
    signs -= set(_AFFIX_PUNCTUATION)
    looks_like_affix = _AFFIX_START.match(rest) and not re.search(r"[A-Z]|\(\)", rest)
    if not looks_like_affix:
        return bool(signs)
    # An affix may have tone numbers, as in -ma51, or an optional part, as in -(t)a; but not both.
    has_signs_of_affix = signs <= set("0123456789") or signs <= set("()")
    return not has_signs_of_affix or _calls_function(rest)


def _calls_function(text: str) -> bool:
    """Say whether brackets hold an argument, as in sum(d:d), and not just letters, as in ta(n)."""
    names = _BEFORE_BRACKET.findall(text)
    if not names:
        return False
    if _ARGUMENT.search(text):
        return True
    from openpyxl.utils.formulas import FORMULAE

    # T and N are functions too, but -t(a) and -n(a) are far likelier to be suffixes.
    return any(len(name) > 2 and name.upper() in FORMULAE for name in names)


def guarded(text: str) -> str:
    """Return the text, with an apostrophe before it if it could compute something."""
    return f"'{text}" if _could_compute(text) else text


def unguarded(cell: str) -> str:
    """Return the cell without the apostrophe that `guarded` may have put before it."""
    return cell[1:] if cell.startswith("'") and _could_compute(cell) else cell


@lru_cache(maxsize=1 << 16)
def _field(text: str) -> str:
    text = guarded(text)
    if text.startswith('"') or "\t" in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def line(cells: Iterable[str]) -> str:
    return "\t".join(map(_field, cells))


def write_table(table: Table) -> list[str]:
    return [line(table.header), *[line([cell.text for cell in row]) for row in table.rows]]

"""Tab-separated tables, which both programs and spreadsheets read.

A spreadsheet runs a cell that begins with = + - or @ as a formula, unless an apostrophe comes
first. But a program would read that apostrophe as part of a suffix such as -ta or =ni. So it is
added only to a cell that could compute something, which a suffix cannot.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from .grid import Table

_FORMULA_START = re.compile(r"'*\s*[-=+@]")
_BEFORE_BRACKET = re.compile(r"(\w+) *\(")
# With no digits or quotes, only a range of columns or a truth value can be worked out.
_ARGUMENT = re.compile(r"\(.*(?:[a-z] *: *[a-z]|\b(?:true|false)\b)")
_AFFIX_PUNCTUATION = "-=+.'’:~_[] "


def could_compute(text: str) -> bool:
    start = _FORMULA_START.match(text)
    if not start:
        return False
    rest = text[start.end() :]
    others = {c for c in rest if unicodedata.category(c)[0] not in "LM" and c.isascii()}
    others -= set(_AFFIX_PUNCTUATION)
    if re.match("[a-z(\x80-\U0010ffff]", rest) and not re.search(r"[A-Z]|\(\)", rest):
        # Tone numbers, as in -ma51, or an optional part, as in -(t)a; but not both.
        return not (others <= set("0123456789") or others <= set("()")) or _calls_function(rest)
    return bool(others)


def _calls_function(text: str) -> bool:
    """Whether its brackets hold an argument, as in sum(d:d), and not just letters, as in ta(n)."""
    if not (names := _BEFORE_BRACKET.findall(text)):
        return False
    if _ARGUMENT.search(text):
        return True
    from openpyxl.utils.formulas import FORMULAE

    # T and N are functions too, but -t(a) and -n(a) are far likelier to be suffixes.
    return any(len(name) > 2 and name.upper() in FORMULAE for name in names)


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and could_compute(cell) else cell


@lru_cache(maxsize=1 << 16)
def _field(text: str) -> str:
    text = "'" * could_compute(text) + text
    if text.startswith('"') or "\t" in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def line(cells: Iterable[str]) -> str:
    return "\t".join(map(_field, cells))


def write_table(table: Table) -> list[str]:
    return [line(table.header), *[line([cell.text for cell in row]) for row in table.rows]]

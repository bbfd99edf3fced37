"""A column or a row of numbers, as spreadsheets in different countries write them."""

import re
from collections.abc import Callable, Sequence

from otshell.errors import OtshellError, Span, Warn

from .cells import SheetRow
from .spreadsheets import WorkbookText

NUMBER = re.compile(
    r"((?:[0-9]+(?:[.,]|[ '\xa0\u202f](?=[0-9]{3})))*[0-9]*(?<![.,][.,])|[.,][0-9]+)"
    r"([eE][-+]?[0-9]{1,2})?\s?(%?)"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WINNER_SIGNS = ("☞", "→", "->", "✓", "True", "TRUE")
_LOSER_SIGNS = ("False", "FALSE")
MINUS_SIGNS = "-−–"


def is_number(text: str) -> bool:
    found = NUMBER.fullmatch(text)
    return bool(found and re.search("[0-9]", found[1]))


def is_frequency(text: str) -> bool:
    return text in _WINNER_SIGNS or text in _LOSER_SIGNS or is_number(text)


def frequencies(rows: Sequence[SheetRow], column: int, warn: Warn) -> list[float]:
    texts = [row.text(column) for row in rows]
    texts = ["1" if t in _WINNER_SIGNS else "" if t in _LOSER_SIGNS else t for t in texts]
    for row, text in zip(rows, texts, strict=True):
        if text and not text.isdecimal() and not is_number(text):
            hint = "a number above 0 marks a winner; leave the cell empty for a loser"
            hint = "a frequency cannot be negative" if is_number(text.lstrip(MINUS_SIGNS)) else hint
            raise OtshellError(
                f"expected a frequency, but found {text}", row.cell(column).span, hint
            )
    return read_numbers(texts, lambda index: rows[index].cell(column).span, warn)


def read_numbers(texts: Sequence[str], place: Callable[[int], Span], warn: Warn) -> list[float]:
    """An empty cell is 0. Whether 1,234 or 1.234 is a thousand is told from the other cells."""
    points = {_decimal_sign(text) for text in texts if not text.isdecimal()} - {""}
    point = "," if points == {","} else "."
    unsure = next((n for n, text in enumerate(texts) if _AMBIGUOUS.fullmatch(text)), None)
    if unsure is not None and len(points) != 1 and not _is_stored(place(unsure)):
        text = texts[unsure]
        hint = (
            "if it has a decimal comma, write a point"
            if "," in text
            else f"if it is {text.replace('.', '')}, leave out the point"
        )
        reading = value_of(text, point)
        kind = f"{reading:g}" if "," in text else f"a decimal, less than {int(reading) + 1}"
        warn(f"{text} is read as {kind}", place(unsure), hint)
    return [value_of(text, point) if text else 0.0 for text in texts]


def _is_stored(number: Span) -> bool:
    return isinstance(number.source, WorkbookText) and number.text in number.source.stored_numbers


def _decimal_sign(text: str) -> str:
    """The decimal sign that a number shows for certain, or ""."""
    if _GROUPED.fullmatch(text):
        return "" if len(text) < 8 else "," if "." in text else "."
    return next((sign for sign in reversed(text) if sign in ".,"), "")


def value_of(text: str, point: str = ".") -> float:
    """`point` is the decimal sign, where the text leaves that open."""
    if text.isdecimal():
        return float(text)
    found = NUMBER.fullmatch(text)
    assert found
    whole, sign, fraction = found[1].rpartition(_decimal_sign(found[1]) or point)
    whole, fraction = (whole, fraction) if sign else (fraction, "")
    digits = re.sub("[^0-9]", "", whole) + "." + re.sub("[^0-9]", "", fraction)
    return float(f"0{digits}0{found[2] or ''}") / (100 if found[3] else 1)

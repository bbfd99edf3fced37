"""Read a column or a row of numbers, as spreadsheets in different countries write them."""

import re
from collections.abc import Callable, Sequence

from otshell.errors import OtshellError, Span, Warn

from .cells import SheetRow
from .spreadsheets import WorkbookText

_NUMBER = re.compile(
    r"(?P<digits>(?:[0-9]+(?:[.,]|[ '\xa0\u202f](?=[0-9]{3})))*[0-9]*(?<![.,][.,])|[.,][0-9]+)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,2})?\s?(?P<percent>%?)"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WINNER_SIGNS = ("☞", "→", "->", "✓", "True", "TRUE")
_LOSER_SIGNS = ("False", "FALSE")
# Each sign stands for this text.
_FREQUENCY_SIGNS = dict.fromkeys(_WINNER_SIGNS, "1") | dict.fromkeys(_LOSER_SIGNS, "")
MINUS_SIGNS = "-−–"


def is_number(text: str) -> bool:
    found = _NUMBER.fullmatch(text)
    return bool(found and re.search("[0-9]", found["digits"]))


def is_frequency(text: str) -> bool:
    """Say whether the text is a number, or a sign that marks a winner or a loser."""
    return text in _FREQUENCY_SIGNS or is_number(text)


def frequencies(rows: Sequence[SheetRow], column: int, warn: Warn) -> list[float]:
    """Return the frequency that each row has in this column."""
    texts = [row.text(column) for row in rows]
    texts = [_FREQUENCY_SIGNS.get(text, text) for text in texts]
    for row, text in zip(rows, texts, strict=True):
        if text and not text.isdecimal() and not is_number(text):
            if is_number(text.lstrip(MINUS_SIGNS)):
                hint = "a frequency cannot be negative"
            else:
                hint = "a number above 0 marks a winner; leave the cell empty for a loser"
            place = row.cell(column).span
            raise OtshellError(f"expected a frequency, but found {text}", place, hint)
    return read_numbers(texts, lambda index: rows[index].cell(column).span, warn)


def read_numbers(texts: Sequence[str], place_of: Callable[[int], Span], warn: Warn) -> list[float]:
    """Return the value of each text, with 0 for an empty one.

    Whether 1,234 or 1.234 is a thousand is told from the other texts. `place_of` takes the index of
    a text.
    """
    signs = {_decimal_sign(text) for text in texts if not text.isdecimal()} - {""}
    decimal_sign = "," if signs == {","} else "."
    if len(signs) != 1:
        ambiguous = (index for index, text in enumerate(texts) if _AMBIGUOUS.fullmatch(text))
        first = next(ambiguous, None)
        if first is not None and not _is_stored(place_of(first)):
            _warn_of_reading(texts[first], place_of(first), warn)
    return [value_of(text, decimal_sign) if text else 0.0 for text in texts]


def _warn_of_reading(text: str, place: Span, warn: Warn) -> None:
    """Say how a text such as 1,234 or 1.234 is read, where the other cells do not settle it."""
    value = value_of(text)
    if "," in text:
        warn(f"{text} is read as {value:g}", place, "if it has a decimal comma, write a point")
    else:
        hint = f"if it is {text.replace('.', '')}, leave out the point"
        warn(f"{text} is read as a decimal, less than {int(value) + 1}", place, hint)


def _is_stored(number: Span) -> bool:
    """Say whether a workbook stored this as a number, so that its point is surely decimal."""
    return isinstance(number.source, WorkbookText) and number.text in number.source.stored_numbers


def _decimal_sign(text: str) -> str:
    """Return the decimal sign that a number shows for certain, or ""."""
    if not _GROUPED.fullmatch(text):
        return next((sign for sign in reversed(text) if sign in ".,"), "")
    if _AMBIGUOUS.fullmatch(text):
        return ""
    # The sign that comes again, as in 1.234.567, is not the decimal one.
    return "," if "." in text else "."


def value_of(text: str, decimal_sign: str = ".") -> float:
    """Return the value of a number. `decimal_sign` counts where the text leaves that open."""
    if text.isdecimal():
        return float(text)
    found = _NUMBER.fullmatch(text)
    assert found
    digits = found["digits"]
    sign = _decimal_sign(digits) or decimal_sign
    if sign in digits:
        whole, _, fraction = digits.rpartition(sign)
    else:
        whole, fraction = digits, ""
    plain = re.sub("[^0-9]", "", whole) + "." + re.sub("[^0-9]", "", fraction)
    value = float(f"0{plain}0{found['exponent'] or ''}")
    return value / 100 if found["percent"] else value

"""A column of numbers, as spreadsheets in different countries write them."""

import re
from collections.abc import Sequence

from otshell.errors import OtshellError, Warn

from .cells import Row

NUMBER = re.compile(
    r"((?:[0-9]+(?:[.,]|[ '\xa0\u202f](?=[0-9]{3})))*[0-9]*(?<![.,][.,])|[.,][0-9]+)"
    r"([eE][-+]?[0-9]{1,2})?\s?(%?)"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_WINNER_SIGNS = ("☞", "→", "->", "✓", "True", "TRUE")


def is_number(text: str) -> bool:
    found = NUMBER.fullmatch(text)
    return bool(found and re.search("[0-9]", found[1]))


def frequencies(rows: Sequence[Row], column: int, warn: Warn) -> list[float]:
    """An empty cell is 0. Whether 1,234 has a decimal comma is told from the other cells."""
    texts = [row.text(column) for row in rows]
    texts = ["1" if t in _WINNER_SIGNS else "" if t in ("False", "FALSE") else t for t in texts]
    for row, text in zip(rows, texts, strict=True):
        if text and not text.isdecimal() and not is_number(text):
            hint = "a number above 0 marks a winner; leave the cell empty for a loser"
            hint = "a frequency cannot be negative" if is_number(text.lstrip("-−")) else hint
            raise OtshellError(
                f"expected a frequency, but found {text}", row.cell(column).span, hint
            )
    points = {_decimal_sign(text) for text in texts if not text.isdecimal()} - {""}
    unsure = next(
        (row for row in rows if re.fullmatch(r"[1-9]\d{0,2},\d{3}", row.text(column))), None
    )
    if unsure and not points:
        message = f"{unsure.text(column)} is read as {unsure.text(column).replace(',', '')}"
        warn(message, unsure.cell(column).span, "if it has a decimal comma, write a point")
    point = "," if points == {","} else "."
    return [value_of(text, point) if text else 0.0 for text in texts]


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

"""How weights, frequencies and probabilities are written."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def decimal_text(number: "Decimal") -> str:
    text = f"{number:f}"
    return text.rstrip("0").removesuffix(".") if "." in text else text


def probability_text(share: float, for_people: bool) -> str:
    """To four places; for programs, more where it takes more to show that it is not 0."""
    return f"{share:.4f}" if for_people or not 0 < share < 1e-3 else f"{share:.4g}"

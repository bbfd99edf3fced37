"""Write weights, frequencies and probabilities."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def decimal_text(number: "Decimal") -> str:
    """Return the number with no exponent, and no zeros at the end of its fraction."""
    text = f"{number:f}"
    return text.rstrip("0").removesuffix(".") if "." in text else text


def probability_text(share: float, for_people: bool) -> str:
    """Return the share to four places, or for programs to enough to show that it is not 0."""
    is_tiny = 0 < share < 1e-3
    return f"{share:.4g}" if is_tiny and not for_people else f"{share:.4f}"

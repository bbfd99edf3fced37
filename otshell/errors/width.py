"""Measure how wide a text is in a terminal."""

# These are Unicode's categories of combining marks and joiners.
_ZERO_WIDTH = ("Mn", "Me", "Cf")
# These are Unicode's East Asian widths "wide" and "fullwidth".
_DOUBLE_WIDTH = ("W", "F")


def display_width(text: str) -> int:
    """Count a text's columns. Marks and joiners take none, and East Asian wide characters two."""
    if text.isascii():
        return len(text)
    import unicodedata

    return sum(
        2 if unicodedata.east_asian_width(character) in _DOUBLE_WIDTH else 1
        for character in text
        if unicodedata.category(character) not in _ZERO_WIDTH
    )

"""How wide a text is in a terminal."""


def display_width(text: str) -> int:
    """Combining marks and joiners take no column, and East Asian wide characters take two."""
    if text.isascii():
        return len(text)
    import unicodedata

    return sum(
        1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
        if unicodedata.category(c) not in ("Mn", "Me", "Cf")
    )

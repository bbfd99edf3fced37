"""Each symbol keeps one number while the program runs, so that the kernel can compare them."""

from itertools import count

from otshell.kernel.partition import TRAIT_BITS

EDGE_SYMBOL = ".#."

# The lowest bits of a symbol's number are its traits.
LONG = 1  # The symbol has several characters.
ACCENTED = 2  # Unicode can spell the symbol in another way.
FLAG_LIKE = 4  # The symbol begins with @.

SYMBOL_OF: dict[int, str] = {}
_serials = count()


class _Numbers(dict[str, int]):
    """This dictionary gives a symbol its number when it is first looked up."""

    def __missing__(self, symbol: str) -> int:
        number = next(_serials) << TRAIT_BITS
        if len(symbol) > 1 and symbol != EDGE_SYMBOL:
            number |= LONG
        if _has_two_spellings(symbol):
            number |= ACCENTED
        if symbol.startswith("@"):
            number |= FLAG_LIKE
        SYMBOL_OF[number] = symbol
        # Another thread may have got there first.
        return self.setdefault(symbol, number)


def _has_two_spellings(symbol: str) -> bool:
    if symbol.isascii():
        return False
    from unicodedata import normalize

    composed = normalize("NFC", symbol)
    return composed != normalize("NFD", symbol) or composed != symbol


NUMBER_OF = _Numbers()

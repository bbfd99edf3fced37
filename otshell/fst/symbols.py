"""Each symbol keeps one number while the program runs, so that the kernel can compare them."""

from itertools import count

from otshell.kernel.partition import TRAIT_BITS

EDGE_SYMBOL = ".#."
# A number's traits: the symbol has several characters; has another spelling; begins with @.
LONG, ACCENTED, FLAG_LIKE = 1, 2, 4

SYMBOL_OF: dict[int, str] = {}
_serials = count()


class _Numbers(dict[str, int]):
    def __missing__(self, symbol: str) -> int:
        traits = LONG * (len(symbol) > 1 and symbol != EDGE_SYMBOL) | FLAG_LIKE * (
            symbol[:1] == "@"
        )
        number = next(_serials) << TRAIT_BITS | traits | ACCENTED * _has_two_spellings(symbol)
        SYMBOL_OF[number] = symbol
        # Another thread may have got there first.
        return self.setdefault(symbol, number)


def _has_two_spellings(symbol: str) -> bool:
    if symbol.isascii():
        return False
    from unicodedata import normalize

    return (
        normalize("NFC", symbol) != normalize("NFD", symbol) or normalize("NFC", symbol) != symbol
    )


NUMBER_OF = _Numbers()

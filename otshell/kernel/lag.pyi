from collections.abc import Sequence

from .costs import Costed

def greatest_lags(net: Costed, word: Sequence[int]) -> tuple[int, int]: ...

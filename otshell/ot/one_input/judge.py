"""Mark sets of one input's candidates, and keep the best of them by one stratum (Ellison 1994)."""

from collections.abc import Sequence

from otshell.fst.alphabet import Alphabet
from otshell.fst.net import Fst
from otshell.kernel.automaton import Automaton
from otshell.ot.grammar import Stratum
from otshell.ot.marked import Columns, Marked


class Judge:
    """It remembers each marker over each alphabet, as a tableau filters many sets."""

    def __init__(self) -> None:
        self._aligned: dict[tuple[Alphabet, Fst], Automaton] = {}

    def marked(self, candidates: Marked, markers: Sequence[Fst]) -> Marked:
        aligned = self._aligned
        if any((candidates.alphabet, marker) not in aligned for marker in markers):
            candidates = candidates.refined(*[marker.alphabet for marker in markers])
            aligned |= {(candidates.alphabet, m): m.over(candidates.alphabet) for m in markers}
        return candidates.marked_by([aligned[candidates.alphabet, marker] for marker in markers])

    def best(self, candidates: Marked, markers: Sequence[Fst], stratum: Stratum) -> Marked:
        """The survivors, with the stratum's marks."""
        marked = self.marked(candidates, markers)
        return filtered(marked, marked.columns, stratum)


def filtered(marked: Marked, columns: Columns, stratum: Stratum) -> Marked:
    if stratum.ordering:
        from otshell.ot.compiling import order

        return order.keep_unbeaten(marked, columns, stratum.ordering)
    if stratum.method.is_directional:
        from otshell.ot.compiling import approximate

        return approximate.keep_unbeaten(marked, columns, stratum.method)
    return marked.cheapest(columns)

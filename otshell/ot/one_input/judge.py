"""Mark sets of one input's candidates, and keep the best of them by one stratum (Ellison 1994)."""

from collections.abc import Sequence
from itertools import compress

from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.kernel.automaton import Automaton
from otshell.ot.constraints import Marker, nets_of
from otshell.ot.grammar import Stratum
from otshell.ot.marked import Columns, Marked


class Judge:
    """A judge remembers each marker over each alphabet, as a tableau filters many sets."""

    def __init__(self) -> None:
        self._aligned: dict[Alphabet, dict[Fst, Automaton]] = {}

    def marked(self, candidates: Marked, markers: Sequence[Marker], cap: int) -> Marked:
        """Return the candidates with a column of marks for each marker."""
        nets = nets_of(markers)
        automata = self._aligned.get(candidates.alphabet, {})
        if any(net not in automata for net in nets):
            candidates = candidates.refined(*[net.alphabet for net in nets])
            automata = self._aligned.setdefault(candidates.alphabet, {})
            automata |= {net: net.over(candidates.alphabet) for net in nets if net not in automata}
        return candidates.marked_by(markers, automata, cap)

    def best(
        self,
        candidates: Marked,
        markers: Sequence[Marker],
        stratum: Stratum,
        barred: Fst | None = None,
    ) -> Marked:
        """Return the survivors, with the stratum's marks. Those that are `barred` do not compete.

        A capped count is too low, if anything. So those that win with true counts truly win.
        """
        if stratum.weights and not all(stratum.costs):
            markers = list(compress(markers, stratum.costs))
            stratum = stratum.without_zero_weights()
        for cap in candidates.caps(markers):
            marked = self.marked(candidates, markers, cap)
            # Barring can square the size of a lattice, so the marks go in first.
            if barred:
                marked = marked.outside(Side.LOWER, barred)
            kept = filtered(marked, marked.columns, stratum)
            if not kept.reaches_cap(cap, markers):
                break
        return kept


def filtered(marked: Marked, columns: Columns, stratum: Stratum) -> Marked:
    """Return the candidates that none beats on those columns, by the stratum's method."""
    if stratum.ordering:
        from otshell.ot.compiling import order

        return order.keep_unbeaten(marked, columns, stratum.ordering)
    if stratum.method.is_directional:
        from otshell.ot.compiling import approximate

        return approximate.keep_unbeaten(marked, columns, stratum.method)
    return marked.cheapest(columns, stratum.costs if stratum.weights else ())

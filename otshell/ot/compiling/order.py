"""Filter by a harmony ordering H of the user's own (Eisner 2002):

    Y ooH C = Y .o. C .o. ~[Y .o. C .o. H].l

That formula lets the candidates of different inputs compete. It is right as it stands if H never
relates two such candidates. Otherwise each input has to be done alone.
"""

from otshell.errors import OtshellError
from otshell.fst.alphabet import Alphabet
from otshell.fst.building.letters import either
from otshell.fst.deciding.decide import find_change
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.lookup import words_of
from otshell.kernel.compose import compose
from otshell.kernel.minimize import minimize
from otshell.ot.constraints import spell
from otshell.ot.marked import Columns, Marked

_MOST_INPUTS_ALONE = 100_000


def keep_unbeaten(marked: Marked, columns: Columns, ordering: Fst) -> Marked:
    """Return the paths that Eisner's formula keeps, whatever inputs their rivals have."""
    marked = marked.refined(ordering.alphabet)
    view = marked.candidate_view(columns)
    beats = compose(marked.seen(view), ordering.over(marked.alphabet), marked.alphabet.sizes)
    return marked.without(view, algebra.side_of(beats, Side.LOWER))


def keep_unbeaten_for_each_input(marked: Marked, ordering: Fst, name: str) -> Marked:
    """Return the paths that no other of the same input beats, by the order of that name."""
    starred = marked.with_stars()
    crossing = find_change(algebra.compose(starred, ordering, algebra.invert(starred)))
    if crossing is None:
        return keep_unbeaten(marked, marked.columns, ordering)
    inputs = algebra.project(starred, Side.UPPER)
    if not _are_few(inputs):
        raise OtshellError(
            f"could not compile the order {name}: by it, a candidate for {spell(crossing.input)} "
            f"beats one for {spell(crossing.first)}, but only candidates of one input compete",
            hint="have each candidate show its input and the order keep that, or restrict GEN to "
            "a list of inputs; `winners` works as it is",
        )
    # With a class for each input symbol, all the parts come out over this one alphabet.
    marked = marked.refined(ordering.alphabet).refined(Alphabet.of(inputs.alphabet.class_of))
    parts = []
    for word in words_of(inputs).words:
        own = marked.within(Side.UPPER, algebra.string(word))
        parts.append(keep_unbeaten(own, marked.columns, ordering).automaton)
    return marked._replace(automaton=minimize(either(*parts)))


def _are_few(inputs: Fst) -> bool:
    if inputs.automaton.uses_other:
        return False
    count = inputs.path_count
    return count is not None and count <= _MOST_INPUTS_ALONE

"""The tableau of an input, with the probability of each surface form."""

from collections.abc import Sequence

from otshell.fst.labels import Side
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.rows import row_of, tableau_of, tie_of, winning_rows
from otshell.ot.one_input.tableau import Row, Tableau

from .counted_candidates import CountedCandidates
from .distribution import Distribution

_SHOWN, _ALL_SHOWN_UP_TO, _MOST_TRIED = 10, 40, 100


def tableau_with_probabilities(competition: Competition, named: Sequence[str]) -> Tableau:
    distribution, notation = (
        Distribution(CountedCandidates(competition)),
        competition.grammar.notation,
    )

    def row(form: str, probability: float) -> Row:
        # It keeps the name, since all that fits the name is in its probability.
        return row_of(competition, form)._replace(form=form, probability=probability)

    if named:
        forms = list(dict.fromkeys(map(notation.respelt, named)))
        rows = [row(form, distribution.of_form(form)) for form in forms]
        overlooked = [
            each._replace(probability=distribution.of_form(each.form))
            for each in winning_rows(competition)
            if not any(notation.fits(each.form, form) for form in forms)
        ]
        return tableau_of(competition, overlooked + rows)
    found = _likeliest(distribution)
    rest = distribution.marked.outside(Side.LOWER, distribution.counted.named(found))
    tableau = tableau_of(competition, [row(*item) for item in found.items()])
    return tableau._replace(others=None if rest.is_empty else distribution.of(rest))


def _likeliest(distribution: Distribution) -> dict[str, float]:
    """A form's candidates add up. So forms are tried, best candidate first, until the rest of the
    probability is too little to make another likelier than those that are shown."""
    counted, rest = distribution.counted, distribution.marked
    competition, costs = counted.competition, counted.stratum.costs
    everyone = tie_of(competition, counted.pool)
    is_few = everyone.is_whole and len(everyone.forms) <= _ALL_SHOWN_UP_TO
    found = {form: distribution.of_form(form) for form in everyone.forms if is_few}
    while not is_few and not rest.is_empty and len(found) < _MOST_TRIED:
        best = tie_of(competition, rest.cheapest(rest.columns, costs)).forms
        if not (forms := [form for form in best if form not in found][: _MOST_TRIED - len(found)]):
            break
        found |= {form: distribution.of_form(form) for form in forms}
        rest = rest.outside(Side.LOWER, counted.named(forms))
        if len(found) >= _SHOWN and 1 - sum(found.values()) < sorted(found.values())[-_SHOWN]:
            break
    # Rounding must not order forms that are equally likely.
    ordered = sorted(found, key=lambda form: -float(f"{found[form]:.9e}"))
    winner = [] if is_few else list(found)[:1]
    return {form: found[form] for form in (ordered if is_few else [*ordered[:_SHOWN], *winner])}

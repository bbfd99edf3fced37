"""An input of a table whose rows have the very marks of another's has that one's outcomes too."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy
from functools import cache

from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.ot.listed import ListedRow
from otshell.ot.marked import Profile
from otshell.ot.one_input.tableau import Tableau
from otshell.ot.one_input.ties import Tie

from .outcomes import C, Outcomes


def pattern_of(rows: Sequence[ListedRow]) -> Hashable:
    """Return what duplicates have in common: each row's marks, and which rows share a form."""
    forms = [row.form for row in rows]
    return tuple((forms.index(row.form), row.counts) for row in rows)


class DuplicateOutcomes(Outcomes[Profile, C]):
    """These are the outcomes of a model input, under another input's forms."""

    def __init__(self, model: Outcomes[Profile, C], text: str, forms: Mapping[str, str]) -> None:
        """Take `forms` from the model's forms to this input's. No tie among them may be large."""
        self._model = model
        self._forms = forms
        self.competition = copy(model.competition)
        self.competition.text = self.competition.spelling = text
        self._ties = cache(self._tie_of)

    @property
    def possible(self) -> Sequence[Profile]:
        return self._model.possible

    def conditions(self, outcome: Profile, spared: Iterable[Profile] = ()) -> Mapping[C, Hashable]:
        return self._model.conditions(outcome, spared)

    def parses(self, form: str) -> list[Profile]:
        for model_form, own_form in self._forms.items():
            if own_form == form:
                return self._model.parses(model_form)
        return []

    def surface(self, outcome: Profile) -> Fst:
        return algebra.strings(self.tie(outcome).forms)

    def tie(self, outcome: Profile) -> Tie:
        return self._ties(outcome)

    def _tie_of(self, outcome: Profile) -> Tie:
        forms = sorted(self._forms[form] for form in self._model.tie(outcome).forms)
        return Tie(tuple(forms), len(forms))

    def tableau(self) -> Tableau:
        tableau = self._model.tableau()
        rows = tuple(row._replace(form=self._forms[row.form], tie=None) for row in tableau.rows)
        return tableau._replace(input=self.competition.text, rows=rows)

"""The candidates of one input that win under some strict ranking of the grammar's constraints."""

from functools import cached_property

from otshell.errors import OtshellError
from otshell.formats.tables.layout import Row, Tableau
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.kernel.contenders import best_profiles
from otshell.ot.grammar import Grammar, Stratum
from otshell.ot.marked import Marked
from otshell.ot.one_input.competition import Competition, filtered
from otshell.ot.one_input.rows import row_of, tableau_of, tied_forms

from .conditions import Condition, Conditions, Profile, Rivals

_DIRECTIONS = {"left-to-right": 1, "right-to-left": -1}


def unpooled(grammar: Grammar) -> list[Stratum]:
    """Each constraint by itself, with the method of its stratum."""
    for stratum in grammar.strata:
        if stratum.ordering:
            raise OtshellError(
                f"{stratum.name} is evaluated by an order, so it cannot be ranked anew",
                hint="this needs constraints that count their marks, or are directional",
            )
    return [s._replace(constraints=(c,)) for s in grammar.strata for c in s.constraints]


class Contenders:
    def __init__(self, competition: Competition) -> None:
        competition.require_candidates()
        self.competition = competition
        self._strata = unpooled(competition.grammar)
        # The candidates that survive the first constraints of a ranking.
        self._survivors: dict[tuple[int, ...], Marked] = {}
        self._conditions: dict[Profile, list[Condition]] = {}
        self._forms: dict[Profile, list[str]] = {}

    @cached_property
    def profiles(self) -> list[Profile]:
        """From the best to the worst, as the constraints stand."""
        return self.best_of(self.competition.marked)

    @cached_property
    def rivals(self) -> Rivals:
        return Rivals(self.profiles)

    def best_of(self, marked: Marked) -> list[Profile]:
        directions = [_DIRECTIONS.get(stratum.method.name, 0) for stratum in self._strata]
        marks = marked.mark_labels(marked.columns)
        return sorted(best_profiles(marked.automaton, marks, directions))

    def parses(self, form: str) -> list[Profile]:
        """The profiles that some ranking prefers among the candidates with this surface form."""
        competition = self.competition
        sources = competition.sources(competition.spelled(form))
        return self.best_of(competition.marked.within(Side.LOWER, sources))

    def conditions(self, profile: Profile) -> list[Condition]:
        """What a ranking must meet for this contender to win."""
        if profile not in self._conditions:
            self._conditions[profile] = list(self.rivals.conditions_for(profile))
        return self._conditions[profile]

    def candidates(self, profile: Profile) -> Marked:
        """A contender's candidates are the winners under any ranking that prefers it."""
        conditions = Conditions(len(self._strata))
        strata = conditions.strata(conditions.bits(self.conditions(profile)))
        assert strata is not None
        ranked: tuple[int, ...] = ()
        marked = self.competition.marked
        for column in (column for stratum in strata for column in stratum):
            ranked += (column,)
            if ranked not in self._survivors:
                self._survivors[ranked] = filtered(marked, [column], self._strata[column])
            marked = self._survivors[ranked]
        return marked

    def forms(self, profile: Profile) -> list[str]:
        if profile not in self._forms:
            self._forms[profile] = tied_forms(self.competition, self.candidates(profile))
        return self._forms[profile]

    def surface(self, profile: Profile) -> Fst:
        return self.competition.surface(self.candidates(profile).candidates())

    def tableau(self) -> Tableau:
        """A row for each form of each contender, scored under the grammar's own ranking."""
        competition, winners = self.competition, self.competition.rounds[-1]
        best = self._pooled(self.best_of(winners)[0])
        rows = []
        for profile in sorted(self.profiles, key=self._pooled):
            worse = (n for n, marks in enumerate(self._pooled(profile)) if marks != best[n])
            counts, fatal = tuple(map(sum, profile)), next(worse, None)
            rows += [Row(form, counts, fatal) for form in self.forms(profile)]
        if not any(row.is_winner for row in rows):
            for form in tied_forms(competition, winners)[::-1]:
                message = f"{form} is no contender: it wins only because marks are pooled"
                competition.warn(message, None, None)
                rows.insert(0, row_of(competition, form))
        return tableau_of(competition, rows)

    def _pooled(self, profile: Profile) -> Profile:
        return tuple(
            tuple(map(sum, zip(*[profile[column] for column in columns], strict=True)))
            for columns in self.competition.columns
        )

"""The candidates of one input that win under some grammar, by their profiles of marks."""

from abc import abstractmethod
from functools import cached_property

from otshell.errors import OtshellError
from otshell.fst.net import Fst
from otshell.ot.marked import Marked, Profile
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.rows import tableau_of, tie_of, winning_rows
from otshell.ot.one_input.tableau import Row, Tableau
from otshell.ot.one_input.ties import Tie
from otshell.ot.theories.interface import C, Outcomes


class Contenders(Outcomes[Profile, C]):
    def __init__(self, competition: Competition) -> None:
        competition.require_candidates()
        for stratum in competition.grammar.strata:
            if stratum.ordering:
                raise OtshellError(
                    f"{stratum.name} is evaluated by an order, so it cannot be ranked anew",
                    hint="this needs constraints that count their marks, or are directional",
                )
        self.competition = competition
        self._ties: dict[Profile, Tie] = {}

    @abstractmethod
    def best_of(self, marked: Marked) -> list[Profile]:
        """The profiles that some grammar prefers among these candidates, the best first."""

    @abstractmethod
    def candidates(self, profile: Profile) -> Marked: ...

    @abstractmethod
    def is_allowed(self, profile: Profile) -> bool:
        """Whether it can win though some rankings are fixed."""

    @cached_property
    def marked(self) -> Marked:
        return self.scored(self.competition.everyone)

    def scored(self, candidates: Marked) -> Marked:
        return self.competition.judge.marked(candidates, self.competition.markers)

    @cached_property
    def profiles(self) -> list[Profile]:
        return self.best_of(self.marked)

    @cached_property
    def possible(self) -> list[Profile]:
        is_free = not self.competition.grammar.fixed
        return [profile for profile in self.profiles if is_free or self.is_allowed(profile)]

    def parses(self, form: str) -> list[Profile]:
        """The one with the fewest marks is the likeliest, so it is first."""
        found = self.best_of(self.scored(self.competition.parses(form)))
        return sorted(found, key=lambda parse: sum(map(sum, parse)))

    def surface(self, outcome: Profile) -> Fst:
        return self.competition.surface(self.candidates(outcome).candidates())

    def tie(self, outcome: Profile) -> Tie:
        if outcome not in self._ties:
            self._ties[outcome] = tie_of(self.competition, self.candidates(outcome))
        return self._ties[outcome]

    def tableau(self) -> Tableau:
        competition = self.competition
        best = self._pooled(self.best_of(self.scored(competition.rounds[-1]))[0])
        rows = []
        for profile in sorted(self.possible, key=self._pooled):
            worse = (n for n, marks in enumerate(self._pooled(profile)) if marks != best[n])
            counts, fatal, tie = tuple(map(sum, profile)), next(worse, None), self.tie(profile)
            rows += [Row(form, counts, fatal, tie) for form in tie.forms]
        if not any(row.is_winner for row in rows):
            rows = winning_rows(competition) + rows
            is_contender = any(self._pooled(profile) == best for profile in self.profiles)
            cause = "this ranking goes against `fix`" if is_contender else "marks are pooled"
            for row in rows[:1]:
                message = f"{row.form} is no contender: it wins only because {cause}"
                competition.warn(message, None, None)
        return tableau_of(competition, rows)

    def _pooled(self, profile: Profile) -> Profile:
        return tuple(
            tuple(map(sum, zip(*[profile[column] for column in columns], strict=True)))
            for columns in self.competition.columns
        )

"""The candidates of one input that win under some grammar, by their profiles of marks."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Self

from otshell.errors import OtshellError
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.ot.marked import NO_CAP, Marked, Profile
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.rows import tableau_of, tie_of, winning_rows
from otshell.ot.one_input.tableau import Row, Tableau
from otshell.ot.one_input.ties import Tie

from .outcomes import C, Outcomes


class Contenders(Outcomes[Profile, C]):
    def __init__(self, competition: Competition, cap: int) -> None:
        for stratum in competition.grammar.strata:
            if stratum.ordering:
                raise OtshellError(
                    f"{stratum.name} is evaluated by an order, so it cannot be ranked anew",
                    hint="this needs constraints that count their marks, or are directional",
                )
        self.competition = competition
        self._cap = cap
        self._ties: dict[Profile, Tie] = {}
        self._parses: dict[str, list[Profile]] = {}

    @classmethod
    def of(cls, competition: Competition) -> Self:
        """With a cap on gradient constraints that no contender reaches, so that all is exact."""
        competition.require_candidates()
        markers = competition.markers
        for cap in competition.everyone.caps(markers):
            contenders = cls(competition, cap)
            doubtful = (
                contenders.candidates(profile)
                for profile in contenders.profiles
                if any(
                    m.earlier and sum(marks) >= cap
                    for m, marks in zip(markers, profile, strict=True)
                )
            )
            if cap == NO_CAP or not any(each.reaches_cap(cap, markers) for each in doubtful):
                break
        return contenders

    @abstractmethod
    def best_of(self, marked: Marked) -> list[Profile]:
        """The profiles that some grammar prefers among these candidates, the best first."""

    @abstractmethod
    def conditions(self, outcome: Profile, spared: Iterable[Profile] = ()) -> dict[C, Profile]: ...

    @abstractmethod
    def candidates(self, profile: Profile) -> Marked: ...

    @abstractmethod
    def is_allowed(self, profile: Profile) -> bool:
        """Whether it can win though some rankings are fixed."""

    @cached_property
    def marked(self) -> Marked:
        return self.scored(self.competition.everyone)

    def scored(self, candidates: Marked) -> Marked:
        judge, markers = self.competition.judge, self.competition.markers
        return judge.marked(candidates, markers, max(self._cap, next(candidates.caps(markers))))

    @cached_property
    def profiles(self) -> list[Profile]:
        return self.best_of(self.marked)

    @cached_property
    def possible(self) -> list[Profile]:
        is_free = not self.competition.grammar.fixed
        return [profile for profile in self.profiles if is_free or self.is_allowed(profile)]

    def parses(self, form: str) -> list[Profile]:
        """The one with the fewest marks is the likeliest, so it is first."""
        if form not in self._parses:
            found = self.best_of(self.scored(self.competition.parses(form)))
            self._parses[form] = sorted(found, key=lambda parse: sum(map(sum, parse)))
        return self._parses[form]

    def surface(self, outcome: Profile) -> Fst:
        return self.competition.surface(self.candidates(outcome).candidates())

    def tie(self, outcome: Profile) -> Tie:
        if outcome not in self._ties:
            self._ties[outcome] = tie_of(self.competition, self.candidates(outcome))
        return self._ties[outcome]

    def rows(self, profiles: Sequence[tuple[Profile, int | None]]) -> list[Row]:
        """For the forms of each profile, which comes with the stratum that eliminates it."""
        rows: list[Row] = []
        owners: list[Profile] = []
        for profile, fatal in profiles:
            counts, tie = tuple(map(sum, profile)), self.tie(profile)
            rows += [Row(form, counts, fatal, tie) for form in tie.forms]
            owners += [profile] * len(tie.forms)
        return self._told_apart(rows, owners)

    def with_winner(self, rows: list[Row], cause: str) -> Tableau:
        """The cause says why, if the winner is not among them."""
        if not any(row.is_winner for row in rows):
            rows = winning_rows(self.competition) + rows
            for row in rows[:1]:
                message = f"{row.form} is no contender: it wins only because {cause}"
                self.competition.workspace.warn(message)
        return tableau_of(self.competition, rows)

    def _told_apart(self, rows: list[Row], profiles: list[Profile]) -> list[Row]:
        """Where two rows have one form, and the notation can show their candidates, it does."""
        competition, notation = self.competition, self.competition.grammar.notation
        repeats = Counter(row.form for row in rows)
        for index, (row, profile) in enumerate(zip(rows, profiles, strict=True)):
            if repeats[row.form] > 1 and row.tie and not row.tie.contrast and notation.step_marker:
                own = self.candidates(profile).within(Side.LOWER, competition.named(row.form))
                rows[index] = row._replace(form=notation.candidate_text(own.example()[0]), tie=None)
        return rows

"""A contender is a candidate of one input that wins under some grammar."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping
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
    """These are one input's contenders, each known by its profile of marks."""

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
        """Return the contenders under a cap that none of them reaches, so that all is exact."""
        competition.require_candidates()
        for cap in competition.everyone.caps(competition.markers):
            contenders = cls(competition, cap)
            profiles = contenders.profiles
            if cap == NO_CAP or not any(map(contenders._reaches_cap, profiles)):
                break
        return contenders

    def _reaches_cap(self, profile: Profile) -> bool:
        """Say whether a gradient constraint may have given this profile too few marks."""
        markers = self.competition.markers
        has_enough_marks = any(
            marker.earlier and sum(marks) >= self._cap
            for marker, marks in zip(markers, profile, strict=True)
        )
        return has_enough_marks and self.candidates(profile).reaches_cap(self._cap, markers)

    @abstractmethod
    def best_of(self, marked: Marked) -> list[Profile]:
        """Return the profiles that some grammar prefers among these candidates, the best first."""

    @abstractmethod
    def conditions(self, outcome: Profile, spared: Iterable[Profile] = ()) -> dict[C, Profile]: ...

    @abstractmethod
    def candidates(self, profile: Profile) -> Marked:
        """Return the candidates that have a contender's profile."""

    @abstractmethod
    def is_allowed(self, profile: Profile) -> bool:
        """Say whether the contender can win though some rankings are fixed."""

    @cached_property
    def marked(self) -> Marked:
        return self.scored(self.competition.everyone)

    def scored(self, candidates: Marked) -> Marked:
        """Return the candidates with the marks of every constraint."""
        markers = self.competition.markers
        cap = max(self._cap, next(candidates.caps(markers)))
        return self.competition.judge.marked(candidates, markers, cap)

    @cached_property
    def profiles(self) -> list[Profile]:
        """Return the profiles that win under some grammar, were no ranking fixed."""
        return self.best_of(self.marked)

    @cached_property
    def possible(self) -> list[Profile]:
        if not self.competition.grammar.fixed:
            return self.profiles
        return [profile for profile in self.profiles if self.is_allowed(profile)]

    def parses(self, form: str) -> list[Profile]:
        """Return the form's best parses. The likeliest, which has the fewest marks, is first."""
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

    def rows(self, fatal_strata: Mapping[Profile, int | None]) -> list[Row]:
        """Return a row for each form of each profile, given the stratum that eliminates it."""
        rows: list[tuple[Row, Profile]] = []
        for profile, fatal in fatal_strata.items():
            counts = tuple(map(sum, profile))
            tie = self.tie(profile)
            rows += [(Row(form, counts, fatal, tie), profile) for form in tie.forms]
        uses = Counter(row.form for row, _ in rows)
        return [
            self._told_apart(row, profile) if uses[row.form] > 1 else row for row, profile in rows
        ]

    def _told_apart(self, row: Row, profile: Profile) -> Row:
        """Return the row with its candidate in place of its form, if the notation can show that."""
        notation = self.competition.grammar.notation
        if self.tie(profile).contrast or not notation.step_marker:
            return row
        own = self.candidates(profile).within(Side.LOWER, self.competition.named(row.form))
        return row._replace(form=notation.candidate_text(own.example().candidate), tie=None)

    def with_winner(self, rows: list[Row], cause: str) -> Tableau:
        """Return a tableau of the rows. If the winner is missing, add it and warn of the cause."""
        if not any(row.is_winner for row in rows):
            rows = winning_rows(self.competition) + rows
            if rows:
                message = f"{rows[0].form} is no contender: it wins only because {cause}"
                self.competition.workspace.warn(message)
        return tableau_of(self.competition, rows)

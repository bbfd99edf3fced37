"""Find the candidates of one input that win under some strict ranking (Riggle 2004)."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain

from otshell.kernel.contenders import best_profiles
from otshell.ot.marked import Marked, Profile
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.judge import filtered
from otshell.ot.one_input.tableau import Tableau

from .contenders import Contenders
from .ranking_search import Condition, RankingSearch, Rivals

_DIRECTIONS = {"left-to-right": 1, "right-to-left": -1}


class RankedContenders(Contenders[Condition]):
    def __init__(self, competition: Competition, cap: int) -> None:
        super().__init__(competition, cap)
        self._strata = competition.grammar.unpooled()
        # The candidates that survive the first constraints of a ranking.
        self._survivors: dict[tuple[int, ...], Marked] = {}
        self._conditions: dict[Profile, dict[Condition, Profile]] = {}

    @cached_property
    def _rivals(self) -> Rivals:
        return Rivals(self.profiles)

    def best_of(self, marked: Marked) -> list[Profile]:
        directions = [_DIRECTIONS.get(stratum.method.name, 0) for stratum in self._strata]
        marks = marked.mark_labels(marked.columns)
        return sorted(best_profiles(marked.automaton, marks, directions))

    def conditions(
        self, outcome: Profile, spared: Iterable[Profile] = ()
    ) -> dict[Condition, Profile]:
        if others := [profile for profile in spared if profile != outcome]:
            return self._rivals.conditions_for(outcome, others)
        if outcome not in self._conditions:
            self._conditions[outcome] = self._rivals.conditions_for(outcome)
        return self._conditions[outcome]

    def is_allowed(self, profile: Profile) -> bool:
        search = RankingSearch(len(self._strata), self.competition.grammar.fixed)
        return search.can_hold(search.bits(self.conditions(profile)))

    def candidates(self, profile: Profile) -> Marked:
        """Return the contender's candidates: the winners under any ranking that prefers it."""
        search = RankingSearch(len(self._strata))
        strata = search.strata(search.bits(self.conditions(profile)))
        assert strata is not None
        ranked: tuple[int, ...] = ()
        marked = self.marked
        for column in chain.from_iterable(strata):
            ranked += (column,)
            if ranked not in self._survivors:
                self._survivors[ranked] = filtered(marked, [column], self._strata[column])
            marked = self._survivors[ranked]
        return marked

    def tableau(self) -> Tableau:
        winners = self.scored(self.competition.rounds[-1])
        best = self._pooled(self.best_of(winners)[0])

        def fatal_stratum(profile: Profile) -> int | None:
            for index, marks in enumerate(self._pooled(profile)):
                if marks != best[index]:
                    return index
            return None

        ordered = sorted(self.possible, key=self._pooled)
        rows = self.rows({profile: fatal_stratum(profile) for profile in ordered})
        is_contender = any(self._pooled(profile) == best for profile in self.profiles)
        cause = "this ranking goes against `fix`" if is_contender else "marks are pooled"
        return self.with_winner(rows, cause)

    def _pooled(self, profile: Profile) -> Profile:
        """Return the profile with the marks of each stratum's constraints added together."""
        pooled = []
        for columns in self.competition.columns:
            own = [profile[column] for column in columns]
            pooled.append(tuple(map(sum, zip(*own, strict=True))))
        return tuple(pooled)

"""The candidates of one input that win alone under some positive weights.

They are the corners of the hull of those that no other candidate is as good as throughout. Each of
those is tested against the corners found so far, and a test that it passes finds a new one.
"""

from collections.abc import Iterable
from functools import lru_cache
from math import gcd
from operator import mul, sub

from otshell.kernel.contenders import best_profiles
from otshell.ot.marked import Marked, Profile
from otshell.ot.one_input.rows import tableau_of
from otshell.ot.one_input.tableau import Tableau

from .contenders import Contenders
from .inequalities import Clash, Vector, solve
from .weight_search import WeightSearch


class WeightedContenders(Contenders[Vector]):
    def best_of(self, marked: Marked) -> list[Profile]:
        marks = marked.mark_labels(marked.columns)
        unbounded = best_profiles(marked.automaton, marks, [0] * len(marks), simply=True)
        corners = _corners(tuple(sorted(map(_counts, unbounded))))
        return [tuple((count,) for count in corner) for corner in corners]

    def conditions(self, outcome: Profile, spared: Iterable[Profile] = ()) -> dict[Vector, Profile]:
        """No contender is spared, since a third candidate can tie with two that tie."""
        own, found = _counts(outcome), {}
        for rival in self.profiles:
            if min(margin := tuple(map(sub, _counts(rival), own))) < 0:
                found[tuple(marks // gcd(*margin) for marks in margin)] = rival
        return found

    def is_allowed(self, profile: Profile) -> bool:
        search = WeightSearch(len(profile), self.competition.grammar.fixed)
        return search.can_hold(search.bits(self.conditions(profile)))

    def candidates(self, profile: Profile) -> Marked:
        weights = solve(list(self.conditions(profile)), len(profile))
        assert not isinstance(weights, Clash)
        return self.marked.cheapest(self.marked.columns, weights)

    def tableau(self) -> Tableau:
        """The best come first. Without weights, none is a winner."""
        stratum = self.competition.grammar.strata[0]
        if None in (stratum.weights or ()):
            return tableau_of(self.competition, self.rows([(p, 0) for p in self.possible]))
        costs = stratum.costs
        penalty = {p: sum(map(mul, costs, _counts(p))) for p in self.profiles}
        least, ordered = min(penalty.values()), sorted(self.possible, key=penalty.__getitem__)
        rows = self.rows([(p, None if penalty[p] == least else 0) for p in ordered])
        return self.with_winner(rows, "these weights go against `fix`")


def _counts(profile: Profile) -> Vector:
    return tuple(count for (count,) in profile)


@lru_cache(maxsize=4096)
def _corners(points: tuple[Vector, ...]) -> list[Vector]:
    """The points are sorted, so the first of those that tie under some weights is a corner."""
    if len(points) <= 2:
        return list(points)
    corners: dict[Vector, None] = {}
    for point in points:
        while point not in corners:
            weights = solve([tuple(map(sub, corner, point)) for corner in corners], len(point))
            if isinstance(weights, Clash):
                break
            penalties = [sum(map(mul, weights, each)) for each in points]
            corners[points[penalties.index(min(penalties))]] = None
    return sorted(corners)

"""Find the candidates of one input that win alone under some positive weights.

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
        """Return what it takes to beat every other contender, each condition with its rival.

        None is spared, since a third candidate can tie with two that tie.
        """
        own = _counts(outcome)
        found = {}
        for rival in self.profiles:
            margins = tuple(map(sub, _counts(rival), own))
            if min(margins) < 0:
                divisor = gcd(*margins)
                found[tuple(margin // divisor for margin in margins)] = rival
        return found

    def is_allowed(self, profile: Profile) -> bool:
        search = WeightSearch(len(profile), self.competition.grammar.fixed)
        return search.can_hold(search.bits(self.conditions(profile)))

    def candidates(self, profile: Profile) -> Marked:
        weights = solve(list(self.conditions(profile)), len(profile))
        assert not isinstance(weights, Clash)
        return self.marked.cheapest(self.marked.columns, weights)

    def tableau(self) -> Tableau:
        """Return the contenders' tableau, the best first. Without weights, none is a winner."""
        stratum = self.competition.grammar.strata[0]
        if None in (stratum.weights or ()):
            return tableau_of(self.competition, self.rows(dict.fromkeys(self.possible, 0)))
        costs = stratum.costs

        def penalty(profile: Profile) -> int:
            total: int = sum(map(mul, costs, _counts(profile)))
            return total

        least = min(map(penalty, self.profiles))
        ordered = sorted(self.possible, key=penalty)
        rows = self.rows({each: None if penalty(each) == least else 0 for each in ordered})
        return self.with_winner(rows, "these weights go against `fix`")


def _counts(profile: Profile) -> Vector:
    return tuple(count for (count,) in profile)


@lru_cache(maxsize=4096)
def _corners(points: tuple[Vector, ...]) -> list[Vector]:
    """Return the points that are cheapest alone under some positive weights.

    The points are sorted, so the first of those that tie under some weights is a corner.
    """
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

"""A grammar adds parameters to its constraints: a ranking, or weights.

An analysis keeps both, so that a user can change the theory and change it back. These classes say
what a theory makes of the two.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeAlias

from otshell.errors import OtshellError, Span, Warn
from otshell.ot.methods import Method
from otshell.ot.ranking import NamedStratum, Ranking, unpooled

if TYPE_CHECKING:
    from decimal import Decimal

    from otshell.ot.grammar import Grammar

Weights: TypeAlias = "Mapping[str, Decimal]"


class Parameters(ABC):
    # What messages call them.
    name: str

    @abstractmethod
    def columns(self, ranking: Ranking, weights: Weights) -> Ranking:
        """Return the constraints as a tableau has them, from left to right."""

    @abstractmethod
    def arranged(self, grammar: "Grammar", weights: Weights) -> "Grammar":
        """Return the grammar with the strata by which GEN is to be filtered."""

    @abstractmethod
    def weights_in_use(self, weights: Weights) -> Weights:
        """Return the weights, or none if they do not count."""

    @abstractmethod
    def check_new_ranking(self, ranking: Ranking, theory: str, line: Span, warn: Warn) -> None:
        """Warn if a ranking that has just been stated will not be used as it reads."""

    @abstractmethod
    def check_new_theory(self, ranking: Ranking, weights: Weights, warn: Warn) -> None:
        """Warn if what was stated under another theory will not do for this one."""


class ByRanking(Parameters):
    name = "ranking"

    def columns(self, ranking: Ranking, weights: Weights) -> Ranking:
        return ranking

    def arranged(self, grammar: "Grammar", weights: Weights) -> "Grammar":
        return grammar

    def weights_in_use(self, weights: Weights) -> Weights:
        return {}

    def check_new_ranking(self, ranking: Ranking, theory: str, line: Span, warn: Warn) -> None:
        pass

    def check_new_theory(self, ranking: Ranking, weights: Weights, warn: Warn) -> None:
        is_one_pool = len(ranking) == 1 and len(ranking[0].names) > 1
        if weights and is_one_pool:
            warn("no ranking is set, so all marks are pooled", None, "set one with `rank`")


class ByWeights(Parameters):
    name = "weights"

    def columns(self, ranking: Ranking, weights: Weights) -> Ranking:
        """Return each constraint once and by itself, in the order of the weights."""
        alone = {(each.names[0].text, each.method): each for each in unpooled(ranking)}
        places = {name: place for place, name in enumerate(weights)}

        def place_of(stratum: NamedStratum) -> int:
            return places.get(stratum.names[0].text, len(places))

        return tuple(sorted(alone.values(), key=place_of))

    def arranged(self, grammar: "Grammar", weights: Weights) -> "Grammar":
        """Return the grammar with all its constraints in one weighted stratum."""
        from otshell.ot.grammar import Stratum

        for stratum in grammar.strata:
            if stratum.method != Method():
                raise OtshellError(
                    f"{stratum.name} cannot be weighted and also evaluated by {stratum.method}",
                    hint="weights multiply exact counts; leave the method out, or use `theory ot`",
                )
        if not grammar.constraints:
            raise OtshellError("there are no constraints to weigh", hint="name them with `weights`")
        own = tuple(weights.get(constraint.name) for constraint in grammar.constraints)
        pool = Stratum(tuple(grammar.constraints), Method(), weights=own)
        return grammar._replace(strata=(pool,))

    def weights_in_use(self, weights: Weights) -> Weights:
        return weights

    def check_new_ranking(self, ranking: Ranking, theory: str, line: Span, warn: Warn) -> None:
        if len(ranking) > 1:
            hint = "this only says which constraints there are; `theory ot` ranks them"
            warn(f">> means nothing under the theory {theory}", line, hint)

    def check_new_theory(self, ranking: Ranking, weights: Weights, warn: Warn) -> None:
        pass


RANKING = ByRanking()
WEIGHTS = ByWeights()

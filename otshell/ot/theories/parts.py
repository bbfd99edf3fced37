"""What a theory is: a way to compare the marked candidates of one input.

`winners`, `tableau`, `contenders`, `typology`, `learn` and `eval` are each written once, on this.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from otshell.fst.net import Fst

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Argument, Setting
    from otshell.ot.all_grammars.search import Search
    from otshell.ot.compiling.evaluate import Compilation, Evaluation
    from otshell.ot.grammar import Grammar
    from otshell.ot.learners.consistency import Demand
    from otshell.ot.one_input.competition import Competition
    from otshell.ot.one_input.tableau import Tableau
    from otshell.ot.one_input.ties import Tie

# An outcome, and a condition on a grammar.
P = TypeVar("P", bound=Hashable)
C = TypeVar("C", bound=Hashable)


class Outcomes(ABC, Generic[P, C]):
    """What one input can come to, under all the grammars of some constraints."""

    competition: "Competition"
    # Whether a grammar that gives the input no result is passed over, and not an error.
    skips_failures = False

    @property
    @abstractmethod
    def possible(self) -> Sequence[P]:
        """Those that some grammar gives."""

    @abstractmethod
    def conditions(self, outcome: P, spared: Iterable[P] = ()) -> Mapping[C, Hashable]:
        """What it takes to beat all but the `spared`, each condition with a rival behind it."""

    @abstractmethod
    def parses(self, form: str) -> list[P]:
        """The best ways to get a surface form, whether or not they are possible."""

    def is_out_of_reach(self, form: str) -> bool:
        """For a form with no parses: whether that is a finding, and not a mistake in the form."""
        return False

    def contest(self, rival: Hashable) -> tuple[str, str, str] | None:
        """The input, winner and loser behind a condition, if they are not those of the outcome."""
        return None

    @abstractmethod
    def surface(self, outcome: P) -> Fst:
        """The language of a possible outcome's forms."""

    @abstractmethod
    def tie(self, outcome: P) -> "Tie":
        """The same, listed."""

    @abstractmethod
    def tableau(self) -> "Tableau":
        """A row for each form of each possible outcome, scored under the grammar as it stands."""


class Theory(ABC, Generic[C]):
    """The defaults suit a theory that filters GEN once, by the strata that `arranged` gives."""

    # What a grammar of the theory adds to its constraints.
    setting = "ranking"
    is_weighted = False

    def arranged(self, grammar: "Grammar") -> "Grammar":
        return grammar

    def winners(self, competition: "Competition") -> Fst:
        return competition.winners()

    def tableaux(self, competition: "Competition", named: Sequence[str]) -> list["Tableau"]:
        from otshell.ot.one_input.rows import losers_by_stratum, make_tableau

        return [make_tableau(competition, named, losers_by_stratum)]

    def compiled(self, grammar: "Grammar", compilation: "Compilation") -> "Evaluation":
        from otshell.ot.compiling.evaluate import evaluate

        return evaluate(grammar, compilation)

    @abstractmethod
    def outcomes(self, competition: "Competition") -> Outcomes[Any, C]: ...

    @abstractmethod
    def search(self, grammar: "Grammar") -> "Search[C]":
        """Over all the grammars of these constraints."""

    @abstractmethod
    def witness(self, grammar: "Grammar", search: "Search[C]", taken: int) -> "Setting":
        """One grammar that meets these conditions."""

    def simplest(self, grammar: "Grammar", search: "Search[C]", taken: int) -> "Setting":
        """The same, where it is worth some time to find a plain one."""
        return self.witness(grammar, search, taken)

    def necessary(self, search: "Search[C]", menus: Sequence["Demand[C]"]) -> list["Argument"]:
        """What every grammar that gives the data has, if the theory can list that."""
        return []

    @abstractmethod
    def claim(self, grammar: "Grammar", condition: C) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The constraints that a condition needs on top, and those that they must overcome."""

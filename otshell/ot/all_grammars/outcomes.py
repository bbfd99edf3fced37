"""An outcome is what one input can come to: a contender, or a whole derivation."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from otshell.fst.net import Fst
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.tableau import Tableau
from otshell.ot.one_input.ties import Tie

# An outcome, and a condition on a grammar.
P = TypeVar("P", bound=Hashable)
C = TypeVar("C", bound=Hashable)


class Contest(NamedTuple):
    """A contest is a winner and a loser of one input."""

    input: str
    winner: str
    loser: str


class Outcomes(ABC, Generic[P, C]):
    """These are one input's outcomes, under all the grammars of some constraints."""

    competition: Competition
    # Whether a grammar that gives the input no result is passed over, and not an error.
    skips_failures = False

    @property
    @abstractmethod
    def possible(self) -> Sequence[P]:
        """Return the outcomes that some grammar gives."""

    @abstractmethod
    def conditions(self, outcome: P, spared: Iterable[P] = ()) -> Mapping[C, Hashable]:
        """Return what it takes to beat all but the `spared`, each condition with its rival."""

    @abstractmethod
    def parses(self, form: str) -> list[P]:
        """Return the best ways to get a surface form, whether or not they are possible."""

    def is_out_of_reach(self, form: str) -> bool:
        """Say whether a form's having no parses is a finding, and not a mistake in the form."""
        return False

    def contest(self, rival: Hashable) -> Contest | None:
        """Return the contest behind a condition, if it is not between two whole outcomes."""
        return None

    @abstractmethod
    def surface(self, outcome: P) -> Fst:
        """Return the language of a possible outcome's forms."""

    @abstractmethod
    def tie(self, outcome: P) -> Tie:
        """Return a possible outcome's forms as a list."""

    @abstractmethod
    def tableau(self) -> Tableau:
        """Return a row for each form of each possible outcome, under the grammar as it stands."""

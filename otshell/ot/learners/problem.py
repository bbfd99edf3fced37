"""A learner is given a problem, and gives a result."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias, TypeVar

from otshell.environment.variables import Variables
from otshell.environment.workspace import Workspace
from otshell.ot.grammar import Grammar

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Conflict, Learnt
    from otshell.ot.probabilities.fit_results import Fit, Prior

Result: TypeAlias = "Learnt | Conflict | Fit"


class Observed(Protocol):
    """This is an input and a form, spelt as the grammar spells them."""

    @property
    def input(self) -> str: ...

    @property
    def form(self) -> str: ...


D = TypeVar("D", bound=Observed)


class Data(Protocol):
    """Data are forms that were heard for some inputs, wherever they are written."""

    @property
    def are_from_table(self) -> bool:
        """Say whether they are the frequencies of the table that was read."""

    def observed(
        self, read: Callable[[str, str], D], expects_frequencies: bool
    ) -> list[tuple[D, float]]:
        """Return each datum once, with its frequency.

        `read` makes a datum of an input and a form as they were typed, or raises NoCandidates or
        NoSuchForm. Where a last number could be a frequency or a part of the form, the learner's
        expectation decides.
        """


class Problem(NamedTuple):
    # A learner ignores its ranking and its weights.
    grammar: Grammar
    data: Data
    priors: "Mapping[str, Prior]"
    variables: Variables
    workspace: Workspace

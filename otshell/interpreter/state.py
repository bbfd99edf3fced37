"""The state is what a script can change, and so what a failed script must leave as it was."""

from typing import TYPE_CHECKING

from otshell.environment.variables import DEFAULTS
from otshell.fst.net import NamedNet
from otshell.syntax.definitions import Definitions

if TYPE_CHECKING:
    from otshell.analysis.questions import Compiled
    from otshell.analysis.value import Analysis


class State:
    def __init__(self) -> None:
        # The top is last.
        self.stack: list[NamedNet] = []
        self.definitions = Definitions()
        self.variables = DEFAULTS
        # A script that states no grammar never loads one.
        self._analysis: Analysis | None = None
        self.last_eval: Compiled | None = None
        # How many samples have been drawn since the seed was set.
        self.samples = 0

    @property
    def analysis(self) -> "Analysis":
        """Return the analysis that has been stated, under the names and variables of this moment.

        So a ranking follows a constraint that is declared again, but the value never changes.
        """
        from otshell.analysis.value import Analysis

        definitions = self.definitions.copy()
        if self._analysis is None:
            return Analysis(definitions, self.variables)
        return self._analysis._replace(definitions=definitions, variables=self.variables)

    @analysis.setter
    def analysis(self, analysis: "Analysis") -> None:
        self._analysis = analysis
        self.definitions = analysis.definitions.copy()
        self.variables = analysis.variables

    def notice_bare_marks(self, text: str) -> None:
        """If the text uses a combining mark as a symbol, split the letters that were kept whole."""
        from otshell.fst.words.accents import unglued

        if not self.definitions.must_split_letters(text):
            return
        glued = self.definitions.glued
        self.stack = [NamedNet(unglued(net, glued), name) for net, name in self.stack]
        if self._analysis:
            self._analysis = self._analysis.with_letters_split(glued)
        self.definitions.split_letters()

    def copy(self) -> "State":
        state = State.__new__(State)
        vars(state).update(vars(self))
        state.stack = list(self.stack)
        state.definitions = self.definitions.copy()
        return state

"""What a script can change, and so what a failed script must leave as it was."""

from typing import TYPE_CHECKING

from otshell.fst.net import Fst, Named
from otshell.syntax.definitions import Definitions

from .variables import VARIABLES

if TYPE_CHECKING:
    from otshell.formats.tables.otsoft import Sheet
    from otshell.ot.all_grammars.conditions import Condition
    from otshell.ot.compiling.evaluate import Step
    from otshell.ot.constraints import Constraint
    from otshell.ot.ranking import Ranking


class State:
    def __init__(self) -> None:
        # The top is last.
        self.stack: list[Named] = []
        self.definitions = Definitions()
        self.variables = {name: variable.default for name, variable in VARIABLES.items()}
        self.gen: Fst | None = None
        self.pron: Fst | None = None
        self.constraints: dict[str, Constraint] = {}
        self.ranking: Ranking = ()
        # The steps of the last eval.
        self.steps: list[Step] | None = None
        # What `read otsoft` read.
        self.sheet: Sheet | None = None
        # The constraints of the last `learn`, and what it found necessary.
        self.necessary: tuple[list[str], list[Condition]] | None = None

    @property
    def current_ranking(self) -> "Ranking":
        """Until one is set, constraints rank as they were declared."""
        from otshell.ot.ranking import Level

        declared = [constraint.span for constraint in self.constraints.values()]
        return self.ranking or tuple(Level((span,)) for span in declared if span)

    @property
    def ranking_text(self) -> str:
        return " >> ".join(map(str, self.current_ranking))

    def notice_bare_marks(self, text: str) -> None:
        """If the text uses a combining mark as a symbol, split the letters that were kept whole."""
        from otshell.fst.accents import has_bare_mark, unglued

        definitions, glued = self.definitions, self.definitions.glued
        if not definitions.glues_marks or not has_bare_mark(text):
            return
        definitions.nets = {name: unglued(net, glued) for name, net in definitions.nets.items()}
        self.stack = [Named(unglued(net, glued), name) for net, name in self.stack]
        self.gen, self.pron = (net and unglued(net, glued) for net in (self.gen, self.pron))
        for name, constraint in self.constraints.items():
            self.constraints[name] = constraint._replace(net=unglued(constraint.net, glued))
        definitions.glues_marks, definitions.glued = False, frozenset()

    def copy(self) -> "State":
        state = State.__new__(State)
        vars(state).update(vars(self))
        state.stack, state.definitions = list(self.stack), self.definitions.copy()
        state.variables, state.constraints = dict(self.variables), dict(self.constraints)
        return state

"""What a script can change, and so what a failed script must leave as it was."""

from typing import TYPE_CHECKING

from otshell.environment.variables import VARIABLES
from otshell.fst.net import Fst, Named
from otshell.syntax.definitions import Definitions

if TYPE_CHECKING:
    from collections.abc import Hashable, Mapping
    from decimal import Decimal

    from otshell.ot.all_grammars.results import Learnt
    from otshell.ot.compiling.evaluate import StratumResult
    from otshell.ot.listed import ListedGrammar, Sheet
    from otshell.ot.notation import Notation
    from otshell.ot.probabilities.fit_results import Fit, Prior
    from otshell.ot.ranking import Ranking


class State:
    def __init__(self) -> None:
        # The top is last.
        self.stack: list[Named] = []
        self.definitions = Definitions()
        self.variables = {name: variable.default for name, variable in VARIABLES.items()}
        self.pron: Fst | None = None
        self.inputs: Fst | None = None
        self.ranking: Ranking = ()
        self.undominated: Ranking = ()
        self.fixed: tuple[Ranking, ...] = ()
        # The steps of the last eval, and how its candidates are shown.
        self.steps: list[StratumResult] | None = None
        self.notation: Notation | None = None
        # What `read otsoft` read.
        self.sheet: Sheet | None = None
        self.listed: ListedGrammar | None = None
        # What `learn` found, each with the identity of its grammar.
        self.learnt: tuple[Learnt, Hashable] | None = None
        self.fit: tuple[Fit, Hashable] | None = None
        self.theory = "ot"
        # These two are replaced, never changed. The prior named "" is for every constraint.
        self.weights: Mapping[str, Decimal] = {}
        self.priors: Mapping[str, Prior] = {}
        # How many samples have been drawn since the seed was set.
        self.samples = 0

    @property
    def current_ranking(self) -> "Ranking":
        """Without the undominated. Until one is set, constraints rank as they were declared."""
        from otshell.ot.ranking import NamedStratum, without

        declared = [constraint.name for constraint in self.definitions.constraints.values()]
        ranking = self.ranking or tuple(NamedStratum((span,)) for span in declared)
        apart = {name.text for level in self.undominated for name in level.names}
        return without(ranking, apart)

    @property
    def ranking_text(self) -> str:
        return " >> ".join(map(str, self.current_ranking))

    def notice_bare_marks(self, text: str) -> None:
        """If the text uses a combining mark as a symbol, split the letters that were kept whole."""
        from otshell.fst.words.accents import has_bare_mark, unglued

        definitions, glued = self.definitions, self.definitions.glued
        if not definitions.glues_marks or not has_bare_mark(text):
            return
        definitions.nets = {name: unglued(net, glued) for name, net in definitions.nets.items()}
        self.stack = [Named(unglued(net, glued), name) for net, name in self.stack]
        nets = definitions.gen, self.pron, self.inputs
        definitions.gen, self.pron, self.inputs = (net and unglued(net, glued) for net in nets)
        for name, constraint in definitions.constraints.items():
            if isinstance(constraint.meaning, Fst):
                net = unglued(constraint.meaning, glued)
                definitions.constraints[name] = constraint._replace(meaning=net)
        definitions.glues_marks, definitions.glued = False, frozenset()

    def copy(self) -> "State":
        state = State.__new__(State)
        vars(state).update(vars(self))
        state.stack, state.definitions = list(self.stack), self.definitions.copy()
        state.variables = dict(self.variables)
        return state

"""These choosers filter GEN once. serial.py has one that does so step by step."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from otshell.fst.net import Fst
from otshell.ot.grammar import Grammar
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.tableau import Tableau

from .parts import Chooser

if TYPE_CHECKING:
    from otshell.ot.compiling.evaluate import Compilation, Evaluation


class StrataChooser(Chooser):
    """This chooser filters GEN once, by each of the grammar's strata in turn."""

    def winners(self, competition: Competition) -> Fst:
        return competition.winners()

    def tableaux(self, competition: Competition, named: Sequence[str]) -> list[Tableau]:
        from otshell.ot.one_input.losers import losers_by_stratum
        from otshell.ot.one_input.rows import make_tableau

        return [make_tableau(competition, named, losers_by_stratum)]

    def compiled(self, grammar: Grammar, compilation: "Compilation") -> "Evaluation":
        from otshell.ot.compiling.evaluate import evaluate

        return evaluate(grammar, compilation)


class WeightedChooser(StrataChooser):
    """The weighted constraints are one stratum, so only the choice of losers differs."""

    def tableaux(self, competition: Competition, named: Sequence[str]) -> list[Tableau]:
        from otshell.ot.one_input.losers import losers_by_weight
        from otshell.ot.one_input.rows import make_tableau

        return [make_tableau(competition, named, losers_by_weight)]

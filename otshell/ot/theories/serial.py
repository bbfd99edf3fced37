"""Harmonic Serialism (McCarthy 2000): another theory judges one step, until nothing changes."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from otshell.fst.net import Fst
from otshell.fst.words.concrete import Word
from otshell.ot.all_grammars.search import Search
from otshell.ot.grammar import Grammar
from otshell.ot.limits import Bounds
from otshell.ot.notation import Stage
from otshell.ot.one_input.competition import Competition, NoSuchForm
from otshell.ot.one_input.tableau import Tableau
from otshell.ot.serial.derivation import Derivation, SerialCompetitions

from .parts import C, Outcomes, Theory

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Argument, Setting
    from otshell.ot.compiling.evaluate import Compilation, Evaluation
    from otshell.ot.learners.consistency import Demand


class Serial(Theory[C]):
    def __init__(self, step: Theory[C], bounds: Bounds) -> None:
        self._step, self._bounds = step, bounds
        self.setting, self.is_weighted = step.setting, step.is_weighted

    def arranged(self, grammar: Grammar) -> Grammar:
        return self._step.arranged(grammar)

    def derivation(self, competition: Competition) -> Derivation:
        return _derived(SerialCompetitions(competition, self._bounds))

    def winners(self, competition: Competition) -> Fst:
        return self.derivation(competition).surface

    def tableaux(self, competition: Competition, named: Sequence[str]) -> list[Tableau]:
        """A form that is named has a row in each step of which it is a candidate."""
        competition.require_candidates()
        _derived(steps := SerialCompetitions(competition, self._bounds))
        respelt = competition.grammar.notation.respelt
        own = {
            each: [form for form in named if not each.parses(respelt(form)).is_empty]
            for each in steps.reached.values()
        }
        for form in named:
            if not any(form in forms for forms in own.values()):
                error = NoSuchForm(competition, form)
                if not competition.grammar.notation.blame_symbols(form):
                    error.message = f"{form} is no candidate at any step from {competition.text}"
                    error.hint = "a candidate is at most one step from a form of the derivation"
                raise error
        return [table for item in own.items() for table in self._step.tableaux(*item)]

    def compiled(self, grammar: Grammar, compilation: "Compilation") -> "Evaluation":
        from otshell.ot.compiling.evaluate import Evaluation
        from otshell.ot.serial.mapping import whole_mapping

        def derive(word: Word) -> Derivation:
            text, memo, warn = grammar.notation.text_of(word), compilation.memo, compilation.warn
            return self.derivation(Competition(grammar, text, memo, warn, Stage(word)))

        return Evaluation(whole_mapping(grammar, compilation, derive), [])

    def outcomes(self, competition: Competition) -> Outcomes[Any, C]:
        from otshell.ot.serial.outcomes import SerialOutcomes

        return SerialOutcomes(SerialCompetitions(competition, self._bounds), self._step)

    def search(self, grammar: Grammar) -> Search[C]:
        return self._step.search(grammar)

    def witness(self, grammar: Grammar, search: Search[C], taken: int) -> "Setting":
        return self._step.witness(grammar, search, taken)

    def simplest(self, grammar: Grammar, search: Search[C], taken: int) -> "Setting":
        return self._step.simplest(grammar, search, taken)

    def necessary(self, search: Search[C], menus: Sequence["Demand[C]"]) -> list["Argument"]:
        return self._step.necessary(search, menus)

    def claim(self, grammar: Grammar, condition: C) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return self._step.claim(grammar, condition)


def _derived(steps: SerialCompetitions) -> Derivation:
    winners = cache(lambda each: steps.winners(each, each.winning_candidates()))
    return steps.derive(winners, winners)

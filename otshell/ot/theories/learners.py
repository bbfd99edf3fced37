"""These are the learners that theories have. Each imports its algorithm only when it is used."""

from typing import TYPE_CHECKING, Any

from .parts import GrammarSpace, Learner

if TYPE_CHECKING:
    from otshell.ot.learners.problem import Problem, Result


class ConsistencyLearner(Learner):
    """This learner searches a space for a grammar under which every datum wins."""

    def __init__(self, space: GrammarSpace[Any], expects_frequencies: bool) -> None:
        self._space = space
        self._expects_frequencies = expects_frequencies

    def learn(self, problem: "Problem") -> "Result":
        from otshell.ot.learners.consistency import consistent_grammar, winners_in

        data = winners_in(problem, self._space, self._expects_frequencies)
        return consistent_grammar(self._space, problem.grammar, data)


class MaxEntLearner(Learner):
    """This learner finds the weights that make the data likeliest."""

    takes_priors = True

    def learn(self, problem: "Problem") -> "Result":
        from otshell.ot.learners.maximum_likelihood import fitted

        return fitted(problem)

"""Work out the outcomes of many inputs, each once."""

from collections.abc import Hashable
from typing import Any

from otshell.environment.workspace import Workspace
from otshell.errors import Span, placed
from otshell.ot.grammar import Grammar
from otshell.ot.one_input.competition import Competition, NoCandidates
from otshell.ot.theories.parts import GrammarSpace

from .outcomes import Outcomes


def outcomes_of(
    space: GrammarSpace[Any], grammar: Grammar, text: str, place: Span | None, workspace: Workspace
) -> Outcomes[Any, Any]:
    workspace.activity = f"/{text}/"
    try:
        return space.outcomes(Competition.of(grammar, text, workspace))
    except NoCandidates as error:
        raise placed(error, place) from None


class OutcomesByInput:
    """This remembers outcomes. A table's inputs that have like marks are worked out only once."""

    def __init__(self, space: GrammarSpace[Any], grammar: Grammar, workspace: Workspace) -> None:
        self._space = space
        self._grammar = grammar
        self._workspace = workspace
        self._known: dict[str, Outcomes[Any, Any]] = {}
        # The first input that had each pattern of marks.
        self._models: dict[Hashable, str] = {}

    def of(self, text: str, place: Span | None = None) -> Outcomes[Any, Any]:
        if text not in self._known:
            outcomes = self._as_duplicate(text)
            if outcomes is None:
                outcomes = outcomes_of(self._space, self._grammar, text, place, self._workspace)
            self._known[text] = outcomes
        return self._known[text]

    def _as_duplicate(self, text: str) -> Outcomes[Any, Any] | None:
        """Return the outcomes of an earlier input with the same marks, under this one's forms."""
        listed = self._grammar.listed_marks
        if listed is None or text not in listed.tableaux:
            return None
        if self._grammar.directional or not self._space.goes_by_marks_alone:
            return None
        from .duplicate_tableaux import DuplicateOutcomes, pattern_of

        rows = listed.tableaux[text]
        model = self._known.get(self._models.setdefault(pattern_of(rows), text))
        if model is None or any(model.tie(outcome).contrast for outcome in model.possible):
            return None
        pairs = zip(listed.tableaux[model.competition.text], rows, strict=True)
        return DuplicateOutcomes(model, text, {theirs.form: own.form for theirs, own in pairs})

"""Each step of a derivation is a competition, whose winners are the inputs of the next."""

from otshell.errors import OtshellError
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import sigma
from otshell.fst.words.concrete import Word
from otshell.ot.inputs import Input
from otshell.ot.one_input.competition import Competition

# A winner as the next input, and its surface form.
Winner = tuple[Input, Word]


class Unending(OtshellError):
    """A derivation cannot be followed to its end."""


class SerialCompetitions:
    """These are the competitions that one input can lead to. Each is made only once."""

    def __init__(self, first: Competition) -> None:
        self.first = first
        self.limits = first.grammar.derivation_limits
        self._competitions = {first.input: first}
        # In the order in which a derivation reached them.
        self.reached = {first.input: first}

    def competition(self, word: Input, text: str) -> Competition:
        if word not in self._competitions:
            first = self.first
            competition = Competition(first.grammar, word, text, first.workspace)
            if competition.candidates.is_empty:
                hint = "under a serial theory, GEN must take its own surface forms for inputs"
                message = f"{first.text} leads to {text or '∅'}, for which GEN has no candidates"
                raise Unending(message, hint=hint)
            self._competitions[word] = competition
        return self._competitions[word]

    def winners(self, competition: Competition, candidates: Fst) -> list[Winner]:
        """Return what a competition's winning candidates become at the next step."""
        surface = competition.surface(candidates)
        if not surface.is_finite or OTHER in sigma.used_classes(surface, Side.LOWER):
            hint = "a GEN that is written by hand must take one step, which some constraint marks"
            raise Unending(f"infinitely many forms tie for {competition.text}", hint=hint)
        if (surface.path_count or 0) > self.limits.forms:
            raise self.too_wide()
        if surface.is_empty and not candidates.is_empty:
            raise Unending(f"pron does not accept the best candidate for {competition.text}")
        grammar = competition.grammar
        return list(dict.fromkeys(grammar.gen.next_inputs(candidates, surface, grammar.notation)))

    def too_wide(self) -> Unending:
        """Return the error for a derivation that has too many forms."""
        limit = f"the limit max-forms = {self.limits.forms}"
        return Unending(
            f"the derivation of {self.first.text} branches past {limit}",
            hint="each tie branches; a directional constraint breaks ties between places",
        )

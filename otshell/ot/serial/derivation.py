"""The derivation of one input. It branches where winners tie."""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import NamedTuple

from otshell.errors import OtshellError
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.words.concrete import Word
from otshell.ot.inputs import Input
from otshell.ot.one_input.competition import Competition

# A winner as the next input, and its surface form.
Winner = tuple[Input, Word]
_Judge = Callable[[Competition], Sequence[Winner]]

ARROW = " → "
_STEPS_PER_SYMBOL = 3
_FIRST_SHOWN = 6
_FORMS_BEFORE_SURVEY = 100


class Unending(OtshellError):
    pass


class Derivation(NamedTuple):
    """Forms by their numbers. The first is the input."""

    forms: list[str]
    onward: list[list[int]]
    finals: dict[int, Word]

    def paths(self) -> Iterator[list[str]]:
        pending = [[0]]
        while pending:
            path = pending.pop()
            if path[-1] in self.finals:
                yield [self.forms[number] for number in path]
            pending += [[*path, number] for number in reversed(self.onward[path[-1]])]

    @property
    def surface(self) -> Fst:
        return algebra.strings(self.finals.values())


class SerialCompetitions:
    """The competitions that one input can lead to."""

    def __init__(self, first: Competition) -> None:
        self.first = first
        self._limits = first.grammar.derivation_limits
        self._competitions = {first.input: first}
        # In the order in which a derivation reached them.
        self.reached = {first.input: first}
        self._longest = self._limits.steps + _STEPS_PER_SYMBOL * len(first.input.symbols)

    def competition(self, stage: Input, text: str) -> Competition:
        if stage not in self._competitions:
            first = self.first
            competition = Competition(first.grammar, stage, text, first.workspace)
            if competition.candidates.is_empty:
                hint = "under a serial theory, GEN must take its own surface forms for inputs"
                message = f"{first.text} leads to {text or '∅'}, for which GEN has no candidates"
                raise Unending(message, hint=hint)
            self._competitions[stage] = competition
        return self._competitions[stage]

    def winners(self, competition: Competition, candidates: Fst) -> list[Winner]:
        surface = competition.surface(candidates)
        if not surface.is_finite or OTHER in sigma.used_classes(surface, Side.LOWER):
            hint = "a GEN that is written by hand must take one step, which some constraint marks"
            raise Unending(f"infinitely many forms tie for {competition.text}", hint=hint)
        if (surface.path_count or 0) > self._limits.forms:
            raise self._too_wide()
        if surface.is_empty and not candidates.is_empty:
            raise Unending(f"pron does not accept the best candidate for {competition.text}")
        grammar = competition.grammar
        return list(dict.fromkeys(grammar.gen.next_inputs(candidates, surface, grammar.notation)))

    def _too_wide(self) -> Unending:
        limit = f"the limit max-forms = {self._limits.forms}"
        return Unending(
            f"the derivation of {self.first.text} branches past {limit}",
            hint="each tie branches; a directional constraint breaks ties between places",
        )

    def _survey(self, sure_winners: _Judge) -> None:
        """Look ahead, and refuse as soon as too many forms have been seen.

        Depth first, most steps lead to known forms. In a random order, most lead to new ones.
        """
        random, text_of = Random(0), self.first.grammar.notation.text_of
        seen: set[Winner] = set()
        pending = [(self.first.input, self.first.text, 0)]
        while pending:
            stage, text, depth = pending.pop(random.randrange(len(pending)))
            for reached, form in sure_winners(self.competition(stage, text)):
                if reached != stage and (reached, form) not in seen:
                    seen.add((reached, form))
                    if depth < self._longest:
                        pending.append((reached, text_of(form), depth + 1))
            if len(seen) > self._limits.forms:
                raise self._too_wide()

    def derive(self, winners_of: _Judge, sure_winners: _Judge) -> Derivation:
        """Depth first, so that a loop or endless growth is met early.

        `sure_winners` is asked about forms in any order, and may give none where it cannot tell.
        """
        first, longest = self.first, self._longest
        text_of = first.grammar.notation.text_of
        derivation = Derivation([first.spelling], [[]], {})
        numbers: dict[tuple[Input | None, str], int] = {}
        known = {first.input: winners_of(first)}
        path = [(first.input, 0, iter(known[first.input]))]
        has_surveyed = False
        while path:
            stage, number, rest = path[-1]
            if (winner := next(rest, None)) is None:
                path.pop()
                continue
            reached, text = winner[0], text_of(winner[1])
            if reached != stage and (len(path) > longest or any(reached == at for at, *_ in path)):
                texts = [derivation.forms[n] for _, n, _ in path]
                raise _unending([*texts, text], longest if len(path) > longest else None)
            # A form that wins as it stands ends its derivation, though others that tie go on.
            is_as_it_stands = reached == stage and text == derivation.forms[number]
            key = (None if reached == stage else reached), text
            target = number if is_as_it_stands else numbers.setdefault(key, len(derivation.forms))
            if is_new := target == len(derivation.forms):
                derivation.forms.append(text)
                derivation.onward.append([])
            if target != number:
                derivation.onward[number].append(target)
            if reached == stage:
                derivation.finals[target] = winner[1]
            elif is_new:
                if len(numbers) > self._limits.forms:
                    raise self._too_wide()
                if not has_surveyed and len(numbers) > _FORMS_BEFORE_SURVEY + len(path):
                    self._survey(sure_winners)
                    has_surveyed = True
                self.reached[reached] = competition = self.competition(reached, text)
                if reached not in known:
                    known[reached] = winners_of(competition)
                path.append((reached, target, iter(known[reached])))
        return derivation


def _unending(forms: list[str], limit: int | None) -> Unending:
    forms = [form or "∅" for form in forms]
    if limit is None:
        shown = (
            forms if len(forms) <= 3 * _FIRST_SHOWN else [*forms[:_FIRST_SHOWN], "...", forms[-1]]
        )
        hint = "a step that no constraint marks can tie with the step that undoes it"
        return Unending(f"the derivation goes round in a loop: {ARROW.join(shown)}", hint=hint)
    shown = [*forms[:_FIRST_SHOWN], "..."]
    return Unending(
        f"the derivation has not ended after {limit} steps: {ARROW.join(shown)}",
        hint="if it does end, `set max-steps N` raises the limit",
    )

"""Follow the winners of each step until nothing changes.

The walk is depth first, so that a loop or endless growth is met early. It asks for the winners of
each input once.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import NamedTuple

from otshell.fst.words.concrete import Word
from otshell.ot.inputs import Input
from otshell.ot.one_input.competition import Competition

from .derivation import ARROW, Derivation
from .serial_competitions import SerialCompetitions, Unending, Winner

_WinnersOf = Callable[[Competition], Sequence[Winner]]

_STEPS_PER_SYMBOL = 3
_FIRST_SHOWN = 6
_LONGEST_LOOP_SHOWN = 18
_FORMS_BEFORE_SURVEY = 100


def derive(
    competitions: SerialCompetitions, winners_of: _WinnersOf, sure_winners: _WinnersOf
) -> Derivation:
    """Return the derivation of the first input.

    `sure_winners` is asked about forms in any order, and may give none where it cannot tell.
    """
    return _Walk(competitions, winners_of, sure_winners).run()


class _Visit(NamedTuple):
    """A visit is a form on the way from the input, with the winners that are yet to be followed."""

    input: Input
    number: int
    winners: Iterator[Winner]


class _Walk:
    def __init__(
        self, competitions: SerialCompetitions, winners_of: _WinnersOf, sure_winners: _WinnersOf
    ) -> None:
        first = competitions.first
        self._competitions = competitions
        self._winners_of = winners_of
        self._sure_winners = sure_winners
        self._text_of = first.grammar.notation.text_of
        self._most_forms = competitions.limits.forms
        self._most_steps = competitions.limits.steps + _STEPS_PER_SYMBOL * len(first.input.symbols)
        self._derivation = Derivation(forms=[first.spelling], onward=[[]], finals={})
        # Each later form's number, by the input that it is and its text. A final form is no input.
        self._numbers: dict[tuple[Input | None, str], int] = {}
        self._known_winners: dict[Input, Sequence[Winner]] = {}
        self._path: list[_Visit] = []
        self._inputs_on_path: set[Input] = set()
        self._has_surveyed = False

    def run(self) -> Derivation:
        path = self._path
        self._enter(self._competitions.first, number=0)
        while path:
            visit = path[-1]
            winner = next(visit.winners, None)
            if winner is None:
                path.pop()
                self._inputs_on_path.remove(visit.input)
                continue
            next_input, form = winner
            if next_input == visit.input:
                self._converge(visit, form)
            else:
                self._go_on(visit, next_input, self._text_of(form))
        return self._derivation

    def _enter(self, competition: Competition, number: int) -> None:
        """Put the form of that number on the path, so that its winners are followed next."""
        word = competition.input
        winners = self._known_winners.get(word)
        if winners is None:
            winners = self._known_winners[word] = self._winners_of(competition)
        self._path.append(_Visit(word, number, iter(winners)))
        self._inputs_on_path.add(word)

    def _converge(self, visit: _Visit, form: Word) -> None:
        """End the derivation at a winner that is its own input, though others that tie go on."""
        text = self._text_of(form)
        is_as_it_stands = text == self._derivation.forms[visit.number]
        final = visit.number if is_as_it_stands else self._add_step(visit, None, text)
        self._derivation.finals[final] = form

    def _go_on(self, visit: _Visit, next_input: Input, text: str) -> None:
        """Take a step to another input, and enter it if it is new."""
        if len(self._path) > self._most_steps:
            raise _too_long(self._shown_path(text), self._most_steps)
        if next_input in self._inputs_on_path:
            raise _loop(self._shown_path(text))
        form_count = len(self._derivation.forms)
        number = self._add_step(visit, next_input, text)
        if number < form_count:
            return
        self._check_width()
        competition = self._competitions.competition(next_input, text)
        self._competitions.reached[next_input] = competition
        self._enter(competition, number)

    def _add_step(self, visit: _Visit, next_input: Input | None, text: str) -> int:
        """Record a step from the visited form, and return the number of the form it reaches."""
        forms, onward, _ = self._derivation
        number = self._numbers.setdefault((next_input, text), len(forms))
        if number == len(forms):
            forms.append(text)
            onward.append([])
        onward[visit.number].append(number)
        return number

    def _shown_path(self, last: str) -> list[str]:
        forms = [self._derivation.forms[visit.number] for visit in self._path]
        return [form or "∅" for form in [*forms, last]]

    def _check_width(self) -> None:
        """Refuse a derivation that has too many forms, or that a look ahead shows will have."""
        form_count = len(self._numbers)
        if form_count > self._most_forms:
            raise self._competitions.too_wide()
        if not self._has_surveyed and form_count > _FORMS_BEFORE_SURVEY + len(self._path):
            self._survey()
            self._has_surveyed = True

    def _survey(self) -> None:
        """Look ahead, and refuse as soon as too many forms have been seen.

        Depth first, most steps lead to known forms. In a random order, most lead to new ones.
        """
        random = Random(0)
        first = self._competitions.first
        seen: set[Winner] = set()
        pending = [(first.input, first.text, 0)]
        while pending:
            word, text, depth = pending.pop(random.randrange(len(pending)))
            for winner in self._sure_winners(self._competitions.competition(word, text)):
                next_input, form = winner
                if next_input != word and winner not in seen:
                    seen.add(winner)
                    if depth < self._most_steps:
                        pending.append((next_input, self._text_of(form), depth + 1))
            if len(seen) > self._most_forms:
                raise self._competitions.too_wide()


def _loop(forms: list[str]) -> Unending:
    if len(forms) > _LONGEST_LOOP_SHOWN:
        forms = [*forms[:_FIRST_SHOWN], "...", forms[-1]]
    hint = "a step that no constraint marks can tie with the step that undoes it"
    return Unending(f"the derivation goes round in a loop: {ARROW.join(forms)}", hint=hint)


def _too_long(forms: list[str], limit: int) -> Unending:
    shown = [*forms[:_FIRST_SHOWN], "..."]
    return Unending(
        f"the derivation has not ended after {limit} steps: {ARROW.join(shown)}",
        hint="if it does end, `set max-steps N` raises the limit",
    )

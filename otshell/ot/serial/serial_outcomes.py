"""The derivations that one input has, under all the grammars of some constraints.

A derivation takes one contender at each form that it reaches, and needs the conditions of them all.
"""

from collections.abc import Hashable, Iterable
from functools import cache, cached_property
from typing import Generic, NamedTuple

from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Word
from otshell.ot.all_grammars.contenders import Contenders
from otshell.ot.all_grammars.outcomes import C, Contest, Outcomes
from otshell.ot.all_grammars.search import Search
from otshell.ot.marked import Profile
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.tableau import Tableau
from otshell.ot.one_input.ties import Tie
from otshell.ot.theories.parts import GrammarSpace

from .derivation import SerialCompetitions, Unending, Winner

# The contender chosen at each form so far, and the conditions that those take.
_Branch = tuple[dict[Competition, Profile], int]


class _Undecided(Exception):
    def __init__(self, branches: list[_Branch]) -> None:
        self.branches = branches


class _Rivalry(NamedTuple, Generic[C]):
    contenders: Contenders[C]
    winner: Profile
    loser: Profile


class _Whole(NamedTuple):
    chosen: dict[Competition, Profile]
    finals: frozenset[Word]


class SerialOutcomes(Outcomes[int, C]):
    def __init__(self, steps: SerialCompetitions, space: GrammarSpace[C]) -> None:
        """The space is that of one step."""
        self.competition, self._steps, self._space = steps.first, steps, space
        self._contenders = cache(self._contenders_of)
        self._winners = cache(self._winners_of)
        self._ties = cache(self._tie_of)
        self._contenders(steps.first)

    def _contenders_of(self, competition: Competition) -> Contenders[C]:
        contenders = self._space.outcomes(competition)
        assert isinstance(contenders, Contenders)
        return contenders

    def _winners_of(self, competition: Competition, profile: Profile) -> list[Winner]:
        candidates = self._contenders(competition).candidates(profile).candidates()
        return self._steps.winners(competition, candidates)

    def _choices(self, competition: Competition, taken: int) -> dict[Profile, int]:
        """The contenders that can win beside the conditions taken, each with all that it takes."""
        contenders, search = self._contenders(competition), self._search
        needs = {p: taken | search.bits(contenders.conditions(p)) for p in contenders.possible}
        return {profile: more for profile, more in needs.items() if search.can_hold(more)}

    def _whole(self, chosen: dict[Competition, Profile], taken: int) -> _Whole:
        """The derivation that follows from these choices, unless it comes to another."""
        chosen = chosen.copy()

        def winners(competition: Competition) -> list[Winner]:
            nonlocal taken
            if competition not in chosen:
                choices = self._choices(competition, taken)
                if len(choices) != 1:
                    raise _Undecided(
                        [(chosen | {competition: p}, more) for p, more in choices.items()]
                    )
                ((chosen[competition], taken),) = choices.items()
            return self._winners(competition, chosen[competition])

        def sure_winners(competition: Competition) -> list[Winner]:
            choices = list(self._choices(competition, taken))
            return self._winners(competition, choices[0]) if len(choices) == 1 else []

        return _Whole(chosen, frozenset(self._steps.derive(winners, sure_winners).finals.values()))

    @cached_property
    def _search(self) -> Search[C]:
        return self._space.search(self.competition.grammar)

    @cached_property
    def _wholes(self) -> list[_Whole]:
        found = []
        pending: list[_Branch] = [({}, 0)]
        while pending:
            try:
                found.append(self._whole(*pending.pop()))
            except _Undecided as undecided:
                pending += reversed(undecided.branches)
            except Unending as error:
                if not self.skips_failures:
                    error.message = f"under some {self._space.parameters.name}, {error.message}"
                    raise
        return found

    @property
    def possible(self) -> range:
        return range(len(self._wholes))

    def conditions(self, outcome: int, spared: Iterable[int] = ()) -> dict[C, Hashable]:
        return {
            condition: _Rivalry(contenders, profile, rival)
            for competition, profile in reversed(self._wholes[outcome].chosen.items())
            for contenders in [self._contenders(competition)]
            for condition, rival in contenders.conditions(profile).items()
        }

    def contest(self, rival: Hashable) -> Contest:
        assert isinstance(rival, _Rivalry)
        contenders, winner, loser = rival
        return Contest(
            contenders.competition.text,
            contenders.tie(winner).forms[0],
            contenders.tie(loser).forms[0],
        )

    def parses(self, form: str) -> list[int]:
        notation = self.competition.grammar.notation
        fits = cache(lambda word: notation.fits(notation.text_of(word), form))
        return [n for n, whole in enumerate(self._wholes) if any(map(fits, whole.finals))]

    def is_out_of_reach(self, form: str) -> bool:
        return self.competition.grammar.notation.blame_symbols(form) is None

    def surface(self, outcome: int) -> Fst:
        return algebra.strings(self._wholes[outcome].finals)

    def tie(self, outcome: int) -> Tie:
        return self._ties(self._wholes[outcome].finals)

    def _tie_of(self, finals: frozenset[Word]) -> Tie:
        return Tie.of(algebra.strings(finals), self.competition.grammar.notation.text_of)

    def tableau(self) -> Tableau:
        hint = "`typology` with the one input lists the final forms"
        self.competition.workspace.warn(
            "these are the contenders of the first step alone", None, hint
        )
        return self._contenders(self.competition).tableau()

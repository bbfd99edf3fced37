"""Find the derivations that one input has, under all the grammars of some constraints.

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

from .deriving import derive
from .serial_competitions import SerialCompetitions, Unending, Winner


class _Branch(NamedTuple):
    """A branch is the contender chosen at each form so far, and the conditions that those take."""

    chosen: dict[Competition, Profile]
    taken: int


class _Undecided(Exception):
    """A derivation has come to a form where the choices so far do not leave just one contender."""

    def __init__(self, branches: list[_Branch]) -> None:
        self.branches = branches


class _Rivalry(NamedTuple, Generic[C]):
    """A rivalry is the two contenders of one step that are behind a condition."""

    contenders: Contenders[C]
    winner: Profile
    loser: Profile


class _Outcome(NamedTuple):
    """This is a whole derivation: the contender chosen at each form, and the final forms."""

    chosen: dict[Competition, Profile]
    finals: frozenset[Word]


class SerialOutcomes(Outcomes[int, C]):
    """These are one input's derivations, each known by its index."""

    def __init__(self, competitions: SerialCompetitions, step_space: GrammarSpace[C]) -> None:
        self.competition = competitions.first
        self._competitions = competitions
        self._space = step_space
        self._contenders = cache(self._contenders_of)
        self._winners = cache(self._winners_of)
        self._ties = cache(self._tie_of)
        # An input that has no candidates is refused at once.
        self._contenders(self.competition)

    def _contenders_of(self, competition: Competition) -> Contenders[C]:
        contenders = self._space.outcomes(competition)
        assert isinstance(contenders, Contenders)
        return contenders

    def _winners_of(self, competition: Competition, profile: Profile) -> list[Winner]:
        candidates = self._contenders(competition).candidates(profile).candidates()
        return self._competitions.winners(competition, candidates)

    def _choices(self, competition: Competition, taken: int) -> dict[Profile, int]:
        """Return the contenders that can win beside `taken`, each with its conditions added."""
        contenders = self._contenders(competition)
        search = self._search
        needs = {
            profile: taken | search.bits(contenders.conditions(profile))
            for profile in contenders.possible
        }
        return {profile: bits for profile, bits in needs.items() if search.can_hold(bits)}

    def _follow(self, branch: _Branch) -> _Outcome:
        """Return the derivation that follows from a branch, unless it comes to another choice."""
        chosen = branch.chosen.copy()
        taken = branch.taken

        def winners(competition: Competition) -> list[Winner]:
            nonlocal taken
            if competition not in chosen:
                choices = self._choices(competition, taken)
                if len(choices) != 1:
                    branches = [
                        _Branch(chosen | {competition: profile}, bits)
                        for profile, bits in choices.items()
                    ]
                    raise _Undecided(branches)
                profile, taken = choices.popitem()
                chosen[competition] = profile
            return self._winners(competition, chosen[competition])

        def sure_winners(competition: Competition) -> list[Winner]:
            choices = list(self._choices(competition, taken))
            return self._winners(competition, choices[0]) if len(choices) == 1 else []

        derivation = derive(self._competitions, winners, sure_winners)
        return _Outcome(chosen, frozenset(derivation.finals.values()))

    @cached_property
    def _search(self) -> Search[C]:
        return self._space.search(self.competition.grammar)

    @cached_property
    def _outcomes(self) -> list[_Outcome]:
        found = []
        pending = [_Branch(chosen={}, taken=0)]
        while pending:
            try:
                found.append(self._follow(pending.pop()))
            except _Undecided as undecided:
                pending += reversed(undecided.branches)
            except Unending as error:
                if not self.skips_failures:
                    error.message = f"under some {self._space.parameters.name}, {error.message}"
                    raise
        return found

    @property
    def possible(self) -> range:
        return range(len(self._outcomes))

    def conditions(self, outcome: int, spared: Iterable[int] = ()) -> dict[C, Hashable]:
        found: dict[C, Hashable] = {}
        # Backwards, so that a condition of several steps is put down to the earliest.
        for competition, profile in reversed(self._outcomes[outcome].chosen.items()):
            contenders = self._contenders(competition)
            for condition, rival in contenders.conditions(profile).items():
                found[condition] = _Rivalry(contenders, profile, rival)
        return found

    def contest(self, rival: Hashable) -> Contest:
        assert isinstance(rival, _Rivalry)
        contenders = rival.contenders
        return Contest(
            input=contenders.competition.text,
            winner=contenders.tie(rival.winner).forms[0],
            loser=contenders.tie(rival.loser).forms[0],
        )

    def parses(self, form: str) -> list[int]:
        notation = self.competition.grammar.notation
        fits = cache(lambda word: notation.fits(notation.text_of(word), form))
        return [index for index, each in enumerate(self._outcomes) if any(map(fits, each.finals))]

    def is_out_of_reach(self, form: str) -> bool:
        return self.competition.grammar.notation.blame_symbols(form) is None

    def surface(self, outcome: int) -> Fst:
        return algebra.strings(self._outcomes[outcome].finals)

    def tie(self, outcome: int) -> Tie:
        return self._ties(self._outcomes[outcome].finals)

    def _tie_of(self, finals: frozenset[Word]) -> Tie:
        return Tie.of(algebra.strings(finals), self.competition.grammar.notation.text_of)

    def tableau(self) -> Tableau:
        hint = "`typology` with the one input lists the final forms"
        self.competition.workspace.warn(
            "these are the contenders of the first step alone", None, hint
        )
        return self._contenders(self.competition).tableau()

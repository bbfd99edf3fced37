"""The candidates of one input, and which of them win.

This needs no transducer for the whole grammar, so it is exact for every grammar (Ellison 1994).
A set of candidates has no marks until a stratum judges it, and loses them afterwards.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate, pairwise

from otshell.environment.workspace import Workspace
from otshell.errors import OtshellError
from otshell.fst.labels import Side
from otshell.fst.net import Fst, common_alphabet
from otshell.fst.operations import algebra
from otshell.fst.operations.marks import MARK
from otshell.ot.constraints import Constraint, Marker, spell
from otshell.ot.grammar import Grammar, Stratum
from otshell.ot.inputs import Input
from otshell.ot.marked import NO_CAP, Marked

from .judge import Judge


class NoCandidates(OtshellError):
    def __init__(self, competition: "Competition") -> None:
        blame = competition.grammar.notation.blame_input(competition.text)
        message = f"GEN has no candidates for {competition.text or spell(())}"
        super().__init__(
            f"{message}: {blame.message}" if blame else message, None, blame and blame.hint
        )


class NoSuchForm(OtshellError):
    def __init__(self, competition: "Competition", form: str) -> None:
        blame = competition.grammar.notation.blame_form(competition.text, form)
        message = f"no candidate for {competition.text} has the surface form {form}"
        super().__init__(
            f"{message}: {blame.message}" if blame else message, None, blame and blame.hint
        )
        self.form = form


class Competition:
    def __init__(self, grammar: Grammar, word: Input, text: str, workspace: Workspace) -> None:
        """`text` is the input as messages show it."""
        self.grammar = grammar
        self.input = word
        self.text = text
        self.workspace = workspace
        self.judge = Judge()
        # The input as the grammar writes it.
        self.spelling = grammar.notation.text_of(word.symbols)
        self.pron = grammar.gen.pron_for(word)
        generated = grammar.gen.candidates(word, workspace)
        self.candidates = self._survivors(generated, grammar.undominated)
        ends = accumulate((len(stratum.constraints) for stratum in grammar.strata), initial=0)
        self.columns = [range(start, end) for start, end in pairwise(ends)]

    @classmethod
    def of(cls, grammar: Grammar, text: str, workspace: Workspace) -> "Competition":
        """Return the competition for an input as a user has typed it."""
        return cls(grammar, grammar.notation.read_input(text, workspace.warn), text, workspace)

    def _markers_of(self, constraints: Iterable[Constraint], reaching: Fst) -> list[Marker]:
        gen = self.grammar.gen
        return [gen.marker(each, self.input, reaching, self.workspace) for each in constraints]

    def _survivors(self, candidates: Fst, strata: Iterable[Stratum]) -> Fst:
        """Return those that the strata leave. A constraint need only accept those that reach it."""
        for stratum in strata:
            markers = self._markers_of(stratum.constraints, candidates)
            candidates = self.judge.best(Marked.of(candidates), markers, stratum).erased()
        return candidates

    def winners(self) -> Fst:
        """The language of their surface forms."""
        return self.forms(self.winning_candidates())

    def winning_candidates(self) -> Fst:
        return algebra.project(self._survivors(self.candidates, self.grammar.strata), Side.LOWER)

    @cached_property
    def markers(self) -> list[Marker]:
        return self._markers_of(self.grammar.constraints, self.candidates)

    @cached_property
    def everyone(self) -> Marked:
        """Every candidate, with no marks, over an alphabet that will do for every constraint."""
        alphabet = common_alphabet(
            [self.candidates, MARK, *[n for m in self.markers for n in m.nets]]
        )
        return Marked(alphabet, self.candidates.over(alphabet), 0)

    @cached_property
    def rounds(self) -> list[Marked]:
        """The candidates at the start, and those left after each stratum."""
        rounds = [self.everyone]
        for index in range(len(self.columns)):
            rounds.append(self._judged(rounds[-1], index).unmarked())
        return rounds

    def _judged(self, candidates: Marked, index: int, barred: Fst | None = None) -> Marked:
        markers = [self.markers[column] for column in self.columns[index]]
        return self.judge.best(candidates, markers, self.grammar.strata[index], barred)

    def eliminated(self, index: int) -> Marked:
        before, after = self.rounds[index : index + 2]
        return before.over(after.alphabet).minus(after)

    def spoken(self, index: int) -> Fst:
        """The candidates that reach that stratum, each paired with its surface forms."""
        return self.pronounced(self.workspace.memo.call(Marked.candidates, self.rounds[index]))

    def best(self, candidates: Marked, first_stratum: int) -> Marked:
        """The most harmonic of these candidates, by the strata from that one down."""
        for index in range(first_stratum, len(self.columns)):
            kept = self._judged(candidates, index)
            candidates = candidates if kept.is_empty else kept.unmarked()
        return candidates

    def best_unbarred(self, candidates: Marked, first_stratum: int, barred: Fst) -> Marked:
        """Likewise, of those that are not in the language."""
        strata = self.grammar.strata[first_stratum:]
        if not strata or not strata[0].method.counts_marks:
            rest = candidates.outside(Side.LOWER, barred)
            return rest if rest.is_empty else self.best(rest, first_stratum)
        rest = self._judged(candidates, first_stratum, barred).unmarked()
        return rest if rest.is_empty else self.best(rest, first_stratum + 1)

    def nearest_first(self, candidates: Marked, index: int) -> Iterator[Marked]:
        """Those that do best on that stratum, and then all, which can be far more work."""
        if not self.grammar.strata[index].ordering:
            yield self._judged(candidates, index).unmarked()
        yield candidates

    def example(self, candidates: Marked) -> tuple[tuple[str, ...], tuple[int, ...]]:
        """A shortest of these candidates, and its marks from each constraint."""
        marked = self.judge.marked(candidates.shortest(), self.markers, NO_CAP)
        return marked.cheapest(marked.columns).example()

    def pronounced(self, candidates: Fst) -> Fst:
        return algebra.compose(candidates, self.pron) if self.pron else candidates

    def surface(self, candidates: Fst) -> Fst:
        return algebra.project(self.pronounced(candidates), Side.LOWER)

    def forms(self, candidates: Fst) -> Fst:
        """What is shown of some best candidates: as a rule, their surface forms."""
        if self.grammar.notation.shows_candidates:
            return candidates
        surface = self.surface(candidates)
        if surface.is_empty and not candidates.is_empty:
            self.workspace.warn(f"pron does not accept the best candidate for {self.text}")
        return surface

    def sources(self, surface: Fst) -> Fst:
        """The candidates that are pronounced as one of these forms."""
        pron = self.pron
        return algebra.project(algebra.compose(pron, surface), Side.UPPER) if pron else surface

    def parses(self, form: str) -> Marked:
        """The candidates that have this surface form."""
        return self.everyone.within(Side.LOWER, self.named(form))

    def named(self, form: str) -> Fst:
        """The language of the candidates, of any input, that a user's text stands for."""
        notation = self.grammar.notation
        return notation.narrowed(self.sources(notation.spelled(form)), form)

    def require_candidates(self) -> None:
        if self.candidates.is_empty:
            raise NoCandidates(self)

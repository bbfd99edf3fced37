"""An input's candidates with their marks, so that each candidate is exactly one path."""

from collections.abc import Collection, Iterator
from functools import cached_property

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.deciding.decide import find_two_outputs
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.marks import ERASE_MARKS, KEEP_ONLY_MARKS
from otshell.fst.words.concrete import Word
from otshell.ot.constraints import Marker, spell
from otshell.ot.marked import NO_CAP, Marked
from otshell.ot.methods import Method
from otshell.ot.one_input.competition import Competition


class CountedCandidates:
    """The candidates that reach the weighted stratum, which is the last."""

    def __init__(self, competition: Competition) -> None:
        competition.require_candidates()
        self.competition = competition
        grammar, memo = competition.grammar, competition.workspace.memo
        self.stratum = grammar.strata[-1]
        self.pool = competition.rounds[-2] if grammar.strata[1:] else competition.everyone
        own = competition.markers[-len(self.stratum.constraints) :]
        self.markers = [
            marker if marker.earlier else self._unambiguous(marker.language, constraint.name)
            for marker, constraint in zip(own, self.stratum.constraints, strict=True)
        ]
        self._marked: dict[int, Marked] = {}
        self._parses: dict[tuple[frozenset[str], int], Marked] = {}
        if labels.copy(OTHER) in self._language.automaton.label_counts():
            raise OtshellError(
                f"the sum over the candidates for {competition.text} diverges: GEN can write any "
                "symbol at all",
                hint="in GEN, name the segments in place of ?",
            )
        if competition.pron and memo.call(find_two_outputs, competition.pron):
            self._require_one_form_each()

    @cached_property
    def _language(self) -> Marked:
        return self.pool._replace(automaton=self.pool.seen(self.pool.candidate_view(())))

    def _unambiguous(self, marker: Fst, name: str) -> Marker:
        """The marker with one way to mark each candidate. Other strings are of no concern."""
        memo = self.competition.workspace.memo
        if memo.call(_string_with_two_counts, marker) is not None:
            marked = algebra.compose(self.pool.candidates(), _marking(marker))
            marker = algebra.project(marked, Side.LOWER)
            if (candidate := _string_with_two_counts(marker)) is not None:
                text = self.competition.grammar.notation.candidate_text(candidate)
                raise OtshellError(
                    f"the constraint {name} gives {text or spell(())} no one number of marks, "
                    "so it has no probability",
                    hint="write the constraint with _mark(X)",
                )
        return Marker(memo.call(_placed_once, marker))

    def _require_one_form_each(self) -> None:
        if two := find_two_outputs(self.competition.pronounced(self.pool.candidates())):
            raise OtshellError(
                f"pron gives the candidate {spell(two.input)} two surface forms, "
                f"{spell(two.first)} and {spell(two.second)}, so they have no probabilities",
                hint="let GEN make the choice, so that each is a candidate",
            )

    def caps(self) -> Iterator[int]:
        return self._language.caps(self.markers)

    def marked(self, cap: int) -> Marked:
        if cap not in self._marked:
            self._marked = {cap: self.competition.judge.marked(self._language, self.markers, cap)}
        return self._marked[cap]

    def has(self, form: str) -> bool:
        return not self.parses([form], next(self.caps())).is_empty

    def named(self, forms: Collection[str]) -> Fst:
        """The language of the candidates, of any input, that have one of these forms."""
        nets = list(map(self.competition.named, forms))
        return nets[0] if len(nets) == 1 else algebra.union(algebra.NOTHING, *nets)

    def parses(self, forms: Collection[str], cap: int) -> Marked:
        if (key := (frozenset(forms), cap)) not in self._parses:
            self._parses[key] = self.marked(cap).within(Side.LOWER, self.named(forms))
        return self._parses[key]

    def doubtful(self, cap: int) -> Marked | None:
        found = None if cap == NO_CAP else self.marked(cap).paths_at_cap(cap, self.markers)
        return None if not found or found.is_empty else found


def _marking(marker: Fst) -> Fst:
    """The transducer from a string to that string with its marks."""
    return algebra.invert(algebra.compose(marker, ERASE_MARKS))


def _string_with_two_counts(marker: Fst) -> Word | None:
    two = find_two_outputs(algebra.compose(_marking(marker), KEEP_ONLY_MARKS))
    return two.input if two else None


def _placed_once(marker: Fst) -> Fst:
    """Where a constraint can put a candidate's marks in several places, the last of them."""
    marking = _marking(marker)
    if not find_two_outputs(marking):
        return marker
    from otshell.ot.compiling.approximate import keep_unbeaten

    marked = Marked.of(algebra.project(marking, Side.UPPER), [Marker(marker)])
    kept = keep_unbeaten(marked, marked.columns, Method("left-to-right"))
    return algebra.project(kept.with_stars(), Side.LOWER)

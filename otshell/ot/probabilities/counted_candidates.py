"""Mark an input's candidates so that each is exactly one path, and is counted once in a sum."""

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
    """These are the candidates that reach the weighted stratum, which is the last."""

    def __init__(self, competition: Competition) -> None:
        competition.require_candidates()
        self.competition = competition
        strata = competition.grammar.strata
        self.stratum = strata[-1]
        self.pool = competition.rounds[-2] if len(strata) > 1 else competition.everyone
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
        if competition.pron and competition.workspace.memo.call(find_two_outputs, competition.pron):
            self._require_one_form_each()

    @cached_property
    def _language(self) -> Marked:
        """Return the candidates without their input, so that each has one path however aligned."""
        return self.pool._replace(automaton=self.pool.seen(self.pool.candidate_view(columns=())))

    def _unambiguous(self, marker: Fst, name: str) -> Marker:
        """Return a marker with one way to mark each candidate. Other strings are of no concern."""
        memo = self.competition.workspace.memo
        if memo.call(_string_with_two_counts, marker) is not None:
            marked = algebra.compose(self.pool.candidates(), _marking(marker))
            marker = algebra.project(marked, Side.LOWER)
            candidate = _string_with_two_counts(marker)
            if candidate is not None:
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
            # Caps only rise, so the latest alone is kept.
            self._marked = {cap: self.competition.judge.marked(self._language, self.markers, cap)}
        return self._marked[cap]

    def has(self, form: str) -> bool:
        """Say whether some candidate has the form."""
        return not self.parses([form], next(self.caps())).is_empty

    def named(self, forms: Collection[str]) -> Fst:
        """Return the language of the candidates, of any input, that have one of these forms."""
        nets = list(map(self.competition.named, forms))
        return nets[0] if len(nets) == 1 else algebra.union(algebra.NOTHING, *nets)

    def parses(self, forms: Collection[str], cap: int) -> Marked:
        key = frozenset(forms), cap
        if key not in self._parses:
            self._parses[key] = self.marked(cap).within(Side.LOWER, self.named(forms))
        return self._parses[key]

    def doubtful(self, cap: int) -> Marked | None:
        if cap == NO_CAP:
            return None
        at_cap = self.marked(cap).paths_at_cap(cap, self.markers)
        return None if at_cap.is_empty else at_cap


def _marking(marker: Fst) -> Fst:
    """Return the transducer from a string to that string with its marks."""
    return algebra.invert(algebra.compose(marker, ERASE_MARKS))


def _string_with_two_counts(marker: Fst) -> Word | None:
    two = find_two_outputs(algebra.compose(_marking(marker), KEEP_ONLY_MARKS))
    return two.input if two else None


def _placed_once(marker: Fst) -> Fst:
    """Return the marker with a candidate's marks in the last place, where they have several."""
    marking = _marking(marker)
    if not find_two_outputs(marking):
        return marker
    from otshell.ot.compiling.approximate import keep_unbeaten

    marked = Marked.of(algebra.project(marking, Side.UPPER), [Marker(marker)])
    kept = keep_unbeaten(marked, marked.columns, Method("left-to-right"))
    return algebra.project(kept.with_stars(), Side.LOWER)

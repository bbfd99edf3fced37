"""Draw surface forms at random, each as likely as the grammar says."""

from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from math import exp
from random import Random

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.labels import Side
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Word, shortest_word
from otshell.ot.constraints import spell

from .distribution import Distribution

# A class that is written, or None at the end; and the state after it and its marks.
_Step = tuple[int | None, int]
_LONGEST = 1_000_000


def draws(distribution: Distribution, random: Random) -> Iterator[str]:
    alphabet, automaton, _ = distribution.marked
    competition, first_mark = distribution.counted.competition, alphabet.class_count
    log_sums = distribution.sums.log_sums(distribution.lattices.node_of)

    def arcs(state: int) -> list[tuple[int, int]]:
        return [(labels.classes(x)[Side.LOWER], target) for x, target in automaton.arcs_from(state)]

    def landings(state: int) -> Iterator[tuple[int, float]]:
        """Where marks alone lead, each with the logarithm of the sum over all paths that way."""
        pending = [(state, 0.0)]
        for at, penalty in pending:
            marks = [(c - first_mark, target) for c, target in arcs(at) if c >= first_mark]
            pending += [(target, penalty + distribution.weights[c]) for c, target in marks]
            if automaton.is_final(at) or len(marks) < len(arcs(at)):
                yield at, log_sums[at] - penalty

    @cache
    def menu(state: int | None) -> tuple[list[_Step], list[float]]:
        onward = [(0, 0)] if state is None else [x for x in arcs(state) if x[0] < first_mark]
        logs: dict[_Step, float] = {
            (written, at): log for written, target in onward for at, log in landings(target)
        }
        if state is not None and automaton.is_final(state):
            logs[None, state] = 0.0
        top = max(logs.values())
        ways = (len(alphabet.members[written]) if written else 1 for written, _ in logs)
        shares = (n * exp(log - top) for n, log in zip(ways, logs.values(), strict=True))
        return list(logs), list(accumulate(shares))

    @cache
    def form_of(candidate: Word) -> str:
        notation, net = competition.grammar.notation, algebra.string(candidate)
        form = candidate if notation.shows_candidates else shortest_word(competition.surface(net))
        if form is None:
            raise OtshellError(f"pron does not accept the candidate {spell(candidate)}")
        return notation.text_of(form)

    while True:
        candidate: list[str] = []
        state = None
        while True:
            steps, totals = menu(state)
            written, state = random.choices(steps, cum_weights=totals)[0]
            if written is None:
                break
            if len(candidate) == _LONGEST:
                raise OtshellError(
                    f"a candidate that was drawn grows past {_LONGEST:,} symbols",
                    hint="insertion is so cheap that the sum all but diverges; give it more weight",
                )
            if written:
                candidate.append(random.choice(sorted(alphabet.members[written])))
        yield form_of(tuple(candidate))

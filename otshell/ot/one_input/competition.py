"""The candidates of one input, and which of them win.

This needs no transducer for the whole grammar, so it is exact for every grammar (Ellison 1994).
"""

import re
from functools import cached_property
from itertools import accumulate, pairwise

from otshell.errors import OtshellError, Warn
from otshell.fst import algebra, labels, sigma
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import Side
from otshell.fst.lookup import Outputs, words_of
from otshell.fst.memo import Memo
from otshell.fst.net import Fst
from otshell.fst.tokenize import Tokenizer
from otshell.kernel.automaton import from_arcs
from otshell.ot.compiling import approximate, order
from otshell.ot.constraints import checked_marker, spell
from otshell.ot.grammar import Grammar, Stratum, candidates_of
from otshell.ot.marked import Columns, Marked


class NoCandidates(OtshellError):
    pass


class Competition:
    def __init__(self, grammar: Grammar, text: str, memo: Memo, warn: Warn) -> None:
        self.grammar = grammar
        self.text = text
        self.memo = memo
        self.warn = warn
        symbols = Tokenizer(grammar.gen.alphabet.class_of).split(text)
        self.candidates = algebra.compose(
            algebra.string(symbols), memo.call(candidates_of, grammar.gen)
        )
        ends = accumulate((len(stratum.constraints) for stratum in grammar.strata), initial=0)
        self.columns = [range(start, end) for start, end in pairwise(ends)]

    @cached_property
    def marked(self) -> Marked:
        """Every candidate, with the marks of every constraint."""
        constraints = self.grammar.constraints
        markers = [checked_marker(c, self.candidates, self.memo, self.warn) for c in constraints]
        return Marked.of(self.candidates, markers)

    @cached_property
    def rounds(self) -> list[Marked]:
        """The candidates at the start, and those left after each stratum."""
        rounds = [self.marked]
        for columns, stratum in zip(self.columns, self.grammar.strata, strict=True):
            rounds.append(filtered(rounds[-1], columns, stratum))
        return rounds

    def eliminated(self, index: int) -> Marked:
        before, after = self.rounds[index : index + 2]
        return before.over(after.alphabet).minus(after)

    def spoken(self, index: int) -> Fst:
        """The candidates that reach that stratum, each paired with its surface forms."""
        return self.pronounced(self.memo.call(Marked.candidates, self.rounds[index]))

    def best(self, marked: Marked, first_stratum: int) -> Marked:
        """The most harmonic of these candidates, by the strata from that one down."""
        for index in range(first_stratum, len(self.columns)):
            kept = filtered(marked, self.columns[index], self.grammar.strata[index])
            marked = marked if kept.is_empty else kept
        return marked

    def winners(self) -> Outputs:
        """As in `eval`, a constraint need only accept the candidates that reach it."""
        survivors = self.candidates
        for stratum in self.grammar.strata:
            markers = [
                checked_marker(c, survivors, self.memo, self.warn) for c in stratum.constraints
            ]
            marked = Marked.of(survivors, markers)
            survivors = filtered(marked, marked.columns, stratum).erased()
        return self.forms(algebra.project(survivors, Side.LOWER))

    def pronounced(self, candidates: Fst) -> Fst:
        return algebra.compose(candidates, self.grammar.pron) if self.grammar.pron else candidates

    def surface(self, candidates: Fst) -> Fst:
        return algebra.project(self.pronounced(candidates), Side.LOWER)

    def forms(self, candidates: Fst) -> Outputs:
        surface = self.surface(candidates)
        if surface.is_empty and not candidates.is_empty:
            self.warn(f"pron does not accept the best candidate for {self.text}", None, None)
        return words_of(surface)

    def sources(self, surface: Fst) -> Fst:
        """The candidates that are pronounced as one of these forms."""
        pron = self.grammar.pron
        return algebra.project(algebra.compose(pron, surface), Side.UPPER) if pron else surface

    @cached_property
    def _surface_symbols(self) -> set[str]:
        gen, _, pron = self.grammar
        unspoken = sigma.unused(pron or gen, Side.LOWER)
        return (gen.alphabet.class_of.keys() | (pron or gen).alphabet.class_of.keys()) - unspoken

    def respelt(self, form: str) -> str:
        """The form with its accents composed or decomposed as the grammar writes them."""
        if form.isascii():
            return form
        tokenizer = Tokenizer(self._surface_symbols)
        symbols = tokenizer.split(form)
        if tokenizer.knows_marks and not self._surface_symbols.issuperset(symbols):
            symbols = tokenizer.split_marks(form)
        return "".join(symbols)

    def spelled(self, form: str) -> Fst:
        """Every string of symbols that spells the form."""
        known = self._surface_symbols
        pieces = {symbol for symbol in known if symbol in form} | set(Tokenizer(known).split(form))
        alphabet = Alphabet.of(sorted(pieces))
        arcs = [
            (found.start(), labels.copy(number), found.start() + len(piece))
            for piece, number in alphabet.class_of.items()
            for found in re.finditer(f"(?={re.escape(piece)})", form)
        ]
        return Fst(alphabet, from_arcs(len(form) + 1, arcs, [len(form)]))

    def require_candidates(self) -> None:
        if self.candidates.is_empty:
            raise NoCandidates(f"GEN has no candidates for {self.text or spell(())}")


def filtered(marked: Marked, columns: Columns, stratum: Stratum) -> Marked:
    if stratum.ordering:
        return order.keep_unbeaten(marked, columns, stratum.ordering)
    if stratum.method.is_directional:
        return approximate.keep_unbeaten(marked, columns, stratum.method)
    return marked.cheapest(columns)

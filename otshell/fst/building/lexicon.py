"""Nets from word lists and from linked lexicons."""

from otshell.fst import labels
from otshell.fst.alphabet import CLASS_LIMIT, FIRST_CLASS, Alphabet, join, too_many_symbols
from otshell.fst.labels import EPSILON
from otshell.fst.net import Fst
from otshell.kernel.automaton import Automaton
from otshell.kernel.lexicon import FIRST_LINK, Entries, follow_links
from otshell.kernel.relabel import relabel

from .letters import either, one_of, sequence


class Lexicon:
    """Sub-lexicons are numbered by the caller. `glued` lists the letters that took marks."""

    def __init__(self, glue_marks: bool, align: bool = False) -> None:
        self._entries = Entries(CLASS_LIMIT - FIRST_CLASS, too_many_symbols, glue_marks, align)
        self._nets: list[tuple[int, Fst, int]] = []
        self.declare = self._entries.declare
        self.add_entries = self._entries.add_entries
        self.glued = self._entries.glued

    def add_net(self, lexicon: int, net: Fst, continuation: int) -> None:
        self._nets.append((lexicon, net, continuation))

    def linked(self, root: int, ends_word: list[bool]) -> Fst:
        alphabet, forms = self._forms()
        nets = [
            sequence(one_of([FIRST_LINK + start]), net.over(alphabet), one_of([FIRST_LINK + end]))
            for start, net, end in self._nets
        ]
        return Fst(alphabet, follow_links(either(forms, *nets) if nets else forms, root, ends_word))

    def of_lines(self, text: str) -> Fst:
        self._entries.add_lines(text)
        return Fst(*self._forms())

    def _forms(self) -> tuple[Alphabet, Automaton]:
        symbols = self._entries.symbols
        alphabet = join([Alphabet.of(symbols), *[net.alphabet for _, net, _ in self._nets]])
        numbers = [EPSILON] * FIRST_CLASS + [alphabet.class_of[symbol] for symbol in symbols]

        def renumbered(label: int) -> list[int]:
            if label >= FIRST_LINK:
                return [label]
            return [labels.pair(*[numbers[number] for number in labels.classes(label)])]

        return alphabet, relabel(self._entries.automaton(), renumbered)

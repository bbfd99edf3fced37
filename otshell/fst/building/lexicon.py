"""Build nets from word lists and from linked lexicons."""

from otshell.fst import labels
from otshell.fst.alphabet import CLASS_LIMIT, FIRST_CLASS, Alphabet, join, too_many_symbols
from otshell.fst.labels import EPSILON
from otshell.fst.net import Fst
from otshell.kernel.automaton import Automaton
from otshell.kernel.lexicon import FIRST_LINK, Entries, follow_links
from otshell.kernel.relabel import relabel

from .letters import either, one_of, sequence


class Lexicon:
    """A lexicon gathers entries into sub-lexicons, which the caller numbers, and makes their net.

    `glued` lists the letters that took combining marks.
    """

    def __init__(self, glue_marks: bool, align: bool = False) -> None:
        self._entries = Entries(CLASS_LIMIT - FIRST_CLASS, too_many_symbols, glue_marks, align)
        self._nets: list[tuple[int, Fst, int]] = []
        self.declare = self._entries.declare
        self.add_entries = self._entries.add_entries
        self.glued = self._entries.glued

    def add_net(self, lexicon: int, net: Fst, continuation: int) -> None:
        """Add an entry whose form is a net, and which continues in another sub-lexicon."""
        self._nets.append((lexicon, net, continuation))

    def linked(self, root: int, ends_word: list[bool]) -> Fst:
        """Return the words that begin in `root`. `ends_word` has an item for each sub-lexicon."""
        alphabet, forms = self._forms()
        net_entries = [
            sequence(_link(lexicon), net.over(alphabet), _link(continuation))
            for lexicon, net, continuation in self._nets
        ]
        entries = either(forms, *net_entries) if net_entries else forms
        return Fst(alphabet, follow_links(entries, root, ends_word))

    def of_lines(self, text: str) -> Fst:
        """Return the net that has each line of the text as a word."""
        self._entries.add_lines(text)
        return Fst(*self._forms())

    def _forms(self) -> tuple[Alphabet, Automaton]:
        """Return an alphabet for all the entries, and over it the entries that are no nets."""
        symbols = self._entries.symbols
        alphabet = join([Alphabet.of(symbols), *[net.alphabet for _, net, _ in self._nets]])
        numbers = [EPSILON] * FIRST_CLASS + [alphabet.class_of[symbol] for symbol in symbols]

        def renumbered(label: int) -> list[int]:
            if label >= FIRST_LINK:
                return [label]
            upper, lower = labels.classes(label)
            return [labels.pair(numbers[upper], numbers[lower])]

        return alphabet, relabel(self._entries.automaton(), renumbered)


def _link(lexicon: int) -> Automaton:
    """Return the one letter that names a sub-lexicon, at either end of an entry."""
    return one_of([FIRST_LINK + lexicon])

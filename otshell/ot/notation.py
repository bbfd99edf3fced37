"""How the forms that a user types become a grammar's symbols, and how its symbols are shown."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from otshell.errors import Warn
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.fst.words.blame import Blame, Vocabulary
from otshell.fst.words.tokenize import Tokenizer
from otshell.kernel.automaton import from_arcs

from .inputs import Input

# It is given an input as it was typed, and may warn of a likely mistake in it.
InputCheck = Callable[[str, Warn], None]


class Notation:
    """That of a GEN that was written by hand: a form is its symbols in a row."""

    # Whether results are shown as whole candidates, and not as their surface forms.
    shows_candidates = False

    def __init__(
        self, gen: Fst, pron: Fst | None, constraints: Iterable[Fst], check_input: InputCheck | None
    ) -> None:
        self._gen = gen
        self._pron = pron
        self._check_input = check_input
        self._others = [*constraints, *filter(None, [pron])]

    @cached_property
    def _inputs(self) -> Vocabulary:
        return Vocabulary(self._gen, Side.UPPER)

    @cached_property
    def _input_tokenizer(self) -> Tokenizer:
        """What GEN takes through its `?` is split as the compiled grammar would split it."""
        symbols = set(self._gen.alphabet.class_of)
        if self._inputs.is_open:
            symbols.update(*[net.alphabet.class_of.keys() - {EDGE_SYMBOL} for net in self._others])
        return Tokenizer(symbols)

    @cached_property
    def _surface_symbols(self) -> set[str]:
        gen, speaker = self._gen, self._pron or self._gen
        known = gen.alphabet.class_of.keys() | speaker.alphabet.class_of.keys()
        if self._inputs.is_open:
            known.update(*[net.alphabet.class_of for net in self._others])
        return known - sigma.unused(speaker, Side.LOWER)

    def read_input(self, text: str, warn: Warn) -> Input:
        """Return the input that a user's text stands for."""
        if self._check_input:
            self._check_input(text, warn)
        return Input(tuple(self.input_symbols(text)))

    def input_symbols(self, text: str) -> list[str]:
        return self._input_tokenizer.split(text)

    def text_of(self, symbols: Sequence[str]) -> str:
        return "".join(symbols)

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

    def fits(self, form: str, named: str) -> bool:
        """Whether a form is one of those that a user's text stands for."""
        return form == named

    def narrowed(self, candidates: Fst, form: str) -> Fst:
        """Those of a form's candidates that its text allows."""
        return candidates

    def heard(self, form: str) -> str:
        """The surface form of what is shown."""
        return form

    def candidate_text(self, candidate: Sequence[str]) -> str:
        return "".join(candidate)

    @property
    def step_marker(self) -> Fst | None:
        """If it knows what an unfaithful step is: the language of candidates with a * for each."""
        return None

    def may_be_roundabout(self, candidate: Sequence[str]) -> bool:
        """False if no candidate can have its form by fewer steps."""
        return False

    def published(self, net: Fst) -> Fst:
        """The compiled grammar, as users get it."""
        return net

    def blame_input(self, text: str) -> Blame | None:
        """Why GEN has no candidates for it."""
        return self._inputs.blame(text, self.input_symbols, "the input side of GEN")

    def blame_form(self, text: str, form: str) -> Blame | None:
        """Why no candidate for the input has that form."""
        return self.blame_symbols(form)

    def blame_symbols(self, form: str) -> Blame | None:
        """Why no candidate for any input has it."""
        spoken = algebra.compose(self._gen, self._pron) if self._pron else self._gen
        split = Tokenizer(self._surface_symbols).split
        return Vocabulary(spoken, Side.LOWER).blame(form, split, "the surface")

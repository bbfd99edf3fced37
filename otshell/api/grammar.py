"""OT grammars."""

import os
import re
from collections.abc import Iterable, Mapping

from otshell.errors import OtshellError, Span
from otshell.formats.tables.cells import Cell
from otshell.formats.tables.pairs import Pair
from otshell.fst.lookup import words_of
from otshell.fst.net import Fst
from otshell.interpreter import assembly, learning, questions
from otshell.interpreter.listed_tableaux import read_tableaux
from otshell.interpreter.state import State
from otshell.ot.all_grammars.results import Learnt
from otshell.ot.one_input.tableau import Tableau as TableauValue
from otshell.ot.ranking import NAME, parse_ranking
from otshell.syntax.definitions import Declared
from otshell.syntax.meanings import meaning_of

from .embedded import EmbeddedSession, listed, source_of
from .net import Net, Path, fst_of
from .results import Learning, Tableau, Typology


def _whole(text: str, name: str) -> Span:
    source = source_of(text, name)
    return Span(source, 0, len(source.text))


class Grammar:
    """GEN and ranked constraints, each a net or an expression. It never changes.

    The constraints rank as they are given, unless `ranking` says otherwise: "A >> B, C".
    """

    def __init__(
        self,
        gen: Net | str,
        constraints: Mapping[str, Net | str],
        *,
        ranking: str = "",
        pron: Net | str | None = None,
    ) -> None:
        session = self._session = EmbeddedSession()

        def compiled(net: Net | str) -> Fst:
            return session.compile_text(net) if isinstance(net, str) else fst_of(net)

        # Each part is in the state before the next is compiled, which may respell its accents.
        assembly.set_gen(session, compiled(gen))
        if pron is not None:
            session.state.pron = compiled(pron)
        self._declare(constraints, ranking)

    @staticmethod
    def of_segments(
        segments: str | Iterable[str],
        ranking: str = "",
        constraints: Mapping[str, str] | None = None,
    ) -> "Grammar":
        """With the GEN that follows the constraints, as after `segments`."""
        from otshell.interpreter.inventories import inventory_of, set_segments

        grammar = Grammar._of(EmbeddedSession().state)
        text = _whole(segments if isinstance(segments, str) else " ".join(segments), "<segments>")
        words = [Span(text.source, *word.span()) for word in re.finditer(r"[^\s,;]+", text.text)]
        with grammar._session.transaction(None):
            set_segments(grammar._session, inventory_of(words, None))
        grammar._declare(constraints or {}, ranking)
        return grammar

    def _declare(self, constraints: Mapping[str, Net | str], ranking: str) -> None:
        session = self._session
        for name, net in constraints.items():
            if not re.fullmatch(NAME, name):
                raise OtshellError(
                    f"a constraint's name cannot hold a space, comma or >>: {name!r}"
                )
            if isinstance(net, str):
                node = session.parsed(net)
                with session.transaction(None):
                    meaning = meaning_of(session.compiler_for(net), node)
                declared = Declared(_whole(name, "<name>"), meaning, node.span)
            else:
                declared = Declared(_whole(name, "<name>"), fst_of(net))
            session.state.definitions.constraints[name] = declared
        self._rank(ranking)

    @classmethod
    def _of(cls, state: State) -> "Grammar":
        grammar = cls.__new__(cls)
        grammar._session = EmbeddedSession()
        grammar._session.state = state.copy()
        return grammar

    def _copy(self) -> "Grammar":
        grammar = Grammar._of(self._session.state)
        grammar._session.inherit(self._session)
        return grammar

    def _rank(self, text: str) -> None:
        with self._session.transaction(None):
            ranking = assembly.read_ranking(self._session, _whole(text, "<ranking>"), "a ranking")
            self._session.state.ranking = ranking or self._session.state.ranking

    @staticmethod
    def read(path: Path) -> "Grammar":
        """The tableaux of a file, as `read otsoft` takes them."""
        grammar = Grammar._of(EmbeddedSession().state)
        with grammar._session.transaction(None):
            read_tableaux(grammar._session, os.fspath(path))
        return grammar

    @property
    def ranking(self) -> str:
        return self._session.state.ranking_text

    def ranked(self, ranking: str) -> "Grammar":
        """The same grammar under another ranking."""
        grammar = self._copy()
        grammar._rank(ranking)
        return grammar

    def eval(self, by: str = "exact") -> Net:
        """The whole grammar as one transducer. `by` is a method, such as "matching 1"."""
        with self._session.transaction(None):
            _, method = parse_ranking(_whole(f"by {by}", "<method>"), ())
            return Net(questions.compiled(self._session, method), self._session.spelling)

    def winners(self, word: str, limit: int | None = None) -> list[str]:
        """The optimal surface forms of one input. An infinite list needs a `limit`."""
        with self._session.transaction(None):
            grammar = assembly.current_grammar(self._session)
            forms = words_of(questions.winners(self._session, grammar, word))
            return listed(forms, limit, grammar.notation.text_of)

    def tableau(self, word: str, *forms: str) -> Tableau:
        """The winners and these forms; with none, the best loser of each stratum."""
        with self._session.transaction(None):
            return self._shown(questions.tableaux(self._session, word, dict.fromkeys(forms))[0])

    def contenders(self, word: str) -> Tableau:
        """The candidates that win under some ranking."""
        with self._session.transaction(None):
            return self._shown(questions.contenders(self._session, {word: None})[0])

    def _shown(self, table: TableauValue) -> Tableau:
        questions.warn_of_large_tie(self._session, table.input, table.ties, is_abridged=False)
        return Tableau(table)

    def typology(self, *words: str) -> Typology:
        """The languages that the rankings give. With no words, for the inputs that were read."""
        with self._session.transaction(None):
            found = questions.typology(self._session, dict.fromkeys(words))
            for index, word in enumerate(found.inputs):
                ties = (language.winners[index] for language in found.languages)
                questions.warn_of_large_tie(self._session, word, ties, is_abridged=False)
            return Typology(found)

    def learn(
        self, data: Mapping[str, str] | Iterable[tuple[str, str]] | Path | None = None
    ) -> Learning:
        """From inputs with their outputs, a file of them, or the winners that were read."""
        grammar = self._copy()
        with grammar._session.transaction(None):
            result = learning.learn(grammar._session, _given(data))
            learning.comment_on(grammar._session, result)
        return Learning(result, grammar if isinstance(result, Learnt) else None)

    def __repr__(self) -> str:
        return f"<Grammar: {self.ranking}>"


def _given(
    data: Mapping[str, str] | Iterable[tuple[str, str]] | Path | None,
) -> list[Pair] | Span | None:
    if data is None:
        return None
    if isinstance(data, str | os.PathLike):
        return _whole(os.fspath(data), "<file>")
    pairs = list(data.items() if isinstance(data, Mapping) else data)
    if not pairs:
        raise OtshellError("there are no data to learn from")
    return [Pair(Cell(w, _whole(w, "<input>")), Cell(f, _whole(f, "<output>"))) for w, f in pairs]

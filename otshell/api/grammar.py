"""OT grammars."""

import os
import re
from collections.abc import Iterable, Mapping
from itertools import islice

from otshell.analysis import assembly, learning, questions, stating_weights
from otshell.analysis.stating_tables import read_tableaux
from otshell.errors import OtshellError, Span
from otshell.formats.tables.cells import SheetCell
from otshell.formats.tables.pairs import Pair
from otshell.fst.net import Fst
from otshell.fst.words.lookup import words_of
from otshell.interpreter.state import State
from otshell.ot.all_grammars.results import Conflict
from otshell.ot.one_input.tableau import Tableau as TableauValue
from otshell.ot.ranking import NAME, parse_ranking
from otshell.syntax.definitions import Declared

from .answers import Learning, Tableau, Typology
from .embedded import EmbeddedSession, listed, source_of
from .net import Net, Path, fst_of

_Data = Mapping[str, str] | Iterable[tuple[str, str] | tuple[str, str, float]] | Path | None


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
        from otshell.analysis.stating_segments import inventory_of, set_segments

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
                    declared = session.declare(_whole(name, "<name>"), node)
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
            if ranking:
                assembly.set_ranking(self._session, ranking, _whole(text, "<ranking>"))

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

    @property
    def theory(self) -> str:
        return self._session.state.theory

    def under(self, theory: str) -> "Grammar":
        """The same grammar under "ot", "hg", "maxent", "serial ot" or "serial hg"."""
        grammar = self._copy()
        with grammar._session.transaction(None):
            stating_weights.set_theory(grammar._session, theory, None)
        return grammar

    @property
    def weights(self) -> dict[str, float]:
        """Those that are set, if the theory has any."""
        if not assembly.current_theory(self._session).is_weighted:
            return {}
        weights = stating_weights.current_weights(self._session)
        return {name: float(weight) for name, weight in weights.items() if weight is not None}

    def weighted(self, weights: Mapping[str, float]) -> "Grammar":
        """With these constraints and weights. A ranked theory becomes the weighted one."""
        if not weights:
            raise OtshellError("there are no constraints to weigh")
        grammar = self.under(self.theory.replace("ot", "hg"))
        given = [
            (_whole(name, "<name>"), stating_weights.weight_of(w)) for name, w in weights.items()
        ]
        with grammar._session.transaction(None):
            stating_weights.set_weights(grammar._session, given)
        return grammar

    def with_prior(self, mu: float, sigma: float, constraint: str = "") -> "Grammar":
        """For a MaxEnt fit: on that constraint, or else on all that have none of their own."""
        grammar = self._copy()
        with grammar._session.transaction(None):
            if constraint:
                assembly.declared_as(grammar._session, _whole(constraint, "<name>"))
            stating_weights.set_prior(grammar._session, constraint, mu, sigma, None)
        return grammar

    def sample(self, word: str, count: int, seed: int | None = None) -> list[str]:
        """Surface forms, drawn by their MaxEnt probabilities."""
        session = self._copy()._session
        session.state.variables["seed"], session.state.samples = (
            "" if seed is None else str(seed),
            0,
        )
        with session.transaction(None):
            return list(questions.draws(session, word, max(count, 0)))

    def derivations(self, word: str, limit: int = 1000) -> list[list[str]]:
        """Under a serial theory, each way from the input to a final form."""
        with self._session.transaction(None):
            paths = list(islice(questions.derivation(self._session, word).paths(), limit + 1))
        if paths[limit:]:
            raise OtshellError(f"{word} has more than {limit} derivations", hint="raise the limit")
        return paths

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
        first, *later = self.tableaux(word, *forms)
        if later:
            raise OtshellError(f"{word} takes several steps", hint="`tableaux` has one for each")
        return first

    def tableaux(self, word: str, *forms: str) -> list[Tableau]:
        """The same for each step of a derivation. A theory that is not serial has one."""
        with self._session.transaction(None):
            return list(
                map(self._shown, questions.tableaux(self._session, word, dict.fromkeys(forms)))
            )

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
            for word, ties in found.ties_by_input():
                questions.warn_of_large_tie(self._session, word, ties, is_abridged=False)
            return Typology(found)

    def learn(self, data: _Data = None) -> Learning:
        """From inputs with outputs and any frequencies, a file of them, or the table read."""
        grammar = self._copy()
        with grammar._session.transaction(None):
            result = learning.learn(grammar._session, _given(data))
            learning.comment_on(grammar._session, result)
        return Learning(result, None if isinstance(result, Conflict) else grammar)

    def __repr__(self) -> str:
        if self.theory == "ot":
            return f"<Grammar: {self.ranking}>"
        setting = stating_weights.weights_text(self._session) if self.weights else self.ranking
        return f"<Grammar, {self.theory}: {setting}>"


def _given(data: _Data) -> list[Pair] | Span | None:
    if data is None:
        return None
    if isinstance(data, str | os.PathLike):
        return _whole(os.fspath(data), "<file>")
    pairs = list(data.items() if isinstance(data, Mapping) else data)
    if not pairs:
        raise OtshellError("there are no data to learn from")
    return [_pair(*datum) for datum in pairs]


def _pair(word: str, form: str, frequency: float = 1) -> Pair:
    if not 0 <= frequency < float("inf"):
        raise OtshellError(f"the frequency of {word} -> {form} cannot be {frequency}")
    return Pair(
        SheetCell(word, _whole(word, "<input>")),
        SheetCell(form, _whole(form, "<output>")),
        frequency,
    )

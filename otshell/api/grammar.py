"""OT grammars."""

import re
from collections.abc import Mapping

from otshell.commands.ot.one_input import competition_for
from otshell.commands.ot.stating import current_grammar, eval_grammar, rank
from otshell.errors import OtshellError, Span
from otshell.fst.net import Fst
from otshell.interpreter.state import State
from otshell.ot.all_grammars.contenders import Contenders
from otshell.ot.constraints import Constraint
from otshell.ot.grammar import candidates_of
from otshell.ot.one_input.rows import make_tableau
from otshell.ot.ranking import NAME

from .embedded import EmbeddedSession, listed, source_of
from .net import Net, fst_of
from .results import Tableau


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
        session.state.gen = compiled(gen)
        session.memo.call(candidates_of, session.state.gen)
        if pron is not None:
            session.state.pron = compiled(pron)
        for name, net in constraints.items():
            if not re.fullmatch(NAME, name):
                raise OtshellError(
                    f"a constraint's name cannot hold a space, comma or >>: {name!r}"
                )
            session.state.constraints[name] = Constraint(
                name, compiled(net), _whole(name, "<name>")
            )
        rank(session, _whole(ranking, "<ranking>"))

    @classmethod
    def _of(cls, state: State) -> "Grammar":
        grammar = cls.__new__(cls)
        grammar._session = EmbeddedSession()
        grammar._session.state = state.copy()
        current_grammar(grammar._session)
        return grammar

    @property
    def ranking(self) -> str:
        return self._session.state.ranking_text

    def ranked(self, ranking: str) -> "Grammar":
        """The same grammar under another ranking."""
        grammar = Grammar._of(self._session.state)
        grammar._session.memo = self._session.memo
        rank(grammar._session, _whole(ranking, "<ranking>"))
        return grammar

    def eval(self, by: str = "exact") -> Net:
        """The whole grammar as one transducer. `by` is a method, such as "matching 1"."""
        with self._session.transaction(None):
            eval_grammar(self._session, _whole(f"by {by}", "<method>"))
            return Net(self._session.state.stack.pop().net)

    def winners(self, word: str, limit: int | None = None) -> list[str]:
        """The optimal surface forms of one input. An infinite list needs a `limit`."""
        with self._session.transaction(None):
            return listed(competition_for(self._session, word).winners(), limit)

    def tableau(self, word: str, *forms: str) -> Tableau:
        """The winners and these forms; with none, the best loser of each stratum."""
        with self._session.transaction(None):
            return Tableau(make_tableau(competition_for(self._session, word), forms))

    def contenders(self, word: str) -> Tableau:
        """The candidates that win under some ranking."""
        with self._session.transaction(None):
            return Tableau(Contenders(competition_for(self._session, word)).tableau())

    def __repr__(self) -> str:
        return f"<Grammar: {self.ranking}>"

"""Scripts."""

import io
import os
from collections.abc import Callable
from contextlib import suppress

from otshell.analysis.assembly import current_grammar
from otshell.errors import Source, Span
from otshell.interpreter.running import Quit, run_file, run_source

from .embedded import EmbeddedSession, source_of
from .grammar import Grammar
from .net import Net, Path, fst_of


class Shell:
    """An interpreter, with its stack, definitions and grammar. It starts quiet, as with -q.

    `shell["Name"]` gets or sets a defined net. `restricted` turns off `system` and writing files.
    """

    def __init__(self, *, restricted: bool = False) -> None:
        self._session = EmbeddedSession()
        self._session.restricted = restricted

    def run(self, script: str) -> str:
        """Run the text and return what it prints. If it fails, nothing in the shell has changed."""
        return self._printed(lambda: run_source(self._session, source_of(script, "<script>")))

    def source(self, path: Path) -> str:
        """The same for a file."""
        return self._printed(lambda: run_file(self._session, os.fspath(path)))

    def _printed(self, work: Callable[[], None]) -> str:
        session = self._session
        out = session.out = io.StringIO()
        try:
            with suppress(Quit), session.transaction(None):
                work()
        finally:
            session.applying = None
        return out.getvalue()

    def regex(self, expression: str) -> Net:
        """Compile an expression with this shell's names, functions and limits."""
        return Net(self._session.compile_text(expression), self._session.spelling)

    @property
    def top(self) -> Net:
        """The top net of the stack."""
        return Net(self._session.top, self._session.spelling)

    @property
    def grammar(self) -> Grammar:
        """The grammar as it stands. Later commands do not change it."""
        with self._session.transaction(None):
            current_grammar(self._session)
        grammar = Grammar._of(self._session.state)
        grammar._session.inherit(self._session)
        return grammar

    def __getitem__(self, name: str) -> Net:
        if name not in self._session.state.definitions.nets:
            raise KeyError(name)
        named = self._session.named_or_top(Span(Source("<name>", name), 0, len(name)))
        return Net(named.net, self._session.spelling)

    def __setitem__(self, name: str, net: Net) -> None:
        self._session.state.definitions.define(name, fst_of(net))

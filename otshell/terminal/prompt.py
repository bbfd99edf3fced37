"""This is the line editor, built on prompt_toolkit."""

import os
from functools import lru_cache

from prompt_toolkit import PromptSession
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.filters import has_focus
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.key_binding.bindings.named_commands import get_by_name
from prompt_toolkit.lexers import DynamicLexer, PygmentsLexer
from prompt_toolkit.output import ColorDepth

from otshell.formats.nets.sizes import states_and_arcs
from otshell.interpreter.session import Session

from .completion import ShellCompleter
from .draft import needs_more_lines
from .highlighting import OtshellLexer
from .history import open_history
from .style import STYLE

_cached_size = lru_cache(maxsize=1)(states_and_arcs)


class Editor:
    def __init__(self, session: Session) -> None:
        self.session = session
        lexer = PygmentsLexer(OtshellLexer)
        assert isinstance(lexer.pygments_lexer, OtshellLexer)
        lexer.pygments_lexer.known_names = self.known_names
        self.prompt_session: PromptSession[str] = PromptSession(
            multiline=True,
            history=open_history(),
            auto_suggest=AutoSuggestFromHistory(),
            enable_history_search=True,
            enable_open_in_editor=True,
            enable_suspend=True,
            tempfile_suffix=".script",
            completer=ShellCompleter(session),
            complete_while_typing=False,
            lexer=DynamicLexer(lambda: lexer if session.applying is None else None),
            key_bindings=self.key_bindings(),
            prompt_continuation=_continuation,
            bottom_toolbar=self.toolbar,
            style=STYLE,
            include_default_pygments_style=False,
            color_depth=ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else None,
        )

    def read(self, prompt: str) -> str:
        return self.prompt_session.prompt([("class:prompt", prompt)])

    def known_names(self) -> set[str]:
        definitions = self.session.state.definitions
        return {*definitions.nets, *definitions.constraints}

    def toolbar(self) -> str:
        state = self.session.state
        if self.session.applying is not None:
            return " One word a line. Ctrl-D ends."
        top = f"top: {_cached_size(state.stack[-1].net)}" if state.stack else "the stack is empty"
        ranking = state.analysis.ranking_text
        return f" {top}  │  {ranking or 'Tab completes, help explains, Ctrl-D leaves'}"

    def key_bindings(self) -> KeyBindings:
        bindings = KeyBindings()
        editing = has_focus("DEFAULT_BUFFER")

        @bindings.add("enter", filter=editing)
        def _enter(event: KeyPressEvent) -> None:
            buffer = event.current_buffer
            if buffer.complete_state and buffer.complete_state.current_completion:
                buffer.complete_state = None
            elif needs_more_lines(self.session, buffer.text):
                buffer.newline(copy_margin=False)
            else:
                buffer.validate_and_handle()

        @bindings.add("escape", "enter", filter=editing)
        def _new_line(event: KeyPressEvent) -> None:
            event.current_buffer.newline(copy_margin=False)

        @bindings.add("tab", filter=editing)
        def _tab(event: KeyPressEvent) -> None:
            if _tab_indents(event):
                event.current_buffer.insert_text("    ")
            else:
                get_by_name("menu-complete").call(event)

        return bindings


def _tab_indents(event: KeyPressEvent) -> bool:
    """Say whether this Tab is white space, and no request for completion."""
    document = event.current_buffer.document
    begins_line = not document.current_line_before_cursor.strip()
    if begins_line and "\n" in document.text:
        return True
    # A terminal that does not announce a paste types its tabs, with more keys behind them.
    is_pasted = bool(event.app.key_processor.input_queue)
    return is_pasted and document.char_before_cursor.isspace()


def _continuation(width: int, line: int, wrapped: int) -> StyleAndTextTuples:
    return [("class:continuation", " " * width if wrapped else "... ".rjust(width))]

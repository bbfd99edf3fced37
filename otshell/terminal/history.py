"""The history holds what was typed in earlier runs."""

import os
from collections.abc import Iterable
from contextlib import suppress

from platformdirs import user_state_dir
from prompt_toolkit.history import FileHistory, History, InMemoryHistory


def open_history() -> History:
    """Return the history, whose file OTSHELL_HISTORY may name.

    If the file cannot be written, the history lasts for this run.
    """
    path = os.environ.get("OTSHELL_HISTORY") or os.path.join(user_state_dir("otshell"), "history")
    try:
        os.makedirs(os.path.dirname(os.path.abspath(path)), exist_ok=True)
        os.close(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600))
    except OSError:
        return InMemoryHistory()
    return _TolerantHistory(path)


class _TolerantHistory(FileHistory):
    """A disk can fill, or a folder go, while the shell runs. History is not worth an error."""

    def load_history_strings(self) -> Iterable[str]:
        with suppress(OSError):
            if os.path.isfile(self.filename):
                return super().load_history_strings()
        return []

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            super().store_string(string)

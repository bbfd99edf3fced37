"""What was typed in earlier runs."""

import os

from platformdirs import user_state_dir
from prompt_toolkit.history import FileHistory, History, InMemoryHistory


def open_history() -> History:
    """OTSHELL_HISTORY names the file. If that cannot be written, history lasts for this run."""
    path = os.environ.get("OTSHELL_HISTORY") or os.path.join(user_state_dir("otshell"), "history")
    try:
        os.makedirs(os.path.dirname(os.path.abspath(path)), exist_ok=True)
        os.close(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600))
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)

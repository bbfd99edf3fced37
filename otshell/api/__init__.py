"""The Python API. Import its names from `otshell` itself."""

from otshell.errors import OtshellError

from .grammar import Grammar
from .net import Net, regex
from .session import OtshellWarning
from .shell import Shell
from .tableau import Row, Tableau

__all__ = ["Grammar", "Net", "OtshellError", "OtshellWarning", "Row", "Shell", "Tableau", "regex"]

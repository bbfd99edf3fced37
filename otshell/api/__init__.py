"""The Python API. Import its names from `otshell` itself."""

from otshell.errors import OtshellError

from .embedded import OtshellWarning
from .grammar import Grammar
from .net import Net, regex
from .results import Row, Tableau
from .shell import Shell

__all__ = ["Grammar", "Net", "OtshellError", "OtshellWarning", "Row", "Shell", "Tableau", "regex"]

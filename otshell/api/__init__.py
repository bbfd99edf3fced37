"""The Python API. Import its names from `otshell` itself."""

from otshell.errors import OtshellError

from .embedded import OtshellWarning
from .grammar import Grammar
from .net import Net, regex
from .results import Argument, Language, Learning, Row, Tableau, Typology
from .shell import Shell

__all__ = [
    "Argument",
    "Grammar",
    "Language",
    "Learning",
    "Net",
    "OtshellError",
    "OtshellWarning",
    "Row",
    "Shell",
    "Tableau",
    "Typology",
    "regex",
]

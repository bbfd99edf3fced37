"""The Python API. Import its names from `otshell` itself."""

from otshell.errors import OtshellError
from otshell.ot.probabilities.fit_results import Prediction

from .answers import Argument, Language, Row, Tableau, Typology
from .embedded import OtshellWarning
from .grammars import Grammar, Learning
from .nets import Net, regex
from .shell import Shell

__all__ = [
    "Argument",
    "Grammar",
    "Language",
    "Learning",
    "Net",
    "OtshellError",
    "OtshellWarning",
    "Prediction",
    "Row",
    "Shell",
    "Tableau",
    "Typology",
    "regex",
]

"""A shell for finite-state Optimality Theory.

The names in `__all__` are the public API. Everything else may change between releases.
"""

from typing import TYPE_CHECKING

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
    "__version__",
    "regex",
]
__version__ = "0.1.0"

if TYPE_CHECKING:
    from .api import (
        Argument,
        Grammar,
        Language,
        Learning,
        Net,
        OtshellError,
        OtshellWarning,
        Prediction,
        Row,
        Shell,
        Tableau,
        Typology,
        regex,
    )
else:
    # The command-line programs import this package too, and must not pay for the API.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return __all__

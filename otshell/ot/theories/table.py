"""This table has the theories that `theory` can set. No other code knows one by its name."""

from typing import Any

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean

from .parameters import RANKING, WEIGHTS
from .parts import Chooser, Deriver, GrammarSpace, Learner, Probabilities
from .theory import Theory


def _by_strata() -> Chooser:
    from .choosers import StrataChooser

    return StrataChooser()


def _by_weights() -> Chooser:
    from .choosers import WeightedChooser

    return WeightedChooser()


def _serially(step: Chooser) -> Chooser:
    from .serial import SerialChooser

    return SerialChooser(step)


def _rankings() -> GrammarSpace[Any]:
    from .ranked import RankingSpace

    return RankingSpace()


def _weights() -> GrammarSpace[Any]:
    from .weighted import WeightSpace

    return WeightSpace()


def _serial(step: GrammarSpace[Any]) -> GrammarSpace[Any]:
    from .serial import SerialSpace

    return SerialSpace(step)


def _searching(space: GrammarSpace[Any], expects_frequencies: bool) -> Learner:
    from .learners import ConsistencyLearner

    return ConsistencyLearner(space, expects_frequencies)


def _fitting() -> Learner:
    from .learners import MaxEntLearner

    return MaxEntLearner()


def _log_linear() -> Probabilities:
    from .maxent import MaxEntProbabilities

    return MaxEntProbabilities()


_HG = Theory(
    "hg",
    "Harmonic Grammar: the least weighted sum of marks wins",
    WEIGHTS,
    {
        Chooser: _by_weights,
        GrammarSpace: _weights,
        Learner: lambda: _searching(_weights(), expects_frequencies=True),
    },
)
_OT = Theory(
    "ot",
    "a higher constraint outweighs all below it",
    RANKING,
    {
        Chooser: _by_strata,
        GrammarSpace: _rankings,
        Learner: lambda: _searching(_rankings(), expects_frequencies=False),
    },
    under_weights=_HG,
)
_MAXENT = Theory(
    "maxent",
    "the less that sum, the likelier the candidate",
    WEIGHTS,
    {Chooser: _by_weights, Probabilities: _log_linear, GrammarSpace: _weights, Learner: _fitting},
)
_SERIAL_HG = Theory(
    "serial hg",
    "the same, with weights",
    WEIGHTS,
    {
        Chooser: lambda: _serially(_by_weights()),
        Deriver: lambda: _serially(_by_weights()),
        GrammarSpace: lambda: _serial(_weights()),
        Learner: lambda: _searching(_serial(_weights()), expects_frequencies=True),
    },
)
_SERIAL_OT = Theory(
    "serial ot",
    "Harmonic Serialism: each winner is the next input",
    RANKING,
    {
        Chooser: lambda: _serially(_by_strata()),
        Deriver: lambda: _serially(_by_strata()),
        GrammarSpace: lambda: _serial(_rankings()),
        Learner: lambda: _searching(_serial(_rankings()), expects_frequencies=False),
    },
    under_weights=_SERIAL_HG,
)

THEORIES = {theory.name: theory for theory in (_OT, _HG, _MAXENT, _SERIAL_OT, _SERIAL_HG)}
DEFAULT_THEORY = _OT


def theory_named(text: str, place: Span | None = None) -> Theory:
    name = " ".join(text.lower().split())
    if name not in THEORIES:
        hint = did_you_mean(name, THEORIES) or f"the theories are {', '.join(THEORIES)}"
        raise OtshellError(f"there is no theory {name}", place, hint)
    return THEORIES[name]

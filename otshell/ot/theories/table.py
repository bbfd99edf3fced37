"""This table has the theories that `theory` can set. No other code knows one by its name.

A theory's parts are imported when it is first asked for one.
"""

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean

from .parameters import RANKING, WEIGHTS
from .theory import Part, Theory


def _optimality_theory() -> list[Part]:
    from .learners import ConsistencyLearner
    from .ranked import RankingSpace, StrataChooser

    space = RankingSpace()
    return [StrataChooser(), space, ConsistencyLearner(space, expects_frequencies=False)]


def _harmonic_grammar() -> list[Part]:
    from .learners import ConsistencyLearner
    from .weighted import WeightedChooser, WeightSpace

    space = WeightSpace()
    return [WeightedChooser(), space, ConsistencyLearner(space, expects_frequencies=True)]


def _maxent() -> list[Part]:
    from .learners import MaxEntLearner
    from .maxent import MaxEntProbabilities
    from .weighted import WeightedChooser, WeightSpace

    return [WeightedChooser(), MaxEntProbabilities(), WeightSpace(), MaxEntLearner()]


def _serial_optimality_theory() -> list[Part]:
    from .learners import ConsistencyLearner
    from .ranked import RankingSpace, StrataChooser
    from .serial import SerialChooser, SerialSpace

    space = SerialSpace(RankingSpace())
    learner = ConsistencyLearner(space, expects_frequencies=False)
    return [SerialChooser(StrataChooser()), space, learner]


def _serial_harmonic_grammar() -> list[Part]:
    from .learners import ConsistencyLearner
    from .serial import SerialChooser, SerialSpace
    from .weighted import WeightedChooser, WeightSpace

    space = SerialSpace(WeightSpace())
    learner = ConsistencyLearner(space, expects_frequencies=True)
    return [SerialChooser(WeightedChooser()), space, learner]


_HG = Theory(
    "hg", "Harmonic Grammar: the least weighted sum of marks wins", WEIGHTS, _harmonic_grammar
)
_OT = Theory(
    "ot",
    "a higher constraint outweighs all below it",
    RANKING,
    _optimality_theory,
    under_weights=_HG,
)
_MAXENT = Theory("maxent", "the less that sum, the likelier the candidate", WEIGHTS, _maxent)
_SERIAL_HG = Theory("serial hg", "the same, with weights", WEIGHTS, _serial_harmonic_grammar)
_SERIAL_OT = Theory(
    "serial ot",
    "Harmonic Serialism: each winner is the next input",
    RANKING,
    _serial_optimality_theory,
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

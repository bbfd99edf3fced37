"""An OT grammar: GEN, the ranked constraints, and how a candidate is pronounced."""

from typing import NamedTuple

from otshell.errors import OtshellError
from otshell.fst import algebra, sigma
from otshell.fst.labels import OTHER, Side
from otshell.fst.marks import MARK_SYMBOL, UNMARKED
from otshell.fst.net import Fst

from .constraints import Constraint
from .methods import Method


class Stratum(NamedTuple):
    """Constraints whose marks are pooled."""

    constraints: tuple[Constraint, ...]
    method: Method
    # The transducer that the method names, if it is an order.
    ordering: Fst | None = None

    @property
    def name(self) -> str:
        return ", ".join(constraint.name for constraint in self.constraints)


class Grammar(NamedTuple):
    gen: Fst
    strata: tuple[Stratum, ...]
    pron: Fst | None = None

    @property
    def constraints(self) -> list[Constraint]:
        return [constraint for stratum in self.strata for constraint in stratum.constraints]


def candidates_of(gen: Fst) -> Fst:
    """GEN, with the mark kept out of its `?`. It is an error for GEN to write one by name."""
    written = sigma.used_classes(gen, Side.LOWER)
    mark = gen.alphabet.class_of.get(MARK_SYMBOL, OTHER)
    if mark not in written:
        return gen
    if mark != OTHER:
        raise OtshellError(
            "GEN writes *, which is the violation mark",
            hint="leave * to the constraints, and give GEN another symbol",
        )
    return algebra.compose(gen, UNMARKED)

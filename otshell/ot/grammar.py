"""An OT grammar: GEN, the ranked constraints, and how a candidate is pronounced."""

from functools import cached_property
from math import gcd, lcm
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError
from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.operations.marks import MARK_SYMBOL, UNMARKED

from .constraints import Constraint
from .methods import Method
from .notation import Notation

if TYPE_CHECKING:
    from decimal import Decimal


class Stratum(NamedTuple):
    """Constraints whose marks are pooled."""

    constraints: tuple[Constraint, ...]
    method: Method
    # The transducer that the method names, if it is an order.
    ordering: Fst | None = None
    # Where marks are weighted: each constraint's weight, if it has been given one.
    weights: "tuple[Decimal | None, ...] | None" = None

    @property
    def known_weights(self) -> "tuple[Decimal, ...]":
        pairs = list(zip(self.constraints, self.weights or (), strict=True))
        if missing := [constraint.name for constraint, weight in pairs if weight is None]:
            hint = "give each constraint one, as in `weights A 3, B 1.5`, or `learn` them"
            raise OtshellError(f"no weight is set for {', '.join(missing)}", hint=hint)
        return tuple(weight for _, weight in pairs if weight is not None)

    @property
    def costs(self) -> tuple[int, ...]:
        """For a mark of each constraint: the least whole numbers in the ratio of the weights."""
        if self.weights is None:
            return (1,) * len(self.constraints)
        ratios = [weight.as_integer_ratio() for weight in self.known_weights]
        scale = lcm(*[below for _, below in ratios])
        scaled = [above * scale // below for above, below in ratios]
        return tuple(cost // (gcd(*scaled) or 1) for cost in scaled)

    @property
    def weighty(self) -> "Stratum":
        """Without the constraints that weigh nothing. Their marks decide nothing, however many."""
        kept = [pair for pair in zip(self.constraints, self.known_weights, strict=True) if pair[1]]
        return self._replace(
            constraints=tuple(c for c, _ in kept), weights=tuple(weight for _, weight in kept)
        )

    @property
    def name(self) -> str:
        return ", ".join(constraint.name for constraint in self.constraints)

    @property
    def title(self) -> str:
        """As a ranking writes it, where every method but a direction counts marks."""
        return f"{self.name} [{self.direction}]" if self.direction else self.name

    @property
    def direction(self) -> str:
        return self.method.name if self.method.is_directional else ""


class _Parts(NamedTuple):
    gen: Fst
    pron: Fst | None
    notation: Notation
    strata: tuple[Stratum, ...]
    # These filter GEN before anything else does.
    undominated: tuple[Stratum, ...] = ()
    # Pairs of constraints, by their places, of which the first is over the second in every ranking.
    fixed: tuple[tuple[int, int], ...] = ()
    # The language of the inputs that it is compiled for.
    inputs: Fst | None = None


class Grammar(_Parts):
    @cached_property
    def constraints(self) -> list[Constraint]:
        return [constraint for stratum in self.strata for constraint in stratum.constraints]

    @cached_property
    def titles(self) -> tuple[str, ...]:
        return tuple(stratum.title for stratum in self.unpooled())

    @cached_property
    def directional(self) -> list[int]:
        """The places of the constraints that are."""
        return [place for place, stratum in enumerate(self.unpooled()) if stratum.direction]

    def unpooled(self) -> list[Stratum]:
        """Each constraint by itself, with the method of its stratum."""
        return [Stratum((c,), s.method, s.ordering) for s in self.strata for c in s.constraints]


def candidates_of(gen: Fst) -> Fst:
    """GEN, with the mark kept out of its `?`. It is an error for GEN to write one by name."""
    written = sigma.used_classes(gen, Side.LOWER)
    mark = gen.alphabet.find(MARK_SYMBOL) or OTHER
    if mark not in written:
        return gen
    if mark != OTHER:
        raise OtshellError(
            "GEN writes *, which is the violation mark",
            hint="leave * to the constraints, and give GEN another symbol",
        )
    return algebra.compose(gen, UNMARKED)

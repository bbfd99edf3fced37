"""A grammar is an analysis made ready for use: GEN, and the constraints as nets in their strata."""

from functools import cached_property
from math import gcd, lcm
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError
from otshell.fst.net import Fst

from .constraints import Constraint
from .gen import Gen
from .limits import DerivationLimits
from .methods import Method
from .notation import Notation

if TYPE_CHECKING:
    from decimal import Decimal

    from .listed import ListedMarks


class Stratum(NamedTuple):
    """A stratum is some constraints whose marks are pooled."""

    constraints: tuple[Constraint, ...]
    method: Method
    # The transducer that the method names, if it is an order.
    ordering: Fst | None = None
    # Where marks are weighted: each constraint's weight, if it has been given one.
    weights: "tuple[Decimal | None, ...] | None" = None

    @property
    def known_weights(self) -> "tuple[Decimal, ...]":
        """Return the weights. It is an error if a constraint has none."""
        pairs = list(zip(self.constraints, self.weights or (), strict=True))
        missing = [constraint.name for constraint, weight in pairs if weight is None]
        if missing:
            hint = "give each constraint one, as in `weights A 3, B 1.5`, or `learn` them"
            raise OtshellError(f"no weight is set for {', '.join(missing)}", hint=hint)
        return tuple(weight for _, weight in pairs if weight is not None)

    @property
    def costs(self) -> tuple[int, ...]:
        """Return what each constraint's mark costs: the least whole numbers in the same ratio."""
        if self.weights is None:
            return (1,) * len(self.constraints)
        fractions = [weight.as_integer_ratio() for weight in self.known_weights]
        scale = lcm(*[denominator for _, denominator in fractions])
        scaled = [numerator * scale // denominator for numerator, denominator in fractions]
        divisor = gcd(*scaled) or 1
        return tuple(cost // divisor for cost in scaled)

    def without_zero_weights(self) -> "Stratum":
        """Return the stratum without the constraints whose marks decide nothing, however many."""
        pairs = zip(self.constraints, self.known_weights, strict=True)
        kept = [(constraint, weight) for constraint, weight in pairs if weight]
        return self._replace(
            constraints=tuple(constraint for constraint, _ in kept),
            weights=tuple(weight for _, weight in kept),
        )

    @property
    def name(self) -> str:
        return ", ".join(constraint.name for constraint in self.constraints)

    @property
    def title(self) -> str:
        """Return the name as a ranking writes it, where every method but a direction counts."""
        return f"{self.name} [{self.direction}]" if self.direction else self.name

    @property
    def direction(self) -> str:
        return self.method.name if self.method.is_directional else ""


class _Fields(NamedTuple):
    gen: Gen
    notation: Notation
    strata: tuple[Stratum, ...]
    derivation_limits: DerivationLimits
    # These filter GEN before anything else does.
    undominated: tuple[Stratum, ...] = ()
    # Pairs of constraints, by their places, of which the first is over the second in every ranking.
    fixed: tuple[tuple[int, int], ...] = ()
    # The language of the inputs that it is compiled for.
    inputs: Fst | None = None
    # If the grammar is just a table that was read, its marks can be looked up there.
    listed_marks: "ListedMarks | None" = None


class Grammar(_Fields):
    """Every question about candidates is asked of a grammar. It never changes."""

    @cached_property
    def constraints(self) -> list[Constraint]:
        """Return the constraints that can be ranked anew. A constraint's place is its index."""
        return [constraint for stratum in self.strata for constraint in stratum.constraints]

    @cached_property
    def titles(self) -> tuple[str, ...]:
        return tuple(stratum.title for stratum in self.unpooled())

    @cached_property
    def directional(self) -> list[int]:
        """Return the places of the directional constraints."""
        return [place for place, stratum in enumerate(self.unpooled()) if stratum.direction]

    def unpooled(self) -> list[Stratum]:
        """Return each constraint by itself, with the method of its stratum."""
        return [
            Stratum((constraint,), stratum.method, stratum.ordering)
            for stratum in self.strata
            for constraint in stratum.constraints
        ]

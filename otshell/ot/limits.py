"""These limits say how hard `eval` and a derivation try before they give up."""

from typing import NamedTuple

from otshell.environment.variables import Variables


class EvalLimits(NamedTuple):
    # How far behind a candidate is followed, in marks.
    beam: int
    # Millions of steps for one attempt, and more for a large net.
    effort: int
    precision: int

    @classmethod
    def of(cls, variables: Variables) -> "EvalLimits":
        return cls(
            beam=variables.number("max-beam"),
            effort=variables.number("max-effort"),
            precision=variables.number("max-precision"),
        )


class DerivationLimits(NamedTuple):
    # A derivation may take some more steps for each symbol of its input.
    steps: int
    forms: int

    @classmethod
    def of(cls, variables: Variables) -> "DerivationLimits":
        return cls(steps=variables.number("max-steps"), forms=variables.number("max-forms"))

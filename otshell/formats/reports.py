"""Write what `learn` found as lines of text."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from otshell.errors.width import display_width
from otshell.ot.all_grammars.results import Argument, Conflict, Learnt
from otshell.ot.theories.parameters import RANKING, WEIGHTS, ByWeights, Parameters

from .tables.grid import EMPTY_FORM

if TYPE_CHECKING:
    from otshell.ot.learners.problem import Result
    from otshell.ot.probabilities.fit_results import Fit


def report(result: "Result") -> Iterator[str]:
    if isinstance(result, Conflict):
        return _conflict(result)
    if isinstance(result, Learnt):
        return _learnt(result)
    return _fit(result)


def datum_text(datum: tuple[str, str]) -> str:
    return " -> ".join(form or EMPTY_FORM for form in datum)


def _conflict(conflict: Conflict) -> Iterator[str]:
    parameters = conflict.parameters
    agree, give = ("agree", "give") if isinstance(parameters, ByWeights) else ("agrees", "gives")
    proviso = f" that {agree} with `fix`" if conflict.is_fixed else ""
    yield f"no {parameters.name}{proviso} {give} {', '.join(map(datum_text, conflict.data))}"
    if conflict.constraints:
        yield f"in conflict: {', '.join(conflict.constraints)}"
    yield from _arguments(conflict.arguments, parameters, " (on one of its parses)")
    yield from _variation(conflict.variation, parameters)


def _learnt(learnt: Learnt) -> Iterator[str]:
    if learnt.setting.weights:
        yield f"weights: {learnt.setting.text}"
        yield from _variation(learnt.variation, WEIGHTS)
        return
    yield f"strata: {learnt.setting.text}"
    yield "necessary:" if learnt.necessary else "necessary: none"
    yield from _arguments(learnt.necessary, RANKING, " (with the other data)")
    yield from _variation(learnt.variation, RANKING)


def _fit(fit: "Fit") -> Iterator[str]:
    from .tables.fit_grid import fit_table
    from .tables.plain import write_table

    yield f"weights: {', '.join(f'{name} {weight:f}' for name, weight in fit.weights.items())}"
    # Adding zero turns -0.0 into 0.0.
    yield f"log likelihood: {round(fit.log_likelihood, 4) + 0.0:.4f}"
    yield f"AIC: {fit.aic:.4f}"
    yield f"BIC: {fit.bic:.4f}"
    yield from write_table(fit_table(fit, for_people=True))


def _variation(variation: dict[str, list[str]], parameters: Parameters) -> Iterator[str]:
    if isinstance(parameters, ByWeights):
        remedy = "which `theory maxent` can fit"
    else:
        remedy = "which one ranking gives only if they tie"
    for word, forms in variation.items():
        listed = ", ".join(form or EMPTY_FORM for form in forms)
        yield f"variation: /{word}/ has several winners ({listed}), {remedy}"


def _arguments(arguments: list[Argument], parameters: Parameters, proviso: str) -> Iterator[str]:
    """Yield a line for each. The proviso follows one whose own contest is not enough."""
    claims = [_claim(argument, parameters) for argument in arguments]
    width = max(map(display_width, claims), default=0)
    for claim, argument in zip(claims, arguments, strict=True):
        gap = " " * (width - display_width(claim))
        winner = argument.winner or EMPTY_FORM
        loser = argument.loser or EMPTY_FORM
        line = f"  {claim}{gap}   /{argument.input}/: {winner} must beat {loser}"
        yield line if argument.suffices else line + proviso


def _claim(argument: Argument, parameters: Parameters) -> str:
    below = ", ".join(dict.fromkeys(argument.below))
    if not argument.above:
        return f"{below} is against it, and none for it"
    if isinstance(parameters, ByWeights):
        return f"{_sum(argument.above)} > {_sum(argument.below)}"
    return f"{' or '.join(argument.above)} >> {below}"


def _sum(names: tuple[str, ...]) -> str:
    terms = [f"{n} × {name}" if n > 1 else name for name, n in Counter(names).items()]
    return " + ".join(terms)

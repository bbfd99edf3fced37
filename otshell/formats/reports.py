"""What `learn` found, as lines of text."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from otshell.errors.width import display_width
from otshell.ot.all_grammars.results import Argument, Conflict, Learnt

from .tables.grid import EMPTY_FORM

if TYPE_CHECKING:
    from otshell.ot.probabilities.fit_results import Fit


def report(result: "Learnt | Conflict | Fit") -> Iterator[str]:
    if isinstance(result, Conflict):
        is_weighted = result.kind == "weights"
        ending = "s" * (not is_weighted)
        agreeing = f" that agree{ending} with `fix`" * result.is_fixed
        yield f"no {result.kind}{agreeing} give{ending} {', '.join(map(datum_text, result.data))}"
        yield from [f"in conflict: {', '.join(result.constraints)}"] * bool(result.constraints)
        yield from _arguments(result.arguments, is_weighted, " (on one of its parses)")
    elif not isinstance(result, Learnt):
        yield from _fit(result)
        return
    elif is_weighted := bool(result.setting.weights):
        yield f"weights: {result.setting.text}"
    else:
        yield f"strata: {result.setting.text}"
        yield "necessary:" if result.necessary else "necessary: none"
        yield from _arguments(result.necessary, False, " (with the other data)")
    for word, forms in result.variation.items():
        listed = f"/{word}/ has several winners ({', '.join(f or EMPTY_FORM for f in forms)})"
        tie = (
            "which `theory maxent` can fit"
            if is_weighted
            else "which one ranking gives only if they tie"
        )
        yield f"variation: {listed}, {tie}"


def _fit(fit: "Fit") -> Iterator[str]:
    from .tables.fit_grid import as_grid
    from .tables.plain import write_table

    yield f"weights: {', '.join(f'{name} {weight:f}' for name, weight in fit.weights.items())}"
    yield f"log likelihood: {round(fit.log_likelihood, 4) + 0.0:.4f}"
    yield f"AIC: {fit.aic:.4f}"
    yield f"BIC: {fit.bic:.4f}"
    yield from write_table(as_grid(fit, for_people=True))


def datum_text(datum: tuple[str, str]) -> str:
    return " -> ".join(form or EMPTY_FORM for form in datum)


def _arguments(arguments: list[Argument], is_weighted: bool, proviso: str) -> Iterator[str]:
    claims = [_claim(argument, is_weighted) for argument in arguments]
    width = max(map(display_width, claims), default=0)
    for claim, (*_, word, winner, loser, suffices) in zip(claims, arguments, strict=True):
        gap = " " * (width - display_width(claim))
        pair = f"/{word}/: {winner or EMPTY_FORM} must beat {loser or EMPTY_FORM}"
        yield f"  {claim}{gap}   {pair}{proviso * (not suffices)}"


def _claim(argument: Argument, is_weighted: bool) -> str:
    above, below = " or ".join(argument.above), ", ".join(dict.fromkeys(argument.below))
    if not above:
        return f"{below} is against it, and none for it"
    return (
        f"{_sum(argument.above)} > {_sum(argument.below)}" if is_weighted else f"{above} >> {below}"
    )


def _sum(names: tuple[str, ...]) -> str:
    return " + ".join(f"{n} × {name}" if n > 1 else name for name, n in Counter(names).items())

"""What `learn` found, as lines of text."""

from collections.abc import Iterator

from otshell.ot.all_grammars.results import Argument, Conflict, Learnt
from otshell.width import display_width

from .tables.grid import EMPTY_FORM


def report(result: Learnt | Conflict) -> Iterator[str]:
    if isinstance(result, Conflict):
        agreeing = " that agrees with `fix`" * result.is_fixed
        yield f"no {result.kind}{agreeing} gives {', '.join(map(datum_text, result.data))}"
        yield f"in conflict: {', '.join(result.constraints)}"
        yield from _arguments(result.arguments, " (on one of its parses)")
    else:
        yield f"strata: {result.setting.text}"
        yield "necessary:" if result.necessary else "necessary: none"
        yield from _arguments(result.necessary, " (with the other data)")
    for word, forms in result.variation.items():
        listed = f"/{word}/ has several winners ({', '.join(f or EMPTY_FORM for f in forms)})"
        yield f"variation: {listed}, which one ranking gives only if they tie"


def datum_text(datum: tuple[str, str]) -> str:
    return " -> ".join(form or EMPTY_FORM for form in datum)


def _arguments(arguments: list[Argument], proviso: str) -> Iterator[str]:
    claims = list(map(_claim, arguments))
    width = max(map(display_width, claims), default=0)
    for claim, (*_, word, winner, loser, suffices) in zip(claims, arguments, strict=True):
        gap = " " * (width - display_width(claim))
        pair = f"/{word}/: {winner or EMPTY_FORM} must beat {loser or EMPTY_FORM}"
        yield f"  {claim}{gap}   {pair}{proviso * (not suffices)}"


def _claim(argument: Argument) -> str:
    above, below = " or ".join(argument.above), ", ".join(argument.below)
    return f"{above} >> {below}" if above else f"{below} is against it, and none for it"

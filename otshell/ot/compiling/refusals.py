"""What `eval` says when it cannot compile a stratum."""

from otshell.errors import OtshellError
from otshell.fst.concrete import Word
from otshell.ot.constraints import spell

from .exact import Refused

_LONGEST_RUN_SHOWN = 8
_LONGEST_PERIOD = 12
_MOST_SHOWN = 200


class Refusal(OtshellError):
    pass


def gradient_refusal(name: str, is_weighted: bool) -> Refusal:
    stand_in = (
        "For all inputs, a directional constraint can stand in, such as `Parse [left-to-right]`. "
    )
    return Refusal(
        f"could not compile {name}: its counts grow with the square of the length, and no "
        "transducer can write those",
        hint="with finitely many inputs it compiles: limit them with `inputs REGEX;`. "
        f"{stand_in * (not is_weighted)}`winners` and `tableau` are exact for any one input",
    )


def refusal(name: str, refused: Refused, is_weighted: bool) -> OtshellError:
    message = f"could not compile {name} exactly"
    if refused.input is not None:
        message += (
            f": on the input {abridged(refused.input)}, a winner first falls more than "
            f"{refused.beam} marks behind"
        )
    limit = "max-effort" if refused.out_of_effort else "max-beam"
    hints = [
        "the grammar may have no transducer at all. It may have one for the words that you need: "
        "limit them with `inputs REGEX;`",
        *[f"A directional constraint always has one: `{name} [left-to-right]`"] * (not is_weighted),
        "`winners` and `tableau` are exact for any one input"
        + ", and `by matching N` approximates" * (not is_weighted),
        f"If a winner's lag is bounded, raise {limit} with `set`",
    ]
    return Refusal(message, hint=". ".join(hints))


def abridged(word: Word) -> str:
    """The word, with each long repetition written as in a regular expression: a (b f)^128."""
    parts, start = [], 0
    while start < len(word):
        periods = range(1, _LONGEST_PERIOD + 1)
        period = max(periods, key=lambda size: size * (_repeats(word, start, size) - 1))
        count, unit = _repeats(word, start, period), " ".join(word[start : start + period])
        if count < 3 or count * period <= _LONGEST_RUN_SHOWN:
            parts.append(word[start])
            start += 1
        else:
            parts.append(f" {unit if period == 1 else f'({unit})'}^{count} ")
            start += count * period
    text = " ".join("".join(parts).split()) or spell(())
    return text if len(text) <= _MOST_SHOWN else f"{text[:_MOST_SHOWN]}... ({len(word)} symbols)"


def _repeats(word: Word, start: int, period: int) -> int:
    unit, count = word[start : start + period], 1
    while word[start + count * period : start + (count + 1) * period] == unit:
        count += 1
    return count

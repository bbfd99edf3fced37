"""What `eval` says when it cannot compile a stratum."""

from otshell.errors import OtshellError
from otshell.fst.words.concrete import Word
from otshell.ot.constraints import spell

from .exact import Refused
from .repeats import runs

_LONGEST_RUN_SHOWN = 8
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
    parts = [
        "".join(unit) * count
        if count == 1 or count * len(unit) <= _LONGEST_RUN_SHOWN
        else f" {' '.join(unit) if len(unit) == 1 else '(' + ' '.join(unit) + ')'}^{count} "
        for unit, count in runs(word)
    ]
    text = " ".join("".join(parts).split()) or spell(())
    return text if len(text) <= _MOST_SHOWN else f"{text[:_MOST_SHOWN]}... ({len(word)} symbols)"

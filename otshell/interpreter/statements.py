"""Read one statement: find its command in the table, then read its arguments."""

import re
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.errors.suggestions import did_you_mean

from .arguments import Cursor
from .registry import Command, all_commands, all_spellings, look_up
from .state import State

if TYPE_CHECKING:
    from .reuse import Reuse

# A bracket or a redirection may follow a command with no space.
_WORDS = re.compile(r"([^\s;<>\[{]+)(?:[ \t]+([^\s;<>]+))?")
_ASSIGNMENT = re.compile(r"([^\s=;]+(?:=[^\s=;]+)*?(?=[ \t]+=)|[^\s=;]+)[ \t]*=(?!>)")
_GOES_ON_AS_REGEX = re.compile(r"[ \t]*[-|&:+,;_\])/.^=@]")
_TAKE_ANY_TEXT = ("echo", "regex")


class Statement(NamedTuple):
    command: Command
    arguments: list[object]
    span: Span


def find_command(text: str, position: int) -> tuple[Command, int] | None:
    """The command at the position, and where its name ends."""
    words = _WORDS.match(text, position)
    if not words:
        return None
    found = look_up(tuple(filter(None, words.groups())))
    return found and (found[0], words.end(found[1]))


def read_statement(
    source: Source, start: int, state: State, warn: Warn, reuse: "Reuse | None" = None
) -> Statement:
    """With `reuse`, the statement must be run next."""
    text, defined = source.text, state.definitions.nets

    def starts_statement(position: int) -> bool:
        if assignment := find_assignment(text, position):
            return text[assignment.end(1)] != "="
        words = _WORDS.match(text, position)
        if not words or words[1] in defined or _GOES_ON_AS_REGEX.match(text, words.end(1)):
            return False
        return find_command(text, position) is not None

    cursor = Cursor(
        source, start, warn, state.variables.number("max-nesting"), starts_statement, reuse
    )
    arguments: list[object]
    if assignment := find_assignment(text, start):
        define = look_up(("define",))
        assert define
        command, cursor.position = define[0], assignment.end()
        arguments = [Head(Span(source, *assignment.span(1)), None), cursor.regex()]
    elif found := find_command(text, start):
        command, cursor.position = found
        arguments = [parameter.read(cursor) for parameter in command.parameters]
    else:
        unknown = _unknown_command(source, start)
        unknown.as_foma = "Unknown command. Ignoring until end of line."
        raise unknown
    try:
        cursor.end()
    except OtshellError as error:
        error.hint = f"the command is: {command.usage}"
        raise
    return Statement(command, arguments, Span(source, start, cursor.position))


class Head(NamedTuple):
    """What a definition defines."""

    name: Span
    # None for a net.
    parameters: tuple[str, ...] | None


def find_assignment(text: str, position: int) -> re.Match[str] | None:
    """`Name = ...`. After a command's name, as in `down =ni`, only a spaced = makes one."""
    found = _ASSIGNMENT.match(text, position)
    command = found and find_command(text, position)
    if found and command and not command[0].yields:
        spaced = text[found.end(1)] != "=" and text[found.end() : found.end() + 1] == " "
        return found if spaced and command[0].name not in _TAKE_ANY_TEXT else None
    return found


def _unknown_command(source: Source, start: int) -> OtshellError:
    found = _WORDS.match(source.text, start)
    if not found:
        hint = "an expression needs a command, as in `regex a b;`"
        return OtshellError("expected a command", Span(source, start, start + 1), hint)
    first, second = found.groups()
    if source.text.startswith("\xa0", found.end()):
        span = Span(source, found.end(), found.end() + 1)
        return OtshellError("this is a no-break space", span, "type a plain space in its place")
    siblings = {c.name: None for words, c in all_spellings().items() if words[0] == first}
    if siblings:
        sub_words = [name.partition(" ")[2] for name in siblings]
        hint = did_you_mean(second or "", sub_words) or f"{first} takes: {', '.join(sub_words)}"
        span = Span(source, *found.span(2 if second else 1))
        return OtshellError(f"there is no command {found[0]}", span, hint)
    names = [command.name.split() for command in all_commands()]
    first_words = [words[0] for words in names]
    first_words += [words[-1] for words in names if (words[-1],) in all_spellings()]
    hint = did_you_mean(first, first_words) or "`help` lists the commands"
    return OtshellError(f"there is no command {first}", Span(source, *found.span(1)), hint)

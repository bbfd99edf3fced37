"""Read one statement: find its command in the table, then read its arguments."""

import re
from collections.abc import Container
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn

from .arguments import Cursor
from .registry import Command, all_commands, all_spellings, look_up
from .state import State

if TYPE_CHECKING:
    from .reuse import Reuse

# A bracket or a redirection may follow a command with no space.
_WORDS = re.compile(r"([^\s;<>\[{]+)(?:[ \t]+([^\s;<>]+))?")
# The name may hold an = itself, if a space comes before the = that assigns.
_ASSIGNMENT = re.compile(r"([^\s=;]+(?:=[^\s=;]+)*?(?=[ \t]+=)|[^\s=;]+)[ \t]*=(?!>)")
_GOES_ON_AS_REGEX = re.compile(r"[ \t]*[-|&:+,;_\])/.^=@]")
_TAKE_ANY_TEXT = ("echo", "regex")


class Head(NamedTuple):
    """The head of a definition is the name that it defines, with any parameters."""

    name: Span
    # None for a net.
    parameters: tuple[str, ...] | None


class Statement(NamedTuple):
    command: Command
    arguments: list[object]
    span: Span


def find_command(text: str, position: int) -> tuple[Command, int] | None:
    """Return the command at the position, and where its name ends."""
    words = _WORDS.match(text, position)
    if not words:
        return None
    found = look_up(tuple(filter(None, words.groups())))
    if not found:
        return None
    command, word_count = found
    return command, words.end(word_count)


def read_statement(
    source: Source, start: int, state: State, warn: Warn, reuse: "Reuse | None" = None
) -> Statement:
    """Read the statement that begins at `start`. If `reuse` is given, it must be run next."""
    starts_statement = partial(_starts_statement, source.text, state.definitions.nets)
    most_nesting = state.variables.number("max-nesting")
    cursor = Cursor(source, start, warn, most_nesting, starts_statement, reuse)
    arguments: list[object]
    if assignment := find_assignment(source.text, start):
        define = look_up(("define",))
        assert define
        command, _ = define
        cursor.position = assignment.end()
        name = Span(source, *assignment.span(1))
        arguments = [Head(name, parameters=None), cursor.regex()]
    elif found := find_command(source.text, start):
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


def _starts_statement(text: str, defined: Container[str], position: int) -> bool:
    """Say whether a statement seems to begin at the position, and not more of an expression."""
    if assignment := find_assignment(text, position):
        return _has_space_before_sign(assignment)
    words = _WORDS.match(text, position)
    if not words or words[1] in defined or _GOES_ON_AS_REGEX.match(text, words.end(1)):
        return False
    return find_command(text, position) is not None


def find_assignment(text: str, position: int) -> re.Match[str] | None:
    """Match the `Name =` of an assignment at the position. The first group is the name.

    After a command's name, as in `down =ni`, only an = with a space on each side makes one.
    """
    assignment = _ASSIGNMENT.match(text, position)
    if not assignment:
        return None
    found = find_command(text, position)
    if not found:
        return assignment
    command, _ = found
    if command.yields:
        return assignment
    is_spaced = _has_space_before_sign(assignment) and text.startswith(" ", assignment.end())
    return assignment if is_spaced and command.name not in _TAKE_ANY_TEXT else None


def _has_space_before_sign(assignment: re.Match[str]) -> bool:
    return assignment.string[assignment.end(1)] != "="


def _unknown_command(source: Source, start: int) -> OtshellError:
    from otshell.errors.suggestions import did_you_mean

    found = _WORDS.match(source.text, start)
    if not found:
        hint = "an expression needs a command, as in `regex a b;`"
        return OtshellError("expected a command", Span(source, start, start + 1), hint)
    first, second = found.groups()
    if source.text.startswith("\xa0", found.end()):
        span = Span(source, found.end(), found.end() + 1)
        return OtshellError("this is a no-break space", span, "type a plain space in its place")
    if sub_words := _words_after(first):
        hint = did_you_mean(second or "", sub_words) or f"{first} takes: {', '.join(sub_words)}"
        span = Span(source, *found.span(2 if second else 1))
        return OtshellError(f"there is no command {found[0]}", span, hint)
    hint = did_you_mean(first, _first_words()) or "`help` lists the commands"
    return OtshellError(f"there is no command {first}", Span(source, *found.span(1)), hint)


def _words_after(first: str) -> list[str]:
    """Return the rest of the name of each command that can begin with this word."""
    names = [command.name for words, command in all_spellings().items() if words[0] == first]
    return [name.partition(" ")[2] for name in dict.fromkeys(names)]


def _first_words() -> list[str]:
    """Return the words that can begin a command, such as both of `print words`."""
    names = [command.name.split() for command in all_commands()]
    standing_alone = [words[-1] for words in names if (words[-1],) in all_spellings()]
    return [words[0] for words in names] + standing_alone

"""Tab completion, from the command table and the session."""

import os
import re
from collections.abc import Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from otshell.commands.common.topics import topics
from otshell.environment.variables import VARIABLES
from otshell.files.library import library_names
from otshell.formats.nets.sizes import states_and_arcs
from otshell.formats.tables.export import FORMATS
from otshell.interpreter.registry import Command, all_commands, all_spellings
from otshell.interpreter.session import Session
from otshell.interpreter.statements import find_assignment, find_command
from otshell.ot.methods import METHODS
from otshell.ot.theories.table import THEORIES
from otshell.phonology.constraints.catalogue import CONSTRAINTS, NAMES, Entry
from otshell.syntax.builtins import BUILTINS

from .draft import last_statement

# What can be typed, each with its hint.
Choices = dict[str, str]

_REGEX_WORD = re.compile(r"(?:(?<![^\W_])_(?=[a-z]|$))?[^\W_]*(?:[='][^\W_]*)*$")
_RANKING_WORD = re.compile(r"[^\s,>≫]*$")
_WORD = re.compile(r"[^\s<>]*$")
_IN_FEATURES = re.compile(r"(?:\[ *[-+αβγ][^][]*|\b(?:Ident|Agree|Harmony)\([^,()]*)$")
_FEATURE = re.compile(r"[A-Za-z_]*$")


class ShellCompleter(Completer):
    def __init__(self, session: Session) -> None:
        self.session = session

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        if self.session.applying is not None:
            return
        text = document.text_before_cursor
        typed = text[last_statement(self.session, text)[0] :]
        if not typed and re.search(r"[#!].*$", text):
            return
        for word, choices in self.offers(typed):
            for choice, hint in choices.items():
                if choice.startswith(word):
                    yield Completion(choice, -len(word), display_meta=hint)

    def offers(self, typed: str) -> Iterator[tuple[str, Choices]]:
        """The word that is being typed, and what it could become."""
        if find_assignment(typed, 0):
            yield from self.in_regex(typed)
            return
        words = re.split(r"[ \t]+", typed)
        if len(words) <= 2:
            yield words[-1], _next_words(words[:-1])
        found = find_command(typed, 0)
        if found and found[1] < len(typed):
            yield from self.arguments(found[0], typed[found[1] :])

    def arguments(self, command: Command, typed: str) -> Iterator[tuple[str, Choices]]:
        shape = command.usage.removeprefix(command.name)
        word = _last(_WORD, typed)
        before = typed.removesuffix(word).split()
        if "REGEX" in shape or "CLASS" in shape:
            if before or shape.startswith((" REGEX", " [REGEX", " [CLASS")):
                yield from self.in_regex(typed)
        elif "RANKING" in shape:
            yield self.in_ranking(typed, "METHOD" in shape)
        elif "THEORY" in shape:
            yield typed.lstrip(), {name: theory.summary for name, theory in THEORIES.items()}
        elif "CONSTRAINT WEIGHT" in shape or "MU SIGMA" in shape:
            yield self.in_ranking(typed, False)
        elif "TOPIC" in shape:
            yield typed.lstrip(), {topic.keys[0]: topic.summary for topic in topics()}
        elif "FILE" in shape and (
            before[-1:] in ([">"], ["from"]) or shape.startswith((" FILE", " [FILE"))
        ):
            yield _paths(word)
            if command.name == "source":
                yield word, dict.fromkeys(library_names(), "ships with otshell")
        elif "FORMAT" in shape and before[-1:] == ["as"]:
            yield word, dict.fromkeys(FORMATS, "format")
        elif "VARIABLE" in shape and not before:
            yield word, {name: variable.summary for name, variable in VARIABLES.items()}
        elif "VALUE" in shape and before[-1] in VARIABLES:
            is_switch = isinstance(VARIABLES[before[-1]].default, bool)
            yield word, dict.fromkeys(["ON", "OFF"] * is_switch, VARIABLES[before[-1]].summary)
        elif "NAME" in shape and not before:
            yield word, self.nets()

    def nets(self) -> Choices:
        return {
            name: states_and_arcs(net) for name, net in self.session.state.definitions.nets.items()
        }

    def ready_made(self, entries: dict[str, Entry]) -> Choices:
        if not self.session.state.definitions.inventory:
            return {}
        return {
            form: entry.summary
            for entry in entries.values()
            for form in re.findall(r"(?:^|  )([*\w]+\(?)", entry.usage)
        }

    def in_regex(self, typed: str) -> Iterator[tuple[str, Choices]]:
        if file := re.search(r'@[a-z]*"([^"]*)$', typed):
            yield _paths(file[1])
            return
        if (inventory := self.session.state.definitions.inventory) and _IN_FEATURES.search(typed):
            yield _last(_FEATURE, typed), dict.fromkeys([*inventory.features, "place"], "feature")
            return
        functions = self.session.state.definitions.functions.values()
        choices = (
            self.ready_made(NAMES)
            | self.nets()
            | {f"{function.name}(": function.signature for function in functions}
        )
        yield _last(_REGEX_WORD, typed), choices | {f"{n}(": b.summary for n, b in BUILTINS.items()}

    def in_ranking(self, typed: str, takes_method: bool) -> tuple[str, Choices]:
        word = _last(_RANKING_WORD, typed)
        if "(" in word:
            return next(self.in_regex(word))
        before = typed.removesuffix(word).replace("[", " [ ").split()
        methods = {name: f"a candidate loses to {text}" for name, (_, text) in METHODS.items()}
        if word.startswith("[") or before[-1:] == ["by"]:
            return word.removeprefix("["), methods
        if before[-1:] == ["order"]:
            return word, self.nets()
        if before[-1:] in (["counting"], ["matching"]):
            return word, {"auto": "the least precision that is exact"}
        if "matching" in before[-3:] and "]" not in before[-1]:
            return word, {"local": "a round moves a mark past one symbol"}
        by = {"by": "a method for every stratum"} if takes_method and "by" not in before else {}
        if before and not before[-1].endswith((">>", "≫", ",")):
            return word, by
        declared = dict.fromkeys(self.session.state.definitions.constraints, "constraint")
        return word, declared | self.ready_made(CONSTRAINTS) | self.nets() | ({} if before else by)


def _last(pattern: re.Pattern[str], text: str) -> str:
    found = pattern.search(text[-200:])
    return found[0] if found else ""


def _next_words(before: list[str]) -> Choices:
    """The words that can follow in a command's name."""
    spellings = all_spellings()
    if before:
        commands = [c for words, c in spellings.items() if len(words) > 1 and words[0] == before[0]]
        return {command.name.split()[-1]: command.summary for command in commands}
    families: dict[str, list[Command]] = {}
    for command in all_commands():
        families.setdefault(command.name.split()[0], []).append(command)
    choices = {
        first: spellings.get((first,), family[0]).summary
        if len(family) == 1 or (first,) in spellings
        else ", ".join(command.name.split()[-1] for command in family)
        for first, family in families.items()
    }
    for command in all_commands():
        if spellings.get((last := command.name.split()[-1],)) is command:
            choices.setdefault(last, command.summary)
    return dict(sorted(choices.items()))


def _paths(typed: str) -> tuple[str, Choices]:
    folder, name = os.path.split(typed)
    try:
        entries = sorted(os.scandir(os.path.expanduser(folder) or "."), key=lambda e: e.name)
    except (OSError, ValueError):
        entries = []
    shown = [entry for entry in entries if name.startswith(".") or not entry.name.startswith(".")]
    return name, {e.name + "/" * e.is_dir(): "folder" if e.is_dir() else "file" for e in shown}

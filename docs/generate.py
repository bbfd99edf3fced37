"""Writes the reference pages, and the index of commands, from the tables that help uses."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from otshell.commands.common.topics import topics
from otshell.commands.shell.settings import shown
from otshell.environment.variables import VARIABLES
from otshell.interpreter.registry import Command, all_commands, in_full
from otshell.phonology.constraints import catalogue

NOTICE = "<!-- Written by generate.py. -->"
_family = attrgetter("family")
SECTIONS = {
    "Optimality Theory": ["ot"],
    "Expressions and names": ["nets.defining"],
    "Applying": ["nets.applying", "nets.confusions"],
    "Printing and drawing": ["nets.describing", "nets.listing", "nets.drawing"],
    "Tests": ["nets.testing"],
    "The stack": ["nets.stack"],
    "Operations": ["nets.operations", "nets.substituting"],
    "Files": ["nets.loading"],
    "Scripts and settings": ["shell"],
}


def code(text: str) -> str:
    return f"`` {text} ``" if "`" in text else f"`{text}`"


def prose(text: str) -> str:
    """Help is plain text, apart from its backquotes."""
    return re.sub(r"(`[^`]*`)|[\\*<\[_~$]", lambda found: found[1] or f"\\{found[0]}", text)


def row(*cells: str) -> str:
    return "| " + " | ".join(c.replace("|", "\\|").replace("\n", " ") for c in cells) + " |"


def entry(command: Command) -> Iterator[str]:
    yield from (f"### {code(command.usage)}", "", prose(command.description), "")
    shortest = [re.sub(r"\[.*?\]|\.\S*", "", form) for form in command.spellings]
    spellings = [" ".join(form.split()) for form in [*shortest, *map(in_full, command.spellings)]]
    if others := [form for form in dict.fromkeys(spellings) if form != command.name]:
        yield from (f"Also: {', '.join(map(code, others))}.", "")
    yield from ("```", command.example, "```", "")


def commands_page() -> Iterator[str]:
    yield from ("# Commands", "", NOTICE, "")
    yield "An expression ends at its `;`, and any other command at the end of its line. Where a"
    yield "word can be shortened, the shortest spelling is given. `help COMMAND` prints an entry."
    yield ""
    sections: dict[str, list[Command]] = {title: [] for title in SECTIONS}
    title_of = {family: title for title, families in SECTIONS.items() for family in families}
    for command in all_commands():
        folder = command.family.partition(".")[0]
        sections[title_of.get(folder) or title_of[command.family]].append(command)
    for title, commands in sections.items():
        yield from (f"## {title}", "")
        for command in commands:
            yield from entry(command)
    yield from ("## Variables", "", row("variable", "default", "meaning"), row(*["---"] * 3))
    for name, variable in VARIABLES.items():
        yield row(code(name), code(shown(variable.default)), prose(variable.summary))


def operators_page() -> Iterator[str]:
    yield from ("# Operators", "", NOTICE, "")
    yield "[Regular expressions](regex.md) explains precedence and rules. To see what an example"
    yield "gives, compile it with `regex`, and `print pairs`."
    yield from ("", row("form", "meaning", "example"), row(*["---"] * 3))
    for topic in topics():
        if topic.section == "Regular expressions":
            example = re.sub("^regex |^constraint K |;$", "", topic.example.splitlines()[-2])
            yield row(code(topic.usage), prose(topic.description), code(example))


def constraints_page() -> Iterator[str]:
    yield from ("# Ready-made constraints", "", NOTICE, "")
    yield "[`segments`](phonology.md) defines all these. X, Y and TIER are classes, except in"
    yield "`Ban`, `AlignLeft`, `AlignRight` and the patterns, where X is any pattern. F is a"
    yield "feature. A name of your own takes the place of one here. `help NAME` shows an example."
    for title, entries in catalogue.SECTIONS.items():
        header = ["name", "is"] if title == "Patterns" else ["constraint", "marks"]
        header += ["definition"] * any(entry.definition for entry in entries)
        yield from ("", f"## {title}", "", row(*header), row(*["---"] * len(header)))
        for usage, summary, _, definition in entries:
            cells = [
                ", ".join(map(code, usage.split("  "))),
                prose(summary),
                definition and code(definition),
            ]
            yield row(*cells[: len(header)])


def index_module() -> Iterator[str]:
    yield '"""Which module of commands/ has which spellings. Written by docs/generate.py."""'
    yield from ("", "# fmt: off", "SPELLINGS = {")
    for family, commands in groupby(sorted(all_commands(), key=_family), _family):
        yield f'    "{family}": ('
        yield from (f'        "{form}",' for command in commands for form in command.spellings)
        yield "    ),"
    yield "}"


def pages() -> dict[str, str]:
    made = {
        "commands.md": commands_page(),
        "constraints.md": constraints_page(),
        "operators.md": operators_page(),
        "../otshell/interpreter/index.py": index_module(),
    }
    return {name: "".join(f"{line}\n" for line in lines) for name, lines in made.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        (Path(__file__).parent / name).write_text(text, "utf-8")

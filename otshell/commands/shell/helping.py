"""The `help` and `apropos` commands."""

from collections.abc import Iterable
from itertools import groupby

from otshell.commands.common.topics import Topic, topics
from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean
from otshell.files.library import library_names
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import all_spellings, command
from otshell.interpreter.session import Session

_USAGE_WIDTH = 30
_OVERVIEW = f"""\
State a grammar
  segments p t k a i u;          an inventory, with features and a GEN
  gen REGEX;  pron REGEX;        or a GEN of your own, and its surface forms
  constraint NAME REGEX;         a constraint, such as Ban(X) or _mark(X)
  rank A >> B  weights A 3, B 1  a ranking, or weights
  theory NAME                    ot, hg, maxent, serial ot or serial hg
Ask about it
  winners INPUT  tableau INPUT   what wins, and why
  contenders  typology  learn    what other rankings give; which one fits
  eval                           the whole grammar as one net
Work with nets
  regex REGEX;  define NAME ...  build one, or name one
  down WORD  up WORD  view       run the top one either way, or draw it
  source FILE  quit              run a script, or leave

help TOPIC explains anything, with an example. apropos WORD searches the help.
Lists: help commands, constraints, operators, methods, variables,
            {", ".join(library_names())}, all."""
_SECTIONS = {
    "commands": "Commands",
    "operators": "Regular expressions",
    "constraints": "Segments",
    "methods": "Methods",
    "variables": "Variables",
    **{name: name.capitalize() for name in library_names()},
}


def _list(session: Session, listed: Iterable[Topic]) -> None:
    for section, group in groupby(listed, key=lambda topic: topic.section):
        session.print(f"{section}:")
        for topic in group:
            gap = "\n" + " " * (_USAGE_WIDTH + 2) if len(topic.usage) > _USAGE_WIDTH else ""
            session.print(f"  {topic.usage:{_USAGE_WIDTH}}{gap} {topic.summary}")


@command("help", Parameter("[TOPIC]", Cursor.text), example="help .o.")
def show_help(session: Session, line: Span) -> None:
    """Give an overview, list a kind of topic, or explain one topic, with an example."""
    known = list(topics())
    asked = " ".join(line.text.split())
    if not asked:
        return session.print(_OVERVIEW)
    if asked == "all":
        return _list(session, known)
    asked = asked[1:-1] if len(asked) > 2 and asked[0] == asked[-1] == '"' else asked
    if abbreviated := all_spellings().get(tuple(asked.split())):
        asked = abbreviated.name
    found = [topic for topic in known if asked in topic.keys]
    family = [topic for topic in known if topic.keys[0].startswith(asked + " ")]
    family += [t for t in known if t.section == _SECTIONS.get(asked.lower()) and t not in found]
    if not found and not family:
        keys = [key for topic in known for key in topic.keys] + [*_SECTIONS]
        hint = did_you_mean(asked, keys) or f"try `apropos {asked}`"
        raise OtshellError(f"there is no help on {asked}", line, hint)
    for topic in found:
        session.print(topic.usage)
        session.print_lines(f"  {text}".rstrip() for text in topic.description.splitlines())
        session.print("\nExample:")
        session.print_lines(f"  {text}" for text in topic.example.splitlines())
    return _list(session, family)


@command("apr.opos", Parameter("WORD", Cursor.text), example="apropos lenient")
def apropos(session: Session, line: Span) -> None:
    """List the topics whose help mentions a word."""
    word = line.text.strip().casefold()
    found = [
        topic
        for topic in topics()
        if word in " ".join([*topic.keys, topic.usage, topic.description]).casefold()
    ]
    _list(session, found)
    if not found:
        session.note(f"no topic mentions {line.text.strip()}")

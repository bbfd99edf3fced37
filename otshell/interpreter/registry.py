"""This is the command table. A command is registered once, for reading, help and completion."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from importlib import import_module
from itertools import product
from typing import NamedTuple, TypeVar

from .arguments import Parameter
from .index import SPELLINGS

_COMMANDS = "otshell.commands"

Words = tuple[str, ...]
Handler = TypeVar("Handler", bound=Callable[..., None])


class Command(NamedTuple):
    name: str
    spellings: Sequence[str]
    parameters: Sequence[Parameter]
    # Takes the session and a value for each parameter. Its docstring is the help.
    run: Callable[..., None]
    # A script that shows it in use.
    example: str
    # Whether its name before any = is a definition, as scripts older than the command may need.
    yields: bool

    @property
    def family(self) -> str:
        """Return the module of `commands/` that defines it, such as "nets.stack"."""
        return self.run.__module__.removeprefix(f"{_COMMANDS}.")

    @property
    def usage(self) -> str:
        return " ".join([self.name, *[parameter.placeholder for parameter in self.parameters]])

    @property
    def description(self) -> str:
        return "\n".join(line.strip() for line in (self.run.__doc__ or "").strip().splitlines())

    @property
    def summary(self) -> str:
        return self.description.partition("\n")[0]


# Every way to write a loaded command, abbreviations included.
_BY_WORDS: dict[Words, Command] = {}


def look_up(words: Words) -> tuple[Command, int] | None:
    """Return the command that both words spell, or the first alone, and how many words it takes.

    Only that command's module is loaded, so a script pays for nothing that it does not use.
    """
    families = _families_by_words(letter=words[0][0])
    for count in range(len(words), 0, -1):
        spelling = words[:count]
        if family := families.get(spelling):
            if spelling not in _BY_WORDS:
                import_module(f"{_COMMANDS}.{family}")
            return _BY_WORDS[spelling], count
    return None


@cache
def _families_by_words(letter: str) -> dict[Words, str]:
    """Return the family of each spelling that begins with the letter, and of some others."""
    families = {}
    after_optional_word = f"] {letter}"
    for family, forms in SPELLINGS.items():
        for form in forms:
            if form.lstrip("[")[0] == letter or after_optional_word in form:
                families.update(dict.fromkeys(ways_to_write(form), family))
    return families


@cache
def all_spellings() -> dict[Words, Command]:
    """Load every command, and return them by every way to write them."""
    from pkgutil import walk_packages

    for module in walk_packages(import_module(_COMMANDS).__path__, f"{_COMMANDS}."):
        import_module(module.name)
    return _BY_WORDS


def all_commands() -> list[Command]:
    commands = {command.name: command for command in all_spellings().values()}
    return [commands[name] for name in sorted(commands)]


def command(
    spellings: str, *parameters: Parameter, example: str, yields: bool = False
) -> Callable[[Handler], Handler]:
    """Register a handler. `spellings` is a list such as "[pr.int] siz.e, psz".

    The first gives the name. A word may be cut anywhere after its dot, and left out if bracketed.
    """

    def register(handler: Handler) -> Handler:
        forms = spellings.split(", ")
        entry = Command(in_full(forms[0]), forms, parameters, handler, example, yields)
        for form in forms:
            for words in ways_to_write(form):
                taken = _BY_WORDS.setdefault(words, entry)
                # A family whose import was interrupted registers its commands again.
                assert taken.name == entry.name, f"{words} is both {taken.name} and {entry.name}"
        return handler

    return register


def in_full(form: str) -> str:
    """Return a form such as "[pr.int] siz.e" with nothing left out: "print size"."""
    return form.replace("[", "").replace("]", "").replace(".", "")


def ways_to_write(form: str) -> list[Words]:
    """Return the words of every spelling that a form such as "[pr.int] siz.e" allows."""
    choices = [_ways_to_write_word(word) for word in form.split()]
    return [tuple(filter(None, words)) for words in product(*choices)]


def _ways_to_write_word(word: str) -> Iterator[str]:
    if word.startswith("["):
        yield ""
    required, _, rest = word.strip("[]").partition(".")
    for length in range(len(rest) + 1):
        yield required + rest[:length]

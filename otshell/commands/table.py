"""The command table. A command is registered once; reading, help and completion all use that."""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from itertools import product
from typing import NamedTuple, TypeVar

from .arguments import Parameter

Handler = TypeVar("Handler", bound=Callable[..., None])


class Command(NamedTuple):
    name: str
    spellings: Sequence[str]
    parameters: Sequence[Parameter]
    # Takes the session and a value for each parameter. Its docstring is the help.
    run: Callable[..., None]
    # A script that shows it in use.
    example: str

    @property
    def family(self) -> str:
        return self.run.__module__.rpartition(".")[2]

    @property
    def usage(self) -> str:
        return " ".join([self.name, *[parameter.placeholder for parameter in self.parameters]])

    @property
    def description(self) -> str:
        return "\n".join(line.strip() for line in (self.run.__doc__ or "").strip().splitlines())

    @property
    def summary(self) -> str:
        return self.description.partition("\n")[0]


# Importing a family registers its commands. A script pays only for the families up to the last that
# it uses, so no command may begin with a whole command of an earlier family, as `re lexc` would.
FAMILIES = (
    *("control", "settings", "stack", "files", "defining", "operations", "printing", "applying"),
    *("listing", "testing", "grammars", "rewriting", "tableaux", "viewing", "helping"),
    *("analysis", "learning", "sheets"),
)
_unloaded = list(FAMILIES)
# Every way to write a command, abbreviations included.
_BY_WORDS: dict[tuple[str, ...], Command] = {}


def _load_family() -> bool:
    if not _unloaded:
        return False
    import_module(f"{__package__}.{_unloaded[0]}")
    del _unloaded[0]
    return True


def look_up(words: tuple[str, ...]) -> tuple[Command, int] | None:
    """The command that the first two words spell, or the first alone, and how many it takes."""
    while True:
        for count in range(len(words), 0, -1):
            if found := _BY_WORDS.get(words[:count]):
                return found, count
        if not _load_family():
            return None


def all_spellings() -> dict[tuple[str, ...], Command]:
    while _load_family():
        pass
    return _BY_WORDS


def all_commands() -> list[Command]:
    commands = {command.name: command for command in all_spellings().values()}
    return [commands[name] for name in sorted(commands)]


def command(spellings: str, *parameters: Parameter, example: str) -> Callable[[Handler], Handler]:
    """Register a handler. `spellings` is a list such as "[pr.int] siz.e, psz".

    The first gives the name. A word may be cut anywhere after its dot, and left out if bracketed.
    """

    def register(handler: Handler) -> Handler:
        forms = spellings.split(", ")
        entry = Command(in_full(forms[0]), forms, parameters, handler, example)
        for form in forms:
            for words in product(*map(_variants, form.split())):
                taken = _BY_WORDS.setdefault(tuple(filter(None, words)), entry)
                # A family whose import was interrupted registers its commands again.
                assert taken.name == entry.name, f"{words} is both {taken.name} and {entry.name}"
        return handler

    return register


def in_full(form: str) -> str:
    return form.replace("[", "").replace("]", "").replace(".", "")


def _variants(word: str) -> Iterator[str]:
    if word.startswith("["):
        yield ""
    required, _, rest = word.strip("[]").partition(".")
    for length in range(len(rest) + 1):
        yield required + rest[:length]

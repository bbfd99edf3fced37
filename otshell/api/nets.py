"""This module has the transducers of the Python API: `Net`, and `regex`, which compiles one."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from otshell.environment.variables import DEFAULTS
from otshell.environment.workspace import Workspace
from otshell.errors import OtshellError
from otshell.files.saving import save
from otshell.formats.nets import binary
from otshell.formats.nets.sizes import states_and_arcs
from otshell.formats.pictures.dot import is_too_large, write_dot
from otshell.formats.pictures.rendering import NoGraphviz, picture_format, render
from otshell.fst.deciding import decide
from otshell.fst.labels import Side
from otshell.fst.net import Fst, NamedNet
from otshell.fst.operations import flags
from otshell.fst.words.lookup import FlagUse, Runner, words_of
from otshell.syntax.definitions import Definitions
from otshell.syntax.expressions import compiler_for, net_of

from .embedded import as_python_warning, listed, parsed

if TYPE_CHECKING:
    from otshell.phonology.segments.orthography import Spelling

T = TypeVar("T")
Path = str | os.PathLike[str]


def _within_limits(work: Callable[[], T]) -> T:
    """Return what `work` gives under the default limits. Its warnings become Python's."""
    with Workspace(as_python_warning).working(DEFAULTS):
        return work()


class Net:
    """A net is a transducer or a language. It never changes. `regex` and `Net.load` make one.

    `|` `&` `-` `~` mean what they do in an expression, `+` concatenates and `@` composes.
    """

    def __init__(self, fst: Fst, spelling: "Spelling | None" = None) -> None:
        self._fst = fst
        self._spelling = spelling
        self._runners: dict[Side, Runner] = {}

    @staticmethod
    def load(path: Path) -> "Net":
        """Return the one net in a file that `save`, or `save stack` here or in foma, wrote."""
        nets = _within_limits(lambda: binary.load(os.fspath(path)))
        if len(nets) != 1:
            hint = "run `load stack` or `load defined` in a Shell"
            raise OtshellError(f"{path} holds {len(nets)} nets, not one", hint=hint)
        return Net(nets[0].net)

    def save(self, path: Path) -> None:
        """Write the net in foma's binary format."""
        _within_limits(lambda: save(os.fspath(path), binary.dump([NamedNet(self._fst)])))

    def draw(self, path: Path) -> None:
        """Write a picture: .svg, .png, .pdf or .dot."""
        name = os.fspath(path)
        save(name, [render(write_dot(self._fst, {}), picture_format(name))])

    def down(self, word: str, limit: int | None = None) -> list[str]:
        """Return the outputs for a word on the upper side. An infinite list needs a `limit`."""
        return self._apply(word, Side.UPPER, limit)

    def up(self, word: str, limit: int | None = None) -> list[str]:
        """Return the outputs for a word on the lower side. An infinite list needs a `limit`."""
        return self._apply(word, Side.LOWER, limit)

    def _apply(self, word: str, side: Side, limit: int | None) -> list[str]:
        if side not in self._runners:
            self._runners[side] = _within_limits(lambda: Runner(self._fst, side, FlagUse()))
        runner = self._runners[side]
        if spelling := self._spelling:
            symbols = spelling.split(word, self._fst.alphabet.class_of)
            return _within_limits(lambda: listed(runner.outputs(symbols), limit, spelling.join))
        if (quick := runner.backtracker.outputs(word)) is not None:
            return quick[:limit]
        return _within_limits(lambda: listed(runner.read(word), limit))

    def words(self, limit: int | None = None) -> list[str]:
        """List a language's words; ? is any other symbol. An infinite list needs a `limit`."""
        if not self._fst.is_acceptor:
            raise OtshellError("this is a transducer", hint="take its upper() or its lower() side")
        return _within_limits(lambda: listed(words_of(flags.eliminate(self._fst)), limit))

    @property
    def state_count(self) -> int:
        return self._fst.state_count

    @property
    def arc_count(self) -> int:
        """Return the number of arcs, as foma counts them."""
        return self._fst.arc_count

    def is_functional(self) -> bool:
        """Say whether `down` gives each input at most one output."""
        return _within_limits(lambda: decide.find_two_outputs(flags.eliminate(self._fst)) is None)

    def is_equivalent(self, other: "Net") -> bool:
        """Say whether the two are the same relation. If that cannot be decided, it is an error."""
        nets = (self._fst, other._fst)
        return _within_limits(lambda: decide.find_difference(*map(flags.eliminate, nets)) is None)

    def upper(self) -> "Net":
        return regex("A.u", A=self)

    def lower(self) -> "Net":
        return regex("A.l", A=self)

    def inverse(self) -> "Net":
        return regex("A.i", A=self)

    def star(self) -> "Net":
        return regex("A*", A=self)

    def __invert__(self) -> "Net":
        return regex("~A", A=self)

    def __or__(self, other: "Net") -> "Net":
        return regex("A | B", A=self, B=other)

    def __and__(self, other: "Net") -> "Net":
        return regex("A & B", A=self, B=other)

    def __sub__(self, other: "Net") -> "Net":
        return regex("A - B", A=self, B=other)

    def __add__(self, other: "Net") -> "Net":
        return regex("A B", A=self, B=other)

    def __matmul__(self, other: "Net") -> "Net":
        return regex("A .o. B", A=self, B=other)

    def __repr__(self) -> str:
        return f"<Net: {states_and_arcs(self._fst)}>"

    def _repr_svg_(self) -> str | None:
        """Return a picture for a notebook, or None to have it show the text."""
        if is_too_large(self._fst):
            return None
        try:
            return render(write_dot(self._fst, {}), "svg").decode()
        except NoGraphviz:
            return None


def regex(expression: str, /, **names: Net) -> Net:
    """Compile an expression in foma's notation. Each keyword defines a name for it."""
    definitions = Definitions()
    definitions.nets = {name: fst_of(net) for name, net in names.items()}
    workspace = Workspace(as_python_warning)
    with workspace.working(DEFAULTS):
        node = parsed(expression, DEFAULTS, workspace)
        if definitions.must_split_letters(node.span.text):
            definitions.split_letters()
        return Net(net_of(compiler_for(definitions, DEFAULTS, workspace), node))


def fst_of(net: Net) -> Fst:
    if not isinstance(net, Net):
        raise TypeError(f"expected a Net, such as regex() makes, but got {type(net).__name__}")
    return net._fst

"""Everything that the interpreter remembers between commands."""

from collections.abc import Callable, Iterable
from copy import copy
from typing import Protocol

from otshell.errors import OtshellError, Span, render
from otshell.formats.arcs import Named
from otshell.fst.accents import has_bare_mark, unglued
from otshell.fst.labels import Side
from otshell.fst.lookup import FlagUse
from otshell.fst.memo import Memo
from otshell.fst.net import Fst
from otshell.ot.constraints import Constraint
from otshell.ot.evaluate import Step
from otshell.ot.ranking import Level, Ranking
from otshell.syntax import tree
from otshell.syntax.compiler import Compiler
from otshell.syntax.definitions import Definitions

from .sizes import describe_size
from .variables import VARIABLES


class Stream(Protocol):
    def write(self, text: str, /) -> int: ...
    def flush(self) -> None: ...
    def isatty(self) -> bool: ...


class State:
    """What a script can change, and so what a failed script must leave as it was."""

    def __init__(self) -> None:
        # The top is last.
        self.stack: list[Named] = []
        self.definitions = Definitions()
        self.variables = {name: variable.default for name, variable in VARIABLES.items()}
        self.gen: Fst | None = None
        self.pron: Fst | None = None
        self.constraints: dict[str, Constraint] = {}
        self.ranking: Ranking = ()
        # The steps of the last eval.
        self.steps: list[Step] | None = None

    @property
    def current_ranking(self) -> Ranking:
        """Until one is set, constraints rank as they were declared."""
        declared = [constraint.span for constraint in self.constraints.values()]
        return self.ranking or tuple(Level((span,)) for span in declared if span)

    def take_marks_as_symbols(self) -> None:
        """Split the letters that strings kept whole, so that every net is as foma has it."""
        definitions, glued = self.definitions, self.definitions.glued
        definitions.nets = {name: unglued(net, glued) for name, net in definitions.nets.items()}
        self.stack = [Named(unglued(net, glued), name) for net, name in self.stack]
        self.gen, self.pron = (net and unglued(net, glued) for net in (self.gen, self.pron))
        for name, constraint in self.constraints.items():
            self.constraints[name] = constraint._replace(net=unglued(constraint.net, glued))
        definitions.glues_marks, definitions.glued = False, frozenset()

    def copy(self) -> "State":
        state = copy(self)
        state.stack, state.definitions = list(self.stack), self.definitions.copy()
        state.variables, state.constraints = dict(self.variables), dict(self.constraints)
        return state


class Session:
    def __init__(self, out: Stream, err: Stream) -> None:
        self.out = out
        self.err = err
        # A terminal replaces these two. The second says whether it opened a viewer.
        self.decorate: Callable[[str], str] = str
        self.open_picture: Callable[[str], bool] = lambda path: False
        self.state = State()
        self.memo = Memo()
        # Whether `system` and writing files are turned off.
        self.restricted = False
        # The scripts that are running, outermost first.
        self.scripts: list[str] = []
        # The statement that is running.
        self.statement: Span | None = None
        # What part of it is running, for a progress line.
        self.activity = ""
        # Set while lines are words to apply, not commands.
        self.applying: Side | None = None
        self.taken_as_symbols: dict[str, Span] = {}
        self._warned: set[tuple[str, Span | None]] = set()

    def require_permission(self, action: str) -> None:
        if self.restricted:
            raise OtshellError(f"{action} is turned off by --restricted")

    def is_on(self, variable: str) -> bool:
        return bool(self.state.variables[variable])

    def number(self, variable: str) -> int:
        return int(self.state.variables[variable])

    def print(self, line: str) -> None:
        self.out.write(line + "\n")

    def print_lines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.out.write(line + "\n")

    def report(self, line: str) -> None:
        """Print unless quiet."""
        if self.is_on("verbose"):
            self.print(line)

    def report_size(self, net: Fst, prefix: str = "") -> None:
        if self.is_on("verbose"):
            self.print(prefix + describe_size(net))

    def diagnose(self, text: str) -> None:
        self.out.flush()
        self.err.write(self.decorate(text) + "\n")
        self.err.flush()

    def note(self, message: str) -> None:
        self.diagnose(f"note: {message}")

    def warn(self, message: str, span: Span | None = None, hint: str | None = None) -> None:
        """Each warning is given once for its place, however often a function is called."""
        span = span or self.statement
        if (message, span) not in self._warned:
            self._warned.add((message, span))
            self.diagnose(render("warning", message, span, hint))

    def compiler_for(self, text: str) -> Compiler:
        """A compiler, ready for this text of the grammar."""
        state = self.state
        if state.definitions.glues_marks and has_bare_mark(text):
            state.take_marks_as_symbols()
        flag_is_epsilon = self.is_on("flag-is-epsilon")
        return Compiler(
            state.definitions, self.memo, self.warn, self.taken_as_symbols, flag_is_epsilon
        )

    def compile(self, node: tree.Node) -> Fst:
        return self.compiler_for(node.span.text).compile(node)

    @property
    def flag_use(self) -> FlagUse:
        return FlagUse(self.is_on("obey-flags"), self.is_on("show-flags"))

    def top_nets(self, count: int) -> list[Fst]:
        """The top net first."""
        stack = self.state.stack
        if not stack:
            raise OtshellError("the stack is empty", hint="`regex` or `eval` puts a net on it")
        if len(stack) < count:
            raise OtshellError(f"this needs {count} nets, but the stack has {len(stack)}")
        return [entry.net for entry in reversed(stack[-count:])]

    @property
    def top(self) -> Fst:
        return self.top_nets(1)[0]

    def push(self, net: Fst, replacing: int = 0) -> None:
        """Put the net on the stack, in place of that many."""
        self.report_size(net)
        stack = self.state.stack
        stack[len(stack) - replacing :] = [Named(net)]

"""Everything that the interpreter remembers between commands."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeVar

from otshell.environment.recursion import room_for
from otshell.errors import FAILURES, OtshellError, Span, placed, render
from otshell.formats.nets.sizes import describe_size
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import OTHER
from otshell.fst.memo import Memo
from otshell.fst.net import Fst, Named
from otshell.kernel.budget import set_state_limit
from otshell.syntax.definitions import Declared, SymbolUse
from otshell.syntax.usage import Usage

from .state import State

if TYPE_CHECKING:
    from otshell.phonology.generating import Generated
    from otshell.syntax import tree
    from otshell.syntax.compiler import Compiler

    from .reuse import Reuse

T = TypeVar("T")


class Stream(Protocol):
    def write(self, text: str, /) -> int: ...
    def flush(self) -> None: ...
    def isatty(self) -> bool: ...


class Applying(NamedTuple):
    """The lines after `apply down` or `apply up` alone are words."""

    direction: str
    apply: Callable[[Span], None]


class Session:
    def __init__(self, out: Stream, err: Stream) -> None:
        self.out = out
        self.err = err
        # A terminal replaces these three. The last says whether it opened a viewer.
        self.show_progress: Callable[[str], None] = lambda amount: None
        self.decorate: Callable[[str], str] = str
        self.open_picture: Callable[[str], bool] = lambda path: False
        self.state = State()
        self.memo = Memo()
        # Whether `system` and writing files are turned off.
        self.restricted = False
        # Whether it prints what foma does, for the programs that read that.
        self.as_foma = False
        # The real paths of the scripts that are running, outermost first, and how often each has.
        self.scripts: list[str] = []
        self.runs: dict[str, int] = {}
        # The statement that is running.
        self.statement: Span | None = None
        # What part of it is running, for a progress line.
        self.activity = ""
        # Set while lines are words to apply, not commands.
        self.applying: Applying | None = None
        # The last GEN that followed the constraints, under all that it was made from.
        self.generated: tuple[Hashable, Generated] | None = None
        self._met: set[Hashable] = set()
        # Set where statements may come again.
        self.reuse: Reuse | None = None

    @property
    def is_running_again(self) -> bool:
        return any(self.runs[script] > 1 for script in self.scripts)

    def begin_reuse(self) -> None:
        from .reuse import Reuse

        self.reuse = self.reuse or Reuse(self)

    def reused(self, key: Hashable, compute: Callable[[], T], usage: Usage | None = None) -> T:
        """`usage` is that of the compiler, if `compute` has one."""
        return self.reuse.result(key, compute, usage or Usage()) if self.reuse else compute()

    def replace_top(self, function: Callable[..., Fst], *arguments: Hashable) -> None:
        """By what the function gives for it and the arguments."""
        key = function, self.top, *arguments
        net = self.reused(key, lambda: function(self.top, *arguments))
        self.push(_made_from(net, arguments), replacing=1)

    def from_file(self, name: Span, kind: str, read: Callable[[str], T]) -> T:
        """What `read` makes of the path, or made of it when it last had the same contents."""
        from otshell.files.finding import contents_of, find_file

        key = self.reuse and (kind, contents_of(name))
        return self.reused(key, lambda: read(find_file(name)))

    @contextmanager
    def transaction(self, place: Span | None) -> Iterator[None]:
        """Work within the limits. If it fails, the state is as it was and the error has a place."""
        before, outer = self.state.copy(), self.statement
        self.statement, limit = place, set_state_limit(self.number("max-states"))
        try:
            with room_for(self.number("max-nesting")):
                yield
        except FAILURES as failure:
            self.state = before
            raise placed(failure, self.statement) from None
        except KeyboardInterrupt:
            self.state = before
            raise
        finally:
            self.statement, self.activity = outer, ""
            set_state_limit(limit)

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

    def announce(self, line: str) -> None:
        """Report what foma prints even when it is quiet."""
        if self.as_foma or self.is_on("verbose"):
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

    def is_new(self, key: Hashable) -> bool:
        """True only the first time, for what is to be said or checked once."""
        count = len(self._met)
        self._met.add(key)
        return len(self._met) > count

    def warn(self, message: str, span: Span | None = None, hint: str | None = None) -> None:
        """Each warning is given once for its place, however often a function is called."""
        self._remark(span, partial(self._give_warning, message, hint))

    def _remark(self, span: Span | None, make: Callable[[Span | None], None]) -> None:
        if self.reuse:
            self.reuse.note_remark(span, make)
        make(span)

    def _give_warning(self, message: str, hint: str | None, span: Span | None) -> None:
        span = span or self.statement
        if self.is_new((message, span)):
            self.diagnose(render("warning", message, span, hint))

    def _take_as_symbol(self, name: Span, parameters: tuple[str, ...]) -> None:
        self._remark(name, partial(self._note_symbol, parameters))

    def _note_symbol(self, parameters: tuple[str, ...], name: Span | None) -> None:
        from otshell.syntax.undefined_names import likely_slip

        assert name
        definitions = self.state.definitions
        if name.text not in definitions.taken_as_symbols:
            definitions.taken_as_symbols[name.text] = SymbolUse(name, tuple(self.scripts))
            if hint := likely_slip(definitions, name.text, parameters):
                self._give_warning(f"{name.text} is not defined, so it is one symbol", hint, name)

    def compiler_for(self, text: str) -> "Compiler":
        """A compiler, ready for this text of the grammar."""
        from otshell.syntax.compiler import Compiler, Settings

        state = self.state
        state.notice_bare_marks(text)
        limits = map(self.number, ("max-nesting", "max-repetition", "max-pairs"))
        settings = Settings(self.is_on("flag-is-epsilon"), *limits)
        usage = Usage(watches_files=bool(self.reuse))
        return Compiler(
            state.definitions, self.memo, self.warn, settings, usage, self._take_as_symbol
        )

    def _evaluate(self, compiler: "Compiler", node: "tree.Node", work: Callable[[], T]) -> T:
        return self.reuse.compiled(node, work, compiler.usage) if self.reuse else work()

    def compile(self, node: "tree.Node") -> Fst:
        compiler = self.compiler_for(node.span.text)
        net = self._evaluate(compiler, node, lambda: compiler.plain(node))
        return self.knowing_segments(compiler.with_premises(net))

    def declare(self, name: Span, node: "tree.Node") -> Declared:
        """What the expression of a net or a constraint means, with what it referred to."""
        from otshell.syntax.meanings import meaning_of

        compiler = self.compiler_for(node.span.text)
        meaning = self._evaluate(compiler, node, lambda: meaning_of(compiler, node))
        if isinstance(meaning, Fst):
            meaning = compiler.with_premises(meaning)
        return Declared(name, meaning, node.span, self.state.definitions.scope_of(compiler.usage))

    def warn_if_stale(self, net: Fst | None, subject: str, span: Span | None = None) -> None:
        if net and net.premises:
            self.compiler_for("").relied_on(net, subject, span)

    def knowing_segments(self, net: Fst) -> Fst:
        """So that it splits its input into the segments, whether or not it mentions them."""
        if not (inventory := self.state.definitions.inventory):
            return net
        known = net.alphabet.class_of
        unknown = {s: OTHER for s in inventory.segments if len(s) > 1 and s not in known}
        if not unknown:
            return net
        alphabet = Alphabet(known | unknown, net.alphabet.is_open)
        return Fst(alphabet, net.automaton).assuming(net.premises)

    def warn_of_phrase(self, text: str, place: Span | None = None) -> None:
        inventory = self.state.definitions.inventory
        if inventory and " " in text and inventory.spelling.looks_like_phrase(text):
            hint = "a space only keeps two segments apart; give each word alone, or join them by -"
            self.warn(f"{text} is read as one word", place, hint)

    def top_nets(self, count: int) -> list[Fst]:
        """The top net first."""
        stack = self.state.stack
        if len(stack) < count:
            error = OtshellError(f"this needs {count} nets, but the stack has {len(stack)}")
            if not stack:
                error = OtshellError(
                    "the stack is empty", hint="`regex` or `eval` puts a net on it"
                )
            error.as_foma = f"Not enough networks on stack. Operation requires at least {count}."
            raise error
        nets = [entry.net for entry in reversed(stack[-count:])]
        for net in nets:
            if net.premises and self.is_new((net.premises, self.state.definitions.inventory)):
                self.warn_if_stale(net, "the net on the stack")
        return nets

    @property
    def top(self) -> Fst:
        return self.top_nets(1)[0]

    def named_or_top(self, name: Span | None) -> Named:
        if name is None:
            return Named(self.top, self.state.stack[-1].name)
        nets = self.state.definitions.nets
        if name.text not in nets:
            from otshell.errors.suggestions import did_you_mean

            raise OtshellError(f"{name.text} is not defined", name, did_you_mean(name.text, nets))
        if self.state.definitions.inventory:
            from otshell.phonology.patterns.placed import is_placed, misplaced

            if is_placed(nets[name.text]):
                raise placed(misplaced(), name)
        self.warn_if_stale(nets[name.text], name.text, name)
        return Named(self.knowing_segments(nets[name.text]), name.text)

    def push(self, net: Fst, replacing: int = 0) -> None:
        """Put the net on the stack, in place of that many."""
        self.report_size(net)
        stack = self.state.stack
        first = len(stack) - replacing
        stack[first:] = [Named(_made_from(net, [entry.net for entry in stack[first:]]))]


def _made_from(net: Fst, operands: Iterable[object]) -> Fst:
    """The net, with the premises of the operands that are nets."""
    nets = [operand for operand in operands if isinstance(operand, Fst)]
    return net.assuming([premise for operand in nets for premise in operand.premises])

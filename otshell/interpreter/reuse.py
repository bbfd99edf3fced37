"""Keep what statements compile to, so that a script which is run again costs only what changed.

A result is kept with all that went into it: its text or file, the variables, and what each name
stood for. It is used again only if all those are the same, and then it does all else that it
did: its warnings come again, and its names are defined again.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from otshell.errors import OtshellError, Source, Span
from otshell.files.finding import contents_of
from otshell.fst.memo import estimated_bytes
from otshell.fst.net import Fst
from otshell.syntax.usage import Usage

from .state import State

if TYPE_CHECKING:
    from otshell.syntax import tree

T = TypeVar("T")

_VARIABLES = "flag-is-epsilon lexc-align att-epsilon max-states max-nesting max-repetition"
_ENTRY_BYTES = 1000
# The same text may stand many times, as `define X X .o. Rule;` does.
_MOST_OF_ONE_KEY = 100


class _Remark(NamedTuple):
    """What was said or noted of a place. It is made again when its statement is reused."""

    span: Span | None
    make: Callable[[Span | None], None]


class _Entry(NamedTuple):
    result: object
    # For an expression: its text up to the semicolon, and the place of its tree in that.
    place: Span | None
    extent: tuple[int, int]
    usage: Usage
    # The bodies of the functions that it called, by their names and numbers of parameters.
    bodies: dict[Hashable, Span]
    # What else it did.
    remarks: list[_Remark]
    glued: frozenset[str]


class Reuse:
    def __init__(self, current_state: Callable[[], State]) -> None:
        self._current_state = current_state
        # From the least recently used to the most.
        self._entries: dict[Hashable, list[_Entry]] = {}
        self._holders: Counter[Fst] = Counter()
        self._bytes = 0
        # The expression that was just read, and its whole text.
        self._read: tuple[tree.Node, Span] | None = None
        # Those of the expression or the computation that is under way.
        self._remarks: list[_Remark] = []

    def note_remark(self, span: Span | None, make: Callable[[Span | None], None]) -> None:
        self._remarks.append(_Remark(span, make))

    def recall(self, source: Source, position: int) -> "tuple[tree.Node, int] | None":
        """The expression that begins there, as a constant, and the position after it."""
        from otshell.syntax.tree import Constant

        self._remarks.clear()
        entry = self._find(self._key(_opening(source, position)), source, position)
        if not entry or not entry.place:
            return None
        span = Span(source, position + entry.extent[0], position + entry.extent[1])
        return Constant(span, cast(Fst, entry.result)), position + len(entry.place.text)

    def expect(self, node: "tree.Node", place: Span) -> None:
        self._read = node, place

    def compiled(self, node: "tree.Node", compile_it: Callable[[], T], usage: Usage) -> T:
        if not self._read or self._read[0] is not node:
            return compile_it()
        place, self._read = self._read[1], None
        extent = node.span.start - place.start, node.span.end - place.start
        return self._record(_opening(place.source, place.start), compile_it, usage, place, extent)

    def result(self, key: Hashable, compute: Callable[[], T], usage: Usage) -> T:
        """The key has whatever it depends on, but for the variables and the names."""
        self._remarks.clear()
        if entry := self._find(self._key(key), None, 0):
            return cast(T, entry.result)
        return self._record(key, compute, usage, None, (0, 0))

    def _key(self, own: Hashable) -> Hashable:
        """None where constraints and patterns depend on more than is recorded."""
        variables, definitions = self._current_state().variables, self._current_state().definitions
        if definitions.inventory or definitions.recipes:
            return None
        return own, definitions.glues_marks, *[variables[name] for name in _VARIABLES.split()]

    def _find(self, key: Hashable, source: Source | None, position: int) -> _Entry | None:
        """Replay a statement that had the text at that position, and the same names and files."""
        definitions = self._current_state().definitions
        for entry in reversed(self._entries.get(key, ())):
            place = None
            if source and entry.place:
                place = Span(source, position, position + len(entry.place.text))
                if place.text != entry.place.text:
                    continue
            if any(definitions.value_of(name) != old for name, old in entry.usage.values.items()):
                continue
            moved = self._mover(entry, place)
            if all(_has_contents(moved(name), old) for name, old in entry.usage.files.items()):
                self._entries[key] = self._entries.pop(key)
                self._replay(entry, moved)
                return entry
        return None

    def _mover(self, entry: _Entry, place: Span | None) -> Callable[[Span], Span]:
        """From each place in a statement, or in a function that it called, to where that is now."""
        bodies = self._bodies(entry.usage)
        moves = [(old, bodies[key]) for key, old in entry.bodies.items()]
        if entry.place and place:
            moves.append((entry.place, place))
        # A file that is read again is another source, and so gets its warnings again.
        reread = cache(lambda old: Source(old.name, old.text))

        def moved(span: Span) -> Span:
            for old, new in moves:
                if _is_within(span, old):
                    shift = new.start - old.start
                    return Span(new.source, span.start + shift, span.end + shift)
            return span._replace(source=reread(span.source))

        return moved

    def _replay(self, entry: _Entry, moved: Callable[[Span], Span]) -> None:
        definitions = self._current_state().definitions
        for span, make in entry.remarks:
            make(span and moved(span))
        definitions.glued |= entry.glued
        for name, net in entry.usage.defined.items():
            definitions.define(name, net)

    def _bodies(self, usage: Usage) -> dict[Hashable, Span]:
        functions = self._current_state().definitions.functions
        return {key: each.body.span for key, each in functions.items() if key in usage.values}

    def _record(
        self,
        own: Hashable,
        compute: Callable[[], T],
        usage: Usage,
        place: Span | None,
        extent: tuple[int, int],
    ) -> T:
        state = self._current_state()
        definitions = state.definitions
        key = self._key(own)
        if not key or not state.variables.number("max-reuse"):
            return compute()
        glued, definitions.glued = definitions.glued, frozenset()
        try:
            result = compute()
        finally:
            own_glued, definitions.glued = definitions.glued, definitions.glued | glued
        if isinstance(result, Fst) or not place:
            bodies, remarks = self._bodies(usage), self._remarks.copy()
            self._keep(key, _Entry(result, place, extent, usage, bodies, remarks, own_glued))
        return result

    def _keep(self, key: Hashable, entry: _Entry) -> None:
        entries = self._entries[key] = self._entries.pop(key, [])
        entries.append(entry)
        self._count(key, entry, 1)
        if len(entries) > _MOST_OF_ONE_KEY:
            self._count(key, entries.pop(0), -1)
        while (
            self._entries
            and self._bytes > self._current_state().variables.number("max-reuse") << 20
        ):
            oldest = next(iter(self._entries))
            for each in self._entries.pop(oldest):
                self._count(oldest, each, -1)

    def _count(self, key: Hashable, entry: _Entry, sign: int) -> None:
        self._bytes += sign * _ENTRY_BYTES
        usage = entry.usage
        for net in _nets_in([key, entry.result, *usage.values.values(), *usage.defined.values()]):
            self._holders[net] += sign
            if self._holders[net] == (sign > 0):
                self._bytes += sign * estimated_bytes(net)
            if not self._holders[net]:
                del self._holders[net]


def _opening(source: Source, position: int) -> str:
    return source.text[position : source.text.find(";", position)]


def _has_contents(name: Span, contents: tuple[str, bytes]) -> bool:
    try:
        return contents_of(name) == contents
    except OtshellError:
        return False


def _is_within(span: Span, place: Span) -> bool:
    return span.source is place.source and place.start <= span.start and span.end <= place.end


def _nets_in(value: Any) -> Iterator[Fst]:
    if isinstance(value, Fst):
        yield value
    elif isinstance(value, tuple | list):
        for item in value:
            yield from _nets_in(item)

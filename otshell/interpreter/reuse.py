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
from otshell.files.finding import path_and_digest
from otshell.fst.memo import estimated_bytes
from otshell.fst.net import Fst
from otshell.syntax.usage import Usage

from .state import State

if TYPE_CHECKING:
    from otshell.syntax import tree

T = TypeVar("T")

# These are the variables that can change what a statement compiles to.
_VARIABLES = (
    "flag-is-epsilon",
    "lexc-align",
    "att-epsilon",
    "max-states",
    "max-nesting",
    "max-repetition",
)
_MEGABYTE = 1 << 20
# What an entry is taken to cost, apart from its nets.
_ENTRY_BYTES = 1000
# The same text may stand many times, as `define X X .o. Rule;` does.
_MOST_OF_ONE_KEY = 100


class _Remark(NamedTuple):
    """A remark is a warning or a note about a place. Reusing its statement makes it again."""

    span: Span | None
    make: Callable[[Span | None], None]


class _Expression(NamedTuple):
    """An expression was read from `place`, its text up to the semicolon, which holds its tree."""

    place: Span
    tree_span: Span


class _Entry(NamedTuple):
    """An entry is a result, with what it depended on and what else its statement did."""

    result: object
    # None for what is no expression, such as a file's net.
    expression: _Expression | None
    usage: Usage
    # The bodies of the functions that it called, by their names and numbers of parameters.
    bodies: dict[Hashable, Span]
    remarks: list[_Remark]
    # The letters that it kept whole with their combining marks.
    glued: frozenset[str]


class _Store:
    """The store holds entries by key, and drops the least recently used to save memory."""

    def __init__(self) -> None:
        # From the least recently used to the most.
        self._entries: dict[Hashable, list[_Entry]] = {}
        # How many references each net has here. Its bytes count only once.
        self._references: Counter[Fst] = Counter()
        self._bytes = 0

    def newest_first(self, key: Hashable) -> Iterator[_Entry]:
        return reversed(self._entries.get(key, ()))

    def mark_used(self, key: Hashable) -> None:
        self._entries[key] = self._entries.pop(key, [])

    def add(self, key: Hashable, entry: _Entry, most_bytes: int) -> None:
        self.mark_used(key)
        entries = self._entries[key]
        entries.append(entry)
        self._hold(key, entry)
        if len(entries) > _MOST_OF_ONE_KEY:
            self._release(key, entries.pop(0))
        while self._entries and self._bytes > most_bytes:
            oldest = next(iter(self._entries))
            for dropped in self._entries.pop(oldest):
                self._release(oldest, dropped)

    def _hold(self, key: Hashable, entry: _Entry) -> None:
        self._bytes += _ENTRY_BYTES
        for net in _nets_held_by(key, entry):
            self._references[net] += 1
            if self._references[net] == 1:
                self._bytes += estimated_bytes(net)

    def _release(self, key: Hashable, entry: _Entry) -> None:
        self._bytes -= _ENTRY_BYTES
        for net in _nets_held_by(key, entry):
            self._references[net] -= 1
            if self._references[net] == 0:
                self._bytes -= estimated_bytes(net)
                del self._references[net]


class Reuse:
    """This records the results of a session's statements, and replays those that still hold.

    For an expression, the reader tries `recall`. If that fails it parses the text and calls
    `expect`, and the session then calls `compiled`. Anything else goes through `result`.
    """

    def __init__(self, current_state: Callable[[], State]) -> None:
        self._current_state = current_state
        self._store = _Store()
        # The expression that was just read, and its whole text.
        self._expected: tuple[tree.Node, Span] | None = None
        # The remarks of the expression or the computation that is under way.
        self._remarks: list[_Remark] = []

    def note_remark(self, span: Span | None, make: Callable[[Span | None], None]) -> None:
        self._remarks.append(_Remark(span, make))

    def recall(self, source: Source, position: int) -> "tuple[tree.Node, int] | None":
        """Return the expression that begins there, as a constant, and the position after it."""
        from otshell.syntax.tree import Constant

        self._remarks.clear()
        key = self._full_key(_text_to_semicolon(source, position))
        entry = self._replay_match(key, source, position)
        if not entry or not entry.expression:
            return None
        old_place, old_tree_span = entry.expression
        place = _as_long_as(old_place, source, position)
        span = _shifted(old_tree_span, old_place, place)
        return Constant(span, cast(Fst, entry.result)), place.end

    def expect(self, node: "tree.Node", place: Span) -> None:
        """Note that the node was just read from this place, and is about to be compiled."""
        self._expected = node, place

    def compiled(self, node: "tree.Node", compile_it: Callable[[], T], usage: Usage) -> T:
        """Return what `compile_it` gives, and keep that if the node is the expected one."""
        if self._expected is None:
            return compile_it()
        expected_node, place = self._expected
        if expected_node is not node:
            return compile_it()
        self._expected = None
        key = self._full_key(_text_to_semicolon(place.source, place.start))
        return self._record(key, compile_it, usage, _Expression(place, node.span))

    def result(self, key: Hashable, compute: Callable[[], T], usage: Usage) -> T:
        """Return what `compute` gave for this key before, or else what it gives now.

        The key has whatever the result depends on, but for the variables and the names.
        """
        self._remarks.clear()
        full_key = self._full_key(key)
        if entry := self._replay_match(full_key):
            return cast(T, entry.result)
        return self._record(full_key, compute, usage, expression=None)

    def _full_key(self, key: Hashable) -> Hashable:
        """Return the key with the settings that matter, or None if nothing can be reused."""
        state = self._current_state()
        definitions = state.definitions
        # Ready-made constraints and patterns depend on more than is recorded.
        if definitions.inventory or definitions.recipes:
            return None
        return key, definitions.glues_marks, *[state.variables[name] for name in _VARIABLES]

    def _replay_match(
        self, key: Hashable, source: Source | None = None, position: int = 0
    ) -> _Entry | None:
        """Replay and return an entry whose text is there, and whose names and files still hold."""
        definitions = self._current_state().definitions
        for entry in self._store.newest_first(key):
            place = None
            if source and entry.expression:
                place = _as_long_as(entry.expression.place, source, position)
                if place.text != entry.expression.place.text:
                    continue
            if any(definitions.value_of(name) != old for name, old in entry.usage.values.items()):
                continue
            moved = self._mover(entry, place)
            if all(_has_contents(moved(name), old) for name, old in entry.usage.files.items()):
                self._store.mark_used(key)
                self._replay(entry, moved)
                return entry
        return None

    def _mover(self, entry: _Entry, place: Span | None) -> Callable[[Span], Span]:
        """Return a map from a span of the entry, or of a function it called, to its place now."""
        bodies = self._bodies(entry.usage)
        moves = [(old, bodies[key]) for key, old in entry.bodies.items()]
        if entry.expression and place:
            moves.append((entry.expression.place, place))
        # A file that is read again is another source, and so gets its warnings again.
        reread = cache(lambda old: Source(old.name, old.text))

        def moved(span: Span) -> Span:
            for old, new in moves:
                if _is_within(span, old):
                    return _shifted(span, old, new)
            return span._replace(source=reread(span.source))

        return moved

    def _replay(self, entry: _Entry, moved: Callable[[Span], Span]) -> None:
        """Do again all that the entry's statement did besides giving its result."""
        definitions = self._current_state().definitions
        for span, make in entry.remarks:
            make(moved(span) if span else None)
        definitions.glued |= entry.glued
        for name, net in entry.usage.defined.items():
            definitions.define(name, net)

    def _bodies(self, usage: Usage) -> dict[Hashable, Span]:
        """Return where the body of each function that was used now stands."""
        functions = self._current_state().definitions.functions
        return {key: each.body.span for key, each in functions.items() if key in usage.values}

    def _record(
        self, key: Hashable, compute: Callable[[], T], usage: Usage, expression: _Expression | None
    ) -> T:
        """Return what `compute` gives, and keep it under the full key."""
        state = self._current_state()
        definitions = state.definitions
        most_bytes = state.variables.number("max-reuse") * _MEGABYTE
        if not key or not most_bytes:
            return compute()
        # The letters that were glued before are set aside, to see which ones this glues.
        glued_before = definitions.glued
        definitions.glued = frozenset()
        try:
            result = compute()
        finally:
            glued = definitions.glued
            definitions.glued = glued | glued_before
        # An expression is recalled as a constant, which only a net can be.
        if expression is None or isinstance(result, Fst):
            entry = _Entry(
                result=result,
                expression=expression,
                usage=usage,
                bodies=self._bodies(usage),
                remarks=self._remarks.copy(),
                glued=glued,
            )
            self._store.add(key, entry, most_bytes)
        return result


def _text_to_semicolon(source: Source, position: int) -> str:
    """Return the text up to the next semicolon, which is a key that needs no parsing."""
    return source.text[position : source.text.find(";", position)]


def _as_long_as(span: Span, source: Source, position: int) -> Span:
    """Return a span of the same length that begins at the position."""
    return Span(source, position, position + len(span.text))


def _shifted(span: Span, old: Span, new: Span) -> Span:
    """Return the span that stands in `new` where this one stands in `old`."""
    shift = new.start - old.start
    return Span(new.source, span.start + shift, span.end + shift)


def _has_contents(name: Span, contents: tuple[str, bytes]) -> bool:
    try:
        return path_and_digest(name) == contents
    except OtshellError:
        return False


def _is_within(span: Span, place: Span) -> bool:
    return span.source is place.source and place.start <= span.start and span.end <= place.end


def _nets_held_by(key: Hashable, entry: _Entry) -> Iterator[Fst]:
    usage = entry.usage
    return _nets_in([key, entry.result, *usage.values.values(), *usage.defined.values()])


def _nets_in(value: Any) -> Iterator[Fst]:
    if isinstance(value, Fst):
        yield value
    elif isinstance(value, tuple | list):
        for item in value:
            yield from _nets_in(item)

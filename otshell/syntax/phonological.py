"""The parts of an expression that need `segments`: classes, positions, and changes of features."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import TypeVar

from otshell.errors import OtshellError, Span, past_limit, placed
from otshell.errors.suggestions import did_you_mean
from otshell.fst.building.arcs import net_of_pairs
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, derived
from otshell.fst.words.blame import Vocabulary
from otshell.phonology.constraints.catalogue import CONSTRAINTS, NAMES
from otshell.phonology.patterns import placed as patterns
from otshell.phonology.patterns import premises
from otshell.phonology.patterns.premises import Premise
from otshell.phonology.segments.features import find_feature
from otshell.phonology.segments.inventory import Inventory, bundle_text
from otshell.phonology.segments.orthography import STRUCTURE

from . import tree
from .compiles import Compiles
from .feature_bundles import Bindings, bindings_for, is_place, terms_in, values_in

A = TypeVar("A", bound=Hashable)

BASIC_CLASSES = ("S", "C", "V")
_SYLLABLES = ("Syl", "Light", "Heavy")
_FEET = ("Foot", "MainFoot")


def class_of(segments: Iterable[str]) -> Fst:
    return algebra.strings([segment] for segment in segments)


class Phonological:
    def __init__(self, compiler: Compiles, inventory: Inventory) -> None:
        self._compiler = compiler
        self._most_pairs = compiler.settings.most_pairs
        self.inventory = inventory
        self._bindings: Bindings = {}
        self._bound_in = ""

    names = tuple(NAMES)
    combined = staticmethod(patterns.combined)

    def _ask(self, question: Callable[..., A], *arguments: Hashable) -> A:
        """The inventory's answer, which becomes a premise of the net that is being compiled."""
        answer = question(self.inventory, *arguments)
        self._compiler.usage.premises.add(Premise(question, arguments, answer))
        return answer

    def is_stale(self, net: Fst) -> bool:
        return bool(net.premises) and self._compiler.memo.call(
            premises.is_stale, net, self.inventory
        )

    def spelt(self, text: str) -> tuple[str, ...]:
        return self._ask(premises.segments_in, text)

    def is_placed(self, function: Callable[..., object], arguments: Iterable[object]) -> bool:
        """Whether this is an operator on nets, of which one speaks of positions."""
        is_ours = getattr(function, "__module__", "") == patterns.__name__
        return not is_ours and any(map(patterns.is_placed, arguments))

    def require_few_pairs(self, count: int, span: Span) -> None:
        """This comes before any work on each of so many pairs of segments."""
        if count > self._most_pairs:
            what = f"this takes {count:,} pairs of segments, which is"
            error = past_limit(what, "max-pairs", self._most_pairs, span)
            error.hint = f"`segments` chooses among those of a chart, and {error.hint}"
            raise error

    def require_plain(self, net: Fst, span: Span) -> None:
        if patterns.is_placed(net):
            raise placed(patterns.misplaced(), span)

    def has(self, name: str) -> bool:
        return name in NAMES and name not in self.inventory.values

    def symbol(self, name: str) -> str:
        return self._ask(premises.segment_named, name)

    def variants(self, text: Span) -> Iterator[None]:
        """Yields once for each way to read its Greek letters, which hold until the next."""
        outer = self._bindings, self._bound_in
        try:
            for bindings in bindings_for(self.inventory, text):
                self._bindings, self._bound_in = bindings, text.text
                yield
        finally:
            self._bindings, self._bound_in = outer

    def bundle(self, span: Span) -> Fst:
        terms = terms_in(self.inventory, span)
        values = frozenset(values_in(self.inventory, terms, self._bindings).items())
        has_place = any(is_place(self.inventory, term) for term in terms)
        if has_place:
            self._ask(premises.places)
        members = self.inventory.in_order(self._ask(premises.natural_class, values, has_place))
        if not members and not any(term.variable for term in terms):
            hint = "`print features` shows the chart; a segment with 0 has neither + nor -"
            self._compiler.warn(f"no segment is {span.text}", span, hint)
        return self._compiler.apply(span, class_of, tuple(members))

    def named(self, node: tree.Name) -> Fst:
        apply, name = self._compiler.apply, node.name
        if name == "Bare":
            return apply(node.span, _bare)
        self._ask(premises.basic_class, "S")
        if name in _SYLLABLES:
            return apply(node.span, patterns.syllable, self.inventory, name)
        if name in _FEET:
            return apply(node.span, patterns.foot, self.inventory, name == "MainFoot")
        raise self._misused(name, node.span)

    def called(self, node: tree.Call) -> Fst:
        apply, name, span, inventory = self._compiler.apply, node.name, node.span, self.inventory
        if name in CONSTRAINTS or "(" not in NAMES[name].usage or len(node.arguments) != 1:
            raise self._misused(name, span)
        content, holds_consonants = self.pattern(node.arguments[0]), name in ("InOnset", "InCoda")
        self._ask(premises.basic_class, "S")
        if holds_consonants:
            self._ask(premises.basic_class, "V")
        if name in patterns.SEGMENT_TESTS:
            result = apply(span, patterns.within, inventory, name, content)
        else:
            whole = (
                self.named(tree.Name(span, name))
                if name == "Foot"
                else apply(span, patterns.syllable, inventory, name)
            )
            result = apply(span, patterns.consisting, inventory, whole, content)
            if (
                name == "Stressed"
                and inventory.consonants
                and patterns.is_class(inventory, content)
            ):
                message = f"this is a stressed syllable that is just {node.arguments[0].span.text}"
                self._compiler.warn(
                    message, span, "for a segment of a stressed syllable, write InStressed"
                )
        if result.is_empty and not content.is_empty:
            hint = "an onset or a coda holds only consonants" if holds_consonants else None
            raise OtshellError(f"nothing can be {span.text}", span, hint)
        return result

    def _misused(self, name: str, span: Span) -> OtshellError:
        usage = " or ".join(NAMES[name].usage.split("  "))
        if name in CONSTRAINTS:
            return OtshellError(
                f"{name} is a constraint, not a pattern",
                span,
                "rank it, or name it with `constraint`",
            )
        return OtshellError(f"{name} is written {usage}", span)

    def pattern(self, node: tree.Node) -> Fst:
        """A language of segments and boundaries."""
        net = self._compiler.compile(node)
        if not net.is_acceptor:
            raise OtshellError("this is a transducer, but a pattern is needed", node.span)
        self.check_symbols(net, node.span)
        return net

    def check_symbols(self, net: Fst, span: Span, allowed: Collection[str] = ()) -> None:
        inventory = self.inventory
        for symbol in patterns.strangers(inventory, net):
            if symbol not in allowed:
                at = re.search(rf"(?<!\w){re.escape(symbol)}(?!\w)", span.text)
                place = (
                    Span(span.source, span.start + at.start(), span.start + at.end())
                    if at
                    else span
                )
                raise OtshellError(
                    f"{symbol} is not one of the segments", place, self._guess(symbol)
                )

    def _guess(self, symbol: str) -> str:
        inventory, names = self.inventory, {*self._compiler.definitions.nets, *NAMES}
        if symbol in STRUCTURE:
            return "for feet and stress, use Foot, Stressed(X) and their kin"
        if symbol in self._compiler.definitions.constraints:
            return f"{symbol} is the name of a constraint"
        if feature := find_feature(symbol, inventory.features):
            return f"a class is written [+{feature}] or [-{feature}]"
        if parts := next(
            Vocabulary(class_of(inventory.segments), Side.UPPER).spellings(symbol, names), None
        ):
            return f"did you mean {' '.join(parts)}?"
        return did_you_mean(symbol, names) or f"the segments are {' '.join(inventory.segments)}"

    def segment_class(self, node: tree.Node) -> Fst:
        net = self.pattern(node)
        if not self._compiler.apply(node.span, patterns.is_class, self.inventory, net):
            hint = "a class is a choice of single segments, such as p | t or [+voice]"
            raise OtshellError("this is not a class of segments", node.span, hint)
        return net

    def feature_change(self, rule: tree.Rule, target: Fst) -> Fst | None:
        """If a bare bundle is to the right of the arrow: each segment, to its counterpart."""
        inventory, bundle, warn = self.inventory, rule.lower, self._compiler.warn
        is_insertion = target.has_empty_path and not target.automaton.arc_count
        if bundle is None or rule.arrow.sides != (Side.UPPER,) or is_insertion:
            return None
        if not isinstance(bundle, tree.Bundle):
            if isinstance(bundle, tree.Chain) and re.search(r"\[ *[-+αβγ]", bundle.span.text):
                message = "a bundle changes features only when alone; here it is any of its class"
                warn(message, bundle.span, "write one rule for each change")
            return None
        if not patterns.is_class(inventory, target):
            raise OtshellError(
                "a bundle changes one segment at a time, but this is not a class",
                rule.upper.span,
                "put the rest in the context",
            )
        changed = patterns.Reader(target).members(inventory)
        self.require_few_pairs(len(changed) * len(inventory.segments), bundle.span)
        terms = terms_in(inventory, bundle.span)
        values = values_in(inventory, terms, self._bindings)
        features = tuple(term.feature for term in terms)
        for term in terms:
            if term.variable and self._bound_in.count(term.variable) == 1:
                hint = f"put {term.span.text} in the context too"
                warn(f"{term.variable} is nowhere else, so it has any value", term.span, hint)
        changes = dict(
            self._ask(premises.counterparts, target, frozenset(values.items()), features)
        )
        found = {x: inventory.in_order(changes[x]) for x in inventory.in_order(changes)}
        if stuck := [x for x, ys in found.items() if not ys]:
            message = (
                f"this leaves {', '.join(stuck)} alone: no counterpart is {bundle_text(values)}"
            )
            warn(message, bundle.span, "add one to `segments`, or narrow the class")
        if torn := next((x for x, ys in found.items() if ys[1:]), None):
            warn(
                f"{torn} can become {' or '.join(found[torn])}",
                bundle.span,
                "add a feature that chooses",
            )
        return net_of_pairs([(x, y)] for x, ys in found.items() for y in ys or [x])


def _bare() -> Fst:
    marks = class_of(STRUCTURE)
    erasing = algebra.cross(marks, algebra.EMPTY_STRING)
    return algebra.star(algebra.union(erasing, derived.term_complement(marks)))


def basic_classes(inventory: Inventory) -> dict[str, Fst]:
    classes = {}
    for name in BASIC_CLASSES:
        members = premises.basic_class(inventory, name)
        premise = Premise(premises.basic_class, (name,), members)
        classes[name] = class_of(inventory.in_order(members)).assuming([premise])
    return classes

"""Turn the name or the call of a ready-made constraint into its recipe."""

from collections.abc import Callable

from otshell.errors import OtshellError, Span
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.ot.constraints import Constraint, checked_marker
from otshell.phonology.constraints.catalogue import CONSTRAINTS
from otshell.phonology.constraints.recipes import (
    Alignment,
    Ban,
    Both,
    Edges,
    Faithfulness,
    OnSurface,
    Recipe,
    Specification,
    Step,
)
from otshell.phonology.layers.positions import Structure
from otshell.phonology.patterns import placed as patterns
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.orthography import DOT

from . import tree
from .compiles import Compiles
from .feature_bundles import specifications_in
from .phonological import Phonological, class_of

# The least and the most arguments.
_ARITIES = {
    **dict.fromkeys(["Max", "Dep"], (0, 1)),
    **dict.fromkeys(["Change", "Harmony", "Both"], (2, 2)),
    **dict.fromkeys(["Ban", "AlignLeft", "AlignRight"], (1, 2)),
    "Ident": (0, 2),
    "Agree": (1, 3),
}


def recipe_for(
    compiler: Compiles,
    phonology: Phonological,
    node: tree.Call,
    constraint: Callable[[tree.Node], Recipe],
) -> Recipe:
    """`constraint` gives the recipe of an argument that is one."""
    name, arguments, inventory = node.name, node.arguments, phonology.inventory
    least, most = _ARITIES.get(name, (0, 0))
    if not least <= len(arguments) <= most:
        usage = " or ".join(CONSTRAINTS[name].usage.split("  "))
        raise OtshellError(f"{name} is written {usage}", node.span)

    def classes(nodes: list[tree.Node], on_surface: bool = True) -> list[Fst]:
        nets = list(map(phonology.segment_class, nodes))
        if nets and not on_surface and patterns.structure_of(nets[0]) - {Structure.ROOTS}:
            message = "a segment of the input is in no syllable, so this position makes no sense"
            raise OtshellError(message, nodes[0].span, "InRoot and InAffix do")
        return nets

    def features() -> tuple[Specification, ...]:
        try:
            return specifications_in(inventory, arguments[0].span)
        except OtshellError as error:
            if error.span and error.span.text in (*compiler.definitions.nets, *inventory.segments):
                error.hint = f"{name} takes features; for changes of a class X, write Change(X, S)"
            raise

    match name:
        case "Max":
            return Faithfulness(Step.DELETION, next(iter(classes(arguments, False)), None))
        case "Dep":
            return Faithfulness(Step.INSERTION, None, next(iter(classes(arguments)), None))
        case "Ident" if arguments:
            named = features()
            return Faithfulness(Step.CHANGE, None, next(iter(classes(arguments[1:])), None), named)
        case "Change":
            return Faithfulness(
                Step.CHANGE, classes(arguments[:1], False)[0], classes(arguments[1:])[0]
            )
        case "Ident" | "Linearity" | "Uniformity":
            return Faithfulness(Step(name))
        case "Ban":
            variants = [
                phonology.pattern(arguments[0]) for _ in phonology.variants(arguments[0].span)
            ]
            pattern = (
                compiler.apply(node.span, algebra.union, *variants) if variants[1:] else variants[0]
            )
            return Ban(pattern, *classes(arguments[1:]))
        case "Agree" | "Harmony":
            if any(value is not None for _, value in features()):
                raise OtshellError(f"{name} takes features with no + or -", arguments[0].span)
            phonology.require_few_pairs(len(inventory.segments) ** 2, node.span)
            pairs = compiler.apply(
                node.span, _disagreeing, inventory, tuple(f for f, _ in features())
            )
            if not (given := classes(arguments[1:])) or name == "Harmony":
                return Ban(pairs, *given)
            neighbours = compiler.apply(node.span, algebra.concatenate, given[0], given[-1])
            return Ban(compiler.apply(node.span, algebra.intersect, pairs, neighbours))
        case "AlignLeft" | "AlignRight":
            aligned, *others = map(phonology.pattern, arguments)
            counted = others[0] if others else phonology.named(tree.Name(node.span, "Syl"))
            return (
                Alignment(counted, aligned) if name == "AlignLeft" else Alignment(aligned, counted)
            )
        case "Both":
            first, second = map(constraint, arguments)
            for part, argument in zip((first, second), arguments, strict=True):
                if isinstance(part, Alignment):
                    raise OtshellError("a gradient constraint cannot be conjoined", argument.span)
            if first == second:
                hint = "for two marks within a word, write Ban(X ?* X)"
                message = "both mark the same segments, so this is just the one constraint"
                compiler.warn(message, node.span, hint)
            return Both(first, second)
    return Edges(name)


def _disagreeing(inventory: Inventory, features: tuple[str, ...]) -> Fst:
    segments = inventory.segments
    pairs = ((x, y) for x in segments for y in segments)
    return algebra.strings(
        pair for pair in pairs if not inventory.differences(*pair).isdisjoint(features)
    )


def on_surface(
    compiler: Compiles, phonology: Phonological, net: Fst, name: Span, text: Span
) -> OnSurface:
    """A constraint that is written as a net, such as _mark(X), sees the surface."""
    if patterns.is_placed(net) or DOT in net.alphabet.class_of:
        raise OtshellError(
            "a pattern of syllables or positions is no constraint", text, "Ban(X) marks each X"
        )
    phonology.check_symbols(net, text, allowed=["*"])
    if net.is_acceptor and patterns.is_class(phonology.inventory, net):
        message = f"{name.text} is satisfied only by a word of one segment"
        compiler.warn(message, text, "to mark each segment of a class X, write Ban(X)")
    named = frozenset(patterns.boundaries_named(net))
    forms = compiler.apply(text, _forms, phonology.inventory, named)
    marker = checked_marker(Constraint(name.text, net, name), forms, compiler.memo, compiler.warn)
    return OnSurface(marker.language, named)


def _forms(inventory: Inventory, named: frozenset[str]) -> Fst:
    return algebra.star(class_of([*inventory.segments, *sorted(named)]))

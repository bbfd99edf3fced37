"""Turn the trees of rules into what fst/replace/ takes."""

from typing import TYPE_CHECKING

from otshell.errors import Span
from otshell.fst.labels import EDGE, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.replace.construction import replace
from otshell.fst.replace.rules import Context, Rule, RuleGroup
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.fst.words.accents import spelt_twice

from . import tree
from .compiles import Compiles
from .definitions import Definitions

if TYPE_CHECKING:
    from .phonological import Phonological


def compile_replacement(
    compiler: Compiles, phonology: "Phonological | None", node: tree.Replacement
) -> Fst:
    groups = [
        RuleGroup(
            tuple([_rule(compiler, phonology, rule) for rule in group.rules]),
            compile_contexts(compiler, group.contexts, Side.LOWER),
            *group.sides,
        )
        # A rule with α is several, in parallel.
        for _ in (phonology.variants(node.span) if phonology else [None])
        for group in node.groups
    ]
    for group, written in zip(groups, node.groups, strict=False):
        if any(_writes_marks(rule) for rule in group.rules):
            for context, (left, right) in zip(group.contexts, written.contexts, strict=True):
                if left and not right:
                    warn_of_loose_end(compiler, context.left, left.span)
    net = compiler.apply(node.span, replace, tuple(groups))
    if twins := spelt_twice(net.alphabet):
        message = f"this rule has {twins[0]} both composed and decomposed, and tells them apart"
        compiler.warn(message, node.span, "if that is not meant, type it the same way each time")
    return net


def _writes_marks(rule: Rule) -> bool:
    return bool(rule.dotted) and list(rule.centre.alphabet.class_of) == ["*"]


def warn_of_loose_end(compiler: Compiles, pattern: Fst, span: Span) -> None:
    from otshell.fst.operations.marks import repeatable_ending

    if trailing := compiler.apply(span, repeatable_ending, pattern):
        text = "".join(trailing)
        message = f"one match of this can get several marks: it ends again after each {text}"
        compiler.warn(message, span, _hint_at_loose_end(compiler.definitions))


def _hint_at_loose_end(definitions: Definitions) -> str:
    from otshell.files.library import library_help

    for script in set(definitions.library_functions().values()):
        if hint := library_help(script)["hints"].get("loose-end"):
            return str(hint)
    return "end the pattern in A./.B, not A/B"


def compile_contexts(
    compiler: Compiles, contexts: list[tree.Context], taken: Side
) -> tuple[Context, ...]:
    def side(node: tree.Node | None) -> Fst:
        return compiler.one_side(node, "a context", taken) if node else algebra.EMPTY_STRING

    return tuple([Context(side(left), side(right)) for left, right in contexts])


def _rule(compiler: Compiles, phonology: "Phonological | None", rule: tree.Rule) -> Rule:
    def side(node: tree.Node | None, which: Side) -> Fst:
        if node is None:
            return algebra.EMPTY_STRING
        if which is Side.UPPER and not rule.markup:
            net = compiler.language(node, "the left side of a rule")
        else:
            net = compiler.one_side(node, "a side of a rule", Side.LOWER)
        return _without_edge(compiler, net, node.span, is_matched=which in rule.arrow.sides)

    _doubt_zeros(compiler, rule)
    if rule.markup:
        upper = side(rule.upper, Side.UPPER)
        before, after = (side(node, Side.LOWER) for node in rule.markup)
        centre = compiler.apply(rule.span, _wrap, before, upper, after)
        return Rule(centre, (upper,), rule.arrow, rule.dotted)
    if rule.lower:
        upper = side(rule.upper, Side.UPPER)
        if phonology and (change := phonology.feature_change(rule, upper)):
            return Rule(change, (algebra.project(change, Side.UPPER),), rule.arrow)
        sides = [upper, side(rule.lower, Side.LOWER)]
        centre = compiler.apply(rule.span, algebra.cross, *sides, True)
    else:
        centre = _without_edge(compiler, compiler.plain(rule.upper), rule.span, is_matched=True)
        if centre.is_acceptor:
            compiler.warn("this rule changes nothing", rule.span, "to delete, write -> 0")
        sides = [compiler.apply(rule.span, algebra.project, centre, which) for which in Side]
    return Rule(
        centre, tuple([sides[which] for which in rule.arrow.sides]), rule.arrow, rule.dotted
    )


def _doubt_zeros(compiler: Compiles, rule: tree.Rule) -> None:
    """A handout's ways to write insertion and deletion mean something else here."""
    inventory = compiler.definitions.inventory
    for node, meant in ((rule.upper, "to insert, write [..]"), (rule.lower, "to delete, write 0")):
        if node is None:
            continue
        if node.span.text == "∅":
            compiler.warn(
                "∅ is the language with no strings, not the empty string", node.span, meant
            )
        elif inventory and node.span.text == "Ø" and "Ø" not in inventory.segments:
            compiler.warn("Ø is a letter here, not the empty string", node.span, meant)
    is_plain = not (rule.dotted or rule.arrow.optional) and rule.arrow.sides == (Side.UPPER,)
    if inventory and is_plain and rule.upper.span.text in ("0", "ε"):
        message = "this inserts any number of times, and may insert nothing"
        compiler.warn(message, rule.upper.span, "to insert once, write [..]")


def _wrap(before: Fst, match: Fst, after: Fst) -> Fst:
    opening, closing = (algebra.cross(algebra.EMPTY_STRING, part) for part in (before, after))
    return algebra.concatenate(opening, match, closing)


def _without_edge(compiler: Compiles, net: Fst, span: Span, is_matched: bool) -> Fst:
    if net.alphabet.find(EDGE_SYMBOL) is None:
        return net
    if any(EDGE in sigma.used_classes(net, side) for side in Side):
        effect = "never matches" if is_matched else "writes nothing"
        compiler.warn(f"outside a context, .#. {effect}", span, "put it beside the _ of a context")
    return (
        sigma.forget(net, {EDGE_SYMBOL}) if is_matched else sigma.substitute(net, EDGE_SYMBOL, None)
    )

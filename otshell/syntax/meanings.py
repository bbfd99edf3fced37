"""What the expression of a constraint means: a net, a gradient marker, or a ready-made recipe."""

from typing import TYPE_CHECKING

from otshell.errors import OtshellError, Source, Span
from otshell.fst.net import Fst

from . import tree
from .compiler import Compiler
from .definitions import Declared, Definitions
from .parser import parse_regex

if TYPE_CHECKING:
    from otshell.phonology.constraints.recipes import Recipe

    from .definitions import Meaning

ALIGNMENTS = ("_alignleft", "_alignright")


def meaning_of(compiler: Compiler, node: tree.Node) -> "Meaning":
    definitions, phonology = compiler.definitions, compiler.phonology
    if isinstance(node, tree.Call):
        if compiler.function(node):
            return compiler.call(node, lambda body: meaning_of(compiler, body))
        if node.name in ALIGNMENTS and len(node.arguments) == 2:
            return _alignment(compiler, node)
    elif isinstance(node, tree.Name | tree.Words) and not compiler.is_net(node.span.text):
        if defined := definitions.recipes.get(node.span.text):
            compiler.usage.recipes[node.span.text] = defined
            return current_meaning(compiler, defined)
        node = node if not phonology else _as_call(node)
    if phonology and isinstance(node, tree.Call):
        from otshell.phonology.constraints.catalogue import CONSTRAINTS

        if node.name in CONSTRAINTS:
            return _ready_made(compiler, node)
    return compiler.compile(node)


def declaration(compiler: Compiler, name: Span, node: tree.Node, meaning: "Meaning") -> Declared:
    """Return the meaning that the compiler has just found, with what the expression referred to."""
    if isinstance(meaning, Fst):
        meaning = compiler.with_premises(meaning)
    return Declared(name, meaning, node.span, compiler.usage.scope_in(compiler.definitions))


def _as_call(node: tree.Name | tree.Words) -> tree.Node:
    from otshell.phonology.constraints.catalogue import CONSTRAINTS

    return tree.Call(node.span, node.span.text, []) if node.span.text in CONSTRAINTS else node


def _alignment(compiler: Compiler, node: tree.Call) -> "Meaning":
    from otshell.ot.constraints import alignment

    aligned, counted = (compiler.language(argument, node.name) for argument in node.arguments)
    pair = (counted, aligned) if node.name == "_alignleft" else (aligned, counted)
    return compiler.apply(node.span, alignment, *pair)


def _ready_made(compiler: Compiler, node: tree.Call) -> "Meaning":
    from otshell.phonology.constraints.catalogue import CONSTRAINTS

    from .phonological import basic_classes
    from .ready_made import recipe_for

    assert compiler.phonology
    text = CONSTRAINTS[node.name].definition
    if not text or node.arguments:
        return recipe_for(
            compiler, compiler.phonology, node, lambda part: _conjunct(compiler, part)
        )
    # The user's names must not change it, and its classes may well be empty.
    own = Definitions()
    own.inventory = compiler.phonology.inventory
    own.nets = compiler.apply(node.span, basic_classes, own.inventory).copy()
    quiet = Compiler(own, compiler.memo, lambda *_: None, compiler.settings)
    return meaning_in(quiet, Span(Source(node.name, text), 0, len(text)))


def _conjunct(compiler: Compiler, node: tree.Node) -> "Recipe":
    name = node.span.text.strip('"')
    if declared := compiler.definitions.constraints.get(name):
        compiler.usage.constraints[name] = declared
        return as_recipe(compiler, declared._replace(meaning=current_meaning(compiler, declared)))
    return as_recipe(compiler, Declared(node.span, meaning_of(compiler, node), node.span))


def meaning_in(compiler: Compiler, text: Span) -> "Meaning":
    depth = compiler.settings.most_nesting
    return meaning_of(
        compiler, parse_regex(text.source, text.start, compiler.warn, depth, end=text.end)[0]
    )


def current_meaning(compiler: Compiler, declared: Declared) -> "Meaning":
    """A constraint follows the segments, if they or their features have changed since.

    Its names keep their meanings, but for S, C and V, and those defined again in the same words.
    """
    then, now = declared.scope, compiler.definitions
    if not (then and declared.definition and now.inventory) or _is_up_to_date(compiler, declared):
        return declared.meaning
    from .phonological import basic_classes

    def built(parts: dict[str, Declared]) -> dict[str, Declared]:
        """The parts are built here, where the nets that were defined again are in sight."""
        return {
            n: Declared(p.name, current_meaning(compiler, p), p.definition)
            for n, p in parts.items()
        }

    scope = then.copy()
    scope.set_inventory(now.inventory, compiler.memo.call(basic_classes, now.inventory))
    scope.nets |= followed_nets(compiler, declared)
    scope.constraints, scope.recipes = built(then.constraints), built(then.recipes)
    again = Compiler(scope, compiler.memo, compiler.warn, compiler.settings)
    return meaning_in(again, declared.definition)


def followed_nets(compiler: Compiler, declared: Declared) -> dict[str, Fst]:
    """If a constraint must be built again: those of its nets that are still in the same words."""
    then, now = declared.scope, compiler.definitions
    if not then or _is_up_to_date(compiler, declared):
        return {}
    names = then.nets.keys() & now.nets.keys() & then.texts.keys() & now.texts.keys()
    return {name: now.nets[name] for name in names if then.texts[name].text == now.texts[name].text}


def _is_up_to_date(compiler: Compiler, declared: Declared) -> bool:
    assert compiler.phonology
    inventory, is_stale = compiler.phonology.inventory, compiler.phonology.is_stale
    scopes = [each.scope for each in (declared, *declared.parts.values()) if each.scope]
    return all(
        scope.inventory is inventory and not any(map(is_stale, scope.nets.values()))
        for scope in scopes
    )


def as_recipe(compiler: Compiler, declared: Declared) -> "Recipe":
    from otshell.ot.constraints import Marker

    from .ready_made import on_surface

    assert compiler.phonology
    name, meaning, text = declared.name, declared.meaning, declared.definition or declared.name
    if isinstance(meaning, Marker):
        raise OtshellError(
            "this is for a GEN that is written by hand", text, "use AlignLeft or AlignRight"
        )
    if isinstance(meaning, Fst):
        return on_surface(compiler, compiler.phonology, meaning, name, text)
    return meaning

"""The GEN that follows a session's constraints, and the warnings that go with it."""

from collections.abc import Sequence

from otshell.fst.net import Fst
from otshell.interpreter.session import Session
from otshell.ot.constraints import Constraint
from otshell.ot.idleness import Idleness, idleness, sample_of
from otshell.phonology import diagnosis
from otshell.phonology.constraints.recipes import Faithfulness, Recipe
from otshell.phonology.gen.steps import pair_count
from otshell.phonology.generating import Generated, generated
from otshell.phonology.spelling.segment_notation import SegmentNotation
from otshell.syntax.definitions import Declared
from otshell.syntax.meanings import as_recipe


def following(
    session: Session, declared: Sequence[Declared]
) -> tuple[Fst, Fst, SegmentNotation, list[Constraint]]:
    compiler, inventory = session.compiler_for(""), session.state.definitions.inventory
    assert inventory and compiler.phonology
    recipes = [as_recipe(compiler, each) for each in declared]
    for each, recipe in zip(declared, recipes, strict=True):
        compiler.phonology.require_few_pairs(pair_count(inventory, recipe), each.name)
    key = (
        inventory,
        frozenset(recipes),
        session.is_on("coda-weight"),
        session.state.theory.startswith("serial"),
    )
    is_new = not session.generated or session.generated[0] != key
    if not session.generated or is_new:
        session.generated = key, generated(inventory, [*dict.fromkeys(recipes)], *key[2:])
    parts = session.generated[1]
    constraints = [
        Constraint(each.name.text, parts.markers[recipe], each.name, each.definition)
        for each, recipe in zip(declared, recipes, strict=True)
    ]
    if is_new:
        _vet(session, parts, dict(zip(recipes, constraints, strict=True)))
    notation = SegmentNotation(parts, session.is_on("show-correspondence"))
    return parts.gen, parts.pron, notation, constraints


def _vet(session: Session, parts: Generated, constraints: dict[Recipe, Constraint]) -> None:
    encoding, sample = parts.encoding, sample_of(parts.gen)
    if step := diagnosis.free_step(encoding, list(constraints)):
        message = f"GEN can {step} anywhere, and in some places no constraint marks that"
        if session.is_new(message):
            session.warn(message, hint="rank the general constraint too, if only at the bottom")
    for recipe, constraint in constraints.items():
        subject, place = (
            f"the constraint {constraint.name}",
            constraint.definition or constraint.span,
        )
        if isinstance(recipe, Faithfulness) and (
            cause := diagnosis.useless_ident(encoding, recipe)
        ):
            hint = (
                "Ident for the other features would let GEN change those too, and so would Change"
            )
            session.warn(f"{subject} allows no change: {cause}", place, hint)
        elif isinstance(recipe, Faithfulness):
            if diagnosis.marks_no_step(encoding, recipe):
                session.warn(f"{subject} {Idleness.MARKS_NONE.value}", place)
        elif (idle := idleness(parts.gen, sample, parts.markers[recipe])) is Idleness.MARKS_NONE:
            session.warn(f"{subject} {idle.value}", place, "`print gen` shows what GEN does")
        elif idle:
            hint = "GEN takes only the steps that a ranked constraint speaks of; see `print gen`"
            session.warn(f"{subject} {idle.value}, as GEN cannot repair it", place, hint)

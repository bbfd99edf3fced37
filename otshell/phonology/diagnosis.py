"""What GEN does and does not do, in a phonologist's words."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from otshell.phonology.constraints.recipes import Both, Faithfulness, Recipe, Step, spoken_of
from otshell.phonology.gen.encoding import Encoding, Kind, Unit
from otshell.phonology.gen.steps import differing, members
from otshell.phonology.layers.positions import Position, Role, Structure, position_symbols
from otshell.phonology.markers.faithfulness import is_unfaithful
from otshell.phonology.patterns.placed import Reader
from otshell.phonology.segments.features import PLACE
from otshell.phonology.segments.inventory import Inventory


def _ordered(inventory: Inventory, features: set[str]) -> list[str]:
    return [feature for feature in inventory.features if feature in features]


def _features_for(inventory: Inventory, source: str, target: str) -> list[str]:
    """Few features that allow the change, with what comes along."""
    needed = [PLACE] * (PLACE in inventory.differences(source, target))
    needed += _ordered(inventory, inventory.beyond(source, target, needed))
    for feature in needed[::-1]:
        fewer = [other for other in needed if other != feature]
        needed = needed if inventory.beyond(source, target, fewer) or not fewer else fewer
    return needed


def missing_constraints(encoding: Encoding, given: Sequence[str], said: Sequence[str]) -> list[str]:
    """Along an alignment that needs the fewest steps which GEN lacks."""
    inventory, steps = encoding.inventory, encoding.steps

    def changing(x: str, y: str) -> tuple[int, str]:
        if x == y or y in steps.changes[x]:
            return 0, ""
        features = _features_for(inventory, x, y)
        name = " with ".join(f"Ident({f})" for f in features) if 0 < len(features) < 4 else "Ident"
        return 2 + (name == "Ident"), f"{name}, to change {x} to {y}"

    def ways(i: int, j: int) -> Iterator[tuple[int, int, tuple[int, str]]]:
        if i and j:
            yield 1, 1, changing(given[i - 1], said[j - 1])
        if i:
            x = given[i - 1]
            yield 1, 0, (0, "") if x in steps.deleted else (2, f"Max, to delete {x}")
        if j:
            y = said[j - 1]
            yield 0, 1, (0, "") if y in steps.inserted else (2, f"Dep, to insert {y}")
        if i > 1 and j > 1 and given[i - 2 : i] == said[j - 2 : j][::-1]:
            pair = " and ".join(given[i - 2 : i])
            yield 2, 2, (0, "") if steps.swaps else (2, f"Linearity, to swap {pair}")
        if (
            steps.fuses
            and i > 1
            and j
            and not any(changing(x, said[j - 1])[0] for x in given[i - 2 : i])
        ):
            yield 2, 1, (0, "")

    best: dict[tuple[int, int], tuple[int, list[str]]] = {(0, 0): (0, [])}
    for i in range(len(given) + 1):
        for j in range(not i, len(said) + 1):
            options = [
                (best[i - up, j - left][0] + cost, best[i - up, j - left][1] + [need] * bool(need))
                for up, left, (cost, need) in ways(i, j)
            ]
            best[i, j] = min(options, key=lambda option: option[0])
    return list(dict.fromkeys(best[len(given), len(said)][1]))


def useless_ident(encoding: Encoding, recipe: Faithfulness) -> str | None:
    """If an Ident(F) marks no change of GEN's: the nearest pair, and what else is in its way."""
    inventory = encoding.inventory
    if not recipe.features or any(
        is_unfaithful(inventory, recipe, u) for u in encoding.units.values()
    ):
        return None
    rests = {
        (x, y): inventory.beyond(x, y, changed)
        for x, y in permutations(inventory.segments, 2)
        if (changed := differing(inventory, x, y, recipe.features))
    }
    if not rests:
        return f"no two segments differ in {' or '.join(f for f, _ in recipe.features)} in that way"
    x, y = min(rests, key=lambda pair: len(rests[pair]))
    others = ", ".join(_ordered(inventory, rests[x, y]))
    return f"the nearest pair is {x} and {y}, which also differ in {others}"


def marks_no_step(encoding: Encoding, recipe: Faithfulness) -> bool:
    inventory = encoding.inventory
    sources, targets = ({"", *members(inventory, net)} for net in (recipe.source, recipe.target))
    units = (u for u in encoding.units.values() if u.source in sources and u.target in targets)
    return recipe.step is not Step.SWAP and not any(
        is_unfaithful(inventory, recipe, u) for u in units
    )


def free_step(encoding: Encoding, recipes: Sequence[Recipe]) -> str | None:
    """A step that GEN takes anywhere, but that is marked only in some places, or in a Both."""
    rules = [recipe for recipe in recipes if isinstance(recipe, Faithfulness)]
    narrow = [rule for rule in rules if (rule.target and rule.features) or spoken_of(rule)]
    if not narrow and not any(isinstance(recipe, Both) for recipe in recipes):
        return None
    inventory = encoding.inventory
    readers = {net: Reader(net) for rule in rules for net in (rule.source, rule.target) if net}
    spots = {
        (at.role, *[r.letters_for(at) for r in readers.values()]): at for at in position_symbols()
    }

    def marks(rule: Faithfulness, unit: Unit, at: Position) -> bool:
        sides = (rule.source, unit.source), (rule.target, unit.target)
        return all(not net or readers[net].has(at, segment) for net, segment in sides)

    general = [rule for rule in rules if not rule.source and not rule.target]
    for unit in encoding.units.values():
        if unit.is_step and unit.kind is not Kind.TAIL:
            if any(is_unfaithful(inventory, rule, unit) for rule in general):
                continue
            against = [rule for rule in rules if is_unfaithful(inventory, rule, unit)]
            is_vowel = unit.target in inventory.vowels
            for at in spots.values():
                fits = not unit.target or is_vowel == (at.role is Role.NUCLEUS)
                if fits and not any(marks(rule, unit, at) for rule in against):
                    return _step_text(unit)
    return None


def _step_text(unit: Unit) -> str:
    if unit.source and unit.target:
        return f"change {unit.source} to {unit.target}"
    return f"delete {unit.source}" if unit.source else f"insert {unit.target}"


def described(encoding: Encoding) -> Iterator[str]:
    steps = encoding.steps
    changes = [", ".join(f"{x} → {y}" for y in ys) for x, ys in steps.changes.items() if ys]
    yield f"deletes: {' '.join(steps.deleted) or 'nothing'}"
    yield f"inserts: {' '.join(steps.inserted) or 'nothing'}"
    yield "changes:" if changes else "changes: nothing"
    yield from (f"  {line}" for line in changes)
    if steps.swaps:
        yield "swaps: any two neighbours"
    if steps.fuses:
        yield "fuses: two neighbours, into a segment that each may be or become"
    if built := [
        each.value for each in Structure if each in encoding.built and each is not Structure.ROOTS
    ]:
        yield f"builds: {', '.join(built)}"

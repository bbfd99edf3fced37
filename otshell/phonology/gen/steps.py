"""The steps that GEN takes: just those that some faithfulness constraint speaks of."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from otshell.fst.net import Fst
from otshell.phonology.constraints.recipes import (
    Faithfulness,
    Recipe,
    Specification,
    Step,
    parts_of,
)
from otshell.phonology.patterns.placed import Reader
from otshell.phonology.segments.inventory import Inventory


class AllowedSteps(NamedTuple):
    deleted: list[str]
    inserted: list[str]
    # What each segment can become, besides itself.
    changes: dict[str, list[str]]
    swaps: bool
    fuses: bool


def members(inventory: Inventory, net: Fst | None) -> Sequence[str]:
    return inventory.segments if net is None else Reader(net).members(inventory)


def differing(
    inventory: Inventory, source: str, target: str, features: Iterable[Specification]
) -> list[str]:
    """Those of the features that the change is unfaithful to."""
    differences, own = inventory.differences(source, target), inventory.values[source]
    return [f for f, value in features if f in differences and value in (None, own.get(f))]


def pair_count(inventory: Inventory, recipe: Recipe) -> int:
    """How many pairs of segments GEN must consider for the steps of this constraint."""

    def pairs(rule: Faithfulness) -> int:
        if rule.step in (Step.DELETION, Step.INSERTION):
            return 0
        if rule.features:
            return len(inventory.segments) ** 2
        return len(members(inventory, rule.source)) * len(members(inventory, rule.target))

    return max((pairs(p) for p in parts_of(recipe) if isinstance(p, Faithfulness)), default=0)


def steps_of(
    inventory: Inventory, recipes: Iterable[Recipe], is_serial: bool = False
) -> AllowedSteps:
    rules = [part for each in recipes for part in parts_of(each) if isinstance(part, Faithfulness)]
    segments = inventory.segments

    def covered(step: Step) -> list[str]:
        nets = [rule.source or rule.target for rule in rules if rule.step is step]
        found = {segment for net in nets for segment in members(inventory, net)}
        return [segment for segment in segments if segment in found]

    def is_one(source: str, target: str, changed: Iterable[str]) -> bool:
        return any(not inventory.beyond(source, target, [feature]) for feature in changed)

    features = list(dict.fromkeys(feature for rule in rules for feature in rule.features))
    listed: dict[str, set[str]] = {segment: set() for segment in segments}
    for rule in rules:
        if rule.step is Step.CHANGE and not rule.features:
            targets = members(inventory, rule.target)
            # What Change lists is one step by its writer's word.
            is_gradual = is_serial and not rule.source
            for x in members(inventory, rule.source):
                listed[x].update(
                    y
                    for y in targets
                    if not is_gradual or is_one(x, y, inventory.differences(x, y))
                )

    def is_allowed(source: str, target: str) -> bool:
        if target in listed[source]:
            return True
        changed = differing(inventory, source, target, features) if features else []
        if is_serial:
            return is_one(source, target, changed)
        return bool(changed) and not inventory.beyond(source, target, changed)

    def reachable(source: str) -> Sequence[str]:
        return segments if features else inventory.in_order(listed[source])

    kinds = {rule.step for rule in rules}
    changes = {x: [y for y in reachable(x) if y != x and is_allowed(x, y)] for x in segments}
    deleted, inserted = covered(Step.DELETION), covered(Step.INSERTION)
    return AllowedSteps(deleted, inserted, changes, Step.SWAP in kinds, Step.FUSION in kinds)

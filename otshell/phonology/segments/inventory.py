"""An inventory is the segments of a grammar, with their features."""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from itertools import combinations

from .features import (
    COME_ALONG,
    MAJOR_PLACES,
    PLACE,
    PLACES,
    STANDARD,
    Values,
    find_feature,
    unknown_feature,
)
from .orthography import Spelling


class Inventory:
    """An inventory never changes, and two are equal only if they are the same object."""

    def __init__(self, values: Mapping[str, Values], features: Iterable[str] = STANDARD) -> None:
        self.values = values
        self.segments = tuple(values)
        self.features = tuple(features)
        self._differences: dict[tuple[str, str], frozenset[str]] = {}

    @cached_property
    def spelling(self) -> Spelling:
        return Spelling(self.segments)

    @cached_property
    def vowels(self) -> frozenset[str]:
        if "syllabic" in self.features:
            return frozenset(self.having({"syllabic": True}))
        # A chart of one's own may lack that feature.
        return frozenset(self.having({"consonantal": False}))

    @cached_property
    def consonants(self) -> list[str]:
        return [segment for segment in self.segments if segment not in self.vowels]

    def feature(self, text: str) -> str:
        """Return the feature of that name, or PLACE."""
        if found := find_feature(text, self.features) or find_feature(text, [PLACE]):
            return found
        raise unknown_feature(text, (*self.features, PLACE))

    def with_feature(self, name: str, members: Collection[str]) -> "Inventory":
        values = {
            segment: {**own, name: segment in members} for segment, own in self.values.items()
        }
        return Inventory(values, dict.fromkeys([*self.features, name]))

    def in_order(self, members: Collection[str]) -> list[str]:
        return sorted(members, key=self._numbers.__getitem__)

    def features_in_order(self, features: Collection[str]) -> list[str]:
        return [feature for feature in self.features if feature in features]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {segment: number for number, segment in enumerate(self.segments)}

    def having(self, bundle: Values) -> list[str]:
        return [segment for segment, own in self.values.items() if bundle.items() <= own.items()]

    @cached_property
    def places(self) -> list[Values]:
        """Return the places of articulation that the consonants have."""
        places: list[Values] = []
        for segment in self.consonants:
            values = self.values[segment]
            place = {feature: values[feature] for feature in MAJOR_PLACES if feature in values}
            if place not in places:
                places.append(place)
        return places

    @cached_property
    def _plus_and_minus(self) -> dict[str, tuple[frozenset[str], frozenset[str]]]:
        """Return the features on which each segment has +, and those on which it has -."""
        signed = {}
        for segment, values in self.values.items():
            plus = frozenset(feature for feature, value in values.items() if value)
            signed[segment] = plus, frozenset(values.keys() - plus)
        return signed

    def differences(self, one: str, other: str) -> frozenset[str]:
        """Return the features on which one has + and the other -, with PLACE for consonants."""
        found = self._differences.get((one, other))
        if found is None:
            found = self._differences[one, other] = self._compared(one, other)
        return found

    def _compared(self, one: str, other: str) -> frozenset[str]:
        plus, minus = self._plus_and_minus[one]
        other_plus, other_minus = self._plus_and_minus[other]
        found = (plus & other_minus) | (minus & other_plus)
        if PLACE in self.features or found.isdisjoint(PLACES):
            return found
        are_consonants = self.vowels.isdisjoint((one, other))
        return found | {PLACE} if are_consonants else found

    def beyond(self, one: str, other: str, features: Collection[str]) -> set[str]:
        """Return what two segments differ in besides these features and what comes along."""
        differences = self.differences(one, other)
        changed = differences.intersection(features)
        rest = set(differences - changed)
        for feature in changed:
            rest.difference_update(COME_ALONG.get(feature, ()))
        if PLACE not in self.features:
            rest.difference_update([PLACE, *PLACES] if PLACE in changed else [PLACE])
        return rest

    def counterparts(self, segment: str, bundle: Values, features: Collection[str]) -> list[str]:
        """Return the nearest segments that have the bundle, and differ only in those features."""
        own = self.values[segment]
        if bundle.items() <= own.items():
            return [segment]

        def distance(other: str) -> tuple[int, int]:
            # A 0 against a + or a - counts only to break a tie.
            unshared = own.items() ^ self.values[other].items()
            return len(self.differences(segment, other)), len(unshared)

        found = [each for each in self.having(bundle) if not self.beyond(segment, each, features)]
        nearest = min(map(distance, found), default=None)
        return [other for other in found if distance(other) == nearest]

    def distinctive(self, segments: Collection[str]) -> list[str]:
        """Return the features on which these segments do not all agree."""
        rows = [self.values[segment] for segment in segments]
        return [each for each in self.features if len({row.get(each) for row in rows}) > 1]

    def shortest_bundle(self, members: Collection[str]) -> Values | None:
        """Return the fewest values that pick out the segments, or None if they are no class."""
        shared = self._shared_values(members)
        outsiders = frozenset(self.segments).difference(members)
        # Of the features that exclude the same outsiders, the first stands for all.
        excluding = {
            outsiders.difference(self.having({feature: shared[feature]})): feature
            for feature in reversed(shared)
        }
        useful = [out for out in reversed(excluding) if not any(out < other for other in excluding)]
        if outsiders != frozenset().union(*useful):
            return None
        choices = (each for size in range(len(useful) + 1) for each in combinations(useful, size))
        enough = next(each for each in choices if outsiders == frozenset().union(*each))
        chosen = [excluding[out] for out in enough]
        return {feature: value for feature, value in shared.items() if feature in chosen}

    def _shared_values(self, members: Collection[str]) -> dict[str, bool]:
        first, *others = (self.values[segment] for segment in members)
        return {
            feature: first[feature]
            for feature in self.features
            if feature in first and all(other.get(feature) == first[feature] for other in others)
        }


def bundle_text(bundle: Values) -> str:
    terms = [f"+{feature}" if value else f"-{feature}" for feature, value in bundle.items()]
    return f"[{' '.join(terms)}]"

"""The segments of a grammar with their features, and the classes that those pick out."""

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
    """It never changes, and two are equal only if they are the same object."""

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
        """A chart of one's own may lack syllabic."""
        is_syllabic = "syllabic" in self.features
        return frozenset(self.having({"syllabic": True} if is_syllabic else {"consonantal": False}))

    @cached_property
    def consonants(self) -> list[str]:
        return [segment for segment in self.segments if segment not in self.vowels]

    def feature(self, text: str) -> str:
        """The feature of that name, or PLACE."""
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

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {segment: number for number, segment in enumerate(self.segments)}

    def having(self, bundle: Values) -> list[str]:
        return [segment for segment, own in self.values.items() if bundle.items() <= own.items()]

    @cached_property
    def places(self) -> list[Values]:
        """The places of articulation that the consonants have."""
        rows = [self.values[segment] for segment in self.consonants]
        found = dict.fromkeys(tuple((f, row[f]) for f in MAJOR_PLACES if f in row) for row in rows)
        return list(map(dict, found))

    @cached_property
    def _signed(self) -> dict[str, tuple[frozenset[str], frozenset[str]]]:
        return {
            segment: (frozenset(f for f in own if own[f]), frozenset(f for f in own if not own[f]))
            for segment, own in self.values.items()
        }

    def differences(self, one: str, other: str) -> frozenset[str]:
        """The features of which one has + and the other -. For consonants, PLACE sums some up."""
        if (found := self._differences.get((one, other))) is None:
            (plus, minus), (other_plus, other_minus) = self._signed[one], self._signed[other]
            found = plus & other_minus | minus & other_plus
            if PLACE not in self.features and not found.isdisjoint(PLACES):
                found |= {PLACE} if self.vowels.isdisjoint((one, other)) else set()
            self._differences[one, other] = found
        return found

    def beyond(self, one: str, other: str, features: Collection[str]) -> set[str]:
        """What two segments differ in besides these features, and what comes along with them."""
        differences = self.differences(one, other)
        changed = differences.intersection(features)
        rest = set(differences - changed)
        for feature in changed:
            rest.difference_update(COME_ALONG.get(feature, ()))
        if PLACE not in self.features:
            rest.difference_update([PLACE, *PLACES] if PLACE in changed else [PLACE])
        return rest

    def counterparts(self, segment: str, bundle: Values, features: Collection[str]) -> list[str]:
        """The nearest segments that have the bundle's values, and differ only in those features."""
        own = self.values[segment]
        if bundle.items() <= own.items():
            return [segment]

        def distance(other: str) -> tuple[int, int]:
            return len(self.differences(segment, other)), len(
                own.items() ^ self.values[other].items()
            )

        found = [
            other for other in self.having(bundle) if not self.beyond(segment, other, features)
        ]
        nearest = min(map(distance, found), default=None)
        return [other for other in found if distance(other) == nearest]

    def distinctive(self, segments: Collection[str]) -> list[str]:
        """The features on which these do not all agree."""
        return [f for f in self.features if len({self.values[s].get(f) for s in segments}) > 1]

    def shortest_bundle(self, members: Collection[str]) -> Values | None:
        """None if they are no natural class."""
        first, *others = (self.values[segment].items() for segment in members)
        shared = [x for x in first if x[0] in self.features and all(x in other for other in others)]
        shared.sort(key=lambda item: self.features.index(item[0]))
        outsiders = frozenset(self.segments).difference(members)
        excluding = {outsiders.difference(self.having(dict([item]))): item for item in shared[::-1]}
        useful = [out for out in reversed(excluding) if not any(out < other for other in excluding)]
        if outsiders != frozenset().union(*useful):
            return None
        choices = (c for size in range(len(useful) + 1) for c in combinations(useful, size))
        chosen = next(each for each in choices if outsiders == frozenset().union(*each))
        return dict(item for item in shared if item in map(excluding.get, chosen))


def bundle_text(bundle: Values) -> str:
    return f"[{' '.join('-+'[value] + feature for feature, value in bundle.items())}]"

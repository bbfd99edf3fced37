"""Give a session its segments."""

import re
from collections.abc import Callable, Mapping, Sequence

from otshell.errors import OtshellError, Span
from otshell.phonology.features import STANDARD, Values, find_feature
from otshell.phonology.inventory import Inventory
from otshell.phonology.ipa import values_of
from otshell.phonology.ready_made import NAMES
from otshell.phonology.spelling import STRUCTURE, variants
from otshell.syntax.phonological import basic_classes

from .session import Session

_CLASSES = ("S", "C", "V")


def inventory_of(words: Sequence[Span], chart: Mapping[str, Values] | None) -> Inventory:
    """Each word is IPA, or NAME=IPA."""
    values: dict[str, Values] = {}
    aliases: set[str] = set()
    for word in words:
        name, _, ipa = word.text.rpartition("=")
        name, found = name or ipa, values_of(ipa, chart)
        if found is None:
            source = "in the chart that was read" if chart else "a segment that the chart has"
            hint = f"to call one that it has by this name, write NAME=IPA, as in {name}=ʃ"
            raise OtshellError(f"{ipa or 'nothing'} is not {source}", word, hint)
        if sign := next((sign for sign in (*STRUCTURE, "*") if sign in name), None):
            hint = f"write NAME={ipa}, with a name of your own"
            raise OtshellError(
                f"{sign} has a meaning in forms, so no segment can hold it", word, hint
            )
        if name in values or (not word.text.count("=") and name in aliases):
            raise OtshellError(f"{name} is listed twice", word)
        values[name] = found
        aliases.update(variants(name))
    return Inventory(values, _features_of(values) if chart else STANDARD)


def _features_of(chart: Mapping[str, Values]) -> list[str]:
    return [*dict.fromkeys(feature for values in chart.values() for feature in values)]


def whole_chart(chart: Mapping[str, Values]) -> Inventory:
    return Inventory(chart, _features_of(chart))


def set_segments(session: Session, inventory: Inventory) -> None:
    """It takes the place of GEN, and of any earlier use of the names that it defines."""
    state, definitions = session.state, session.state.definitions
    for name in NAMES if definitions.gen else ():
        definitions.nets.pop(name, None)
    if definitions.gen:
        definitions.functions = {
            k: f for k, f in definitions.functions.items() if k[0] not in NAMES
        }
    if state.sheet:
        definitions.constraints, state.ranking, state.undominated, state.fixed = {}, (), (), ()
    definitions.gen = state.pron = state.sheet = None
    if definitions.inventory and definitions.inventory.segments != inventory.segments:
        _warn_of_stale(session, re.compile(r"\[ *[-+]|\b[SCV]\b").search, "the earlier segments")
    for name in _CLASSES:
        definitions.texts.pop(name, None)
    set_features(session, inventory)
    for name in inventory.segments:
        if name in definitions.nets and (
            name not in _CLASSES or _members(inventory, name) != [name]
        ):
            hint = f'write "{name}" for the segment'
            session.warn(
                f"in an expression, {name} is the net of that name, not the segment", hint=hint
            )


def _members(inventory: Inventory, name: str) -> list[str]:
    return [
        s for s in inventory.segments if name == "S" or (s in inventory.vowels) == (name == "V")
    ]


def set_features(session: Session, inventory: Inventory) -> None:
    session.state.definitions.set_inventory(inventory, basic_classes(inventory))


def override(session: Session, feature: str, members: Sequence[str]) -> None:
    inventory = session.state.definitions.inventory
    assert inventory

    def mentions(text: str) -> bool:
        words = re.findall(r"\w+", " ".join(re.findall(r"\[ *[-+−–][^]]*", text)))
        return any(find_feature(word, inventory.features) == feature for word in words)

    _warn_of_stale(session, mentions, f"the earlier {feature}")
    set_features(session, inventory.with_feature(feature, members))


def _warn_of_stale(session: Session, depends: Callable[[str], object], what: str) -> None:
    """A constraint follows the segments, but a net from `define` is made once."""
    definitions = session.state.definitions
    here = session.statement
    stale = [
        name
        for name, text in definitions.texts.items()
        if name in definitions.nets
        and depends(text.text)
        # A script that is run again will come to its own definitions.
        and not (
            here
            and session.scripts
            and text.source.name == here.source.name
            and text.source is not here.source
        )
    ]
    if stale:
        session.warn(f"{', '.join(stale)} will keep to {what}", hint="define each again")

"""Give a session its segments."""

from collections.abc import Mapping, Sequence

from otshell.errors import OtshellError, Span
from otshell.interpreter.session import Session
from otshell.phonology.constraints.catalogue import NAMES
from otshell.phonology.patterns.premises import basic_class, is_stale
from otshell.phonology.segments.features import STANDARD, Values
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.ipa import values_of
from otshell.phonology.segments.orthography import STRUCTURE, variants
from otshell.syntax.phonological import BASIC_CLASSES, basic_classes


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
    for name in BASIC_CLASSES:
        definitions.texts.pop(name, None)
    _set_inventory(session, inventory, "the earlier segments")
    for name in inventory.segments:
        if name in definitions.nets and (
            name not in BASIC_CLASSES or basic_class(inventory, name) != {name}
        ):
            hint = f'write "{name}" for the segment'
            session.warn(
                f"in an expression, {name} is the net of that name, not the segment", hint=hint
            )


def override(session: Session, feature: str, members: Sequence[str]) -> None:
    inventory = session.state.definitions.inventory
    assert inventory
    _set_inventory(session, inventory.with_feature(feature, members), f"the earlier {feature}")


def _set_inventory(session: Session, inventory: Inventory, replaced: str) -> None:
    """A constraint follows the segments, but a net from `define` is made once."""
    definitions = session.state.definitions
    earlier = definitions.inventory
    definitions.set_inventory(inventory, basic_classes(inventory))
    # A script that is run again will come to its own definitions, or be warned where it uses them.
    if not earlier or session.is_running_again:
        return
    stale = [
        name
        for name, net in definitions.nets.items()
        if is_stale(net, inventory) and not is_stale(net, earlier)
    ]
    if stale:
        session.warn(f"{', '.join(stale)} will keep to {replaced}", hint="define each again")

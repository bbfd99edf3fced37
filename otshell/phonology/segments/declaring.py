"""Make an inventory of the segments that a user lists, or of a whole chart."""

from collections.abc import Mapping, Sequence

from otshell.errors import OtshellError, Span

from .features import STANDARD, Values
from .inventory import Inventory
from .ipa import values_of
from .orthography import STRUCTURE, variants


def inventory_of(words: Sequence[Span], chart: Mapping[str, Values] | None) -> Inventory:
    """Return the inventory of these words, each of which is IPA, or NAME=IPA."""
    segments: dict[str, Values] = {}
    aliases: set[str] = set()
    for word in words:
        name, equals, ipa = word.text.rpartition("=")
        name = name or ipa
        values = values_of(ipa, chart)
        if values is None:
            source = "in the chart that was read" if chart else "a segment that the chart has"
            hint = f"to call one that it has by this name, write NAME=IPA, as in {name}=ʃ"
            raise OtshellError(f"{ipa or 'nothing'} is not {source}", word, hint)
        for sign in (*STRUCTURE, "*"):
            if sign in name:
                message = f"{sign} has a meaning in forms, so no segment can hold it"
                raise OtshellError(message, word, f"write NAME={ipa}, with a name of your own")
        if name in segments or (name in aliases and not equals):
            raise OtshellError(f"{name} is listed twice", word)
        segments[name] = values
        aliases.update(variants(name))
    return whole_chart(segments) if chart else Inventory(segments, STANDARD)


def whole_chart(chart: Mapping[str, Values]) -> Inventory:
    """Return the inventory of all the chart's segments, with the features that they have."""
    features = dict.fromkeys(feature for values in chart.values() for feature in values)
    return Inventory(chart, features)

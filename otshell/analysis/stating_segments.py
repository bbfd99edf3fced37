"""State an analysis's segments and their features. Each function returns another analysis."""

from collections.abc import Mapping, Sequence

from otshell.environment.workspace import Workspace
from otshell.errors import Span
from otshell.phonology.constraints.catalogue import NAMES
from otshell.phonology.patterns.premises import basic_class, is_stale
from otshell.phonology.segments.declaring import whole_chart
from otshell.phonology.segments.features import Values
from otshell.phonology.segments.inventory import Inventory
from otshell.phonology.segments.ipa import values_of
from otshell.syntax.phonological import BASIC_CLASSES, basic_classes

from .value import Analysis


def with_segments(analysis: Analysis, inventory: Inventory) -> Analysis:
    """Let the segments take the place of GEN, and of any earlier use of the names that they bring.

    The constraints of a table go with it.
    """
    definitions = analysis.definitions.copy()
    if definitions.gen:
        for name in NAMES:
            definitions.nets.pop(name, None)
        functions = definitions.functions.items()
        definitions.functions = {key: each for key, each in functions if each.name not in NAMES}
    if analysis.table:
        definitions.constraints = {}
        analysis = analysis._replace(ranking=(), undominated=(), fixed=())
    definitions.gen = None
    for name in BASIC_CLASSES:
        definitions.texts.pop(name, None)
    definitions.set_inventory(inventory, basic_classes(inventory))
    return analysis._replace(definitions=definitions, pron=None, table=None)


def with_feature(analysis: Analysis, feature: str, members: Sequence[str]) -> Analysis:
    """Give the feature + on these segments, and - on the others."""
    assert analysis.inventory
    inventory = analysis.inventory.with_feature(feature, members)
    definitions = analysis.definitions.copy()
    definitions.set_inventory(inventory, basic_classes(inventory))
    return analysis._replace(definitions=definitions)


def with_chart(
    analysis: Analysis, chart: Mapping[str, Values], place: Span, workspace: Workspace
) -> Analysis:
    """Take the segments' features from the chart. If it lacks one, take its own segments."""
    inventory = whole_chart(chart)
    if analysis.inventory:
        found = {segment: values_of(segment, chart) for segment in analysis.inventory.segments}
        known = {segment: values for segment, values in found.items() if values is not None}
        missing = [segment for segment in found if segment not in known]
        if missing:
            message = f"the chart lacks {' '.join(missing)}, so the segments are now its own"
            workspace.warn(message, place)
        else:
            inventory = Inventory(known, inventory.features)
    if not inventory.vowels:
        hint = "give the chart a feature syllabic, or add it with `feature syllabic CLASS;`"
        workspace.warn("no segment is +syllabic, so V is empty", place, hint)
    definitions = analysis.definitions.copy()
    definitions.chart = chart
    return with_segments(analysis._replace(definitions=definitions), inventory)


def warn_of_stale_nets(
    before: Analysis, after: Analysis, replaced: str, workspace: Workspace
) -> None:
    """Name the nets that a change has left behind. A constraint follows the segments by itself."""
    earlier, inventory = before.inventory, after.inventory
    if not earlier or not inventory:
        return
    stale = [
        name
        for name, net in after.definitions.nets.items()
        if is_stale(net, inventory) and not is_stale(net, earlier)
    ]
    if stale:
        workspace.warn(f"{', '.join(stale)} will keep to {replaced}", hint="define each again")


def warn_of_hidden_segments(analysis: Analysis, workspace: Workspace) -> None:
    """Name each segment that an expression cannot refer to, as a net has its name."""
    inventory = analysis.inventory
    assert inventory
    for name in inventory.segments:
        is_its_own_class = name in BASIC_CLASSES and basic_class(inventory, name) == {name}
        if name in analysis.definitions.nets and not is_its_own_class:
            message = f"in an expression, {name} is the net of that name, not the segment"
            workspace.warn(message, hint=f'write "{name}" for the segment')

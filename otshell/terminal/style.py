"""The prompt's colours.

Each is a middle tone of the 256-colour palette, so it can be read on white and on black. Defined
names are bold as well, so they stand out where there is no colour.
"""

from prompt_toolkit.styles import Style

_GREEN, _BLUE, _PURPLE, _ORANGE, _GREY = "#00875f", "#0087d7", "#af5faf", "#d75f00", "#808080"

STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "continuation": _GREY,
        "bottom-toolbar": "reverse",
        "auto-suggestion": _GREY,
        "pygments.keyword": f"{_GREEN} bold",
        "pygments.keyword.constant": f"{_PURPLE} nobold",
        "pygments.name.variable": f"{_BLUE} bold",
        "pygments.name.function": f"{_BLUE} bold",
        "pygments.name.builtin": _BLUE,
        "pygments.name.attribute": _GREEN,
        "pygments.operator": _PURPLE,
        "pygments.literal.number": _PURPLE,
        "pygments.literal.string": _ORANGE,
        "pygments.comment": f"{_GREY} italic",
        "pygments.error": "underline",
    }
)

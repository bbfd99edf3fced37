"""These are the prompt's colours.

Each is a middle tone of the 256-colour palette, so it can be read on white and on black. Defined
names are bold as well, so they stand out where there is no colour.
"""

from prompt_toolkit.styles import Style

_GREEN = "#00875f"
_BLUE = "#0087d7"
_PURPLE = "#af5faf"
_ORANGE = "#d75f00"
_GREY = "#808080"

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

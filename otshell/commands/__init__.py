"""The interpreter's state and its commands. Importing a family of commands registers it."""

from . import (  # noqa: F401
    applying,
    control,
    defining,
    grammars,
    helping,
    listing,
    operations,
    printing,
    settings,
    stack,
    tableaux,
    testing,
    viewing,
)

"""The interpreter's state and its commands. Importing a family of commands registers it."""

from . import (  # noqa: F401
    applying,
    control,
    defining,
    files,
    grammars,
    helping,
    listing,
    operations,
    printing,
    rewriting,
    settings,
    stack,
    tableaux,
    testing,
    viewing,
)

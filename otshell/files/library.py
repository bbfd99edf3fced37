"""Find the scripts that ship with the package.

Each NAME.script has a NAME.toml with its help and its hints, so that no code need know what it
defines. Its functions take patterns as their arguments.
"""

import os
from typing import Any

_FOLDER = os.path.join(os.path.dirname(os.path.dirname(__file__)), "library")
_EXTENSION = ".script"


def library_names() -> list[str]:
    scripts = [name for name in os.listdir(_FOLDER) if name.endswith(_EXTENSION)]
    return sorted(name.removesuffix(_EXTENSION) for name in scripts)


def library_script(name: str) -> str | None:
    """Return the path of the script of that name, if there is one."""
    return os.path.join(_FOLDER, name + _EXTENSION) if name in library_names() else None


def library_name_of(path: str) -> str | None:
    """Return the name of the script at that path, if it is one of these."""
    folder, file = os.path.split(path)
    return file.removesuffix(_EXTENSION) if folder == _FOLDER else None


def library_help(name: str) -> dict[str, Any]:
    """Return the script's `topics`, the `preamble` of their examples, and its `hints`."""
    import tomllib

    with open(os.path.join(_FOLDER, f"{name}.toml"), "rb") as file:
        return tomllib.load(file)

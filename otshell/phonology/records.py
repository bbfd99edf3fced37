"""Some records of different types are keys side by side, and so must not be equal as tuples.

A frozen dataclass would do, but importing that takes about as long as a small grammar does.
"""

from typing import Any, TypeVar

R = TypeVar("R", bound=type)


def equal_only_within_type(record: R) -> R:
    """Make a NamedTuple equal only to another of its own type."""

    def is_equal(one: tuple[Any, ...], other: object) -> bool:
        return type(one) is type(other) and tuple.__eq__(one, other)

    def is_unequal(one: tuple[Any, ...], other: object) -> bool:
        return not is_equal(one, other)

    def hash_of(one: tuple[Any, ...]) -> int:
        return hash((type(one), *one))

    for name, method in [("__eq__", is_equal), ("__ne__", is_unequal), ("__hash__", hash_of)]:
        setattr(record, name, method)
    return record

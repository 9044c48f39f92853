"""Walks over relations that may have cycles, such as imports."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def closure(starts: Iterable[T], step: Callable[[T], Iterable[T]]) -> tuple[T, ...]:
    """These, and all that repeating a step leads to. Nearest come first."""
    found = list(starts)
    seen = set(found)
    for each in found:
        for other in step(each):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return tuple(found)

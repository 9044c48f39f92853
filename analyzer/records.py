"""A quick way to make the named tuples that are made by the million."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T", bound=tuple[Any, ...])


def maker(record: type[T]) -> Callable[[Any], T]:
    """Makes the record from a tuple of all its fields, in less than half its constructor's time.

    It checks nothing, so annotate the result with the fields' types.
    """
    return partial(tuple.__new__, record)

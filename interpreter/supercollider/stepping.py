"""What a routine needs while it runs as a generator, on the stack of whoever resumed it.

There it must not call anything that may yield, or that can tell which thread is running. Before it
does, it yields `ESCAPE`, and `routines.resume` moves it to a greenlet for the rest of its life.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Generator, Iterable
from functools import cache
from itertools import count

from .classes import class_named, class_of_type
from .dispatch import DERIVED, find_method, is_ours, send
from .library import arithmetic
from .library.numbers import series_values
from .values import NUMBERS, Code, LiteralArray, RoomyArray, V, times

Steps = Generator[V, V, V]

ESCAPE = ...
"""The reply to it is True."""
YIELDING = ("yield", "wait")

_ARRAYS = frozenset((list, LiteralArray, RoomyArray))
_ALIASES = {"%": "mod", "**": "pow"}
_OPERATORS = {*arithmetic.UNARY, *arithmetic.BINARY, "==", "!=", *_ALIASES} - {*arithmetic.INTEGRAL}

QUIET: dict[str, Collection[type]] = {
    **dict.fromkeys(_OPERATORS, NUMBERS),
    **dict.fromkeys(("at", "wrapAt", "size", "choose"), _ARRAYS),
}
"""The receivers for which the library's method, given only numbers, sends no other message."""
_RECEIVERS = {**QUIET, "wait": NUMBERS, "do": NUMBERS | _ARRAYS, "forSeries": NUMBERS}


class Known(dict[type, bool]):
    """For one selector: whether a type of receiver has the method that a generator counts on."""

    def __init__(self, selector: str) -> None:
        self._selector = selector

    def __missing__(self, form: type) -> bool:
        selector = self._selector
        classes = map(class_named, ("True", "False")) if form is bool else [class_of_type(form)]
        names = {selector, _ALIASES.get(selector, selector)}
        methods = (find_method(cls, name) for cls in classes for name in names)
        fits = selector == "yield" or form in _RECEIVERS.get(selector, ())
        self[form] = fits and all(each and is_ours(each) for each in methods)
        return self[form]


@cache
def known(selector: str) -> Known:
    DERIVED.append(table := Known(selector))
    return table


def loop(selector: str, steps: Code, block: Code, this: V, *limits: V) -> Steps:
    """`do` or `forSeries`, with its block both as a generator and as a function."""
    visits = _visits(this, limits) if known(selector)[type(this)] else None
    if visits is None:
        yield ESCAPE
        return send(this, selector, *limits, block)
    for item, index in visits:
        yield from steps(item, index)
    return this


def _visits(this: V, limits: tuple[V, ...]) -> Iterable[tuple[V, V]] | None:
    """The block's arguments. None leaves it to the library's method, which may refuse."""
    if limits:
        numeric = all(each is None or type(each) in NUMBERS for each in limits)
        return zip(series_values(this, *limits), count()) if numeric else None
    if type(this) is int:
        return enumerate(range(this))
    if type(this) is float:
        return zip(map(float, times(this)), count(0.0)) if this > -math.inf else None
    return zip(this, count())

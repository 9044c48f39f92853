"""Shares work among the cores, by forking so that each process has what is already loaded."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

# Each process infers again what its files share with the others, so more gain little.
_MOST_PROCESSES = 4

_work: list[tuple[Callable[[Any], Any], Sequence[Any]]] = []


def spread(function: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """`map`, in several processes where the system can fork safely."""
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES, len(items))
    if sys.platform != "linux" or processes < 2:
        yield from map(function, items)
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    _work[:] = [(function, items)]
    with ProcessPoolExecutor(processes, get_context("fork")) as pool:
        chunk = max(len(items) // (32 * processes), 1)
        yield from pool.map(_do, range(len(items)), chunksize=chunk)


def _do(index: int) -> Any:
    function, items = _work[0]
    return function(items[index])

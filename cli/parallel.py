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
        for results in pool.map(_do, _chunks(len(items), processes)):
            yield from results


def _chunks(count: int, processes: int) -> Iterator[range]:
    """Long at first, since neighbours share memory, and then short, so that all end together."""
    start = 0
    while start < count:
        end = start + max((count - start) // (4 * processes), 1)
        yield range(start, end)
        start = end


def _do(chunk: range) -> list[Any]:
    function, items = _work[0]
    return [function(items[index]) for index in chunk]

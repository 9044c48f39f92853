"""Frees the syntax trees that edits leave behind, at moments when nothing else waits.

They have cycles, so only a full collection frees them all. The collector's own thresholds are set
high, to keep it out of the way of analysis, and by those alone garbage would pile up.
"""

from __future__ import annotations

import asyncio
import gc
import sys

# Counting memory blocks takes up to a millisecond in a large workspace.
_PAUSES_PER_COUNT = 20
# The growth that is worth a collection.
_GROWTH = 1.05
# With more blocks, a collection takes tenths of a second, and waits until the user has stopped.
_QUICK_BLOCKS = 400_000
_STOPPED_SECONDS = 2.0


class Garbage:
    def __init__(self) -> None:
        self._pauses = 0
        self._kept = sys.getallocatedblocks()
        self._due = False
        self._timer: asyncio.TimerHandle | None = None

    def on_work(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None

    def on_pause(self) -> None:
        self._pauses += 1
        if not self._due and self._pauses % _PAUSES_PER_COUNT == 0:
            blocks = sys.getallocatedblocks()
            self._kept = min(self._kept, blocks)
            self._due = blocks > self._kept * _GROWTH
            if self._due and blocks < _QUICK_BLOCKS:
                self._collect()
        if self._due:
            self._timer = asyncio.get_running_loop().call_later(_STOPPED_SECONDS, self._collect)

    def _collect(self) -> None:
        gc.collect()
        self._kept, self._due = sys.getallocatedblocks(), False

"""When the server frees what edits leave behind."""

import asyncio
import gc
import sys
import weakref

import pytest

from callsign.server import garbage


class Tree:
    def __init__(self):
        self.nodes = [[self] for _ in range(sys.getallocatedblocks() // 10)]


@pytest.fixture(autouse=True)
def without_the_collector():
    gc.disable()
    yield
    gc.enable()


def pause(collector, times=garbage._PAUSES_PER_COUNT):
    for _ in range(times):
        collector.on_work()
        collector.on_pause()


def test_a_small_heap_is_collected_between_edits(monkeypatch):
    monkeypatch.setattr(garbage, "_QUICK_BLOCKS", 1 << 40)
    collector = garbage.Garbage()
    tree = weakref.ref(Tree())
    pause(collector)
    assert tree() is None


def test_a_large_heap_is_collected_only_once_the_work_has_stopped(monkeypatch):
    monkeypatch.setattr(garbage, "_QUICK_BLOCKS", 0)
    monkeypatch.setattr(garbage, "_STOPPED_SECONDS", 0)

    async def edit():
        collector = garbage.Garbage()
        tree = weakref.ref(Tree())
        pause(collector)
        collector.on_work()
        await asyncio.sleep(0.01)
        assert tree() is not None
        collector.on_pause()
        await asyncio.sleep(0.01)
        assert tree() is None

    asyncio.run(edit())

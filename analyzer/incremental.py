"""Results that are kept until something they read has changed.

A `Cell` is an input. A `Query` is a function of cells and other queries, and records what it
reads while it runs. Setting a cell only marks its readers, and theirs, as stale. When a stale
query is next asked for, it repeats its reads in order, and runs again only if one of them now
gives something else. So a query that reads a `part` of a larger result, such as a method's
result type, is left alone while that part stays equal.

Queries may read each other in a cycle. Within a cycle every such read gives None, whichever
query was asked first, while a reader outside it gets the finished value. Results therefore do
not depend on the order of questions, nor on the history of edits. The cycles are found by
Tarjan's algorithm for strongly connected components, as the queries run.

A query must be a pure function of what it reads here. None of this is thread-safe.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Generic, TypeVar

T = TypeVar("T")
P = TypeVar("P")
K = TypeVar("K", bound=Hashable)

_running: list[Query[Any]] = []
_unfinished: list[Query[Any]] = []  # Tarjan's stack: running, or in a cycle with one that is.
_NEVER: Any = object()
_FINISHED = -1
_SLACK = 256  # How many unused entries a table may gather beyond its own size.
_recording = True


@contextmanager
def unrecorded() -> Iterator[None]:
    """Saves the cost of recording reads. What is computed meanwhile is never redone."""
    global _recording
    before, _recording = _recording, False
    try:
        yield
    finally:
        _recording = before


class Cell(Generic[T]):
    __slots__ = ("readers", "value")

    def __init__(self, value: T) -> None:
        self.value = value
        """The value, without recording a read."""
        self.readers: set[Query[Any]] = set()

    def get(self) -> T:
        if _recording and _running:
            reader = _running[-1]
            self.readers.add(reader)
            reader.reads.append((self, None, self.value))
        return self.value

    def part(self, select: Callable[[T], P]) -> P:
        """Reads `select(value)`, and depends on that alone."""
        seen = select(self.value)
        if _recording and _running:
            reader = _running[-1]
            self.readers.add(reader)
            reader.reads.append((self, select, seen))
        return seen

    def set(self, value: T) -> None:
        if value is not self.value and value != self.value:
            self.value = value
            if self.readers:
                _mark_stale(self.readers)


class Query(Generic[T]):
    __slots__ = (
        "_arguments",
        "_compute",
        "_depth",
        "_lowest",
        "_value",
        "on_stale",
        "readers",
        "reads",
        "runs",
        "stale",
    )

    def __init__(self, compute: Callable[..., T], arguments: tuple[Any, ...] = ()) -> None:
        self._compute = compute
        self._arguments = arguments
        self._value: T = _NEVER
        self._depth = self._lowest = _FINISHED
        self.stale = True
        self.readers: set[Query[Any]] = set()
        self.reads: list[tuple[Cell[Any] | Query[Any], Callable[[Any], Any] | None, Any]] = []
        self.on_stale: Callable[[], object] | None = None
        self.runs = 0
        """How often the function has run, for tests of what an edit does not redo."""

    def get(self) -> T | None:
        """The value, or None if the reader is in a cycle with this query."""
        seen: T | None = self._look(None) if self.stale or self._depth != _FINISHED else self._value
        if _recording and _running:
            reader = _running[-1]
            self.readers.add(reader)
            reader.reads.append((self, None, seen))
        return seen

    def part(self, select: Callable[[T], P]) -> P | None:
        """Reads `select(value)`, and depends on that alone. None in a cycle."""
        seen: P | None = self._look(select)
        if _recording and _running:
            reader = _running[-1]
            self.readers.add(reader)
            reader.reads.append((self, select, seen))
        return seen

    def discard(self) -> None:
        """Forgets the value and lets go of everything it read."""
        self._forget()
        self.stale = True
        _mark_stale(self.readers)

    def _look(self, select: Callable[[Any], Any] | None) -> Any:
        if self.stale:
            if self._depth == _FINISHED:
                self._refresh()
            # A query may load a file, and so change what it has already read.
            while self.stale and not _running:
                self._refresh()
            if self.stale:
                _mark_stale({_running[-1]})
        if self._depth != _FINISHED:
            reader = _running[-1]
            reader._lowest = min(reader._lowest, self._lowest)
            return None
        return self._value if select is None else select(self._value)

    def _refresh(self) -> None:
        self._depth = self._lowest = depth = len(_unfinished)
        self.stale = False
        _unfinished.append(self)
        _running.append(self)
        try:
            if self._value is _NEVER or self._outdated():
                if self.reads:
                    self._forget()
                self.runs += 1
                self._value = self._compute(*self._arguments)
        except BaseException:
            for query in _unfinished[depth:]:
                query._value, query._depth, query.stale = _NEVER, _FINISHED, True
            del _unfinished[depth:]
            raise
        finally:
            _running.pop()
        if self._lowest == depth:
            while len(_unfinished) > depth:
                _unfinished.pop()._depth = _FINISHED

    def _outdated(self) -> bool:
        for source, select, seen in self.reads:
            if isinstance(source, Query):
                if source._value is _NEVER and source._depth == _FINISHED:
                    return True  # It was discarded, perhaps with the code that it was about.
                now = source._look(select)
            else:
                now = source.value if select is None else select(source.value)
            if now is not seen and now != seen:
                return True
        return False

    def _forget(self) -> None:
        for source, _, _ in self.reads:
            source.readers.discard(self)
        self.reads = []
        self._value = _NEVER


def _mark_stale(queries: set[Query[Any]]) -> None:
    waiting = list(queries)
    while waiting:
        query = waiting.pop()
        if not query.stale:
            query.stale = True
            waiting += query.readers
            if query.on_stale:
                query.on_stale()


class Table(Generic[K, T]):
    """A cell for every key. Reading a key that has no value is recorded too."""

    __slots__ = ("_cells", "_default", "_sweep_at")

    def __init__(self, default: T) -> None:
        self._cells: dict[K, Cell[T]] = {}
        self._default = default
        self._sweep_at = _SLACK

    def cell(self, key: K) -> Cell[T]:
        cell = self._cells.get(key)
        if cell is None:
            if len(self._cells) >= self._sweep_at:
                self._sweep()
            cell = self._cells[key] = Cell(self._default)
        return cell

    def get(self, key: K) -> T:
        cell = self._cells.get(key)
        if _recording and _running:
            return (cell or self.cell(key)).get()
        return self._default if cell is None else cell.value

    def peek(self, key: K) -> T:
        cell = self._cells.get(key)
        return self._default if cell is None else cell.value

    def _sweep(self) -> None:
        """Drops the cells of keys that nothing has or wants, such as half-typed names."""
        default = self._default
        self._cells = {k: c for k, c in self._cells.items() if c.readers or c.value != default}
        self._sweep_at = 2 * len(self._cells) + _SLACK


class Memo:
    """Queries about things that are not one unit, such as a class's ancestors or a file's host."""

    __slots__ = ("_queries", "_sweep_at")

    def __init__(self) -> None:
        self._queries: dict[Hashable, Query[Any]] = {}
        self._sweep_at = _SLACK

    def __len__(self) -> int:
        return len(self._queries)

    def ask(self, compute: Callable[..., T], *arguments: Hashable) -> T | None:
        """`compute(*arguments)`, or None if the asker is in a cycle with it.

        It may be computed once more after the code that its arguments point to has gone.
        """
        query = self._queries.get((compute, arguments))
        if query is None:
            query = self._queries[compute, arguments] = Query(compute, arguments)
        return query.get()

    def of(self, compute: Callable[..., T], fallback: T) -> Callable[..., T]:
        """The function with each call a query. One in a cycle gives `fallback`."""

        def ask(*arguments: Hashable) -> T:
            value = self.ask(compute, *arguments)
            return fallback if value is None else value

        return ask

    def sweep(self) -> None:
        """Now and then, drops the queries that nothing reads."""
        if _running or len(self._queries) < self._sweep_at:
            return
        for key, query in list(self._queries.items()):
            if not query.readers:
                query.discard()
                del self._queries[key]
        self._sweep_at = 2 * len(self._queries) + _SLACK


def release(queries: Iterable[Query[Any]]) -> None:
    """Frees the values of these that nothing reads, or that only such ones read."""
    waiting = list(queries)
    among = set(waiting)
    while waiting:
        query = waiting.pop()
        if not query.readers and query in among:
            among.remove(query)
            waiting += [source for source, _, _ in query.reads if source in among]
            query.discard()

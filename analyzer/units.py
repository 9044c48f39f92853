"""The unit of analysis: one top-level statement, the head of a class, or one of its members.

A unit outlives edits, to its own text as well, and everything learnt about it is cached on it
with offsets from its start. Units that survive an edit keep their order, so `a.start < b.start`
may be asked inside a query. An offset in the file may not be kept there.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from .incremental import Cell, Query

if TYPE_CHECKING:
    from .diagnostics import Diagnostic
    from .document import Document

S = TypeVar("S")
T = TypeVar("T")


class Unit(Generic[S]):
    __slots__ = (
        "broken",
        "document",
        "error",
        "identity",
        "keys",
        "lead",
        "length",
        "members",
        "offset",
        "parent",
        "queries",
        "repair",
        "source",
        "syntax",
        "whole",
    )

    def __init__(self, document: Document[S], parent: Unit[S] | None) -> None:
        self.document = document
        self.parent = parent
        self.syntax: Cell[S | None] = Cell(None)
        """None if the text is beyond repair, and once the unit is gone."""
        self.broken = Cell(False)
        """It has a syntax error, so lines may be missing from its tree: conclude nothing."""
        self.members: Cell[tuple[Unit[S], ...]] = Cell(())
        self.source = b""
        """Its text, with the comments before it. Of a container, only the head."""
        self.error: Diagnostic | None = None
        self.offset = 0
        """From the start of its parent, or else of the file."""
        self.lead = 0
        """Where its code begins, after the comments."""
        self.length = 0
        # What the document compares to tell whether the unit, or a container's body, changed.
        self.identity: Hashable = None
        self.repair: object = None
        self.whole: bytes | None = None
        self.keys: frozenset[Hashable] = frozenset()
        self.queries: dict[Hashable, Query[Any]] = {}

    @property
    def start(self) -> int:
        return self.offset + self.parent.offset if self.parent else self.offset

    @property
    def end(self) -> int:
        return self.start + self.length

    def line(self, offset: int) -> int:
        """The line, counted from 1, of an offset in this unit. Not for use in a query."""
        return self.document.text.line_of(self.start + offset) + 1

    def query(self, compute: Callable[..., T], *arguments: Hashable) -> Query[T]:
        """`compute(unit, *arguments)` as a query that lives as long as this unit.

        `compute` is part of the key: pass a function or a bound method, never a new lambda.
        """
        key = (compute, *arguments) if arguments else compute
        query = self.queries.get(key)
        if query is None:
            query = self.queries[key] = Query(compute, (self, *arguments))
        return query

    def ask(self, compute: Callable[..., T], *arguments: Hashable) -> T | None:
        """The value of that query, or None if the asker is in a cycle with it."""
        query = self.queries.get((compute, *arguments) if arguments else compute)
        return (query or self.query(compute, *arguments)).get()

    def __repr__(self) -> str:
        return f"<unit {self.source[self.lead : self.lead + 30]!r}>"


class Place(NamedTuple):
    unit: Unit[Any]
    start: int
    end: int

    @property
    def span(self) -> tuple[int, int]:
        """As offsets in the file."""
        return self.unit.start + self.start, self.unit.start + self.end

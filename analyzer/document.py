"""One file: its text, its parse, and the units that it is analysed in.

After an edit only the top-level statements that it touched are looked at, and of those only the
units whose text changed are read again.

Tree-sitter's incremental reparse still visits every top-level statement. In a long script it is
cheaper to parse the edited statement and its neighbours alone. If the neighbours come out as they
were, the rest of the file is unaffected, and the whole tree is reparsed only when asked for.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from tree_sitter import Node, Parser, Tree

from ..grammar import load
from .diagnostics import Diagnostic, bare_return
from .incremental import Cell
from .language import Fragment, Language
from .limits import too_deep
from .parts import Part, parts_of
from .text import Text, difference
from .units import Unit

if TYPE_CHECKING:
    from .recovery import Recovery

S = TypeVar("S")

_offset = attrgetter("offset")
# Parsing this much text afresh costs what stepping over one statement of an old tree does.
_BYTES_PER_STATEMENT = 25


def raise_failure(unit: Unit[S], error: Exception) -> None:
    raise error


class _Window(NamedTuple):
    """`units[first:last]`, where their text now is, and how far the units after them moved."""

    first: int
    last: int
    start: int
    end: int
    shift: int


class Document(Generic[S]):
    def __init__(
        self,
        language: Language[S],
        path: Path,
        data: bytes,
        on_change: Callable[[Unit[S], bool], None] | None = None,
        on_failure: Callable[[Unit[S], Exception], None] = raise_failure,
    ) -> None:
        """`on_change` hears of each unit that is new or changed (True), or gone (False)."""
        self.language = language
        self.path = path
        self.order = str(path)
        """What documents are sorted by."""
        self.text = Text(data)
        self.units: Cell[tuple[Unit[S], ...]] = Cell(())
        """The top-level units, in order. A query that reads this is redone when one is added."""
        self.converted_from: str | None = None
        self._on_change = on_change
        self._on_failure = on_failure
        self._parser = Parser(load(language.name))
        self._recovery: Recovery | None = None
        self._tree: Tree | None = None
        self._tree_behind = False
        self._update()

    @property
    def tree(self) -> Tree:
        if self._tree is None:
            self._tree = self._parser.parse(self.text.data)
        elif self._tree_behind:
            self._tree = self._parser.parse(self.text.data, self._tree)
        self._tree_behind = False
        return self._tree

    def drop_tree(self) -> None:
        """Frees a valid parse, which is large and which only edits and an editor's requests use."""
        if not self.tree.root_node.has_error:
            self._tree = None

    def edit(self, start: int, end: int, new: bytes) -> None:
        old, tree = self.text, self._tree or self.tree
        was_valid = not tree.root_node.has_error
        self.text = text = old.replaced(start, end, new)
        new_end = start + len(new)
        points = old.position(start, "utf-8"), old.position(end, "utf-8")
        tree.edit(start, end, new_end, *points, text.position(new_end, "utf-8"))
        self._tree_behind = True
        if was_valid and self._update_alone(start, end, new_end - end):
            return
        if was_valid and not self.tree.root_node.has_error:
            self._update_around(tree, start, new_end, new_end - end)
        else:
            self._update()

    def set_text(self, data: bytes) -> None:
        if data != self.text.data:
            self.edit(*difference(self.text.data, data))

    def close(self) -> None:
        for unit in self.units.value:
            self._remove(unit)
        self.units.set(())

    def walk(self) -> Iterator[Unit[S]]:
        """Every unit in order, each container before its members. This read is not recorded."""
        for unit in self.units.value:
            yield unit
            yield from unit.members.value

    def units_between(self, start: int, end: int) -> Iterator[Unit[S]]:
        """Those of `walk` that touch a range."""
        units = self.units.value
        first = max(bisect_left(units, start, key=_offset) - 1, 0)
        for unit in units[first : bisect_right(units, end, key=_offset)]:
            yield unit
            yield from (m for m in unit.members.value if m.start <= end and start <= m.end)

    def unit_at(self, offset: int) -> Unit[S] | None:
        """The innermost unit that holds or ends at an offset."""
        found, row, origin = None, self.units.value, 0
        while row:
            unit = row[max(bisect_left(row, offset - origin, key=_offset) - 1, 0)]
            if not unit.start <= offset <= unit.end or (found and offset == row[0].start):
                break
            found, row, origin = unit, unit.members.value, unit.offset
        return found

    def syntax_error(self) -> Diagnostic | None:
        """Where a compiler that reads from the top would stop, with offsets in the file.

        Mistakes that the grammar accepts, so that a rule can name them, are not included.
        """
        if self._tree and self.tree.root_node.has_error:
            from .faults import describe, first_fault

            if fault := first_fault(self.language, self.text.data):
                return describe(self.language, self.text.data, fault)
        for unit in self.walk():
            if error := unit.error:
                return error._replace(start=unit.start + error.start, end=unit.start + error.end)
        return self.misread()

    def misread(self) -> Diagnostic | None:
        """Line endings that the language does not know, which let one comment hide all the code."""
        data, layout = self.text.data, self.language.layout
        if layout.cr_ends_lines or b"\n" in data or (at := data.rstrip().find(b"\r")) < 0:
            return None
        return Diagnostic("syntax", "error", at, at + 1, bare_return(self.language.title))

    def _update(self) -> None:
        root = self.tree.root_node
        if root.has_error:
            from .recovery import Recovery

            self._recovery = self._recovery or Recovery(self.language)
            parts = self._recovery.parts(self.text.data)
        else:
            parts = parts_of(root.named_children, self.language.layout)
        self.units.set(self._match(self.units.value, parts, 0, None))

    def _window(self, low: int, high: int, shift: int) -> _Window:
        """The units between two offsets of the old text, and one more on each side."""
        units = self.units.value
        first = max(bisect_left(units, low, key=_offset) - 2, 0)
        last = bisect_right(units, high, key=_offset) + 1
        start = units[first].offset if units else 0
        end = units[last].offset + shift if last < len(units) else len(self.text.data)
        return _Window(first, last, start, end, shift)

    def _update_alone(self, low: int, high: int, shift: int) -> bool:
        """Parses an edit's window by itself, if that is cheaper and is enough."""
        units = self.units.value
        first, last, start, end, _ = window = self._window(low, high, shift)
        if not units or end - start > _BYTES_PER_STATEMENT * len(units):
            return False
        start += units[first].lead if first else 0
        root = self._parser.parse(self.text.data[start:end]).root_node
        if root.has_error or not (
            parts := parts_of(root.named_children, self.language.layout, start)
        ):
            return False
        if first and not _stands_at(units[first], parts[0], 0):
            return False
        if last < len(units) and not _stands_at(units[last - 1], parts[-1], shift):
            return False
        self._replace(window, parts)
        return True

    def _update_around(self, before: Tree, low: int, high: int, shift: int) -> None:
        """Takes the statements that the reparse changed from the whole tree."""
        for changed in before.changed_ranges(self.tree):
            low, high = min(low, changed.start_byte), max(high, changed.end_byte)
        _, last, start, end, _ = window = self._window(low, high - shift, shift)
        parts = parts_of(self._nodes_between(start, end), self.language.layout)
        if (parts and parts[0].start < start) or (
            last < len(self.units.value) and (not parts or parts[-1].end != end)
        ):
            self._update()
        else:
            self._replace(window, parts)

    def _replace(self, window: _Window, parts: Sequence[Part]) -> None:
        units, (first, last, start, _, shift) = self.units.value, window
        for unit in units[last:]:
            unit.offset += shift
        middle = self._match(units[first:last], parts, start, None)
        if middle != units[first:last]:
            self.units.set(units[:first] + middle + units[last:])

    def _nodes_between(self, start: int, end: int) -> Iterator[Node]:
        cursor = self.tree.walk()
        more = cursor.goto_first_child_for_byte(start) is not None
        while more and (node := cursor.node) and node.start_byte < end:
            if node.end_byte > start:
                yield node
            more = cursor.goto_next_sibling()

    def _match(
        self, old: Sequence[Unit[S]], parts: Sequence[Part], start: int, parent: Unit[S] | None
    ) -> tuple[Unit[S], ...]:
        """Gives each part a unit: the old one with its text, else one that stood in its place."""
        data = self.text.data
        starts = [start, *(part.end for part in parts)]
        identities = [
            (data[start : part.head_end or part.end], part.node and part.node.kind_id)
            for start, part in zip(starts, parts, strict=False)
        ]
        kept = _pair([unit.identity for unit in old], identities) if old else {}
        for index in sorted(set(range(len(old))).difference(kept.values())):
            self._remove(old[index])
        units = []
        for index, part in enumerate(parts):
            unit = old[kept[index]] if index in kept else Unit(self, parent)
            unit.offset = starts[index] - (parent.offset if parent else 0)
            self._fill(unit, part, identities[index])
            units.append(unit)
        return tuple(units)

    def _fill(self, unit: Unit[S], part: Part, identity: tuple[bytes, int | None]) -> None:
        start, error = unit.start, part.error
        if error:
            from .recovery import moved

            error = moved(error, -start)
        unit.length = part.end - start
        if unit.identity != identity or unit.repair != (part.repaired, error):
            unit.identity, unit.repair = identity, (part.repaired, error)
            unit.source, unit.lead, unit.error = identity[0], part.start - start, error
            self._read(unit, part)
        if part.members or unit.members.value:
            whole = None if part.recovered else self.text.data[start : part.end]
            if whole is None or whole != unit.whole:
                members = part.members() if part.members else ()
                unit.members.set(self._match(unit.members.value, members, part.head_end or 0, unit))
            unit.whole = whole

    def _read(self, unit: Unit[S], part: Part) -> None:
        node, source, syntax = part.node, unit.source, None
        if part.repaired is not None:
            source = source[: unit.lead] + part.repaired
        limit = node and not part.members and too_deep(node, source, self.language.layout)
        if limit:
            unit.error = Diagnostic("limit", "error", unit.lead, unit.lead + 1, limit)
        elif node:
            base = unit.start - part.shift
            try:
                syntax = self.language.read(Fragment(node, source, base, unit.parent is not None))
            except Exception as error:
                self._on_failure(unit, error)
        unit.syntax.set(syntax)
        unit.broken.set(syntax is None or part.repaired is not None or unit.error is not None)
        if self._on_change:
            self._on_change(unit, True)

    def _remove(self, unit: Unit[S]) -> None:
        for member in unit.members.value:
            self._remove(member)
        unit.members.set(())
        unit.syntax.set(None)
        if self._on_change:
            self._on_change(unit, False)
        for query in unit.queries.values():
            query.discard()
        unit.queries.clear()


def _stands_at(unit: Unit[S], part: Part, shift: int) -> bool:
    return (unit.start + unit.lead + shift, unit.end + shift) == (part.start, part.end)


def _pair(old: Sequence[Hashable], new: Sequence[Hashable]) -> dict[int, int]:
    """Maps indices of `new` to indices of `old`, in order: equals first, then what lies between."""
    head, tail, most = 0, 0, min(len(old), len(new))
    while head < most and old[head] == new[head]:
        head += 1
    while tail < most - head and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    pairs = {index: index for index in range(head)}
    pairs.update((len(new) - 1 - index, len(old) - 1 - index) for index in range(tail))
    places: dict[Hashable, list[int]] = {}
    for index in range(head, len(old) - tail):
        places.setdefault(old[index], []).append(index)
    free, waiting = head, []
    for index in range(head, len(new) - tail):
        candidates = places.get(new[index], [])
        at = bisect_left(candidates, free)
        if at == len(candidates):
            waiting.append(index)
            continue
        pairs.update(zip(waiting, range(free, candidates[at]), strict=False))
        pairs[index], free, waiting = candidates[at], candidates[at] + 1, []
    pairs.update(zip(waiting, range(free, len(old) - tail), strict=False))
    return pairs

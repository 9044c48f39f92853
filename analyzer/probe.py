"""Makes half-typed code whole for a moment, so that languages only answer about valid code."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from .document import Document
from .language import PLACEHOLDER
from .layout import Scanner
from .units import Unit
from .vocabulary import Completion
from .workspace import Workspace


def word_at(document: Document[Any], offset: int) -> tuple[int, int]:
    """The range of the name that touches an offset. It is empty if there is none."""
    text = document.text
    line = text.line_of(offset)
    start = text.starts[line]
    for word in re.finditer(document.language.layout.word, text.line(line)):
        if start + word.start() <= offset <= start + word.end():
            return start + word.start(), start + word.end()
    return offset, offset


@contextmanager
def completed(
    workspace: Workspace, document: Document[Any], offset: int, name_needed: bool
) -> Iterator[Unit[Any] | None]:
    """Gives the unit at an offset, with what it lacks there put in until the block ends.

    That is a name, the brackets that the line leaves open, and a statement's ending. Text before
    the offset stays where it is.
    """
    text = document.text
    line = text.line_of(offset)
    start, end = word_at(document, offset)
    line_end = text.starts[line] + len(text.line(line))
    closers = b"".join(
        Scanner(document.language.layout).feed(text.data, text.starts[line], line_end).closers()
    )
    name = PLACEHOLDER.encode() * (start == end)
    names = [name] if name_needed else [b"", name]
    rest = text.data[end:line_end]
    attempts = dict.fromkeys(
        attempt
        for tail in (b"", b";")
        for name in names
        for attempt in (
            name + rest + tail,
            name + closers + tail + rest,
            name + rest + closers + tail,
        )
    )
    present = rest

    def attempt(new: bytes) -> Unit[Any] | None:
        nonlocal present
        if new != present:
            workspace.edit(document, end, end + len(present), new)
            present = new
        return document.unit_at(offset + (new != rest and start == end))

    try:
        for new in attempts:
            unit = attempt(new)
            if unit and not unit.broken.value:
                break
        else:
            unit = attempt(name + closers + rest)
        yield unit if unit and unit.syntax.value is not None else None
    finally:
        attempt(rest)


def completions(
    workspace: Workspace, document: Document[Any], offset: int, most: int = sys.maxsize
) -> tuple[list[Completion], bool]:
    """What can be typed at an offset, and whether that was cut down to the `most` that fit best.

    Each one's `start` is set, as an offset in the file.
    """
    if _in_comment(document, offset):
        return [], False
    word, _ = word_at(document, offset)
    analysis = workspace.project_of(document).analysis
    with completed(workspace, document, offset, name_needed=True) as unit:
        if unit is None:
            return [], False
        origin = unit.start
        found = [c for c in analysis.complete(unit, offset - origin) if c.label != PLACEHOLDER]
    starts = {s: word if s is None else origin + s for s in {each.start for each in found}}
    if cut := len(found) > most:
        data = document.text.data
        typed = {s: data[at:offset].decode(errors="replace").lower() for s, at in starts.items()}
        found = _best(found, typed, most)
    return [each._replace(start=starts[each.start]) for each in found], cut


def _best(found: list[Completion], typed: Mapping[int | None, str], most: int) -> list[Completion]:
    """Those that start with what has been typed, then those that have its letters in order."""
    best = found
    if any(typed.values()):
        best = [each for each in found if each.label.lower().startswith(typed[each.start])]
    best = sorted(best, key=_rank)
    if len(best) < most:
        others = []
        for each in found:
            label, word = each.label.lower(), typed[each.start]
            if not label.startswith(word) and word[0] in label and in_order(word, label):
                others.append(each)
        best += sorted(others, key=_rank)
    return best[:most]


def _rank(each: Completion) -> tuple[bool, int, int]:
    return each.guess, each.rank, len(each.label)


def in_order(letters: str, text: str) -> bool:
    rest = iter(text)
    return all(letter in rest for letter in letters)


def _in_comment(document: Document[Any], offset: int) -> bool:
    node = document.tree.root_node.descendant_for_byte_range(max(offset - 1, 0), offset)
    return node is not None and "comment" in node.type and node.start_byte < offset

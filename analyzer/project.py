"""The documents of one language in a workspace, and the index by which they find each other.

This is a language's window on everything outside the unit that it is analysing. Every read
here is recorded, so a query is redone when the answer changes.
"""

from __future__ import annotations

import re
from bisect import insort
from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from itertools import filterfalse
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from .config import Config
from .document import Document
from .files import normal
from .incremental import Memo, Table
from .language import Analysis, Language
from .units import Unit

if TYPE_CHECKING:
    from .vocabulary import Outlined, Survey
    from .workspace import Workspace

S = TypeVar("S")


class Project(Generic[S]):
    def __init__(self, workspace: Workspace, language: Language[S]) -> None:
        self.workspace = workspace
        self.language = language
        self.memo = Memo()
        self._word = re.compile(language.layout.word)
        self._index: Table[Hashable, tuple[Unit[S], ...]] = Table(())
        self._refiled: defaultdict[Hashable, list[Unit[S]]] = defaultdict(list)
        """The units that have gained or lost each key since the last commit."""
        self._analysis: Analysis[S] | None = None

    @property
    def analysis(self) -> Analysis[S]:
        """Built on first use, with the index, so that running a program pays for neither."""
        return self.start()

    def start(self) -> Analysis[S]:
        """Indexes the loaded documents, and from then on each unit as it comes."""
        if self._analysis:
            return self._analysis
        analysis = self._analysis = self.language.analysis(self)
        for document in self.workspace.documents():
            if document.language is self.language:
                for unit in document.walk():
                    self.file(unit, True)
        self.commit()
        return analysis

    def find(self, key: Hashable) -> tuple[Unit[S], ...]:
        """The loaded units that have this among their `Analysis.keys`, by path and position."""
        if self._analysis is None:
            self.start()
        return self._index.get(key)

    def broken_code_mentions(self, name: str, document: Document[S] | None = None) -> bool:
        """Whether a unit with a syntax error, anywhere or in one document, has this word.

        It may declare or assign the name on a line that could not be read, so stay silent.
        """
        units = self.find((_MENTIONS, name))
        return bool(units) and any(document in (None, unit.document) for unit in units)

    def broken_units_mentioning(self, name: str) -> tuple[Unit[S], ...]:
        return self.find((_MENTIONS, name))

    def document(self, path: Path) -> Document[S] | None:
        """The file at a path, from the editor or else the disk, if it can be read."""
        document = self.workspace.document(normal(path), self.language.name)
        return document if document and document.language is self.language else None

    def files(self, folder: Path, recursive: bool = False) -> Sequence[Path]:
        """This language's files in a folder, in order, with those that are open but not saved."""
        return self.workspace.listing(normal(folder), self.language.name, recursive)

    def config(self, document: Document[S]) -> Config:
        return self.workspace.config(document.path)

    def survey(self, unit: Unit[S]) -> Survey | None:
        return unit.ask(self._survey)

    def _survey(self, unit: Unit[S]) -> Survey | None:
        return None if unit.syntax.get() is None else self.analysis.survey(unit)

    def outline(self, unit: Unit[S]) -> Sequence[Outlined]:
        return unit.ask(self._outline) or ()

    def _outline(self, unit: Unit[S]) -> Sequence[Outlined]:
        return () if unit.syntax.get() is None else self.analysis.outline(unit)

    def file(self, unit: Unit[S], present: bool) -> None:
        """Brings the index up to date with a unit. `commit` makes that visible."""
        if self._analysis is None:
            return
        syntax = unit.syntax.value
        keys: frozenset[Hashable] = frozenset()
        try:
            if syntax is not None:
                keys = frozenset(self._analysis.keys(unit, syntax))
        except Exception as error:
            self.workspace.on_failure(unit, error)
        if present and unit.broken.value:
            words = self._word.finditer(unit.source, unit.lead)
            keys |= {(_MENTIONS, word[0].decode(errors="replace")) for word in words}
        for key in keys ^ unit.keys if unit.keys else keys:
            self._refiled[key].append(unit)
        unit.keys = keys

    def commit(self) -> None:
        for key, refiled in self._refiled.items():
            cell = self._index.cell(key)
            if len(refiled) == 1 and not cell.value:  # A new name, as most keys are.
                cell.set(tuple(refiled))
            else:
                cell.set(_merged(key, cell.value, dict.fromkeys(refiled)))
        self._refiled.clear()
        self.memo.sweep()


_MENTIONS = object()


def _merged(
    key: Hashable, filed: Sequence[Unit[S]], refiled: Collection[Unit[S]]
) -> tuple[Unit[S], ...]:
    added = [unit for unit in refiled if key in unit.keys]
    units = list(filterfalse(refiled.__contains__, filed))
    if len(added) > len(units):
        return tuple(sorted(units + added, key=_order))
    for unit in added:
        insort(units, unit, key=_order)
    return tuple(units)


def _order(unit: Unit[Any]) -> tuple[str, int]:
    return unit.document.order, unit.start

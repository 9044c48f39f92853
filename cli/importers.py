"""Which files may clear a finding in a file that they import, known without loading them again."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from ..analyzer.graphs import closure
from ..analyzer.workspace import Workspace
from .report import Report


class Importer(NamedTuple):
    """A checked file, together with the unchecked files that it imports through."""

    path: Path
    imported: set[Path]
    clears: set[str] | None
    """See `Analysis.clears`."""


def as_importer(workspace: Workspace, checked: Collection[Path], path: Path) -> Importer:
    waiting, imported = [workspace.document(path)], set()
    clears: set[str] | None = set()
    for document in filter(None, waiting):
        analysis = workspace.project_of(document).analysis
        needs = list(analysis.needs(document))
        for needed in needs:
            if needed.path not in checked and needed.path not in imported:
                waiting.append(needed)
            imported.add(needed.path)
        if needs and clears is not None:
            names = analysis.clears(document)
            clears = None if names is None else clears.union(names)
    return Importer(path, imported, clears)


class Importers:
    def __init__(self) -> None:
        self._direct: dict[Path, list[Path]] = {}
        self._clears: dict[Path, set[str] | None] = {}
        self._all: dict[Path, Sequence[Path]] = {}

    def add(self, importer: Importer) -> None:
        self._clears[importer.path] = importer.clears
        for path in importer.imported:
            self._direct.setdefault(path, []).append(importer.path)

    def that_may_clear(self, report: Report) -> list[Path]:
        """Ask once all have been added."""
        path, name = report.path, (report.source or "")[report.column - 1 : report.end_column - 1]
        if path not in self._all:
            direct = self._direct
            self._all[path] = closure(direct.get(path, ()), lambda each: direct.get(each, ()))
        return [
            each
            for each in self._all[path]
            if (names := self._clears[each]) is None or name in names
        ]

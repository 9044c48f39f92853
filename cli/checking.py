"""Checks many files in little time and memory: what is loaded, when, and in which process."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from ..analyzer import files, registry
from ..analyzer.findings import Findings
from ..analyzer.incremental import release, unrecorded
from ..analyzer.units import Unit
from ..analyzer.wording import failure
from ..analyzer.workspace import Workspace
from .importers import Importer, Importers, as_importer
from .parallel import spread
from .progress import Progress
from .report import Report, about_file, from_finding

R = TypeVar("R")

# Below this much source, a second process costs more than it saves.
_WORTH_SPREADING = 200_000
# Source for one set of processes. Ending them frees it in a fraction of the collector's time.
_BATCH = 1_600_000


def new_workspace(roots: Sequence[Path]) -> Workspace:
    workspace = Workspace(roots)
    workspace.on_failure = _on_failure
    return workspace


def check(workspace: Workspace, sources: Sequence[Path]) -> list[Report]:
    apart = [path for path in sources if _clearable(path) is not None]
    together = [path for path in sources if _clearable(path) is None]
    with Progress(len(apart) + 2 * len(together)) as progress:
        reports = _apart(workspace.roots.value, apart, progress)
        reports += _together(workspace, together, progress)
    gc.freeze()  # Or Python would spend a tenth of the time taking it all apart as it exits.
    return reports


def _together(workspace: Workspace, sources: Sequence[Path], progress: Progress) -> list[Report]:
    """Any of these files may bear on any other, so all are loaded before the work is spread."""
    for path in sources:
        workspace.document(path)
        progress.advance()
    _gather(workspace)
    reports = []
    for found in _each(partial(_check_loaded, workspace), sources):
        reports += found
        progress.advance()
    return reports


def _apart(roots: Sequence[Path], sources: Sequence[Path], progress: Progress) -> list[Report]:
    """Each process loads its own files. What an importer may clear is then looked at again."""
    reports: list[Report] = []
    importers = Importers()
    for batch in _batches(sources):
        gc.collect(0)  # What the last batch left, if it ran in this process.
        results = _each(partial(_check_apart, new_workspace(roots), set(sources)), batch)
        for found, importer in results:
            reports += found
            importers.add(importer)
            progress.advance()
        del results
    certain: list[Report] = []
    doubted: dict[Path, list[Report]] = {}
    clearing: set[Path] = set()
    for report in reports:
        clearable = report.code in (_clearable(report.path) or ())
        able = importers.that_may_clear(report) if clearable else []
        (doubted.setdefault(report.path, []) if able else certain).append(report)
        clearing.update(able)
    workspace = new_workspace(roots)
    for path in sorted(clearing):
        workspace.document(path)
    _gather(workspace)
    return certain + [kept for each in doubted.items() for kept in _confirmed(workspace, *each)]


def _clearable(path: Path) -> Collection[str] | None:
    name = registry.name_for(path)
    return registry.load(name).cleared_by_importers if name else None


def _gather(workspace: Workspace) -> None:
    for _ in workspace.gather(workspace.documents()):
        pass


def _confirmed(workspace: Workspace, path: Path, reports: Sequence[Report]) -> Sequence[Report]:
    """Those of a file's reports that this workspace gives too. It checks their units alone."""
    document = workspace.document(path)
    if document is None:
        return reports
    starts = (document.text.offset(each.line - 1, each.column - 1, "utf-32") for each in reports)
    units = [unit for start in starts for unit in document.units_between(start, start)]
    found = {(each.order(), each.code) for each in _reports(Findings(workspace, document, units))}
    return [each for each in reports if (each.order(), each.code) in found]


def _batches(paths: Sequence[Path]) -> Iterator[list[Path]]:
    """Lots that fit in memory.

    The smallest file stands alone, so that this process reads the library for all the rest.
    """
    if not paths:
        return
    smallest = min(paths, key=_size)
    batch, size = [smallest], _BATCH
    for path in paths:
        if path == smallest:
            continue
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
        batch.append(path)
        size += _size(path)
    yield batch


def _each(work: Callable[[Path], R], paths: Sequence[Path]) -> Iterator[R]:
    large = sum(map(_size, paths)) > _WORTH_SPREADING
    return spread(work, paths) if large else map(work, paths)


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _check_apart(
    workspace: Workspace, sources: Collection[Path], path: Path
) -> tuple[list[Report], Importer]:
    importer = as_importer(workspace, sources, path)
    with unrecorded():  # Loading more files can only clear findings, which `_apart` sees to.
        return _check_file(workspace, path), importer


def _check_loaded(workspace: Workspace, path: Path) -> list[Report]:
    document = workspace.document(path)
    if document and document.language.needs_suffice:
        with unrecorded():  # Which saves as much memory as releasing would.
            return _check_file(workspace, path)
    found = _check_file(workspace, path)
    if document:
        release(query for unit in document.walk() for query in unit.queries.values())
    return found


def _check_file(workspace: Workspace, path: Path) -> list[Report]:
    document = workspace.document(path)
    if document is None:
        why = workspace.unreadable[path]
        return [about_file(path, "limit" if why == files.TOO_LARGE else "unreadable", why)]
    return _reports(Findings(workspace, document))


def _reports(findings: Findings) -> list[Report]:
    found = [from_finding(findings.document, finding) for finding in findings.current()]
    findings.close()
    return found


def _on_failure(unit: Unit[Any], error: Exception) -> None:
    if os.environ.get("CALLSIGN_DEBUG"):
        raise error
    place = f"{unit.document.path}:{unit.line(unit.lead)}"
    print(f"callsign: {place} was not checked: {failure(error)}", file=sys.stderr)

"""Checks many files in little time and memory: what is loaded, when, and in which process."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from ..analyzer import files, registry
from ..analyzer.findings import Findings
from ..analyzer.incremental import release
from ..analyzer.units import Unit
from ..analyzer.wording import failure
from ..analyzer.workspace import Workspace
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
    """Files that can be checked apart come first, and each process loads its own.

    The rest are all loaded and then checked, with those whose importers may clear a finding.
    """
    apart = [path for path in sources if _clearable(path) is not None]
    together = [path for path in sources if _clearable(path) is None]
    reports: dict[Path, list[Report]] = {}
    importers: dict[Path, list[Path]] = {}
    with Progress(len(apart) + 2 * len(together)) as progress:
        for batch in _batches(apart):
            gc.collect(0)  # What the last batch left, if it ran in this process.
            work = partial(_check_apart, new_workspace(workspace.roots.value), set(apart))
            for path, (reports[path], imported) in _each(work, batch):
                for other in imported:
                    importers.setdefault(other, []).append(path)
                progress.advance()
            del work
        again = [path for path in apart if path in importers and _may_clear(path, reports[path])]
        for path in _with_importers(again, importers):
            workspace.document(path)
        for path in together:
            workspace.document(path)
            progress.advance()
        for _ in workspace.gather(workspace.documents()):
            pass
        for path, found in _each(partial(_check_file, workspace), [*again, *together]):
            if path not in reports:
                progress.advance()
            reports[path] = found
    gc.freeze()  # Or Python would spend a tenth of the time taking it all apart as it exits.
    return [report for found in reports.values() for report in found]


def _clearable(path: Path) -> Collection[str] | None:
    name = registry.name_for(path)
    return registry.load(name).cleared_by_importers if name else None


def _may_clear(path: Path, reports: Iterable[Report]) -> bool:
    codes = _clearable(path) or ()
    return any(report.code in codes for report in reports)


def _with_importers(paths: Sequence[Path], importers: Mapping[Path, Sequence[Path]]) -> list[Path]:
    found, seen = list(paths), set(paths)
    for path in found:
        for other in importers.get(path, ()):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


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


def _each(work: Callable[[Path], R], paths: Sequence[Path]) -> Iterator[tuple[Path, R]]:
    large = sum(map(_size, paths)) > _WORTH_SPREADING
    return zip(paths, spread(work, paths) if large else map(work, paths), strict=True)


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _check_apart(
    workspace: Workspace, sources: Collection[Path], path: Path
) -> tuple[list[Report], set[Path]]:
    """A file's reports, and what it imports: directly, or through files that are not checked."""
    waiting, imported = [workspace.document(path)], set()
    for document in filter(None, waiting):
        for needed in workspace.project_of(document).analysis.needs(document):
            if needed.path not in sources and needed.path not in imported:
                waiting.append(needed)
            imported.add(needed.path)
    return _check_file(workspace, path), imported


def _check_file(workspace: Workspace, path: Path) -> list[Report]:
    document = workspace.document(path)
    if document is None:
        why = workspace.unreadable[path]
        return [about_file(path, "limit" if why == files.TOO_LARGE else "unreadable", why)]
    findings = Findings(workspace, document)
    found = [from_finding(document, finding) for finding in findings.current()]
    findings.close()
    release(query for unit in document.walk() for query in unit.queries.values())
    return found


def _on_failure(unit: Unit[Any], error: Exception) -> None:
    if os.environ.get("CALLSIGN_DEBUG"):
        raise error
    place = f"{unit.document.path}:{unit.line(unit.lead)}"
    print(f"callsign: {place} was not checked: {failure(error)}", file=sys.stderr)

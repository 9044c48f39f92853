"""`callsign check`"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ..analyzer import files, registry
from ..analyzer.discovery import Discovery
from ..analyzer.findings import Findings
from ..analyzer.incremental import release
from ..analyzer.text import Text
from ..analyzer.units import Unit
from ..analyzer.wording import failure
from ..analyzer.workspace import Workspace
from . import formats
from .main import UsageError
from .parallel import spread
from .progress import Progress
from .report import Report, about_file, from_finding

# Below this much source, a second process costs more than it saves.
_WORTH_SPREADING = 200_000
# Source for one set of processes. Ending them frees it in a fraction of the collector's time.
_BATCH = 1_600_000


def command(paths: Sequence[str], format: str) -> int:
    gc.disable()  # Nearly all that is built is kept to the end.
    given = [files.normal(path) for path in paths or ["."]]
    for spelt, path in zip(paths, given, strict=False):
        if not os.path.lexists(path):
            raise UsageError(f"there is no file or folder {spelt}")
        if not os.path.isdir(path) and not registry.name_for(path):
            known = ", ".join(suffix for each in registry.SUFFIXES.values() for suffix in each)
            raise UsageError(f"cannot tell the language of {spelt}: the suffixes are {known}")
    folders = [path for path in given if os.path.isdir(path)]
    workspace = _workspace(folders or [files.normal(".")])
    discovery = Discovery(workspace.config)
    sources = list(
        dict.fromkeys(
            source
            for path in given
            for source in (discovery.walk(path) if path in folders else [path])
        )
    )
    reports = [about_file(path, "unreadable", why) for path, why in discovery.unreadable]
    reports += _config_problems(workspace, [*sources, *(folder / "any" for folder in folders)])
    reports += _check(workspace, sources)
    formats.write(format, sorted(reports, key=Report.order), len(sources))
    return int(any(report.severity == "error" for report in reports))


def _check(workspace: Workspace, sources: Sequence[Path]) -> list[Report]:
    """Files that may bear on others are loaded first. Each process loads the rest for itself."""
    reports = []
    with Progress(2 * len(sources)) as progress:
        for path in sources:
            if _may_reach_others(path):
                workspace.document(path)
            progress.advance()
        for _ in workspace.gather(workspace.documents()):
            pass
        gc.freeze()

        def check(path: Path) -> list[Report]:
            own = workspace if workspace.loaded(path) else _workspace(workspace.roots.value)
            return _check_file(own, path)

        for batch in _batches(workspace, sources):
            gc.collect(0)  # What the last batch left, if it ran in this process.
            large = sum(map(_size, batch)) > _WORTH_SPREADING
            for found in spread(check, batch) if large else map(check, batch):
                reports += found
                progress.advance()
    gc.freeze()  # Or Python would spend a tenth of the time taking it all apart as it exits.
    return reports


def _batches(workspace: Workspace, sources: Sequence[Path]) -> list[list[Path]]:
    """The loaded files, and then the others in lots that fit in memory.

    The smallest of those stands alone, so that this process reads the library for all the rest.
    """
    others = [path for path in sources if not workspace.loaded(path)]
    batches = [[path for path in sources if workspace.loaded(path)]]
    if others:
        others.remove(smallest := min(others, key=_size))
        batches.append([smallest])
    size = _BATCH
    for path in others:
        if size >= _BATCH:
            batches.append([])
            size = 0
        batches[-1].append(path)
        size += _size(path)
    return batches


def _may_reach_others(path: Path) -> bool:
    name = registry.name_for(path)
    if not name or (links := registry.load(name).links) is None:
        return True
    try:
        data = files.read(path).data
    except files.UnreadableError:
        return False
    return any(word in data for word in links)


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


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


def _workspace(roots: Sequence[Path]) -> Workspace:
    workspace = Workspace(roots)
    workspace.on_failure = _on_failure
    return workspace


def _on_failure(unit: Unit[Any], error: Exception) -> None:
    if os.environ.get("CALLSIGN_DEBUG"):
        raise error
    place = f"{unit.document.path}:{unit.line(unit.lead)}"
    print(f"callsign: {place} was not checked: {failure(error)}", file=sys.stderr)


def _config_problems(workspace: Workspace, paths: Sequence[Path]) -> Iterator[Report]:
    configs = {config.path: config for config in map(workspace.config, paths) if config.problems}
    for path, config in configs.items():
        if path is None:
            continue
        try:
            text = Text(files.read(path).data)
        except files.UnreadableError:
            text = Text(b"")
        for line, message in config.problems:
            source = text.line(line).decode()
            yield Report(
                path, line + 1, 1, line + 1, len(source) + 1, "warning", "config", message, source
            )

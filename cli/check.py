"""`callsign check`"""

from __future__ import annotations

import gc
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..analyzer import files, registry
from ..analyzer.discovery import Discovery
from ..analyzer.text import Text
from ..analyzer.workspace import Workspace
from . import formats
from .checking import check, new_workspace
from .main import UsageError
from .report import Report, about_file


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
    workspace = new_workspace(folders or [files.normal(".")])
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
    reports += check(workspace, sources)
    formats.write(format, sorted(reports, key=Report.order), len(sources))
    return int(any(report.severity == "error" for report in reports))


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

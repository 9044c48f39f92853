"""A document's diagnostics as a user sees them: after `ignore` comments and callsign.toml."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from math import inf
from time import monotonic
from typing import Any, NamedTuple

from .diagnostics import Diagnostic, Fix, Severity
from .document import Document
from .units import Unit
from .workspace import Workspace

SHARED_CODES = {
    "syntax": "The text is not valid in the language.",
    "encoding": "The file is not UTF-8. It was converted for reading, and is unchanged on disk.",
    "limit": "The file or its nesting is beyond one of Callsign's limits.",
    "unreadable": "The file could not be read.",
    "config": "A line of callsign.toml is wrong, and was skipped.",
}

_IGNORE = re.compile(rb"callsign:\s*ignore(?:\[([^\]]*)\])?")


class Change(NamedTuple):
    """An edit, with offsets in a file and the file's own line endings."""

    document: Document[Any]
    start: int
    end: int
    text: str


class Finding(NamedTuple):
    start: int
    end: int
    """Offsets in the file."""
    diagnostic: Diagnostic
    unit: Unit[Any] | None

    def changes(self, fix: Fix) -> list[Change]:
        changes = []
        for start, end, text, other in fix.edits() if callable(fix.edits) else fix.edits:
            if unit := other or self.unit:
                text = text.replace("\n", unit.document.text.newline)
                changes.append(Change(unit.document, unit.start + start, unit.start + end, text))
        return changes


class Findings:
    """Follows one document, and asks again only of the units whose answer may have changed."""

    def __init__(
        self, workspace: Workspace, document: Document[Any], only: Iterable[Unit[Any]] | None = None
    ) -> None:
        """With `only`, the other units are left out until they are edited."""
        self.document = document
        self._workspace = workspace
        self._analysis = workspace.project_of(document).analysis
        self._stale = dict.fromkeys(document.walk() if only is None else only)
        self._found: dict[Unit[Any], Sequence[Diagnostic]] = {}
        self._severities = self._configured()
        workspace.listeners.append(self._on_change)

    @property
    def stale(self) -> bool:
        """Whether `current` may give something other than it last did."""
        return bool(self._stale) or self._severities != self._configured()

    def close(self) -> None:
        self._workspace.listeners.remove(self._on_change)
        for unit in self.document.walk():
            if query := unit.queries.pop(self._diagnose, None):
                query.on_stale = None
                query.discard()

    def catch_up(self, deadline: float = inf) -> bool:
        """Works until nothing is stale, which it tells, or `time.monotonic` passes a deadline."""
        while self._stale:
            for unit in list(self._stale):
                self._refresh(unit)
                if monotonic() > deadline:
                    return not self._stale
        return True

    def current(self) -> list[Finding]:
        self.catch_up()
        self._severities = self._configured()
        found = [
            Finding(unit.start + diagnostic.start, unit.start + diagnostic.end, diagnostic, unit)
            for unit, diagnostics in self._found.items()
            for diagnostic in diagnostics
        ]
        if not found and (hidden := self.document.misread()):
            found.append(Finding(hidden.start, hidden.end, hidden, None))
        if encoding := self.document.converted_from:
            message = f"this file was read as {encoding}; save it as UTF-8 to be sure of its text"
            found.append(Finding(0, 0, Diagnostic("encoding", "info", 0, 0, message), None))
        found.sort(key=lambda finding: (finding.start, finding.end, finding.diagnostic.message))
        return self._filtered(found) if found else found

    def _on_change(self, unit: Unit[Any], present: bool) -> None:
        if unit.document is not self.document:
            return
        if present:
            self._stale[unit] = None
        else:
            if query := unit.queries.get(self._diagnose):
                query.on_stale = None
            self._stale.pop(unit, None)
            self._found.pop(unit, None)

    def _refresh(self, unit: Unit[Any]) -> None:
        query = unit.query(self._diagnose)
        query.on_stale = query.on_stale or partial(self._stale.__setitem__, unit, None)
        try:
            found = [unit.error] if unit.error else query.get()
        except Exception as error:
            self._workspace.on_failure(unit, error)
            found = None
        del self._stale[unit]
        if found:
            self._found[unit] = found
        else:
            self._found.pop(unit, None)

    def _diagnose(self, unit: Unit[Any]) -> Sequence[Diagnostic]:
        if unit.broken.get() or unit.syntax.get() is None:
            return ()
        return self._analysis.diagnose(unit)

    def _configured(self) -> Mapping[str, Severity | None]:
        return self._workspace.config(self.document.path).severities

    def _filtered(self, found: list[Finding]) -> list[Finding]:
        kept = []
        for finding in found:
            diagnostic = finding.diagnostic
            severity = self._severities.get(diagnostic.code, diagnostic.severity)
            if severity is None or self._ignored(finding):
                continue
            if severity != diagnostic.severity:
                finding = finding._replace(diagnostic=diagnostic._replace(severity=severity))
            kept.append(finding)
        return kept

    def _ignored(self, finding: Finding) -> bool:
        text = self.document.text
        comment = _IGNORE.search(text.line(text.line_of(finding.start)))
        if not comment:
            return False
        return not comment[1] or finding.diagnostic.code.encode() in re.split(
            rb"[,\s]+", comment[1]
        )


def check(workspace: Workspace, document: Document[Any]) -> list[Finding]:
    """The findings of a document, once."""
    for _ in workspace.gather([document]):
        pass
    findings = Findings(workspace, document)
    try:
        return findings.current()
    finally:
        findings.close()

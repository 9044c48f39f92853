"""What the server knows: the workspace, the open documents, and what the client can do."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from lsprotocol import types as lsp

from ..analyzer.document import Document
from ..analyzer.findings import Change, Findings
from ..analyzer.navigation import Site, site_at
from ..analyzer.project import Project
from ..analyzer.text import Encoding, Text
from ..analyzer.units import Place, Unit
from ..analyzer.vocabulary import FilePlace, Symbol
from ..analyzer.workspace import Workspace
from . import uris
from .connection import Connection, Json
from .disk import Disk
from .garbage import Garbage
from .runner import Runner

if TYPE_CHECKING:
    from array import array


@dataclass(eq=False)
class Opened:
    """A document that the editor holds."""

    uri: str
    path: Path
    language: str
    version: int
    oversize: Text | None = None
    """Its text, while that is too large to analyse."""
    findings: Findings | None = None
    loading: Iterator[Document[Any]] | None = None
    """Loads the rest of the files that its first diagnostics must wait for."""
    changes: list[lsp.TextDocumentContentChangeEvent] = field(default_factory=list)
    """Those that have arrived and are not applied yet."""
    edited: bool = True
    """No diagnostics have been published for this version."""
    published: object = None
    tokens: tuple[str, array[int]] | None = None
    """The last semantic tokens that were sent, with their id."""


class Spot(NamedTuple):
    """Where a request points."""

    project: Project[Any]
    document: Document[Any]
    offset: int

    @property
    def site(self) -> Site | None:
        return site_at(*self)


class Server:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.workspace = Workspace()
        self.workspace.on_failure = self._on_failure
        self.opened: dict[Path, Opened] = {}
        self.virtual: dict[str, Path] = {}
        """The paths given to open documents that are not files."""
        self.capabilities: Json = {}
        """The client's."""
        self.encoding: Encoding = "utf-16"
        self.initialized = False
        self.shut_down = False
        self.configs: dict[Path, object] = {}
        """The problems last published for each callsign.toml."""
        self.items: dict[int, tuple[Project[Any], Symbol]] = {}
        """The symbols that stand behind the hierarchy items that the client has."""
        self.disk = Disk(self)
        self.runner = Runner(self)
        self.garbage = Garbage()

    def can(self, capability: str) -> Any:
        """A client capability by its dotted path, or None."""
        value: Any = self.capabilities
        for name in capability.split("."):
            value = value.get(name) if isinstance(value, dict) else None
        return value

    def show(self, kind: lsp.MessageType, message: str) -> None:
        self.connection.notify(lsp.WINDOW_SHOW_MESSAGE, {"type": kind.value, "message": message})

    async def choose(self, message: str, *choices: str) -> str | None:
        actions = [{"title": choice} for choice in choices]
        question = {"type": lsp.MessageType.Warning.value, "message": message, "actions": actions}
        answer = await self.connection.ask(lsp.WINDOW_SHOW_MESSAGE_REQUEST, question)
        return answer.get("title") if isinstance(answer, dict) else None

    def path(self, uri: str) -> Path | None:
        return self.virtual.get(uri) or uris.file_path(uri)

    def uri(self, path: Path) -> str:
        opened = self.opened.get(path)
        return opened.uri if opened else path.as_uri()

    def opened_at(self, uri: str) -> Opened | None:
        path = self.path(uri)
        return self.opened.get(path) if path else None

    def document(self, uri: str) -> Document[Any] | None:
        """The editor's text, or for a closed file the disk's."""
        path = self.path(uri)
        if path is None or (path in self.opened and self.opened[path].oversize):
            return None
        return self.workspace.document(path)

    def spot(self, at: lsp.TextDocumentIdentifier, position: lsp.Position) -> Spot | None:
        document = self.document(at.uri)
        if document is None:
            return None
        project = self.workspace.project_of(document)
        return Spot(project, document, self.offset(document.text, position))

    def offset(self, text: Text, position: lsp.Position) -> int:
        return text.offset(position.line, position.character, self.encoding)

    def span(self, text: Text, given: lsp.Range) -> tuple[int, int]:
        start, end = self.offset(text, given.start), self.offset(text, given.end)
        return min(start, end), max(start, end)

    def position(self, text: Text, offset: int) -> Json:
        line, character = text.position(offset, self.encoding)
        return {"line": line, "character": character}

    def range(self, text: Text, start: int, end: int) -> Json:
        return {"start": self.position(text, start), "end": self.position(text, end)}

    def location(self, place: Place | FilePlace) -> Json:
        if isinstance(place, FilePlace):
            point = {"line": place.line, "character": place.column}
            return {"uri": self.uri(place.path), "range": {"start": point, "end": point}}
        document = place.unit.document
        return {"uri": self.uri(document.path), "range": self.range(document.text, *place.span)}

    def edit(self, changes: Iterable[Change], annotated: Iterable[Change] = ()) -> Json:
        """A workspace edit. The second group of changes names the annotation "uncertain"."""
        edits: dict[Path, list[Json]] = {}
        for group, extra in ((changes, {}), (annotated, {"annotationId": "uncertain"})):
            for document, start, end, text in group:
                edit = {"range": self.range(document.text, start, end), "newText": text, **extra}
                edits.setdefault(document.path, []).append(edit)
        if not self.can("workspace.workspaceEdit.documentChanges"):
            return {"changes": {self.uri(path): each for path, each in edits.items()}}
        versions = {path: opened.version for path, opened in self.opened.items()}
        return {
            "documentChanges": [
                {
                    "textDocument": {"uri": self.uri(path), "version": versions.get(path)},
                    "edits": each,
                }
                for path, each in edits.items()
            ]
        }

    def _on_failure(self, unit: Unit[Any], error: Exception) -> None:
        place = f"{unit.document.path}:{unit.line(unit.lead)}"
        self.connection.log_failure(f"analysing {place}", error)

"""The conversation's start and end, settings, and news of the disk."""

from __future__ import annotations

import asyncio
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcInvalidRequest, JsonRpcServerNotInitialized

from ..analyzer import registry
from ..analyzer.files import normal
from ..analyzer.workspace import SETTINGS_FILES
from . import diagnostics, sync, uris
from .connection import Json
from .features import CAPABILITIES, feature
from .state import Server

_FOLDERS = {"workspaceFolders": {"supported": True, "changeNotifications": True}}
_CLIENT_CHECK_SECONDS = 2.0


def admit(server: Server, method: str) -> None:
    """Refuses a message that is out of turn, and brings the workspace up to date for the rest."""
    if method == lsp.EXIT:
        return
    if server.shut_down:
        raise JsonRpcInvalidRequest("the server has been shut down")
    if server.initialized == (method == lsp.INITIALIZE):
        raise JsonRpcInvalidRequest() if server.initialized else JsonRpcServerNotInitialized()
    if method not in (lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES):
        catch_up(server)


def catch_up(server: Server) -> None:
    sync.apply_changes(server)
    server.disk.apply_changes()


def work(server: Server) -> bool:
    if server.shut_down:
        return False
    server.garbage.on_work()
    catch_up(server)
    if diagnostics.publish_next(server) or server.disk.step():
        return True
    server.garbage.on_pause()
    return False


# The parameters are read as JSON: building lsprotocol's types for them would delay the start, and
# one odd capability would fail the whole request.
@feature(lsp.INITIALIZE, None, workspace=_FOLDERS)
def initialize(server: Server, params: Json | None) -> Json:
    params = params or {}
    server.capabilities = params.get("capabilities") or {}
    offered = server.can("general.positionEncodings") or ()
    known = (each for each in offered if each in ("utf-8", "utf-16", "utf-32"))
    server.encoding = next(known, server.encoding)
    folders = [folder["uri"] for folder in params.get("workspaceFolders") or ()]
    roots = _paths(folders or filter(None, [params.get("rootUri")]))
    if not roots and params.get("rootPath"):
        roots = [normal(params["rootPath"])]
    server.workspace.roots.set(tuple(roots))
    if isinstance(options := params.get("initializationOptions"), dict):
        server.runner.allowed = options.get("allowRun") is not False
        server.runner.configure(options)
    if isinstance(process := params.get("processId"), int) and _alive(process):
        server.connection.spawn("watching the client", _end_with(server, process))
    server.initialized = True
    return {
        "capabilities": {**CAPABILITIES, "positionEncoding": server.encoding},
        "serverInfo": {"name": "callsign"},
    }


@feature(lsp.INITIALIZED, None)
def initialized(server: Server, params: object) -> None:
    server.disk.start()


@feature(lsp.SHUTDOWN, None)
def shutdown(server: Server, params: object) -> None:
    server.shut_down = True
    server.runner.close()


@feature(lsp.EXIT, None)
def exit_(server: Server, params: object) -> None:
    server.connection.end()


@feature(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION, lsp.DidChangeConfigurationParams)
def did_change_configuration(server: Server, params: lsp.DidChangeConfigurationParams) -> None:
    settings: Any = params.settings
    if isinstance(settings, dict) and isinstance(settings.get("callsign"), dict):
        server.runner.configure(settings["callsign"])


@feature(lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, lsp.DidChangeWorkspaceFoldersParams)
def did_change_folders(server: Server, params: lsp.DidChangeWorkspaceFoldersParams) -> None:
    workspace = server.workspace
    removed = _paths(folder.uri for folder in params.event.removed)
    kept = [root for root in workspace.roots.value if root not in removed]
    roots = dict.fromkeys(kept + _paths(folder.uri for folder in params.event.added))
    workspace.roots.set(tuple(roots))
    for document in workspace.documents():
        above = set(document.path.parents)
        if not above.isdisjoint(removed) and above.isdisjoint(roots):
            workspace.forget(document.path)
    server.disk.index()


@feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, lsp.DidChangeWatchedFilesParams)
def did_change_files(server: Server, params: lsp.DidChangeWatchedFilesParams) -> None:
    consulted = server.workspace.consulted()
    folders = {folder for path in consulted for folder in path.parents}

    def matters(path: Path) -> bool:
        if path in consulted or path in folders or path.name in SETTINGS_FILES:
            return True
        return bool(registry.name_for(path)) or (os.path.isdir(path) and ".git" not in path.parts)

    server.disk.changed(filter(matters, _paths(change.uri for change in params.changes)))


def _paths(given: Iterable[str]) -> list[Path]:
    return [path for uri in given if (path := uris.file_path(uri))]


def _alive(process: int) -> bool:
    """False where this cannot be told: on Windows, or from inside a container."""
    if sys.platform == "win32" or process <= 0:
        return False
    try:
        os.kill(process, 0)
    except (OSError, OverflowError):
        return False
    return True


async def _end_with(server: Server, process: int) -> None:
    """The end of input usually tells, but a client's other children may hold the pipe open."""
    while _alive(process):
        await asyncio.sleep(_CLIENT_CHECK_SECONDS)
    server.connection.end()

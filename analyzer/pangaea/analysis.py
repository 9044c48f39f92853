"""What the shared core asks of Pangaea.

Checking needs only `knowledge` and `rules`. The modules for the editor are imported when it asks.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from ..diagnostics import Diagnostic
from ..document import Document
from ..language import Analysis
from ..project import Project
from ..units import Unit
from .knowledge import Knowledge
from .rules import diagnose
from .shapes import Module
from .syntax import Statement

if TYPE_CHECKING:
    from ..vocabulary import Completion, Outlined, Survey, Symbol


class PangaeaAnalysis(Analysis[Statement]):
    def __init__(self, project: Project[Statement]) -> None:
        self.knowledge = Knowledge(project)

    def keys(self, unit: Unit[Statement], syntax: Statement) -> Iterable[Hashable]:
        return self.knowledge.keys(unit, syntax)

    def diagnose(self, unit: Unit[Statement]) -> Sequence[Diagnostic]:
        return diagnose(self.knowledge, unit, _statement(unit))

    def survey(self, unit: Unit[Statement]) -> Survey:
        from .survey import Surveyor

        return Surveyor(self.knowledge, unit, _statement(unit)).survey()

    def outline(self, unit: Unit[Statement]) -> Sequence[Outlined]:
        from .symbols import outline

        return outline(self.knowledge, unit, _statement(unit))

    def complete(self, unit: Unit[Statement], offset: int) -> Iterable[Completion]:
        from .completion import Completer

        return Completer(self.knowledge, unit, _statement(unit), offset).complete()

    def supertypes(self, symbol: Symbol) -> Sequence[Symbol]:
        from .hierarchy import supertypes

        return supertypes(self.knowledge, symbol)

    def subtypes(self, symbol: Symbol) -> Sequence[Symbol]:
        from .hierarchy import subtypes

        return subtypes(self.knowledge, symbol)

    def refuse_rename(self, symbol: Symbol, name: str) -> str | None:
        from .renaming import refusal

        return refusal(self.knowledge.project, symbol, name)

    def needs(self, document: Document[Statement]) -> Iterable[Document[Statement]]:
        return list(self.knowledge.imports(document))

    def clears(self, document: Document[Statement]) -> Collection[str] | None:
        find = self.knowledge.project.find
        if find((document, "invites")) or any(unit.broken.value for unit in document.walk()):
            return None
        names = self.knowledge.namespace.names(Module(document))
        # A chain with no receiver reads a special variable without spelling it.
        return None if any(name[0] == "\\" for name in names) else names


def _statement(unit: Unit[Statement]) -> Statement:
    statement = unit.syntax.get()
    assert statement is not None
    return statement

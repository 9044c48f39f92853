"""The queries about a workspace that the rules and the editor features share."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

from ..document import Document
from ..graphs import closure
from ..project import Project
from ..units import Unit
from . import inference, namespace
from . import shapes as t
from .calls import Calls
from .facts import Facts
from .modules import module_path
from .resolver import module_name
from .shapes import ANY, Type
from .syntax import Obj, PropCall, Statement

Documents = tuple[Document[Statement], ...]


class Knowledge:
    def __init__(self, project: Project[Statement]) -> None:
        self.project = project
        self.namespace = namespace.Namespace(project, self._exports)
        none: Documents = ()
        self.related = project.memo.of(self._related, none)
        self.program = project.memo.of(self._program, none)

    def keys(self, unit: Unit[Statement], statement: Statement) -> Iterator[Hashable]:
        yield from namespace.keys(unit.document, statement)
        for name in statement.properties:
            yield unit.document, "declares", name
            yield unit.document, "declares"
        for name in statement.mentions:
            yield unit.document, "mentions", name
        for name in _imported(statement) if statement.imports else ():
            yield "imports", module_path(unit.document.path, name)
        for scope in statement.scopes.values():
            for default in scope.function.defaults if scope.function else ():
                yield unit.document, "keyword", default.name.name
            for name in scope.specials:
                if name[1:2].isalpha():
                    yield unit.document, "keyword", name[1:]
        if any(isinstance(each.value, Obj | PropCall) for each in statement.assignments):
            yield unit.document, "derives"

    def calls(self) -> Calls:
        return Calls(self.namespace, abstract=False)

    def facts(self, unit: Unit[Statement]) -> Facts:
        """Not kept: each asker is a query that keeps the little it needs."""
        statement, evaluated = unit.syntax.get(), unit.ask(self._evaluate)
        return inference.finish(statement, evaluated) if statement and evaluated else Facts()

    def _evaluate(self, unit: Unit[Statement]) -> inference.Evaluated | None:
        statement = unit.syntax.get()
        return inference.evaluate(self.namespace, unit, statement) if statement else None

    def _exports(self, unit: Unit[Statement], key: tuple[str, ...] | str) -> Type:
        known = unit.query(self._evaluate).part(lambda it: it.exports.get(key) if it else None)
        return ANY if known is None else known

    def units(self, documents: Iterable[Document[Statement]], *key: str) -> list[Unit[Statement]]:
        return [unit for document in documents for unit in self.project.find((document, *key))]

    def properties(self, documents: Iterable[Document[Statement]], name: str) -> list[t.Key]:
        """Every property of this name that they declare."""

        def count(statement: Statement | None) -> int:
            return len(statement.properties.get(name, ())) if statement else 0

        units = self.units(documents, "declares", name)
        return [t.Key(unit, name, n) for unit in units for n in range(unit.syntax.part(count))]

    def importer_assigns(self, document: Document[Statement], name: str) -> bool:
        """Whether a loaded file that imports this one has a variable, which this one then sees."""
        importers = closure([document], self._importers)[1:]
        return any(self.namespace.exported(t.Module(each), name, {document}) for each in importers)

    def _importers(self, document: Document[Statement]) -> Iterator[Document[Statement]]:
        return (unit.document for unit in self.project.find(("imports", document.path)))

    def imports(self, document: Document[Statement]) -> Iterator[Document[Statement]]:
        for unit in self.project.find((document, "imports")):
            for name in unit.syntax.part(_imported):
                module = self.namespace.module(document, name)
                if isinstance(module, t.Module):
                    yield module.document

    def _related(self, document: Document[Statement]) -> Documents:
        """A document and all that it imports or invites, in turn."""
        return closure([document], self.imports)

    def _program(self, document: Document[Statement]) -> Documents:
        """The loaded documents that may run together with one, so that their objects reach it."""
        return closure(closure([document], self._importers), self.imports)

    def declarations(self, document: Document[Statement], name: str) -> int:
        """How many properties of a name the program that a document begins has."""
        return len(self.properties(self.related(document), name))

    def supplies(self, document: Document[Statement], name: str) -> bool:
        """Whether a document's own code may give some object a property of this name."""
        find = self.project.find
        return bool(
            find((document, "declares", name))
            or find((document, "mentions", name))
            or self.project.broken_code_mentions(name, document)
        )

    def may_supply(self, document: Document[Statement], name: str) -> bool:
        """Whether the program that it begins may."""
        return self.supplies(document, name) or any(
            self.supplies(each, name) or self.namespace.assigners(each, name)
            for each in self.related(document)[1:]
        )


def _imported(statement: Statement | None) -> tuple[str, ...]:
    names = map(module_name, statement.imports if statement else ())
    return tuple(name.value for name in names if name)

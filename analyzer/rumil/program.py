"""What a name means: the types that a file sees, their members, and top-level variables.

A file with a main type or top-level statements is an entry point. Its program is that file and
the files in its folder that are not entry points, here called libraries. A library may be part
of several programs. While none is being run, it sees the types of all the entry points beside it.

All that is asked here is a recorded read, and each `Program` has queries of its own.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from ..document import Document
from ..incremental import Cell, Query
from ..project import Project
from ..units import Place, Unit
from .syntax import (
    CONSTRUCTOR,
    DESTRUCTOR,
    MAIN,
    PRESENTOR,
    Annotation,
    CollectionType,
    Declaration,
    FieldDeclaration,
    MethodDeclaration,
    NamedType,
    Statement,
    Tree,
    TypeHead,
    Variable,
)
from .types import PRIMITIVES, Collection, Entity, Field, Method, TopLevel, Type

_start = attrgetter("start")


class Lineage(NamedTuple):
    entities: tuple[Entity, ...]
    """A type, its supertype, and so on."""
    complete: bool
    """False if a supertype is unknown, so that anything may be inherited."""
    circular: bool = False


def keys(unit: Unit[Tree], tree: Tree) -> Iterator[Hashable]:
    node, document = tree.node, unit.document
    if isinstance(node, MethodDeclaration | FieldDeclaration):
        yield "member", unit.parent, node.name.text
    elif isinstance(node, TypeHead):
        yield "type", document, node.name.text
        if node.name.text == MAIN:
            yield "entry", document
        else:
            yield "type", node.name.text
        if isinstance(node.supertype, NamedType):
            yield "extends", node.supertype.name.text
    elif isinstance(node, Statement):
        # Half-typed text does not turn a library into an entry point, and so hide its types.
        if not unit.broken.value and not tree.unterminated:
            yield "entry", document
        for variable in declared_by(tree):
            yield "variable", document, variable.name.text


def declared_by(tree: Tree | None) -> Sequence[Variable]:
    """The variables that a top-level statement leaves for those after it."""
    return tree.node.variables if tree and isinstance(tree.node, Declaration) else ()


def entity_at(unit: Unit[Tree] | None) -> Entity | None:
    """The type whose head a unit is."""
    head = unit.syntax.part(_head) if unit else None
    return Entity(*head, unit) if unit and head else None


def _head(tree: Tree | None) -> tuple[str, bool] | None:
    """All that a type's users depend on, so that they outlast an edit to its comment."""
    node = tree.node if tree else None
    return (node.name.text, node.private) if isinstance(node, TypeHead) else None


def place_of(unit: Unit[Tree], variable: str = "") -> Place:
    """The name that a unit declares. A functor has none, so it is its parameters."""
    tree = unit.syntax.get()
    node = tree.node if tree else None
    if isinstance(node, MethodDeclaration) and not node.name.text:
        return Place(unit, node.opened - 1, node.opened)
    if isinstance(node, MethodDeclaration | FieldDeclaration | TypeHead):
        return Place(unit, node.name.start, node.name.end)
    names = [each.name for each in declared_by(tree) if each.name.text == variable]
    return Place(unit, names[0].start, names[0].end) if names else Place(unit, 0, 0)


class Program:
    redefinable = False
    """Whether top-level variables and types may be declared again, as in evaluated code."""

    def __init__(self, project: Project[Tree]) -> None:
        self.project = project
        self.running: Cell[Document[Tree] | None] = Cell(None)
        """The file being run, if there is one."""
        self._folders: dict[Path, Query[frozenset[Document[Tree]]]] = {}

    @property
    def entry(self) -> Document[Tree] | None:
        return self.running.get()

    def may_be_unread(self, name: str, document: Document[Tree]) -> bool:
        """Whether code with a syntax error may declare a name. A run cannot go on in doubt."""
        if self.entry or not self.project.broken_code_mentions(name):
            return False
        others = [other for other in self.neighbours(document) if self._shares(document, other)]
        return any(self.project.broken_code_mentions(name, each) for each in (document, *others))

    def neighbours(self, document: Document[Tree]) -> frozenset[Document[Tree]]:
        """Loads the files in a document's folder."""
        folder = document.path.parent
        if folder not in self._folders:
            self._folders[folder] = Query(self._load, (folder,))
        return self._folders[folder].get() or frozenset()

    def _load(self, folder: Path) -> frozenset[Document[Tree]]:
        loaded = [self.project.document(path) for path in self.project.files(folder)]
        return frozenset(document for document in loaded if document)

    def is_entry(self, document: Document[Tree]) -> bool:
        return bool(self.project.find(("entry", document)))

    def _filed(self, key: Hashable, document: Document[Tree]) -> list[Unit[Tree]]:
        """The units with a key that share a program with a document."""
        folder = self.neighbours(document)
        units = [
            u
            for u in self.project.find(key)
            if u.document in folder or u.document in (document, self.entry)
        ]
        return [unit for unit in units if self._shares(document, unit.document)]

    def _shares(self, document: Document[Tree], other: Document[Tree]) -> bool:
        if other is document or other is self.entry or not self.is_entry(other):
            return True
        return self.entry is None and not self.is_entry(document)

    def namesakes(self, name: str, document: Document[Tree]) -> list[Entity]:
        """The types of this name in the document's program, private ones too."""
        found = [entity_at(unit) for unit in self._filed(("type", name), document)]
        return [entity for entity in found if entity]

    def entity(self, name: str, document: Document[Tree]) -> Entity | None:
        if own := self.project.find(("type", document, name)):
            return entity_at(own[0])
        public = [entity for entity in self.namesakes(name, document) if not entity.private]
        for entity in public:
            if not self.is_entry(entity.unit.document):
                return entity
        return public[0] if len(public) == 1 else None

    def main(self, document: Document[Tree]) -> Entity | None:
        own = self.project.find(("type", document, MAIN))
        return entity_at(own[0]) if own else None

    def resolve(self, annotation: Annotation | None, document: Document[Tree]) -> Type:
        if isinstance(annotation, CollectionType):
            element = self.resolve(annotation.element, document)
            return Collection(annotation.shape, element, self.resolve(annotation.key, document))
        if annotation is None or (name := annotation.name.text) == MAIN:
            return None
        return name if name in PRIMITIVES else self.entity(name, document)

    def lineage(self, entity: Entity) -> Lineage:
        return entity.unit.ask(self._lineage) or Lineage((entity,), False)

    def _lineage(self, unit: Unit[Tree]) -> Lineage:
        found: dict[Entity, None] = {}
        entity: Type = entity_at(unit)
        while isinstance(entity, Entity) and entity not in found:
            found[entity] = None
            tree = entity.unit.syntax.get()
            if not tree or not isinstance(tree.node, TypeHead) or tree.node.supertype is None:
                return Lineage(tuple(found), True)
            entity = self.resolve(tree.node.supertype, entity.unit.document)
        return Lineage(tuple(found), False, circular=bool(found) and entity == next(iter(found)))

    def is_whole(self, entity: Entity) -> bool:
        """Whether all of a type's members are known, so that a call that fits none is wrong."""
        entities, complete, _ = self.lineage(entity)
        units = [unit for each in entities for unit in (each.unit, *each.unit.members.get())]
        return complete and all(unit.syntax.part(bool) for unit in units)

    def supertype(self, entity: Entity) -> Entity | None:
        entities = self.lineage(entity).entities
        return entities[1] if len(entities) > 1 else None

    def subtypes(self, entity: Entity, document: Document[Tree]) -> list[Entity]:
        """Those that extend a type directly, in a document's program."""
        found = [entity_at(unit) for unit in self._filed(("extends", entity.name), document)]
        return [child for child in found if child and self.supertype(child) == entity]

    def descendants(self, entity: Entity, document: Document[Tree]) -> list[Entity]:
        found = [entity]
        for each in found:
            found += [child for child in self.subtypes(each, document) if child != entity]
        return found[1:]

    def distance(self, given: Type, wanted: Type) -> int | None:
        """How many supertypes lie between two types, or None if the one is not the other."""
        if given == wanted or given is None or wanted is None:
            return 0
        if isinstance(given, Entity) and isinstance(wanted, Entity):
            entities, complete, _ = self.lineage(given)
            if wanted in entities:
                return entities.index(wanted)
            return None if complete else len(entities)
        return 0 if _alike(given, wanted) else None

    def member(self, unit: Unit[Tree]) -> Field | Method | None:
        """What a unit inside a type declares."""
        return unit.ask(self._member)

    def _member(self, unit: Unit[Tree]) -> Field | Method | None:
        tree, owner, document = unit.syntax.get(), entity_at(unit.parent), unit.document
        node = tree.node if tree else None
        if owner and isinstance(node, FieldDeclaration):
            kind = self.resolve(node.annotation, document)
            return Field(unit, owner, node.name.text, node.private, kind)
        if owner and isinstance(node, MethodDeclaration):
            return Method(
                unit,
                owner,
                node.name.text,
                node.private,
                node.reflexor is not None,
                tuple([self.resolve(each.annotation, document) for each in node.indirect]),
                tuple([self.resolve(each.annotation, document) for each in node.direct]),
                tuple([self.resolve(each, document) for each in node.results]),
                tuple([each.name.text for each in (*node.indirect, *node.direct)]),
            )
        return None

    def declared(self, entity: Entity, name: str | None = None) -> list[Field | Method]:
        """A type's own members: those of one name, or else all."""
        head = entity.unit
        units = head.members.get() if name is None else self.project.find(("member", head, name))
        return [member for unit in units if (member := self.member(unit))]

    def inherited(self, entity: Entity, name: str | None = None) -> list[Field | Method]:
        """The same with those of its supertypes, nearest first."""
        entities = self.lineage(entity).entities
        return [member for each in entities for member in self.declared(each, name)]

    def fields(self, entity: Entity, name: str) -> list[Field]:
        return [member for member in self.inherited(entity, name) if isinstance(member, Field)]

    def methods(self, entity: Entity, name: str) -> list[Method]:
        """The overloads that a call chooses from. Constructors are not inherited."""
        members = self.declared if name == CONSTRUCTOR else self.inherited
        found: dict[Hashable, Method] = {}
        for member in members(entity, name):
            if isinstance(member, Method):
                found.setdefault((member.parameters, member.private and member.owner), member)
        if name in (CONSTRUCTOR, DESTRUCTOR, PRESENTOR) and all(m.names for m in found.values()):
            results = ("s",) if name == PRESENTOR else ()
            found[name] = Method(entity.unit, entity, name, results=results)
        return list(found.values())

    def overridden(self, member: Field | Method) -> Field | Method | None:
        """The nearest inherited member that this one takes the place of."""
        if member.name == CONSTRUCTOR:
            return None
        for ancestor in self.lineage(member.owner).entities[1:]:
            for other in self.declared(ancestor, member.name):
                if not other.private and same_slot(member, other):
                    return other
        return None

    def overrides(self, member: Field | Method, document: Document[Tree]) -> list[Field | Method]:
        """All that take a member's place in the subtypes of its type, however distant."""
        if member.private or member.name == CONSTRUCTOR:
            return []
        return [
            other
            for child in self.descendants(member.owner, document)
            for other in self.declared(child, member.name)
            if same_slot(member, other)
        ]

    def root(self, member: Field | Method) -> Field | Method:
        """The first declaration in a chain of overrides."""
        for _ in self.lineage(member.owner).entities[1:]:
            member = self.overridden(member) or member
        return member

    def variable(self, name: str, unit: Unit[Tree]) -> TopLevel | None:
        """The last top-level variable of this name before a top-level statement."""
        units = self.project.find(("variable", unit.document, name))
        before = bisect_left(units, unit.start, key=_start)
        found = units[before - 1].ask(self._variables) if before else None
        return next((each for each in found or () if each.name == name), None)

    def _variables(self, unit: Unit[Tree]) -> list[TopLevel]:
        return [
            TopLevel(unit, each.name.text, self.resolve(each.annotation, unit.document))
            for each in declared_by(unit.syntax.get())
        ]

    def documents(self, document: Document[Tree]) -> list[Document[Tree]]:
        """Those whose public types a document sees, itself included."""
        others = {each for each in self.neighbours(document) if self._shares(document, each)}
        return sorted(others | {document}, key=attrgetter("path"))

    def type_names(self, document: Document[Tree]) -> list[str]:
        """For a suggestion."""
        ask, documents = self.project.memo.ask, self.documents(document)
        return [name for each in documents for name in ask(_names, each, each is document) or ()]


def named_types(document: Document[Tree], private: bool) -> list[Entity]:
    """A file's types but for the main one, with or without those that are private to it."""
    entities = filter(None, map(entity_at, document.units.get()))
    return [each for each in entities if each.name != MAIN and (private or not each.private)]


def _names(document: Document[Tree], private: bool) -> list[str]:
    return [entity.name for entity in named_types(document, private)]


def same_slot(one: Field | Method, other: Field | Method) -> bool:
    """Whether two members of one name cannot be told apart where they are used."""
    if isinstance(one, Method) and isinstance(other, Method):
        return one.parameters == other.parameters
    return isinstance(one, Field) and isinstance(other, Field)


def _alike(one: Type, other: Type) -> bool:
    """Equal, as far as both are known. A collection of a subtype is no collection of its parent."""
    if isinstance(one, Collection) and isinstance(other, Collection):
        return (
            one.shape == other.shape
            and _alike(one.element, other.element)
            and _alike(one.key, other.key)
        )
    return one == other or one is None or other is None

"""Prototypes and mix-ins as a type hierarchy, and the properties that override each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..document import Document
from ..navigation import documents_of
from ..units import Place
from ..vocabulary import Symbol
from . import shapes as t
from . import symbols
from . import syntax as s
from .builtins import library
from .knowledge import Knowledge
from .prototypes import find, own


def supertypes(knowledge: Knowledge, symbol: Symbol) -> list[Symbol]:
    match symbol.key:
        case t.ModuleVariable() as variable:
            return symbols.prototypes(knowledge, tuple(_parents(knowledge, variable)))
        case t.Key() as key:
            origins = list(_overridden(knowledge, key))
        case t.Entry() as entry:
            origins = list(_above_builtin(entry))
        case _:
            return []
    found = (symbols.declared_at(knowledge, origin) for origin in dict.fromkeys(origins))
    return [each for each in found if each]


def subtypes(knowledge: Knowledge, symbol: Symbol) -> list[Symbol]:
    key = symbol.key
    candidates: list[t.Origin] = []
    if isinstance(symbol.place, Place):
        documents: Sequence[Document[s.Statement]] = knowledge.program(symbol.place.unit.document)
    else:
        documents = documents_of(knowledge.project)
    if isinstance(key, t.Key) or (isinstance(key, t.Entry) and symbol.container):
        candidates += knowledge.properties(documents, key.name)
        candidates += library().entries(key.name)
    elif isinstance(key, (t.ModuleVariable, t.Entry)):
        for unit in knowledge.units(documents, "derives"):
            assignments = unit.syntax.value.assignments if unit.syntax.value else ()
            candidates += (
                t.ModuleVariable(unit.document, each.target.name) for each in assignments
            )
        if isinstance(key, t.Entry):
            candidates += (each.entry for each in library().objects().values())
    found = (symbols.declared_at(knowledge, origin) for origin in dict.fromkeys(candidates))
    return [each for each in found if each and symbol in supertypes(knowledge, each)]


def _parents(knowledge: Knowledge, variable: t.ModuleVariable) -> Iterator[t.Shape]:
    for unit in knowledge.namespace.assigners(variable.document, variable.name):
        facts = knowledge.facts(unit)
        for target, known in facts.targets.items():
            for shape in known if target.name == variable.name else ():
                if isinstance(shape, t.Object) and shape.variable == variable:
                    yield shape.proto
                    yield from (
                        e for made in facts.made.values() if made.type == known for e in made.mixins
                    )
                    return


def _overridden(knowledge: Knowledge, key: t.Key) -> Iterator[t.Origin]:
    declared, namespace = symbols.property_at(key), knowledge.namespace
    if declared is None:
        return
    facts = knowledge.facts(key.unit)
    if isinstance(declared.holder, s.Obj):
        made = facts.made.get(declared.holder)
        mixins, below = (made.mixins, made.below) if made else ((), ())
    else:  # What `_init` sets overrides what the object that holds the constructor has.
        holders = (
            made
            for literal, made in facts.made.items()
            if any(p.value is declared.holder for p in literal.pairs)
        )
        mixins, below = (), t.union_of(made.type for made in holders)
    for shape in mixins:
        if member := own(namespace, shape)[0].get(key.name):
            yield member.origin
    for shape in below:
        member = find(namespace, shape, key.name).member
        if member and member.origin != key:
            yield member.origin
        elif isinstance(shape, (t.Object, t.Heir)) and (field := _field(knowledge, shape, key)):
            yield field


def _field(knowledge: Knowledge, shape: t.Object | t.Heir, key: t.Key) -> t.Origin | None:
    """The property of the same name that the prototype's own constructor sets."""
    base = shape.base if isinstance(shape, t.Heir) else shape
    above = base.proto if isinstance(shape, t.Heir) and isinstance(base, t.Object) else base
    member = find(knowledge.namespace, t.Heir(above), key.name).member
    return member.origin if member and member.origin != key else None


def _above_builtin(entry: t.Entry) -> Iterator[t.Origin]:
    prefix = entry.owner if entry.owner.endswith(":") else ""
    if entry.owner == prefix:
        member = (
            library().definition(prefix).members[entry.name]
            if prefix
            else library().variable(entry.name)
        )
        if member and isinstance(value := member.type[0], t.Builtin):
            definition = library().definition(value.name)
            names = filter(None, [definition.proto, *definition.mixins])
            yield from (library().definition(name).entry for name in names)
    elif proto := library().definition(entry.owner).proto:
        inherited = library().inherited(proto).get(entry.name)
        if inherited and inherited[0].origin != entry:
            yield inherited[0].origin

"""The built-in objects and standard modules, read from the definition files in `library/`.

A file is read when one of its names is first needed. A standard module is a definition named
`http:`, and an object in it is `http:Server`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from msgspec.structs import replace

from ..document import Document
from ..units import Unit
from . import LANGUAGE, notation
from . import shapes as t
from . import syntax as s
from .modules import SUFFIX
from .resolver import label_of
from .shapes import ANY, LIBRARY, Entry, Member, Type
from .signatures import signature_of

FOLDER = Path(__file__).parent / "library"

_LITERALS: Mapping[type[s.Expr], Type] = {s.Str: t.STR, s.Int: t.INT, s.Float: t.FLOAT}
_CONSTANTS = {
    "true": (t.BOOL, "Truth. Its prototype is `1`."),
    "false": (t.BOOL, "Falsehood. Its prototype is `0`."),
    "nil": (t.NIL, "The absence of a value."),
}
_RECEIVER = t.Parameter(LIBRARY, 0, ANY)
_OF_RECEIVER: Mapping[str, Type] = {
    "Self": (_RECEIVER,),
    "Elem": (t.Derived("element", _RECEIVER),),
    "Key": (t.Derived("key", _RECEIVER),),
    "Val": (t.Derived("value", _RECEIVER),),
}


@dataclass(eq=False)
class Definition:
    name: str
    entry: Entry
    proto: str | None
    members: dict[str, Member] = field(default_factory=dict)
    """Its own properties, with those that it mixes in."""
    mixins: list[str] = field(default_factory=list)
    element: Type = ANY
    """What a list chain gives on an instance."""


class Library:
    def __init__(self) -> None:
        self._definitions: dict[str, Definition] = {}
        self._globals = {
            name: Member(known, Entry("", name, FOLDER, 0, 0, doc, ""))
            for name, (known, doc) in _CONSTANTS.items()
        }
        self._inherited: dict[str, dict[str, tuple[Member, t.Builtin]]] = {}
        paths = sorted(FOLDER.glob("*" + SUFFIX))
        self._unread = {path.stem: path for path in paths if path.stem[0].isupper()}
        for path in paths:
            if path.stem not in self._unread:
                self._read(path, "", self._globals)

    def definition(self, name: str) -> Definition:
        self._need(name)
        return self._definitions[name]

    def objects(self) -> dict[str, Definition]:
        """Every global object."""
        for name in list(self._unread):
            self._need(name)
        return {name: each for name, each in sorted(self._definitions.items()) if ":" not in name}

    def variable(self, name: str) -> Member | None:
        """A name that every module starts with."""
        if name in self._unread:
            self._need(name)
        return self._globals.get(name) or self._kernel.get(name)

    @cached_property
    def _kernel(self) -> Mapping[str, Member]:
        return self.definition("Kernel").members

    def variables(self) -> list[str]:
        return sorted({*self._globals, *self._unread, *self._kernel})

    def inherited(self, name: str) -> Mapping[str, tuple[Member, t.Builtin]]:
        """All that an object supplies, each with the prototype that has it. Nearest come first."""
        found = self._inherited.get(name)
        if found is None:
            own, owner = self.definition(name), t.Builtin(name)
            found = {key: (member, owner) for key, member in own.members.items()}
            for key, above in (self.inherited(own.proto) if own.proto else {}).items():
                found.setdefault(key, above)
            self._inherited[name] = found
        return found

    @cached_property
    def by_name(self) -> Mapping[str, list[Member]]:
        """The properties of all the global objects. One that is mixed in is listed once."""
        found: dict[str, list[Member]] = {}
        for name, definition in self.objects().items():
            for key, member in definition.members.items():
                if isinstance(member.origin, Entry) and member.origin.owner == name:
                    found.setdefault(key, []).append(member)
        return found

    def entries(self, name: str) -> list[Entry]:
        origins = (member.origin for member in self.by_name.get(name, ()))
        return [origin for origin in origins if isinstance(origin, Entry)]

    @cached_property
    def modules(self) -> Mapping[str, Path]:
        folder = FOLDER / "modules"
        paths = sorted(folder.rglob("*" + SUFFIX))
        return {path.relative_to(folder).with_suffix("").as_posix(): path for path in paths}

    def module(self, name: str) -> Definition | None:
        path, key = self.modules.get(name), name + ":"
        if path and key not in self._definitions:
            module = Definition(key, Entry("", name, path, 0, 0, "", ""), "Obj")
            self._definitions[key] = module
            self._read(path, key, module.members)
        return self._definitions.get(key)

    def _need(self, name: str) -> None:
        if path := self._unread.pop(name, None):
            self._read(path, "", self._globals)

    def _read(self, path: Path, prefix: str, variables: dict[str, Member]) -> None:
        for unit, assign in _assignments(path):
            target, value = assign.target, assign.value
            entry = _entry(unit, prefix, s.Label(target.name, target.start, target.end), assign.doc)
            proto = None if target.name == "BaseObj" else "Obj"
            match value:
                case s.PropCall(receiver=s.Name(name=parent), name=s.Label(text="bear")):
                    proto = prefix * (parent in variables) + parent
                    value = value.arguments.positional[0]
            if isinstance(value, s.Obj):
                name = prefix + target.name
                variables[target.name] = Member((t.Builtin(name),), entry)
                self._define(Definition(name, entry, proto), value, unit)
            elif isinstance(value, s.Name) and value.name in variables:
                variables[target.name] = Member(variables[value.name].type, entry)
            else:
                variables[target.name] = Member(_value(value, assign.doc, unit), entry)

    def _define(self, definition: Definition, literal: s.Obj, unit: Unit[s.Statement]) -> None:
        self._definitions[definition.name] = definition
        if element := notation.tags(definition.entry.doc).element:
            definition.element = notation.parse(element, lambda _: ANY)
        for key, value, _, doc in literal.pairs:
            if isinstance(key, s.Str):
                entry = _entry(unit, definition.name, label_of(key), doc)
                definition.members[key.value] = Member(_value(value, doc, unit), entry)
        for spread in literal.spreads:
            if isinstance(spread, s.Name):
                definition.mixins.append(spread.name)
                for name, member in self.definition(spread.name).members.items():
                    definition.members.setdefault(name, member)


@cache
def library() -> Library:
    return Library()


def _assignments(path: Path) -> Iterator[tuple[Unit[s.Statement], s.Assign]]:
    for unit in Document(LANGUAGE, path, path.read_bytes()).walk():
        if (statement := unit.syntax.value) and isinstance(statement.body, s.Assign):
            yield unit, statement.body


def _entry(unit: Unit[s.Statement], owner: str, label: s.Label, doc: str) -> Entry:
    document = unit.document
    line, column = document.text.position(unit.start + label.start, "utf-32")
    returns = notation.tags(doc).returns
    return Entry(owner, label.text, document.path, line, column, doc, returns)


def _value(node: s.Expr, doc: str, unit: Unit[s.Statement]) -> Type:
    if not isinstance(node, s.Func):
        return _LITERALS.get(type(node), ANY)
    signature, tags = signature_of(node, unit.source), notation.tags(doc)
    parameters = signature.parameters
    signature = replace(
        signature,
        most=None if any(name.startswith("*") for name in parameters) else signature.most,
        least=tags.requires and tags.requires + signature.method,
    )
    callbacks: dict[int, tuple[Type, ...]] = {}

    def names(word: str) -> Type:
        name = word.removesuffix("()")
        if name not in parameters:
            return _OF_RECEIVER.get(word, ANY)
        index = parameters.index(name)
        parameter = t.Parameter(LIBRARY, index, t.NIL)
        if name == word:
            return (parameter,)
        return (t.Derived("callback", parameter, callbacks.get(index, (ANY,))),)

    for name, text in tags.parameters.items():
        if name in parameters and (passed := notation.callback(text, names)):
            callbacks[parameters.index(name)] = passed
    result = notation.parse(tags.returns, names)
    return (t.Function(signature, LIBRARY, result, callbacks=callbacks),)

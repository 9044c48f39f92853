"""Finds a property as the language does: up the prototype chain, and then `_missing` likewise."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from msgspec import Struct

from . import shapes as t
from .builtins import library
from .namespace import Namespace
from .shapes import Member, Shape


class Found(Struct):
    receiver: Shape
    member: Member | None
    owner: Shape | None
    """The object in the chain that has the member."""
    doubt: Shape | None
    """The first object in the chain that may have the property without our seeing it."""
    missing: bool = False
    """The member is `_missing`."""

    @property
    def fails(self) -> bool:
        return self.member is None and self.doubt is None


def or_missing(namespace: Namespace, found: Found) -> Found:
    """What a property call comes to when `find` gives no member."""
    receiver = found.receiver
    if isinstance(receiver, t.Symbolic):
        return found
    fallback = find(namespace, receiver, "_missing")
    if fallback.member is None:
        return found
    return Found(receiver, fallback.member, fallback.owner, found.doubt, missing=True)


def find(namespace: Namespace, receiver: Shape, name: str) -> Found:
    """What an operator or an index finds. They do not try `_missing`."""
    shape, heir = receiver, None
    doubt: Shape | None = None
    while True:
        if type(shape) is t.Object:
            if member := shape.members.get(name):
                return Found(receiver, member, shape, doubt)
            doubt = doubt or (shape if shape.open else None)
            shape = shape.proto
        elif builtin := shape.builtin:
            if heir and (field := fields(heir).get(name)):
                return Found(receiver, field, heir, doubt)
            member, owner = library().inherited(builtin).get(name, (None, None))
            return Found(receiver, member, owner, doubt)
        elif type(shape) is t.Heir:
            doubt, heir, shape = doubt or shape, shape, shape.base
        elif type(shape) is t.Module:
            binding = namespace.exported(shape, name)
            if binding and binding.origin:
                return Found(receiver, Member(binding.type, binding.origin), shape, doubt)
            doubt, shape = doubt or (shape if binding else None), t.OBJ
        else:
            field = fields(heir).get(name) if heir else None
            return Found(receiver, field, heir if field else None, shape)


def lineage(shape: Shape) -> Iterator[Shape]:
    """A shape and its prototypes, as far as the first that is built in or unknown."""
    while True:
        yield shape
        match shape:
            case t.Object():
                shape = shape.proto
            case t.Heir():
                shape = shape.base
            case t.Module():
                shape = t.OBJ
            case _:
                return


def root(shape: Shape) -> Shape:
    *_, last = lineage(shape)
    return last


def fields(heir: t.Heir) -> Mapping[str, Member]:
    """The properties that an object's own methods give to what they make, as `_init` does."""
    found: dict[str, Member] | None = vars(heir).get("fields")
    if found is None:
        found = {}
        for shape in lineage(heir.base):
            members = shape.members if isinstance(shape, t.Object) else {}
            for name in sorted(members, key=lambda name: name != "new"):
                for function in members[name].type:
                    if isinstance(function, t.Function) and (more := given(function)):
                        found = {**more, **found}
        vars(heir)["fields"] = found
    return found


def given(function: t.Function) -> Mapping[str, Member]:
    """The properties of the children or siblings that a method makes of its receiver."""
    found: dict[str, Member] = {}
    for made in function.result if function.signature.method else ():
        if isinstance(made, t.Summary):
            return made.fields
        if isinstance(made, t.Object) and isinstance(made.proto, t.Symbolic):
            for key, member in made.members.items():
                plain = tuple(each for each in member.type if not each.free)
                found.setdefault(key, Member(t.unsure(plain), member.origin))
    return found


def own(namespace: Namespace, shape: Shape) -> tuple[Mapping[str, Member], bool]:
    """The properties that `**` takes from an object, and whether there may be more."""
    if isinstance(shape, t.Object):
        return shape.members, shape.open
    if isinstance(shape, t.Builtin):
        return library().definition(shape.name).members, False
    if isinstance(shape, t.Module):
        bindings = {name: namespace.exported(shape, name) for name in namespace.names(shape)}
        members = {name: Member(b.type, b.origin) for name, b in bindings.items() if b and b.origin}
        return members, True  # It has its source path too, and whatever broken code assigns.
    return {}, True


def everything(namespace: Namespace, receiver: Shape) -> dict[str, tuple[Member, Shape]]:
    """Every property that is known to be supplied, with its owner. Nearest come first."""
    found: dict[str, tuple[Member, Shape]] = {}
    heirs = []
    for shape in lineage(receiver):
        if isinstance(shape, t.Heir):
            heirs.append(shape)
        elif isinstance(shape, (t.Object, t.Module)):
            for name, member in own(namespace, shape)[0].items():
                found.setdefault(name, (member, shape))
    for heir in heirs:
        for name, member in fields(heir).items():
            found.setdefault(name, (member, heir))
    if builtin := root(receiver).builtin:
        for name, inherited in library().inherited(builtin).items():
            found.setdefault(name, inherited)
    return found

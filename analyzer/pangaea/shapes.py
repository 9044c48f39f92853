"""What is known about a value.

A `Type` is a row of alternatives, each a `Shape`. `UNKNOWN` may be one of them: the others then
still serve completion, but no rule concludes anything. No alternatives means no value, as after
`raise` or in an empty array.

A function's result is written once, in terms of its parameters, with the `Symbolic` shapes. A
call fills them in (see `calls`). Shapes hold no offsets and compare by value, so an edit that
leaves a variable's shapes equal redoes none of its readers.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from functools import reduce
from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from msgspec import Struct

if TYPE_CHECKING:
    from pathlib import Path

    from ..document import Document
    from ..units import Unit
    from .syntax import Statement

# Shapes are compared as trees, and `a := [a, a]` doubles one. Past these, parts become unknown.
MOST_ALTERNATIVES = 24
_MOST_WEIGHT = 12_000
_MOST_SYMBOLIC_WEIGHT = 150
_LEVEL = 5
"""What each level of nesting weighs, so that the weight bounds the depth as well."""

GLOBALS = "globals"
"""Stands in `Shape.free` for the module's variables."""
LIBRARY = "library"
"""The binder of every built-in function."""
_BOUND: frozenset[Hashable] = frozenset()
_GLOBALS: frozenset[Hashable] = frozenset((GLOBALS,))


class Shape(Struct, kw_only=True):
    """These fields follow from those that each kind adds."""

    weight: int = 1
    free: frozenset[Hashable] = _BOUND
    """The binders of the functions whose parameters it mentions."""
    builtin: str | None = None
    """The library object where a search begins, if the shape has no properties of its own."""
    either: bool = False

    def _measure(self, parts: Iterable[Shape]) -> None:
        weight, free = _LEVEL, _BOUND
        for shape in parts:
            weight += shape.weight
            if (more := shape.free) and more is not free:
                free = free | more if free else more
        self.weight, self.free = weight, free


Type = tuple[Shape, ...]

UNKNOWN = Shape()
ANY: Type = (UNKNOWN,)
NEVER: Type = ()


class Key(Struct, frozen=True):
    """One of a statement's `properties`."""

    unit: Unit[Statement]
    name: str
    ordinal: int


class ModuleVariable(Struct, frozen=True):
    document: Document[Statement]
    name: str


class Entry(NamedTuple):
    """A declaration in the library. Lines and columns count from 0."""

    owner: str
    name: str
    path: Path
    line: int
    column: int
    doc: str
    returns: str


Origin = Key | ModuleVariable | Entry


class Member(Struct):
    type: Type
    origin: Origin


_type_of = attrgetter("type")


class Builtin(Shape):
    """One of the library's objects itself, such as `Str` or `Comparable`."""

    name: str

    def __post_init__(self) -> None:
        self.builtin = self.name


class Instance(Shape):
    """A value whose prototype is built in. `true` and `false` are of the made-up `Bool`."""

    name: str
    arguments: tuple[Type, ...] = ()

    def __post_init__(self) -> None:
        self.builtin = "Int" if self.name == "Bool" else self.name
        self.either = self.name in ("EitherVal", "EitherErr")
        if self.arguments:
            self._measure(chain(*self.arguments))


class Row(Shape):
    """An array whose length is known."""

    items: tuple[Type, ...]

    def __post_init__(self) -> None:
        self.builtin = "Arr"
        self._measure(chain(*self.items))


class Object(Shape):
    members: Mapping[str, Member]
    proto: Shape
    open: bool = False
    """It may have other properties of its own."""
    name: str = ""
    variable: ModuleVariable | None = None
    """The variable that it was made for."""

    def __post_init__(self) -> None:
        self._measure(chain((self.proto,), *map(_type_of, self.members.values())))


class Heir(Shape, dict=True):
    """An object or any that descends from it or mixes it in, as `self` is.

    Its `__dict__`, which is not compared, is for `prototypes.fields`.
    """

    base: Shape

    def __post_init__(self) -> None:
        self._measure((self.base,))


class Module(Shape):
    document: Document[Statement]


class Signature(Struct):
    parameters: tuple[str, ...]
    """With `self`, if it is a method. The last may be `*name`."""
    keywords: Mapping[str, str]
    """Each with the text of its default, or "" if the body reads it as `\\name`."""
    method: bool
    most: int | None
    """How many arguments it can see. None if it reads `\\0`."""
    any_keyword: bool = False
    least: int = 0
    """With fewer it raises an error. Otherwise missing arguments are nil."""
    exact: bool = False
    """With more it raises an error too."""


class Function(Shape):
    signature: Signature
    binder: Hashable
    """What its `Parameter`s carry. For a literal, its unit and the key of its scope."""
    result: Type
    """Of an iterator, what it yields."""
    iterator: bool = False
    callbacks: Mapping[int, tuple[Type, ...]] | None = None
    """By position, what it passes to each parameter that it calls."""

    def __post_init__(self) -> None:
        self.builtin = "Iter" if self.iterator else "Func"
        self._measure(self.result)
        if self.free:
            self.free -= {self.binder} if self.iterator else {self.binder, GLOBALS}


class Passed(Struct):
    """The arguments of a call."""

    positional: tuple[Type, ...] = ()
    keywords: Mapping[str, Type] = {}
    more: bool = False
    """A `*` adds positional arguments after these."""
    more_keywords: bool = False
    literals: tuple[str | int | None, ...] = ()
    """The values of the arguments, or of the indices, that are literals."""

    def after(self, first: Type) -> Passed:
        return Passed((first, *self.positional), self.keywords, self.more, self.more_keywords)


NOTHING = Passed()


class Symbolic(Shape):
    """Known only once the function that it stands in is called."""


class Parameter(Symbolic):
    binder: Hashable
    key: int | str
    """Its position from 0, or its keyword."""
    default: Type

    def __post_init__(self) -> None:
        self.free = frozenset((self.binder,))


class Global(Symbolic):
    unit: Unit[Statement]
    name: str

    def __post_init__(self) -> None:
        self.free = _GLOBALS


class Summary(Symbolic):
    """The whole result of a function that a module's variable leads to. It is fetched when the
    function is called, so that an edit to one method redoes its callers, and not all who use the
    object."""

    unit: Unit[Statement]
    path: tuple[str, ...]
    """The variable, and then the names of the properties."""
    fields: Mapping[str, Member]
    """See `prototypes.given`."""


class Send(Symbolic):
    """The result of calling a property."""

    receiver: Shape
    name: str
    passed: Passed
    operator: bool

    def __post_init__(self) -> None:
        receiver, passed = self.receiver, self.passed
        self.weight, self.free = _LEVEL + receiver.weight, receiver.free
        if passed.positional or passed.keywords:
            self._measure(chain((receiver,), *passed.positional, *passed.keywords.values()))


class Derived(Symbolic):
    """The result of one of the `operations`."""

    operation: str
    subject: Shape
    operands: tuple[Type, ...] = ()
    index: int = 0

    def __post_init__(self) -> None:
        self._measure(chain((self.subject,), *self.operands))


NIL_SHAPE = Instance("Nil")
OBJ = Builtin("Obj")
NIL: Type = (NIL_SHAPE,)
BOOL: Type = (Instance("Bool"),)
INT: Type = (Instance("Int"),)
FLOAT: Type = (Instance("Float"),)
STR: Type = (Instance("Str"),)
SOME_OBJECT: Type = (Object({}, OBJ, open=True),)


def union(found: Type, more: Type) -> Type:
    if not found or more is found:
        return more
    for shape in more:
        if shape not in found:
            if len(found) >= MOST_ALTERNATIVES:
                return found if UNKNOWN in found else (*found[:-1], UNKNOWN)
            found += (shape,)
    return found


def union_of(types: Iterable[Type]) -> Type:
    return reduce(union, types, NEVER)


def is_free(known: Type) -> bool:
    """Whether there is anything in it for a call to fill in."""
    for shape in known:  # noqa: SIM110 - `any` with a generator takes four times as long.
        if shape.free:
            return True
    return False


def unsure(known: Type) -> Type:
    return known if known and known[-1] is UNKNOWN else union(known, ANY)


def deferred(shape: Symbolic) -> Type:
    return (shape,) if shape.weight <= _MOST_SYMBOLIC_WEIGHT else ANY


def instance(name: str, *arguments: Type) -> Type:
    made = Instance(name, arguments)
    return (made if made.weight <= _MOST_WEIGHT else Instance(name, (ANY,) * len(arguments)),)


def row(items: tuple[Type, ...]) -> Type:
    if len(items) <= MOST_ALTERNATIVES and (made := Row(items)).weight <= _MOST_WEIGHT:
        return (made,)
    return instance("Arr", union_of(items))


def either(value: Type) -> Type:
    return (*instance("EitherVal", value), Instance("EitherErr"))


def new_object(
    members: Mapping[str, Member], proto: Shape, is_open: bool = False, name: str = ""
) -> Object:
    made = Object(members, proto, is_open, name)
    if made.weight <= _MOST_WEIGHT:
        return made
    if proto.weight > _MOST_WEIGHT // 2:
        return new_object(members, UNKNOWN, is_open, name)
    bare = {name: Member(_outline(each.type), each.origin) for name, each in members.items()}
    return Object(bare, proto, is_open, name)


def new_function(signature: Signature, binder: Hashable, result: Type, iterator: bool) -> Function:
    made = Function(signature, binder, result, iterator)
    return made if made.weight <= _MOST_WEIGHT else Function(signature, binder, ANY, iterator)


def _outline(known: Type) -> Type:
    match known:
        case (Function() as function,):
            return (Function(function.signature, function.binder, ANY, function.iterator),)
        case (shape,) if shape.weight == 1:
            return known
    return ANY


def is_known(known: Type) -> bool:
    return bool(known) and not any(each is UNKNOWN or isinstance(each, Symbolic) for each in known)


def describe(known: Type, depth: int = 3) -> str:
    """A type in the notation of doc comments."""
    if any(isinstance(shape, Instance) and shape.name == "EitherVal" for shape in known):
        known = tuple(shape for shape in known if shape != Instance("EitherErr"))
    names = list(dict.fromkeys(_describe(shape, depth) for shape in known))
    names.sort(key=lambda name: (name == "Any", name == "Nil"))
    return "|".join(names if len(names) <= 5 else [*names[:4], "…"]) or "Never"


def _describe(shape: Shape, depth: int) -> str:
    match shape:
        case Builtin(name):
            return name.rpartition(":")[2] or f"module {name[:-1]}"
        case Instance(name, arguments):
            name = "Either" if name == "EitherVal" else name
            if not depth or not any(each and each != ANY for each in arguments):
                return name
            return f"{name}[{', '.join(describe(each, depth - 1) for each in arguments)}]"
        case Row(items):
            inner = [describe(each, depth - 1) for each in items] if depth else []
            if len(set(inner)) > 1 and len(items) <= 3:
                return f"[{', '.join(inner)}]"
            return _describe(Instance("Arr", (union_of(items),)), depth)
        case Function():
            return _describe(Instance("Iter", (shape.result,)), depth) if shape.iterator else "Func"
        case Heir(base):
            return _describe(base, depth)
        case Module(document):
            return f"module {document.path.stem}"
        case Object(members, proto):
            if shape.name[:1].isupper():
                return shape.name
            if isinstance(proto, Object) and proto.name:
                return proto.name
            if proto != OBJ and (inherited := _describe(proto, depth)) != "Any":
                return inherited
            keys = [*members][:4] + ["…"] * (shape.open or len(members) > 4)
            return "{" + ", ".join(keys) + "}" if members else "Obj"
    return "Any"


def title(shape: Shape) -> str:
    """What to call an object in a sentence."""
    shape = shape.base if isinstance(shape, Heir) else shape
    if isinstance(shape, Object) and shape.name:
        return shape.name
    return "nil" if shape == NIL_SHAPE else _describe(shape, 0)

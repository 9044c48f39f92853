"""What the language does to a value without a property call in the text, such as iterating it.

Each operation takes one shape that is not symbolic. `Calls.derive` applies it to a type, and puts
it off for the shapes that are.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from . import shapes as t
from .builtins import library
from .prototypes import find, own, root
from .shapes import ANY, NEVER, Passed, Shape, Type, union

if TYPE_CHECKING:
    from .calls import Calls

Operands = tuple[Type, ...]


def _element(calls: Calls, shape: Shape, _: Operands, __: int) -> Type:
    """What a list chain gives."""
    match shape:
        case t.Row(items):
            return t.union_of(items)
        case t.Instance("Arr" | "Iter" | "Range", (element,)):
            return element
        case t.Instance("Map", (key, value)):
            return t.row((key, value))
        case t.Instance():
            return library().definition(shape.builtin or "Obj").element
        case t.Function():
            return shape.result if shape.iterator else ANY
        case t.Object():
            return _element_of_object(calls, shape)
    return ANY


def _element_of_object(calls: Calls, shape: t.Object) -> Type:
    found = find(calls.namespace, shape, "_iter")
    if found.member is None or isinstance(found.doubt, t.Heir):
        return ANY
    if not isinstance(found.member.origin, t.Entry):
        iterators = calls.results([found], "_iter", t.NOTHING, operator=True)
        if any(isinstance(each, t.Object) for each in iterators):
            return ANY
        return calls.derive("element", iterators)
    if found.owner != t.OBJ or not isinstance(root(shape), t.Builtin):
        return ANY
    values = [member.type for name, member in shape.members.items() if name[:1] != "_"]
    return t.row((t.STR, t.unsure(t.union_of(values)) if shape.open else t.union_of(values)))


def _unpacked(calls: Calls, shape: Shape, _: Operands, __: int) -> Type:
    """What `*shape` puts in an array."""
    plain = isinstance(shape, (t.Row, t.Instance)) and shape.builtin == "Arr"
    return _element(calls, shape, (), 0) if plain else ANY


def _heirs(_: Calls, shape: Shape, __: Operands, ___: int) -> Type:
    return (t.Heir(shape),) if isinstance(shape, (t.Builtin, t.Object)) else ANY


def _key(_: Calls, shape: Shape, __: Operands, ___: int) -> Type:
    return shape.arguments[0] if isinstance(shape, t.Instance) and shape.name == "Map" else ANY


def _value(_: Calls, shape: Shape, __: Operands, ___: int) -> Type:
    match shape:
        case t.Instance("Map" | "EitherVal", (*_, value)):
            return value
        case t.Instance("EitherErr"):
            return NEVER
    return ANY


def _present(_: Calls, shape: Shape, __: Operands, ___: int) -> Type:
    return NEVER if shape == t.NIL_SHAPE else (shape,)


def _raised(_: Calls, shape: Shape, __: Operands, ___: int) -> Type:
    """`raise` returns what is not an error."""
    return NEVER if shape == t.Instance("Err") else (shape,)


def _part(_: Calls, shape: Shape, __: Operands, index: int) -> Type:
    """What a parameter gets when a literal call spreads a value over several."""
    if isinstance(shape, t.Row):
        return shape.items[index] if index < len(shape.items) else t.NIL
    if isinstance(shape, t.Instance) and shape.name == "Arr":
        return union(shape.arguments[0], t.NIL)
    if _may_be_array(shape):
        return ANY
    return t.NIL if index else (shape,)


def _may_be_array(shape: Shape) -> bool:
    return root(shape).builtin in ("Arr", None)


def _unwrapped(calls: Calls, shape: Shape, _: Operands, __: int) -> Type:
    """What a literal call passes to its function."""
    if shape.either:
        return _value(calls, shape, (), 0)
    return ANY if _has_proxy(calls, shape) else (shape,)


def _rewrapped(calls: Calls, shape: Shape, operands: Operands, _: int) -> Type:
    """What a literal call gives, if its function gives the operand."""
    if shape.either:
        return t.either(operands[0]) if _value(calls, shape, (), 0) else (shape,)
    if shape is t.UNKNOWN:
        return t.unsure(operands[0])
    return ANY if _has_proxy(calls, shape) else operands[0]


def _has_proxy(calls: Calls, shape: Shape) -> bool:
    if isinstance(shape, (t.Instance, t.Row, t.Function)):
        return False
    return find(calls.namespace, shape, "_literalProxy").member is not None


def _merged(calls: Calls, shape: Shape, operands: Operands, _: int) -> Type:
    """The operand, an object literal so far, with the properties of `**shape` added."""
    members, is_open = own(calls.namespace, shape)
    merged: list[Type] = []
    for literal in operands[0]:
        if isinstance(literal, t.Object):
            both = dict(literal.members)
            for name, member in members.items():
                # What cannot be seen comes first, and may take this name.
                known = t.unsure(member.type) if literal.open else member.type
                both.setdefault(name, t.Member(known, member.origin))
            merged.append((t.new_object(both, literal.proto, literal.open or is_open),))
        elif isinstance(literal, t.Symbolic):
            merged.append(t.deferred(t.Derived("extended", literal, ((shape,),))))
        else:
            merged.append(t.SOME_OBJECT)
    return t.union_of(merged)


def _extended(calls: Calls, shape: Shape, operands: Operands, _: int) -> Type:
    return calls.derive("merged", operands[0], (shape,))


def _borne(calls: Calls, shape: Shape, operands: Operands, _: int) -> Type:
    """A child of the operand that has the properties of `shape`."""
    members, is_open = own(calls.namespace, shape)
    return tuple(t.new_object(members, proto, is_open) for proto in operands[0])


def _prototype(calls: Calls, shape: Shape, _: Operands, __: int) -> Type:
    match shape:
        case t.Object():
            return (shape.proto,)
        case t.Heir():
            return (shape,)
        case t.Builtin(name):
            above = library().definition(name).proto
            return (t.Builtin(above),) if above else t.NIL
        case t.Instance("Bool"):
            return t.INT
        case t.Module():
            return (t.OBJ,)
    builtin = shape.builtin
    return (t.Builtin(builtin),) if builtin else ANY


def _applied(calls: Calls, shape: Shape, operands: Operands, _: int) -> Type:
    """What `operand.^shape` gives, proxies apart."""
    if not isinstance(shape, t.Function) or shape.iterator:
        return ANY
    count = 0 if shape.binder is t.LIBRARY else len(shape.signature.parameters)
    arguments = spread(calls, operands[0], count)
    return calls.apply(shape, Passed(arguments, more=count > 1))


def _callback(calls: Calls, shape: Shape, operands: Operands, _: int) -> Type:
    """What a function gives when a built-in method calls it with the operands."""
    if not isinstance(shape, t.Function) or shape.iterator:
        return ANY
    arguments = called_back(calls, operands, len(shape.signature.parameters))
    return calls.apply(shape, Passed(arguments, more=True))


def spread(calls: Calls, value: Type, count: int) -> tuple[Type, ...]:
    """The arguments of a literal call whose function has so many parameters."""
    if count < 2:
        return (value,)
    return tuple(calls.derive("part", value, index=index) for index in range(count))


def called_back(calls: Calls, declared: Sequence[Type], count: int) -> tuple[Type, ...]:
    """The arguments of a callback. Built-in methods differ in whether they spread an array."""
    if len(declared) > 1:
        return tuple(declared) if count >= len(declared) else ()
    if count > 1:
        return tuple(map(t.unsure, spread(calls, declared[0], count)))
    return (calls.derive("whole", declared[0]),)


def _whole(_: Calls, shape: Shape, __: Operands, ___: int) -> Type:
    return t.unsure((shape,)) if _may_be_array(shape) or shape.either else (shape,)


OPERATIONS: Mapping[str, Callable[[Calls, Shape, Operands, int], Type]] = {
    "element": _element,
    "unpacked": _unpacked,
    "heirs": _heirs,
    "key": _key,
    "value": _value,
    "present": _present,
    "raised": _raised,
    "part": _part,
    "whole": _whole,
    "unwrapped": _unwrapped,
    "rewrapped": _rewrapped,
    "merged": _merged,
    "extended": _extended,
    "borne": _borne,
    "prototype": _prototype,
    "applied": _applied,
    "callback": _callback,
}

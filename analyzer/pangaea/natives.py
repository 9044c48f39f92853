"""The built-in methods whose results the library's notation cannot express.

Each gives None where it knows no more than the method's declaration does.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from . import shapes as t
from .prototypes import find
from .shapes import ANY, NIL, Passed, Shape, Type, union

if TYPE_CHECKING:
    from .calls import Calls

_EMPTY: Type = (t.Object({}, t.OBJ),)
_NEW: Mapping[str, Type] = {
    "Int": t.INT,
    "Float": t.FLOAT,
    "Str": t.STR,
    "Arr": t.instance("Arr", ANY),
    "Map": t.instance("Map", ANY, ANY),
    "Range": t.instance("Range", ANY),
}


def wrapped(calls: Calls, receiver: Shape) -> Type | None:
    """Where a built-in `_missing` sends a call: to an `Either`'s value, or to a line of `<>`."""
    if receiver.either:
        return calls.derive("value", (receiver,))
    return t.STR if receiver == t.Instance("Diamond") else None


def through_wrapper(calls: Calls, receiver: Shape, value: Type, name: str, passed: Passed) -> Type:
    if not receiver.either:
        return t.unsure(calls.send(value, name, passed))
    if name in ("_value", "_error"):
        return t.unsure(value) if name == "_value" else ANY
    return t.either(calls.send(value, name, passed)) if value else (receiver,)


def _first(passed: Passed, default: Type) -> Type:
    return passed.positional[0] if passed.positional else ANY if passed.more else default


def _bear(calls: Calls, receiver: Shape, passed: Passed) -> Type:
    return calls.derive("borne", _first(passed, _EMPTY), (receiver,))


def _bro(calls: Calls, receiver: Shape, passed: Passed) -> Type:
    return calls.derive("borne", _first(passed, ANY), calls.derive("prototype", (receiver,)))


def _proto(calls: Calls, receiver: Shape, _: Passed) -> Type:
    return calls.derive("prototype", (receiver,))


def _try(_: Calls, receiver: Shape, __: Passed) -> Type:
    return t.either((receiver,))


def _patch(calls: Calls, receiver: Shape, passed: Passed) -> Type:
    if isinstance(receiver, t.Heir):
        return (receiver,)
    if not isinstance(receiver, t.Object):
        return ANY
    members = {}
    for name, member in receiver.members.items():
        known = passed.keywords.get(name, ANY if passed.more_keywords else member.type)
        members[name] = t.Member(known, member.origin)
    adds = passed.more_keywords or any(name not in members for name in passed.keywords)
    return (t.new_object(members, receiver.proto, receiver.open or adds),)


def _del(_: Calls, receiver: Shape, passed: Passed) -> Type | None:
    names = passed.literals
    if not isinstance(receiver, t.Object) or receiver.proto != t.OBJ or "_iter" in receiver.members:
        return None
    if passed.more or None in names or len(names) != len(passed.positional):
        return None
    kept = {k: member for k, member in receiver.members.items() if k not in names and k[:1] != "_"}
    return (t.new_object(kept, t.OBJ, receiver.open),)


def _new_object(calls: Calls, _: Shape, passed: Passed) -> Type | None:
    """`Obj#new` copies its argument, and does not make a child of the receiver."""
    source = _first(passed, _EMPTY)
    return calls.derive("borne", source, (t.OBJ,))


def _new_value(_: Calls, receiver: Shape, __: Passed) -> Type:
    if isinstance(receiver, t.Builtin):
        return _NEW.get(receiver.name, ANY)
    return (t.new_object({}, receiver),)


def _new_iterator(_: Calls, receiver: Shape, __: Passed) -> Type | None:
    return (receiver,) if isinstance(receiver, t.Function) else None


def _call(calls: Calls, receiver: Shape, passed: Passed) -> Type:
    return calls.apply(receiver, passed) if isinstance(receiver, t.Function) else ANY


def _at(calls: Calls, receiver: Shape, passed: Passed) -> Type:
    indices = _first(passed, ANY)
    if len(indices) != 1 or not isinstance(indices[0], t.Row) or not indices[0].items:
        return ANY
    key = passed.literals[0] if passed.literals else None
    kind = None if isinstance(receiver, t.Builtin) else receiver.builtin
    if kind == "Map":
        value = union(calls.derive("value", (receiver,)), NIL)
        # A key that is absent is looked up as a property.
        plain = isinstance(key, int) or (key and not find(calls.namespace, receiver, key).member)
        return value if plain or indices[0].items[0] == t.INT else t.unsure(value)
    if isinstance(key, str):
        found = find(calls.namespace, receiver, key)
        if found.member is None:
            return t.unsure(NIL)
        return t.unsure(found.member.type) if found.doubt else found.member.type
    if isinstance(receiver, t.Row) and isinstance(key, int):
        return receiver.items[key] if -len(receiver.items) <= key < len(receiver.items) else NIL
    if kind not in ("Arr", "Str"):
        return ANY
    element = calls.derive("element", (receiver,))
    results = []
    for index in indices[0].items[0]:
        if index in t.INT:
            results.append(union(element, NIL))
        elif index.builtin == "Range":
            results.append(t.STR if kind == "Str" else t.instance("Arr", element))
        else:
            results.append(t.unsure(element))
    return t.union_of(results)


def _concatenate(calls: Calls, receiver: Shape, passed: Passed) -> Type | None:
    other = _first(passed, ANY)
    arrays = (receiver, *other)
    if all(isinstance(each, (t.Row, t.Instance)) and each.builtin == "Arr" for each in arrays):
        return t.instance("Arr", calls.derive("element", arrays))
    return None


def _select(calls: Calls, receiver: Shape, _: Passed) -> Type:
    """An element that is an array of one value comes out as that value, and nil not at all."""
    kept = calls.derive("whole", calls.derive("element", (receiver,)))
    return t.instance("Arr", calls.derive("present", kept))


def _arithmetic(_: Calls, receiver: Shape, passed: Passed) -> Type | None:
    other = _first(passed, ANY)
    return other if receiver in t.INT and other in (t.INT, t.FLOAT) else None


ASSUMED: Mapping[str, Callable[[Calls, Shape, Passed], Type]] = {
    "bear": _bear,
    "bro": _bro,
    "try": _try,
}
"""These are taken to be the built-in ones, whatever the receiver."""

NATIVES: Mapping[tuple[str, ...], Callable[[Calls, Shape, Passed], Type | None]] = {
    ("BaseObj", "bear"): _bear,
    ("Arr", "bear"): _bear,
    ("Int", "bear"): _bear,
    ("BaseObj", "proto"): _proto,
    ("Obj", "bro"): _bro,
    ("Obj", "try"): _try,
    ("Obj", "patch"): _patch,
    ("Obj", "del"): _del,
    ("Obj", "new"): _new_object,
    ("Iter", "new"): _new_iterator,
    ("Func", "call"): _call,
    ("Arr", "+"): _concatenate,
    ("Iterable", "select"): _select,
    ("Iterable", "exclude"): _select,
    **{("Int", operator): _arithmetic for operator in "+-*"},
    **{(owner, "new"): _new_value for owner in _NEW},
    **{(owner, "at"): _at for owner in ("BaseObj", "Arr", "Str", "Map")},
}

"""Puts the arguments of one call in the place of its function's parameters."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from msgspec import Struct

from . import shapes as t
from .natives import ASSUMED
from .shapes import ANY, GLOBALS, NEVER, UNKNOWN, Passed, Shape, Type, union

if TYPE_CHECKING:
    from .calls import Calls


class Filling(Struct):
    calls: Calls
    binder: Hashable
    passed: Passed
    _done: dict[int, Type] = {}
    """By `id`. Each read of a local variable puts the same shape in the function's result."""

    def type(self, known: Type) -> Type:
        if len(known) == 1:
            return self._shape(known[0]) if known[0].free else known
        if not t.is_free(known):
            return known
        filled = NEVER
        for shape in known:
            filled = union(filled, self._shape(shape) if shape.free else (shape,))
        return filled

    def _shape(self, shape: Shape) -> Type:
        if type(shape) is t.Parameter:
            return _argument(shape, self.passed) if shape.binder == self.binder else (shape,)
        if type(shape) is t.Global:
            return (shape,) if self.calls.abstract else self.calls.variable(shape)
        if self.binder not in shape.free and (self.calls.abstract or GLOBALS not in shape.free):
            return (shape,)
        filled = self._done.get(key := id(shape))
        if filled is None:
            filled = self._send(shape) if type(shape) is t.Send else self._parts(shape)
            self._done[key] = filled
        return filled

    def _send(self, shape: t.Send) -> Type:
        receivers, given, name = self._shape(shape.receiver), shape.passed, shape.name
        if len(receivers) == 1:
            only = receivers[0]
            if only is UNKNOWN and name not in ASSUMED:
                return ANY
            if name == "call" and type(only) is t.Function and self.calls.is_following(only):
                return ANY
        if given.positional or given.keywords:
            keywords = given.keywords and {k: self.type(v) for k, v in given.keywords.items()}
            positional = tuple(map(self.type, given.positional))
            given = Passed(positional, keywords, given.more, given.more_keywords, given.literals)
        return self.calls.send(receivers, name, given, shape.operator)

    def _parts(self, shape: Shape) -> Type:
        if isinstance(shape, t.Object):
            return self._object(shape)
        fill, calls = self.type, self.calls
        if isinstance(shape, t.Derived):
            subject = fill((shape.subject,))
            return calls.derive(
                shape.operation, subject, *map(fill, shape.operands), index=shape.index
            )
        if isinstance(shape, t.Row):
            return t.row(tuple(map(fill, shape.items)))
        if isinstance(shape, t.Instance):
            return t.instance(shape.name, *map(fill, shape.arguments))
        if isinstance(shape, t.Heir):
            return tuple(each if each is UNKNOWN else t.Heir(each) for each in fill((shape.base,)))
        if isinstance(shape, t.Function):
            abstract, calls.abstract = calls.abstract, calls.abstract or not shape.iterator
            result = calls.fill(shape.result, self.binder, self.passed)
            calls.abstract = abstract
            return (t.new_function(shape.signature, shape.binder, result, shape.iterator),)
        return ANY

    def _object(self, shape: t.Object) -> Type:
        members = {}
        for key, member in shape.members.items():
            known = self.type(member.type)
            members[key] = member if known is member.type else t.Member(known, member.origin)
        made = NEVER
        for proto in self._shape(shape.proto):
            made += (t.new_object(members, proto, shape.open, shape.name),)
        return made


def _argument(parameter: t.Parameter, passed: Passed) -> Type:
    key = parameter.key
    if isinstance(key, str):
        if key in passed.keywords:
            return passed.keywords[key]
        return t.unsure(parameter.default) if passed.more_keywords else parameter.default
    if key < len(passed.positional):
        return passed.positional[key]
    return ANY if passed.more else parameter.default

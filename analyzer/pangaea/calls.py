"""The results of calls: finds the property, and fills in the result of the function it holds."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from msgspec import Struct

from . import shapes as t
from .filling import Filling
from .namespace import Namespace
from .natives import ASSUMED, NATIVES, through_wrapper, wrapped
from .operations import OPERATIONS
from .prototypes import Found, find, or_missing
from .shapes import ANY, LIBRARY, NEVER, UNKNOWN, Passed, Shape, Type, union

# How many calls of the program's own functions are followed from one call in the text.
_MOST_CALLS = 40
# What these prototypes give does not depend on which descendant the receiver is.
_GENERAL = ("BaseObj", "Obj", "Iterable", "Comparable", "Kernel", "JSON", "Either")
_PROTOTYPES = (t.Object, t.Builtin)
# The built-in methods that run their receiver, each with its owner.
_RUNNING = {"call": "Func", "new": "Iter"}
_UNSEEN = Found(UNKNOWN, None, None, UNKNOWN)
BLIND: Sequence[Found] = (_UNSEEN,)
"""What a lookup gives on `ANY`, as about half of those in a function do."""


class Callee(Struct):
    """What receives the arguments of a call."""

    function: t.Function | None
    """None for a plain property, which ignores them."""
    skipped: int
    """How many parameters the call fills by itself: 1 if it passes the receiver."""
    found: Found


def callees(found: Found) -> list[Callee] | None:
    """None if they cannot all be told."""
    member, receiver = found.member, found.receiver
    if member is None or found.missing:
        return None
    origin = member.origin
    if type(origin) is t.Entry and _RUNNING.get(origin.name) == origin.owner:
        return [Callee(receiver, 0, found)] if type(receiver) is t.Function else None
    each = []
    for shape in member.type:
        if type(shape) is t.Function:
            each.append(Callee(None if shape.iterator else shape, 1, found))
        elif _may_be_function(shape):
            return None
        else:
            each.append(Callee(None, 1, found))
    return each


def _may_be_function(shape: Shape) -> bool:
    if type(shape) is t.Instance:
        return shape.name == "Func"
    if type(shape) is t.Heir:
        return type(shape.base) is not t.Object
    return shape is UNKNOWN or isinstance(shape, t.Symbolic)


class Calls(Struct):
    """It remembers what it has read, so it must not outlive the query that makes it."""

    namespace: Namespace
    abstract: bool
    """We are describing a function, so the module's variables stay open."""
    _active: list[Hashable] = []
    _fuel: int = _MOST_CALLS
    _globals: dict[Hashable, Type] = {}

    def lookup(self, receiver: Type, name: str, operator: bool = False) -> Sequence[Found]:
        """A property call that finds nothing tries `_missing`. An operator does not."""
        if receiver is ANY:
            return BLIND
        found = []
        for shape in receiver:
            each = _UNSEEN if shape is UNKNOWN else find(self.namespace, shape, name)
            if not (each.member or each.doubt is UNKNOWN or operator):
                each = or_missing(self.namespace, each)
            found.append(each)
        return found

    def send(self, receiver: Type, name: str, passed: Passed, operator: bool = False) -> Type:
        return self.results(self.lookup(receiver, name, operator), name, passed, operator)

    def results(self, found: Sequence[Found], name: str, passed: Passed, operator: bool) -> Type:
        if found is BLIND and name not in ASSUMED:
            return ANY
        result = NEVER
        for each in found:
            if each.member and not each.missing:
                known = self._result(each, each.member, name, passed)
            else:
                known = self._unsupplied(each, name, passed, operator)
            result = union(result, known) if result else known
        return result

    def _unsupplied(self, found: Found, name: str, passed: Passed, operator: bool) -> Type:
        receiver, doubt = found.receiver, found.doubt
        symbolic = isinstance(doubt, t.Symbolic)
        if found.member and not symbolic:
            if (inner := wrapped(self, receiver)) is not None:
                return through_wrapper(self, receiver, inner, name, passed)
            return self._result(found, found.member, name, passed.after(t.STR))
        if doubt is None:
            return t.unsure(t.NIL) if operator else ANY
        if name in ASSUMED:
            return ASSUMED[name](self, receiver, passed)
        return t.deferred(t.Send(receiver, name, passed, operator)) if symbolic else ANY

    def _result(self, found: Found, member: t.Member, name: str, passed: Passed) -> Type:
        receiver, doubt, origin = found.receiver, found.doubt, member.origin
        if type(origin) is t.Entry:
            native = NATIVES.get(origin[:2])
            if native and (special := native(self, receiver, passed)) is not None:
                return t.unsure(special) if doubt and name not in ASSUMED else special
            if type(receiver) in _PROTOTYPES and origin.owner not in _GENERAL:
                doubt = receiver
        result = NEVER
        for shape in member.type:
            if type(shape) is not t.Function or shape.iterator:
                known = ANY if _may_be_function(shape) else (shape,)
            elif shape.binder is LIBRARY and not t.is_free(shape.result):
                known = shape.result
            else:
                known = self.apply(shape, passed.after((receiver,)))
            result = union(result, known) if result else known
        return t.unsure(result) if doubt else result

    def apply(self, function: t.Function, passed: Passed) -> Type:
        binder, result = function.binder, function.result
        if result and type(result[0]) is t.Summary:
            result = self.namespace.summary(result[0])
        if not t.is_free(result):
            return result
        if binder is LIBRARY:
            return Filling(self, binder, passed).type(result)
        if not self._active:
            self._fuel = _MOST_CALLS
        self._fuel -= 1
        if self._fuel < 0 or binder in self._active:
            return ANY
        self._active.append(binder)
        result = Filling(self, binder, passed).type(result)
        self._active.pop()
        return result

    def is_following(self, function: t.Function) -> bool:
        """Whether a call would be recursive, and so have an unknown result."""
        return function.binder in self._active

    def derive(self, operation: str, subject: Type, *operands: Type, index: int = 0) -> Type:
        """Applies one of the `operations` to each alternative."""
        operate, result = OPERATIONS[operation], NEVER
        for shape in subject:
            if isinstance(shape, t.Symbolic):
                known = t.deferred(t.Derived(operation, shape, operands, index))
            else:
                known = operate(self, shape, operands, index)
            result = union(result, known) if result else known
        return result

    def fill(self, known: Type, binder: Hashable, passed: Passed) -> Type:
        """Puts arguments in the place of a function's parameters."""
        return Filling(self, binder, passed).type(known)

    def variable(self, shape: t.Global) -> Type:
        key = shape.unit, shape.name
        known = self._globals.get(key)
        if known is None:
            binding = self.namespace.later(*key)
            known = self._globals[key] = binding.type if binding else ANY
        return known

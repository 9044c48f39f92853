"""What a condition shows about the variables in it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from . import syntax as s

# A condition that asks one of these of a value may keep us from code that does not suit the value.
_REFLECTIVE = frozenset(
    ("_name", "ancestors", "at", "case", "keys", "kindOf?", "proto", "try", "which", "===", "!==")
)


class Test(Struct):
    name: s.Name
    shows: Literal["present", "kind", "nothing"]
    """That it is not nil, that it descends from `kind`, or something that we cannot follow."""
    kind: s.Name | None = None


def tests(condition: s.Expr, holds: bool) -> Sequence[Test]:
    if isinstance(condition, s.PropCall):
        return _of_call(condition, holds)
    if isinstance(condition, s.Infix):
        return _of_infix(condition, holds)
    if isinstance(condition, s.Prefix) and condition.operator.text == "!":
        return tests(condition.operand, not holds)
    name = condition.target if isinstance(condition, s.Assign) else condition
    if holds and isinstance(name, s.Name):
        return [Test(name, "present")]
    return _examined(condition)


def _of_call(call: s.PropCall, holds: bool) -> Sequence[Test]:
    name, receiver = call.name.text, call.receiver
    if name == "!":
        return tests(receiver, not holds)
    if name == "nil?" and not holds and isinstance(receiver, s.Name):
        return [Test(receiver, "present")]
    if name == "kindOf?" and holds and call.chain.main == "." and isinstance(receiver, s.Name):
        match call.arguments.positional:
            case [s.Name() as kind]:
                return [Test(receiver, "kind", kind)]
    return _examined(call)


def _of_infix(infix: s.Infix, holds: bool) -> Sequence[Test]:
    operator, left, right = infix.operator.text, infix.left, infix.right
    if operator in ("&&", "||"):
        found = [*tests(left, holds), *tests(right, holds)]
        if holds == (operator == "&&"):
            return found
        return [Test(test.name, "nothing") for test in found if test.shows != "present"]
    if isinstance(right, s.Name):
        if isinstance(left, s.Name):
            if right.name == "nil" and operator == ("!=" if holds else "=="):
                return [Test(left, "present")]
            if holds and operator == "===":
                return [Test(left, "kind", right)]
        elif holds and operator == "==":
            match left:
                case s.PropCall(name=s.Label(text="proto"), receiver=s.Name() as name):
                    return [Test(name, "kind", right)]
    return _examined(infix)


def _examined(node: s.Expr) -> Sequence[Test]:
    reflective = False
    while True:
        if type(node) is s.PropCall:
            reflective, node = reflective or node.name.text in _REFLECTIVE, node.receiver
        elif type(node) is s.Infix:
            reflective, node = reflective or node.operator.text in _REFLECTIVE, node.left
        elif type(node) is s.Name:
            return [Test(node, "nothing")] if reflective else ()
        elif isinstance(node, (s.LiteralCall, s.VarCall)):
            reflective, node = True, node.receiver
        else:
            return ()


def key(name: str) -> str:
    """The one spelling of a variable that has two."""
    return "\\1" if name == "\\" else name

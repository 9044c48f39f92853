"""The properties that a function calls on its arguments whenever it runs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..units import Unit
from . import syntax as s
from .resolver import position


class Demand(NamedTuple):
    argument: int
    """Its position from 0."""
    name: str


def demands(unit: Unit[s.Statement], scope: int) -> tuple[Demand, ...]:
    """A query. It holds no offsets, so most edits to the function leave it equal."""
    return tuple(dict.fromkeys(demand for demand, _ in demanding(unit, scope)))


def demanding(unit: Unit[s.Statement], key: int) -> Iterator[tuple[Demand, s.Label]]:
    statement = unit.syntax.get()
    scope = statement.scopes.get(key) if statement and not unit.broken.get() else None
    if scope is None or scope.function is None or scope.function.iterator or scope.invites:
        return
    for node in _sure_to_run(scope.function):
        if not isinstance(node, s.PropCall) or not isinstance(node.receiver, s.Name):
            continue
        plain = node.form == "property" and node.chain.main == "." and not node.chain.context
        if plain and (argument := _argument(scope.function, node.receiver)) is not None:
            yield Demand(argument, node.name.text), node.name


def _sure_to_run(function: s.Func) -> Iterator[s.Expr]:
    for statement in function.body:
        waiting = [statement]
        if isinstance(statement, s.Jump):
            sure = statement.condition or (statement.kind != "defer" and statement.value)
            waiting = [sure] if sure else []
        while waiting:
            yield (node := waiting.pop())
            if isinstance(node, s.If):
                waiting.append(node.condition)
            elif isinstance(node, s.Infix) and node.operator.text in ("&&", "||"):
                waiting.append(node.left)
            elif isinstance(node, s.VarCall):
                waiting.append(node.receiver)
            elif not isinstance(node, (s.Name, s.Func, s.Match)):
                waiting += reversed(s.children(node))
        if isinstance(statement, s.Jump) and statement.kind != "defer":
            return


def _argument(function: s.Func, name: s.Name) -> int | None:
    """The argument that a name surely holds."""
    variable = name.variables[0] if name.variables else None
    if variable is None or variable.scope is not function.scope or variable.targets[1:]:
        return None
    if not variable.targets:
        index = position(name.name)
        return index - 1 if index else None
    target = variable.targets[0]
    return function.parameters.index(target) if target in function.parameters else None

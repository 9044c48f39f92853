"""Compiles a routine's block a second time, as a generator: `stepping` says how that runs.

A generator yields in a third of the time that a greenlet takes, which matters to a routine that
does little else. So only a block of arithmetic, loops and its own yields gets one.
"""

from __future__ import annotations

import ast
from collections.abc import Callable
from contextlib import suppress

from ...analyzer.supercollider import syntax
from ...analyzer.supercollider.syntax import Node, Send
from . import shortcuts, stepping
from .compiler import MACHINE_VARIABLES, Compiler
from .values import NUMBERS

_REFLECTIVE = frozenset((*MACHINE_VARIABLES, "super", "thisFunction", "thisFunctionDef"))
_SUITED = (Send, syntax.Name, syntax.Literal, syntax.Group, syntax.Destructure)


class _Unsuited(Exception):
    """The block does something that a generator cannot."""


def add_generator(c: Compiler, block: syntax.Function, function: ast.Name) -> None:
    """Sets `steps` on the function that was compiled from the block, if it is suited."""
    with suppress(_Unsuited):
        generator = _GeneratorCompiler.beside(c).generator(block)
        c.scope.hoisted.append(c.assign(c.attribute(function, "steps", True), generator))


class _GeneratorCompiler(Compiler):
    _yields = 0

    def generator(self, block: syntax.Function) -> ast.expr:
        before, scope = self._yields, self.scope
        definition = self.block_definition(block)
        if self._yields == before:
            raise _Unsuited
        scope.hoisted.append(definition)
        return self.name(definition.name)

    def as_expression(self, build: Callable[[], list[ast.stmt]]) -> ast.expr:
        raise _Unsuited

    def _expression(self, node: Node) -> ast.expr:
        match node:
            case syntax.Assign(target=syntax.Name()) | syntax.Collection(type=None):
                pass
            case _ if not isinstance(node, _SUITED):
                raise _Unsuited
        return super()._expression(node)

    def _place(self, node: syntax.Name, store: bool) -> ast.expr:
        if node.name in _REFLECTIVE:
            raise _Unsuited
        return super()._place(node, store)

    def _send(self, node: Send) -> ast.expr:
        selector, arguments = node.selector, node.arguments
        if node.keywords or node.spread:
            raise _Unsuited
        if selector == "do" and len(arguments) == 1 and isinstance(arguments[0], syntax.Function):
            return self._loop(node, arguments[0])
        if selector not in ("value", "do") and (quick := shortcuts.expression(self, node)):
            return quick
        if selector not in stepping.QUIET and (selector not in stepping.YIELDING or arguments):
            raise _Unsuited
        return shortcuts.sent_in_order(self, node)

    def _loop(self, node: Send, block: syntax.Function) -> ast.expr:
        series = shortcuts.series_of(node)
        given = self.expressions(
            [series.receiver, *series.arguments] if series else [node.receiver]
        )
        forms = self.generator(block), Compiler.beside(self).expression(block)
        self.line = self.unit.line(node.name_start)
        selector = self.constant("forSeries" if series else "do")
        return self.at(
            ast.YieldFrom(self.call(self.value(stepping.loop), selector, *forms, *given))
        )

    def dispatch(
        self, selector: str, first: ast.expr, again: ast.expr, *arguments: ast.expr
    ) -> ast.expr:
        """The arguments have been evaluated."""
        known = self.item(self.value(stepping.known(selector)), self.call("type", first))
        escape = self.at(ast.Yield(self.constant(stepping.ESCAPE)))
        sent = super().dispatch(selector, again, again, *arguments)
        if selector in stepping.YIELDING:
            self._yields += 1
            return self.choose(known, self.at(ast.Yield(again)), self.both(escape, sent))
        numeric = [
            self.compare(self.call("type", each), ast.In(), self.value(NUMBERS))
            for each in arguments
        ]
        return self.both(self.either(self.both(known, *numeric), escape), sent)

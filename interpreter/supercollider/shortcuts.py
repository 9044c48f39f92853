"""The commonest messages, done in line when the operands are of the usual types.

Each shortcut ends in the ordinary dispatch, and gives the same result as that would. Like
sclang's special opcodes, they do not see an extension that replaces `+` for Integers.
"""

from __future__ import annotations

import ast
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...analyzer.supercollider import syntax
from ...analyzer.supercollider.syntax import Node, Send
from .library.arithmetic import REAL

if TYPE_CHECKING:
    from .compiler import Compiler

_ARITHMETIC: dict[str, ast.operator] = {"+": ast.Add(), "-": ast.Sub(), "*": ast.Mult()}
_BITWISE: dict[str, ast.operator] = {"&": ast.BitAnd(), "|": ast.BitOr()}
_BY_POSITIVE: dict[str, ast.operator] = {"%": ast.Mod(), "div": ast.FloorDiv(), "/": ast.Div()}
_COMPARISONS: dict[str, ast.cmpop] = {
    "<": ast.Lt(),
    "<=": ast.LtE(),
    ">": ast.Gt(),
    ">=": ast.GtE(),
    "==": ast.Eq(),
    "!=": ast.NotEq(),
}
# CPython compares integers of up to 30 bits on a fast path. Larger results go through `wrapped`.
_SMALL = (1 << 30) - 1


class _Operand(NamedTuple):
    first: ast.expr
    again: ast.expr
    number: int | float | None
    """Its value, if it is a numeric literal."""


def _is_plain(node: Node) -> bool:
    """Evaluating it changes nothing."""
    return isinstance(node, syntax.Literal | syntax.Name)


def _operands(c: Compiler, node: Send) -> list[_Operand]:
    """Each `first` must run, in order, before any `again`."""
    nodes, held, found = [node.receiver, *node.arguments], c.held, []
    for index, each in enumerate(nodes):
        value = c.expression(each)
        if isinstance(value, ast.Constant):
            number = value.value if type(value.value) in (int, float) else None
            found.append(
                _Operand(value, value, number if isinstance(number, int | float) else None)
            )
        elif isinstance(value, ast.Name) and (
            _is_fixed(each) or all(map(_is_plain, nodes[index + 1 :]))
        ):
            found.append(_Operand(value, value, None))
        else:
            found.append(_Operand(*c.hold(value), None))
    c.held = held
    c.line = c.unit.line(node.name_start)
    return found


def _is_fixed(node: Node) -> bool:
    return isinstance(node, syntax.Name) and node.variable is not None and not node.variable.writes


def _all_are(c: Compiler, values: Sequence[ast.expr], kind: str) -> ast.expr:
    """`type(a) is type(b) is kind`, which evaluates both of two values."""
    first, *others = [*(c.call("type", value) for value in values), c.name(kind)]
    return c.at(ast.Compare(first, [ast.Is()] * len(others), others))


def _sent(c: Compiler, selector: str, operands: Sequence[_Operand]) -> ast.expr:
    receiver, *arguments = [each.again for each in operands]
    return c.dispatch(selector, receiver, receiver, *arguments)


def _by_type(
    c: Compiler,
    node: Send,
    pair: Sequence[_Operand],
    integers: ast.expr,
    floats: ast.expr,
    others: ast.expr,
) -> ast.expr:
    unknown = [each for each in pair if each.number is None]
    if any(type(each.number) is float for each in pair):
        integers = floats
    if not unknown:
        return integers
    ways = [("int", integers), ("float", floats)]
    operands = node.receiver, *node.arguments
    if any(_is_likely_float(each) for each in operands if not isinstance(each, syntax.Literal)):
        ways.reverse()
    (kind, likely), (other, unlikely) = ways
    rest = c.choose(_all_are(c, [each.again for each in unknown], other), unlikely, others)
    return c.choose(_all_are(c, [each.first for each in unknown], kind), likely, rest)


def _is_likely_float(node: Node | None, depth: int = 3) -> bool:
    """A guess, which decides only which type is tested for first."""
    if isinstance(node, syntax.Literal):
        return node.type == "Float"
    if not depth:
        return False
    inside: Sequence[Node | None] = ()
    if isinstance(node, syntax.Name) and node.variable:
        inside = [node.variable.default]
    elif isinstance(node, syntax.Group):
        inside = node.body[-1:]
    elif isinstance(node, Send) and node.selector in _ARITHMETIC:
        inside = [node.receiver, *node.arguments]
    elif isinstance(node, Send):
        return node.selector == "/" or node.selector in REAL
    return any(_is_likely_float(each, depth - 1) for each in inside)


def _arithmetic(c: Compiler, node: Send) -> ast.expr:
    a, b = pair = _operands(c, node)
    result = c.binary(a.again, _ARITHMETIC[node.selector], b.again)
    bounds = [c.bind("t", result), c.constant(_SMALL)]
    small = c.at(ast.Compare(c.constant(-_SMALL), [ast.LtE(), ast.LtE()], bounds))
    integers = c.choose(small, c.name("t"), c.call("wrapped", c.name("t")))
    return _by_type(c, node, pair, integers, result, _sent(c, node.selector, pair))


def _division(c: Compiler, node: Send) -> ast.expr:
    """By a positive literal, where Python and sclang agree."""
    a, b = pair = _operands(c, node)
    result, sent = (
        c.binary(a.again, _BY_POSITIVE[node.selector], b.again),
        _sent(c, node.selector, pair),
    )
    if node.selector == "/":
        return _by_type(c, node, pair, result, result, sent)
    return c.choose(_all_are(c, [a.first], "int"), result, sent)


def _comparison(c: Compiler, node: Send, as_test: bool) -> ast.expr:
    a, b = pair = _operands(c, node)
    result = c.compare(a.again, _COMPARISONS[node.selector], b.again)
    sent = _sent(c, node.selector, pair)
    return _by_type(c, node, pair, result, result, c.call("truth", sent) if as_test else sent)


def _in_array(c: Compiler, array: _Operand, index: _Operand, *others: _Operand) -> ast.expr:
    limits = [index.again, c.call("len", array.again)]
    within = c.at(ast.Compare(c.constant(0), [ast.LtE(), ast.Lt()], limits))
    checks = [_all_are(c, [array.again], "list"), _all_are(c, [index.again], "int"), within]
    return c.both(*_evaluations(c, (array, index, *others)), *checks)


def _evaluations(c: Compiler, operands: Sequence[_Operand]) -> list[ast.expr]:
    """Conditions that are always true, and run each `first`."""
    return [c.compare(e.first, ast.Is(), e.again) for e in operands if e.first is not e.again]


def _is_positive(node: Node, floats_too: bool) -> bool:
    if not isinstance(node, syntax.Literal) or not isinstance(node.value, int | float):
        return False
    return (node.type == "Integer" or (floats_too and node.type == "Float")) and node.value > 0


def _to_super(node: Send) -> bool:
    return isinstance(node.receiver, syntax.Name) and node.receiver.name == "super"


def condition(c: Compiler, node: Send) -> ast.expr | None:
    """The message as a Python condition."""
    if _to_super(node):
        return None
    if len(node.arguments) == 1 and node.selector in _COMPARISONS:
        return _comparison(c, node, True)
    if not node.arguments and node.selector in ("isNil", "notNil"):
        return c.is_nil(c.expression(node.receiver), node.selector == "isNil")
    return None


def expression(c: Compiler, node: Send) -> ast.expr | None:
    selector, count = node.selector, len(node.arguments)
    if selector == "value" and (count or node.notation == "value"):
        function = c.bind("t", c.expression(node.receiver))
        is_block = _all_are(c, [function], "Function")
        callee = c.choose(is_block, c.name("t"), c.call("callable_for", c.name("t")))
        arguments = c.expressions(node.arguments)
        c.line = c.unit.line(node.name_start)
        return c.call(callee, *arguments)
    if count == 0 and selector in ("isNil", "notNil"):
        return condition(c, node)
    if count != 1:
        return None
    if selector in _ARITHMETIC:
        return _arithmetic(c, node)
    if selector in _COMPARISONS:
        return _comparison(c, node, False)
    if selector in _BY_POSITIVE and _is_positive(node.arguments[0], selector == "/"):
        return _division(c, node)
    if selector in _BITWISE:
        a, b = pair = _operands(c, node)
        result = c.binary(a.again, _BITWISE[selector], b.again)
        return c.choose(_all_are(c, [a.first, b.first], "int"), result, _sent(c, selector, pair))
    if selector == "at":
        array, index = pair = _operands(c, node)
        item = c.item(array.again, index.again)
        return c.choose(_in_array(c, array, index), item, _sent(c, selector, pair))
    if selector == "do" and (series := series_of(node)):
        first, *rest = c.expressions([series.receiver, *series.arguments, *node.arguments])
        return c.dispatch("forSeries", c.bind("t", first), c.name("t"), *rest)
    return None


def series_of(node: Send) -> Send | None:
    """The receiver, if it is written `(first..last)`."""
    series = node.receiver
    if isinstance(series, Send) and series.notation == series.selector == "series":
        return series
    return None


def sent_in_order(c: Compiler, node: Send) -> ast.expr:
    """The ordinary dispatch, after all the operands have been evaluated."""
    operands = _operands(c, node)
    return c.both(*_evaluations(c, operands), _sent(c, node.selector, operands))


def statement(c: Compiler, node: Send, tail: bool) -> list[ast.stmt] | None:
    """`a[i] = value`, when its result is not wanted."""
    if node.selector != "put" or len(node.arguments) != 2:
        return None
    if tail or node.keywords or node.spread or _to_super(node):
        return None
    array, index, value = operands = _operands(c, node)
    storing = c.assign(c.item(array.again, index.again, store=True), value.again)
    sending = c.discard(_sent(c, "put", operands))
    return c.with_hoisted([c.when(_in_array(c, *operands), [storing], [sending])])

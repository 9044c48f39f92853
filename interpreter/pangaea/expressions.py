"""Compiles each Pangaea expression to one Python expression."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence

from ...analyzer.pangaea import syntax as s
from ...analyzer.units import Unit
from ..codegen import Builder
from .operators import INFIX
from .values import MAX_INT, MIN_INT
from .variables import Variables

# Python's compiler recurses on the C stack, so anything deeper is split off as a function.
_MAX_DEPTH = 40

_PREFIX_NAMES = {"+": "+%", "-": "-%"}
_COMPARISONS: dict[str, ast.cmpop] = {
    "==": ast.Eq(),
    "!=": ast.NotEq(),
    "<": ast.Lt(),
    "<=": ast.LtE(),
    ">": ast.Gt(),
    ">=": ast.GtE(),
}


class Expressions:
    unit: Unit[s.Statement]

    def __init__(
        self,
        build: Builder,
        variables: Variables,
        literal: Callable[[s.Func, str], ast.expr],
        piece: Callable[[s.Expr], ast.expr],
    ) -> None:
        self.build = build
        self.variables = variables
        self.literal = literal
        self.piece = piece
        self.depth = 0

    def locate(self, offset: int) -> None:
        self.build.line = self.unit.line(offset)

    def value(self, node: s.Expr | None, label: str = "") -> ast.expr:
        """`label` names the node in stack traces, if it is a function."""
        if node is None:
            return self.build.constant(None)
        if isinstance(node, s.Int | s.Float | s.Str):
            return self.build.constant(node.value)
        if isinstance(node, s.Name):
            self.locate(node.start)
            return self.variables.read(node)
        if isinstance(node, s.Func):
            return self.literal(node, label)
        if self.depth >= _MAX_DEPTH:
            return self.build.call(self.piece(node))
        self.depth += 1
        compiled = self._compound(node)
        self.depth -= 1
        return compiled

    def test(self, node: s.Expr) -> ast.expr:
        """The truth of a value, as a Python condition."""
        b, value = self.build, self.value(node)
        if isinstance(node, s.Infix) and node.operator.text in _COMPARISONS:
            surely = b.compare(b.bind("tested", value), ast.Is(), b.constant(True))
            perhaps = b.compare(b.name("tested"), ast.IsNot(), b.constant(False))
            return b.either(surely, b.both(perhaps, b.call("truthy", b.name("tested"))))
        return b.call("truthy", value)

    def kept(self, node: s.Expr | None) -> ast.expr:
        """The value, or the error that it raises."""
        safe = isinstance(node, s.Int | s.Float | s.Str) or (
            isinstance(node, s.Name) and node.certain
        )
        if node is None or (safe and not self.variables.framed):
            return self.value(node)
        return self.build.call("kept", self.piece(node))

    def table(self, pairs: Sequence[tuple[str, s.Expr]]) -> ast.expr:
        """A dictionary, in which the first value with a name keeps it."""
        b = self.build
        values = [self.value(value, name) for name, value in pairs]
        names = [b.constant(name) for name, _ in pairs]
        if len(dict(pairs)) == len(pairs):
            return b.at(ast.Dict(list(names), values))
        both = [b.tuple_of(pair) for pair in zip(values, names, strict=True)]
        return b.call("merge", b.tuple_of(both), b.constant(()))

    def _compound(self, node: s.Expr) -> ast.expr:
        b = self.build
        match node:
            case s.PropCall():
                return self._property_call(node)
            case s.LiteralCall() | s.VarCall():
                return self._literal_call(node)
            case s.Infix():
                return self._infix(node)
            case s.Assign():
                return self.variables.assign(node.target, self.value(node.value, node.target.name))
            case s.If():
                test = self.test(node.condition)
                return b.choose(test, self.value(node.then), self.value(node.otherwise))
            case s.Prefix():
                return self._prefix(node)
            case s.Arr():
                return b.list_of(self._items(node.elements))
            case s.Obj():
                return self._object(node)
            case s.Map():
                return self._map(node)
            case s.Range():
                bounds = [self.kept(bound) for bound in (node.first, node.stop, node.step)]
                return b.call("Range", *bounds, b.name("RANGE"))
            case s.Interpolation():
                parts = [b.constant(node.texts[-1])]
                for text, hole in zip(node.texts[-2::-1], node.values[::-1], strict=True):
                    parts += [b.call("text_of", self.value(hole)), b.constant(text)]
                return b.call("interpolate", b.tuple_of(parts))
            case s.Diamond():
                return b.name("DIAMOND")
        return self._refuse(node, "this syntax is not supported yet")

    def _refuse(self, node: s.Expr, message: str) -> ast.expr:
        self.locate(node.start)
        return self.build.call("unsupported", self.build.constant(message))

    # Operators

    def _prefix(self, node: s.Prefix) -> ast.expr:
        b, sign = self.build, node.operator.text
        if sign == "*":
            return self._refuse(node, "cannot use `*` unpacking outside of Arr.")
        operand = self.value(node.operand)
        self.locate(node.start)
        if sign == "!":
            return b.call("negate", operand)
        return b.call("operate", b.constant(_PREFIX_NAMES.get(sign, sign)), b.tuple_of([operand]))

    def _infix(self, node: s.Infix) -> ast.expr:
        b, sign = self.build, node.operator.text
        left, right = self.value(node.left), self.value(node.right)
        self.locate(node.operator.start)
        if sign in ("&&", "||"):
            test, held = b.call("truthy", b.bind("left", left)), b.name("left")
            return b.choose(test, right, held) if sign == "&&" else b.choose(test, held, right)
        if sign not in INFIX:
            return b.call("operate", b.constant(sign), b.tuple_of([left, right]))
        general = b.call(INFIX[sign].__name__, left, right)
        if isinstance(left, ast.Name) and isinstance(node.right, s.Int):
            return self._with_integer(left, sign, node.right.value, general)
        return general

    def _with_integer(self, left: ast.expr, sign: str, number: int, general: ast.expr) -> ast.expr:
        """Does `n - 1` or `n < 2` in line, if the variable holds an integer and none overflows."""
        b, right = self.build, self.build.constant(number)
        is_int = b.compare(b.call("type", left), ast.Is(), b.name("int"))
        if sign in _COMPARISONS:
            return b.choose(is_int, b.compare(left, _COMPARISONS[sign], right), general)
        if sign not in ("+", "-"):
            return general
        change = number if sign == "+" else -number
        if change < 0:
            safe = b.compare(left, ast.GtE(), b.constant(MIN_INT - change))
        else:
            safe = b.compare(left, ast.LtE(), b.constant(MAX_INT - change))
        total = b.binary(left, ast.Add(), b.constant(change))
        return b.choose(b.both(is_int, safe), total, general)

    # Collections

    def _items(self, nodes: Sequence[s.Expr]) -> list[ast.expr]:
        b = self.build
        items: list[ast.expr] = []
        for node in nodes:
            if isinstance(node, s.Prefix) and node.operator.text == "*":
                unpacked = b.call("unpack_array", self.value(node.operand))
                items.append(b.at(ast.Starred(unpacked, ast.Load())))
            else:
                items.append(self.value(node))
        return items

    def _spreads(self, unpack: str, nodes: Sequence[s.Expr]) -> ast.expr:
        return self.build.tuple_of([self.build.call(unpack, self.value(node)) for node in nodes])

    def _object(self, node: s.Obj) -> ast.expr:
        b = self.build
        named = [(p.key.value, p.value) for p in node.pairs if isinstance(p.key, s.Str)]
        if len(named) == len(node.pairs) and not node.spreads:
            return b.call("Obj", self.table(named), b.name("OBJ"))
        pairs = []
        for pair in node.pairs:
            value = self.value(pair.value, pair.key.value if isinstance(pair.key, s.Str) else "")
            name = self.value(pair.key)
            if not isinstance(pair.key, s.Str):
                self.locate(pair.key.start)
                name = b.call("property_name", name, b.constant(pair.pinned))
            pairs.append(b.tuple_of([value, name]))
        props = b.call("merge", b.tuple_of(pairs), self._spreads("unpack_object", node.spreads))
        return b.call("Obj", props, b.name("OBJ"))

    def _map(self, node: s.Map) -> ast.expr:
        b = self.build
        pairs = [b.tuple_of([self.value(pair.value), self.value(pair.key)]) for pair in node.pairs]
        spreads = self._spreads("unpack_entries", node.spreads)
        return b.call("map_literal", b.tuple_of(pairs), spreads)

    # Calls

    def _keywords(self, arguments: s.Arguments) -> ast.expr:
        b = self.build
        if not arguments.keywords and not arguments.spreads:
            return b.name("NO_KEYWORDS")
        spreads = self._spreads("unpack_object", arguments.spreads)
        written = self.table([(label.text, value) for label, value in arguments.keywords])
        return b.call("merge_keywords", spreads, written) if arguments.spreads else written

    def _property_call(self, node: s.PropCall) -> ast.expr:
        b, chain = self.build, node.chain
        receiver = self.value(node.receiver)
        if node.form == "index" and (key := _single_key(node)):
            compiled = self.value(key)
            self.locate(node.name.start)
            return b.call("index", receiver, compiled)
        seed = self.value(chain.argument)
        args, keywords = self._items(node.arguments.positional), self._keywords(node.arguments)
        self.locate(node.name.start)
        name = b.constant(node.name.text)
        if not chain.plain:
            signs = b.constant(chain.context), b.constant(chain.main)
            return b.call(
                "property_chain", *signs, receiver, seed, name, b.tuple_of(args), keywords
            )
        if node.form == "call":
            return b.call("call", receiver, b.tuple_of(args), keywords)
        return b.call("send", name, b.tuple_of([receiver, *args]), keywords)

    def _literal_call(self, node: s.LiteralCall | s.VarCall) -> ast.expr:
        b, chain = self.build, node.chain
        receiver, function = self.value(node.receiver), self.value(node.function)
        seed = self.value(chain.argument)
        self.locate(chain.start)
        if chain.plain:
            return b.call("pipe", receiver, function)
        signs = b.constant(chain.context), b.constant(chain.main)
        return b.call("literal_chain", *signs, receiver, function, seed)


def _single_key(node: s.PropCall) -> s.Expr | None:
    match node.arguments.positional:
        case [s.Arr(elements=[key])] if not (
            isinstance(key, s.Prefix) and key.operator.text == "*"
        ):
            return key
    return None

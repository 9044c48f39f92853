"""Compiles a block, a method or a notebook's statement to a Python function.

Nearly all of sclang is expressions, and so is the output: a block becomes a `def` that is hoisted
above the statement that mentions it, and an assignment becomes `:=`. Only loops and `^` need to
be statements. Inside an expression, a loop gets a `def` of its own and `^` raises `Unwind`.

Identifiers: `p3_freq` is a parameter and `v4_sum` a local, numbered so that none hides another;
`t0`, `t1`... are temporaries; `_0` and `_1` take arguments that a block ignores; `i_x` is an
instance variable. Globals are named by the `Program`.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from itertools import count
from typing import TYPE_CHECKING, Any, Self

from ...analyzer.supercollider import syntax
from ...analyzer.supercollider.syntax import Node
from ..codegen import Builder, mangle
from . import control, shortcuts
from .classes import field
from .values import CHARS, LiteralArray, LiteralString, V, from_unicode, string

if TYPE_CHECKING:
    from ...analyzer.units import Unit
    from .classes import Method
    from .program import Program

MACHINE_VARIABLES = {
    "currentEnvironment": "environment",
    "topEnvironment": "top_environment",
    "thisThread": "thread",
}
# Python 3.12 and 3.13 compile only so deep a tree, whatever the recursion limit. What lies deeper
# than this in an expression gets a `def` of its own.
_DEEPEST = 100


def is_literal(node: Node | None) -> bool:
    if isinstance(node, syntax.Collection):
        return node.literal
    return isinstance(node, syntax.Literal)


def literal_value(node: Node | None) -> V:
    if isinstance(node, syntax.Collection):
        return LiteralArray(map(literal_value, node.items))
    if isinstance(node, syntax.Name | syntax.ClassName):
        return node.name  # A bare word in a literal array is a Symbol.
    if not isinstance(node, syntax.Literal):
        return None
    if not isinstance(node.value, str):
        return node.value
    text = from_unicode(node.value)
    if node.type == "Char":
        return CHARS[text[0]]
    return text if node.type == "Symbol" else LiteralString(string(text))


def _routine_block(node: syntax.Send) -> syntax.Function | None:
    """The block, if the message makes a Routine of one."""
    match node.selector, node.receiver, node.arguments:
        case "new", syntax.ClassName(name="Routine"), [syntax.Function() as block]:
            return block
        case "r" | "asRoutine", syntax.Function() as block, []:
            return block
    return None


class Scope:
    """One Python function."""

    def __init__(self, parent: Scope | None, name: str, block: syntax.Function | None) -> None:
        self.parent = parent
        self.name = name
        self.block = block
        self.nonlocals: set[str] = set()
        self.globals: set[str] = set()
        self.hoisted: list[ast.stmt] = []
        self.loops = 0
        self.open = False
        """It uses a variable from outside, so sclang would not keep its source."""


class Compiler(Builder):
    def __init__(self, program: Program, unit: Unit[Any], method: Method | None = None) -> None:
        super().__init__()
        self.program = program
        self.unit = unit
        self.method = method
        self.scope = Scope(None, "", None)
        self.held = 0
        """How many temporaries hold a value that is still needed."""
        self._variables: dict[syntax.Variable, tuple[str, Scope]] = {}
        self._numbers = count(1)
        self._depth = 0
        self._unwinds = False

    @classmethod
    def beside(cls, other: Compiler) -> Self:
        """One that goes on from where the other is, and leaves that as it was."""
        made = cls(other.program, other.unit, other.method)
        made.scope, made.line, made._depth = other.scope, other.line, other._depth
        made._variables, made._numbers = other._variables, other._numbers
        return made

    def top(self, name: str, block: syntax.Function) -> ast.stmt:
        """The method, or a statement in the form of a block."""
        self.line = self.unit.line(block.start)
        return self._define(name, block, None)

    def _define(self, name: str, block: syntax.Function, parent: Scope | None) -> ast.FunctionDef:
        outer, held, line = self.scope, self.held, self.line
        self.scope = scope = Scope(parent, name, block)
        self.held = 0
        is_method = parent is None and self.method is not None
        parameters = [self._declare(each, "p") for each in block.parameters]
        rest = self._declare(block.rest, "p") if block.rest else None if is_method else "_"
        defaults = [self._initial(each) for each in block.parameters]
        if parent and not block.rest:
            # `do` and its like pass two arguments, and a call that spills into `*_` is slow.
            spare = [f"_{at}" for at in range(len(parameters), 2)]
            parameters, defaults = parameters + spare, defaults + [self.value(None) for _ in spare]
        body = self._prologue(block)
        if is_method:
            body += self.sequence(block.body, False)
            body.append(self.give(self.name("this")))
        else:
            body += self.sequence(block.body, True)
        self.line = line
        if parent is None and self._unwinds:
            body = self._with_home(body)
        closed = not (scope.open or block.implicit or parent is None)
        source = self.unit.source[block.start : block.end].decode("latin-1") if closed else ""
        body = [self.discard(self.constant(source)), *self._declarations(), *body]
        self.scope, self.held = outer, held
        return self.function(name, ["this"] * is_method + parameters, body, defaults, rest)

    def _declarations(self) -> list[ast.stmt]:
        found: list[ast.stmt] = []
        if self.scope.nonlocals:
            found.append(self.at(ast.Nonlocal(sorted(self.scope.nonlocals))))
        if self.scope.globals:
            found.append(self.at(ast.Global(sorted(self.scope.globals))))
        return found

    def _declare(self, variable: syntax.Variable, prefix: str) -> str:
        identifier = mangle(variable.name, f"{self.fresh(prefix)}_")
        self._variables[variable] = identifier, self.scope
        return identifier

    def fresh(self, prefix: str) -> str:
        return f"{prefix}{next(self._numbers)}"

    def _initial(self, variable: syntax.Variable) -> ast.expr:
        return self.value(literal_value(variable.default) if is_literal(variable.default) else None)

    def _prologue(self, block: syntax.Function) -> list[ast.stmt]:
        body = []
        if block.primitive or block.keyword_rest:
            what = f"The primitive {block.primitive}" if block.primitive else "A keyword rest"
            body.append(self.discard(self.call("lacking", self.constant(what))))
        if block.keyword_rest:
            body.append(self.assign(self._declare(block.keyword_rest, "v"), self.constant(None)))
        if block.rest:
            rest = self._variables[block.rest][0]
            body.append(self.assign(rest, self.call("list", self.name(rest))))
        body += [self.assign(self._declare(v, "v"), self._initial(v)) for v in block.variables]
        for each in (*block.parameters, *block.variables):
            if each.default is None or is_literal(each.default):
                continue
            identifier = self._variables[each][0]
            setting = [self.assign(identifier, self.expression(each.default))]
            if each in block.parameters:
                setting = [self.when(self.is_nil(self.name(identifier)), setting)]
            body += self.with_hoisted(setting)
        return body

    def _with_home(self, body: list[ast.stmt]) -> list[ast.stmt]:
        home, signal = self.name("home"), self.name("signal")
        foreign = self.compare(self.attribute(signal, "home"), ast.IsNot(), home)
        handling = [
            self.when(foreign, [self.at(ast.Raise())]),
            self.give(self.attribute(signal, "value")),
        ]
        handler = self.at(ast.ExceptHandler(self.name("Unwind"), "signal", handling))
        ending = [self.assign(self.attribute(home, "live", True), self.constant(False))]
        return [
            self.assign("home", self.call("Home")),
            self.at(ast.Try(body, [handler], [], ending)),
        ]

    def with_hoisted(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        """The statements, after the `def`s that their expressions need."""
        hoisted, self.scope.hoisted = self.scope.hoisted, []
        return hoisted + statements

    def as_expression(self, build: Callable[[], list[ast.stmt]]) -> ast.expr:
        """Statements that end by returning, as a call of a function that holds them."""
        outer, held = self.scope, self.held
        self.scope, self.held = Scope(outer, self.fresh("w"), None), 0
        body = build()
        definition = self.function(self.scope.name, [], [*self._declarations(), *body])
        self.scope, self.held = outer, held
        outer.hoisted.append(definition)
        return self.call(definition.name)

    def sequence(self, nodes: Sequence[Node], tail: bool) -> list[ast.stmt]:
        """With `tail`, the function returns the last one's value."""
        if not nodes:
            return self.finish(self.constant(None), tail)
        waiting, self.scope.hoisted = self.scope.hoisted, []
        last = len(nodes) - 1
        body = [s for i, n in enumerate(nodes) for s in self.statement(n, tail and i == last)]
        self.scope.hoisted = waiting
        return body

    def finish(self, value: ast.expr, tail: bool) -> list[ast.stmt]:
        return self.with_hoisted([self.give(value) if tail else self.discard(value)])

    def statement(self, node: Node, tail: bool) -> list[ast.stmt]:
        self.line = self.unit.line(node.start)
        if isinstance(node, syntax.Group):
            return self.sequence(node.body, tail)
        if isinstance(node, syntax.Return) and self.scope.parent is None:
            return self.statement(node.value, True)
        if isinstance(node, syntax.Assign) and isinstance(node.target, syntax.Name) and not tail:
            value = self.expression(node.value)
            place = self._place(node.target, True)
            if not isinstance(place, ast.Call):
                return self.with_hoisted([self.assign(place, value)])
            return self.finish(place, False)
        if isinstance(node, syntax.Send):
            inlined = control.statement(self, node, tail) or shortcuts.statement(self, node, tail)
            if inlined:
                return inlined
        return self.finish(self.expression(node), tail)

    def expression(self, node: Node) -> ast.expr:
        self._depth += 1
        if self._depth % _DEEPEST:
            value = self._expression(node)
        else:
            value = self.as_expression(lambda: self.finish(self._expression(node), True))
        self._depth -= 1
        return value

    def _expression(self, node: Node) -> ast.expr:
        match node:
            case syntax.Send():
                return control.expression(self, node) or self._send(node)
            case syntax.Literal() | syntax.Collection(literal=True):
                return self.value(literal_value(node))
            case syntax.Name():
                return self._place(node, False)
            case syntax.ClassName():
                return self.name(self.program.class_global(node.name))
            case syntax.EnvironmentName():
                return self.call("environment_at", self.constant(node.name))
            case syntax.Assign():
                return self._store(node.target, self.expression(node.value))
            case syntax.Destructure():
                return self._destructure(node)
            case syntax.Collection():
                items = self.list_of(self.expressions(node.items))
                if node.type is None or node.type.name == "Array":
                    return items
                return self.call("collection", self.expression(node.type), items)
            case syntax.Event():
                parts = [part for pair in node.pairs for part in pair]
                return self.call("event_of", self.list_of(self.expressions(parts)))
            case syntax.Group():
                return self.last_of(self.expressions(node.body))
            case syntax.Return():
                self._unwinds = True
                return self.call("leave", self.name("home"), self.expression(node.value))
            case syntax.Function():
                definition = self.block_definition(node)
                self.scope.hoisted.append(definition)
                return self.name(definition.name)
        raise AssertionError(node)

    def block_definition(self, block: syntax.Function) -> ast.FunctionDef:
        line, self.line = self.line, self.unit.line(block.start)
        definition = self._define(self.fresh("f"), block, self.scope)
        self.line = line
        return definition

    def expressions(self, nodes: Sequence[Node]) -> list[ast.expr]:
        return [self.expression(node) for node in nodes]

    def last_of(self, values: Sequence[ast.expr]) -> ast.expr:
        if len(values) < 2:
            return values[0] if values else self.constant(None)
        return self.item(self.tuple_of(values), self.constant(-1))

    def value(self, value: V) -> ast.expr:
        if value is None or type(value) in (bool, int, float, str):
            return self.constant(value)
        return self.name(self.program.constant_global(value))

    def is_nil(self, value: ast.expr, wanted: bool = True) -> ast.expr:
        return self.compare(value, ast.Is() if wanted else ast.IsNot(), self.constant(None))

    def hold(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        """An expression that evaluates the value, and one that reads it again.

        The caller restores `held` once it has compiled all that runs between the two.
        """
        temporary = f"t{self.held}"
        self.held += 1
        return self.bind(temporary, value), self.name(temporary)

    def dispatch(
        self, selector: str, first: ast.expr, again: ast.expr, *arguments: ast.expr
    ) -> ast.expr:
        """A message to a receiver that `first` evaluates and `again` reads."""
        table = self.name(self.program.sender_global(selector, len(arguments)))
        return self.call(self.item(table, self.call("type", first)), again, *arguments)

    def _send(self, node: syntax.Send) -> ast.expr:
        selector = from_unicode(node.selector)
        to_super = isinstance(node.receiver, syntax.Name) and node.receiver.name == "super"
        above = (self.method.owner if self.method else "Interpreter") if to_super else None
        plain = not (node.keywords or node.spread)
        if plain and not above and (quick := shortcuts.expression(self, node)):
            return quick
        receiver = self.expression(node.receiver)
        arguments = self.expressions(node.arguments)
        function = arguments[0] if arguments else receiver
        if (block := _routine_block(node)) and isinstance(function, ast.Name):
            from .generators import add_generator

            add_generator(self, block, function)
        names = tuple(each.name for each in node.keywords)
        named = [self.expression(each.value) for each in node.keywords]
        self.line = self.unit.line(node.name_start)
        if names and not node.spread and not above:
            table = self.name(self.program.keyword_sender_global(selector, len(arguments), names))
            function = self.item(table, self.call("type", self.bind("t", receiver)))
            return self.call(function, self.name("t"), *arguments, *named)
        if not plain:
            keywords = [
                self.tuple_of([self.constant(name), value])
                for name, value in zip(names, named, strict=True)
            ]
            ending = self.tuple_of(keywords), self.constant(above)
            if node.spread:
                values = self.tuple_of([receiver, *arguments])
                return self.call("perform_spread", self.constant(selector), values, *ending)
            given = self.tuple_of(arguments)
            return self.call("perform", receiver, self.constant(selector), given, *ending)
        if above:
            table = self.name(self.program.sender_global(selector, len(arguments), above))
            return self.call(self.item(table, self.call("type", receiver)), receiver, *arguments)
        if isinstance(receiver, ast.Name | ast.Constant):
            return self.dispatch(selector, receiver, receiver, *arguments)
        # The receiver is on Python's stack before any argument can overwrite the temporary.
        return self.dispatch(selector, self.bind("t", receiver), self.name("t"), *arguments)

    def _store(self, target: syntax.Name | syntax.EnvironmentName, value: ast.expr) -> ast.expr:
        if isinstance(target, syntax.EnvironmentName):
            return self.call("environment_put", self.constant(target.name), value)
        place = self._place(target, True)
        if isinstance(place, ast.Attribute):
            return self.call("store", place.value, self.constant(place.attr), value)
        return self.bind(place.id, value) if isinstance(place, ast.Name) else place

    def _destructure(self, node: syntax.Destructure) -> ast.expr:
        first, again = self.hold(self.expression(node.value))
        self.held -= 1
        steps = [first]
        for index, target in enumerate(node.targets):
            steps.append(self._store(target, self.dispatch("at", again, again, self.value(index))))
        if node.rest:
            rest = self.dispatch("copyToEnd", again, again, self.value(len(node.targets)))
            steps.append(self._store(node.rest, rest))
        return self.last_of([*steps, again])

    def _place(self, node: syntax.Name, store: bool) -> ast.expr:
        """A name or an attribute; or a call that fails, for a variable that only sclang has."""
        name = node.name
        if node.variable is not None:
            identifier, owner = self._variables[node.variable]
            self._reach(owner)
            if store and owner is not self.scope:
                self.scope.nonlocals.add(identifier)
            return self.target(identifier) if store else self.name(identifier)
        if pseudo := self._pseudo(name):
            return pseudo
        kind, identifier = self.program.variable(name, self.method)
        if kind == "field":
            self._reach(None)
            return self.attribute(self.name("this"), field(name), store)
        if kind == "lacking" and name in MACHINE_VARIABLES:
            return self.attribute(self.name("vm"), MACHINE_VARIABLES[name], store)
        if kind == "lacking":
            return self.call("lacking", self.constant(f"The variable '{name}'"))
        if kind == "top":
            self._reach(None)
        if store:
            self.scope.globals.add(identifier)
        return self.target(identifier) if store else self.name(identifier)

    def _pseudo(self, name: str) -> ast.expr | None:
        if name in ("this", "super"):
            if self.method:
                self._reach(None)
            return self.name("this")
        if name == "thisProcess":
            return self.name("process")
        if name == "thisMethod":
            return self.value(self.method or self.program.notebook_method())
        if name in ("thisFunction", "thisFunctionDef"):
            scope = self.scope
            while scope.block is None and scope.parent:
                scope = scope.parent
            if scope.parent is None:
                return self.call("lacking", self.constant(f"'{name}' outside a function"))
            function = self.name(scope.name)
            return function if name == "thisFunction" else self.dispatch("def", function, function)
        return None

    def _reach(self, owner: Scope | None) -> None:
        scope: Scope | None = self.scope
        while scope is not None and scope is not owner:
            scope.open = True
            scope = scope.parent

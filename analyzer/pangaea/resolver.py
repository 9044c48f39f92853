"""Finds the variables that each name may read.

Every call has a frame. An assignment always sets the current frame, and a read takes the
innermost frame in which the name is set at that moment. So `a += 1` in a function reads the outer
`a` and sets a new one. A function sees the frames around it as they are when it runs, not as they
were when it was made. Frames at the top level are the module's, and are not resolved here.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from . import syntax as s

IMPORTERS = ("import", "invite!")


def resolve(statement: s.Statement) -> None:
    statement.assignments, statement.imports = [], []
    statement.scopes, statement.properties, statement.ordinals = {}, {}, {}
    statement.symbols, statement.mentions = [], set()
    statement.scope = s.Scope(None, None)
    resolver = _Resolver(statement)
    resolver.visit(statement.body)
    resolver.finish()


def position(name: str) -> int | None:
    """Which argument a special variable stands for, from 1. `\\0` stands for all of them."""
    if name == "\\":
        return 1
    return int(name[1:20]) if name[0] == "\\" and name[1].isdigit() else None


def module_name(call: s.PropCall) -> s.Str | None:
    """The argument of `import` or `invite!`, if it is a literal."""
    first = call.arguments.positional[:1]
    return first[0] if first and isinstance(first[0], s.Str) else None


def label_of(string: s.Str) -> s.Label:
    """A string without its quotes."""
    before = string.form != "key"
    after = string.form in ("quoted", "raw")
    return s.label((string.value, string.start + before, string.end - after))


class _Frame:
    __slots__ = ("outer", "scope", "sure")

    def __init__(self, scope: s.Scope, outer: _Frame | None) -> None:
        self.scope = scope
        self.outer = outer
        self.sure: set[str] = set()
        """The names that are set on every way to this point."""


class _Resolver:
    def __init__(self, statement: s.Statement) -> None:
        self.statement = statement
        self.frame = _Frame(statement.scope, None)
        self.deferred = False
        self.owner = ""
        # Reads that wait until the frames' variables are all known: each with the first scope
        # that may have the name, and the scope that surely has.
        self.waiting: list[tuple[s.Name, s.Scope, s.Scope | None, s.Scope | None]] = []

    def finish(self) -> None:
        for name, own, scope, last in self.waiting:
            found = []
            while scope:
                if variable := scope.variables.get(name.name):
                    found.append(variable)
                    variable.reads.append(name)
                    variable.captured |= scope is not own
                scope = None if scope is last else scope.parent
            name.variables, name.certain = tuple(found), last is not None

    def visit(self, node: s.Expr | None) -> None:
        if node:
            _VISITORS.get(type(node), _Resolver.inside)(self, node)

    def inside(self, node: s.Expr) -> None:
        for child in s.children(node):
            self.visit(child)

    def array(self, node: s.Arr) -> None:
        for element in node.elements:
            self.visit(element)

    def string(self, node: s.Str) -> None:
        if node.form == "symbol":
            self.statement.symbols.append(node)
            self.statement.mentions.add(node.value)

    def infix(self, node: s.Infix) -> None:
        self.visit(node.left)
        if node.operator.text in ("&&", "||"):
            self.maybe(node.right)
        else:
            self.visit(node.right)

    def assignment(self, node: s.Assign) -> None:
        owner, self.owner = self.owner, node.target.name
        self.visit(node.value)
        self.owner = owner
        self.assign(node.target)
        if self.frame.outer is None:
            self.statement.assignments.append(node)
        else:
            self.frame.scope.nested.append(node.target.start)

    def conditional(self, node: s.If) -> None:
        self.visit(node.condition)
        self.frame.sure |= self.maybe(node.then) & self.maybe(node.otherwise)

    def maybe(self, node: s.Expr | None) -> set[str]:
        """Visits code that may not run, and gives the names that are surely set if it does."""
        frame = self.frame
        before, frame.sure = frame.sure, set(frame.sure)
        self.visit(node)
        after, frame.sure = frame.sure, before
        return after

    def jump(self, node: s.Jump) -> None:
        scope, deferred = self.frame.scope, self.deferred
        scope.defers |= node.kind == "defer"
        self.visit(node.condition)
        self.deferred = node.kind == "defer"
        if node.condition or self.deferred:
            self.maybe(node.value)
        else:
            self.visit(node.value)
        self.deferred = deferred

    def table(self, node: s.Obj) -> None:
        owner = self.owner
        for key, value, _, doc in node.pairs:
            if isinstance(key, s.Str):
                self.declare(key.start, s.declared((label_of(key), node, value, doc, owner)))
                self.owner = key.value if isinstance(value, s.Obj) else owner
                self.visit(value)
                self.owner = owner
            else:
                self.visit(value)
                self.visit(key)
        for spread in node.spreads:
            self.visit(spread)

    def declare(self, offset: int, declared: s.Property) -> None:
        same = self.statement.properties.setdefault(declared.label.text, [])
        self.statement.ordinals[offset] = len(same)
        same.append(declared)

    def call(self, node: s.PropCall) -> None:
        receiver = node.receiver
        callee = receiver.name if node.form == "call" and isinstance(receiver, s.Name) else ""
        invites = len(self.frame.scope.invites)
        self.visit(receiver)
        if node.chain.argument:
            self.visit(node.chain.argument)
        positional, keywords = node.arguments.positional, node.arguments.keywords
        if node.arguments.written:
            for argument in (*positional, *node.arguments.spreads):
                self.visit(argument)
            for keyword in keywords:
                self.statement.mentions.add(keyword.label.text)
                self.visit(keyword.value)
        if callee in IMPORTERS:
            self.statement.imports.append(node)
            if (module := module_name(node)) and self.frame.scope.invites[invites:] == [None]:
                self.frame.scope.invites[invites] = module.value
        elif callee == "_init":
            for each in positional:
                if isinstance(each, s.Str):
                    self.declare(each.start, s.Property(label_of(each), node, None, "", self.owner))
            for label, value in keywords:
                self.declare(label.start, s.Property(label, node, value, "", self.owner))
        elif node.name.text == "eval":
            self.frame.scope.dynamic = True

    def function(self, node: s.Func) -> None:
        for parameter in node.parameters:
            if not isinstance(parameter, s.Name):
                self.visit(parameter)
        for default in node.defaults:
            self.visit(default.value)
        outer, deferred = self.frame, self.deferred
        node.scope = s.Scope(node, outer.scope)
        outer.scope.inner.append(node.scope)
        self.statement.scopes[node.scope.key] = node.scope
        self.frame, self.deferred = _Frame(node.scope, outer), False
        for parameter in node.parameters:
            if isinstance(parameter, s.Name):
                self.assign(parameter, parameter=True)
        for default in node.defaults:
            self.assign(default.name, parameter=True)
        if node.iterator:
            self.frame.sure.clear()  # Without `new`, an iterator's parameters are not set.
        for statement in node.body:
            self.visit(statement)
            if isinstance(statement, s.Assign):
                node.scope.nested.pop()
        self.frame, self.deferred = outer, deferred

    def assign(self, target: s.Name, parameter: bool = False) -> None:
        scope, name, target.local = self.frame.scope, target.name, None
        if scope.function is None:
            target.variables, target.certain = (), False
            return
        variable = scope.variables.get(name)
        if variable is None:
            variable = scope.variables[name] = s.Variable(name, scope, parameter)
        variable.targets.append(target)
        target.variables, target.certain = (variable,), True
        self.frame.sure.add(name)

    def read(self, node: s.Name) -> None:
        name, frame, own = node.name, self.frame, self.frame.scope
        if name in frame.sure:
            node.local = variable = own.variables[name]
            node.variables, node.certain = (variable,), True
            variable.reads.append(node)
            return
        node.local = None
        if name == "invite!":
            own.dynamic = True
            own.invites.append(None)
        if own.function is None:
            node.variables, node.certain = (), False
            return
        special = name[0] == "\\" or name == "recur"
        last = None
        while frame.outer and last is None:
            if name in frame.sure or (special and _supply(frame.scope, name)):
                last = frame.scope
            frame = frame.outer
        # An iterator's frame outlives a step, and deferred code runs last: both see later sets.
        here = name in own.variables or own.function.iterator or self.deferred
        self.waiting.append((node, own, own if here else own.parent, last))


def _supply(scope: s.Scope, name: str) -> bool:
    """Gives a frame the special variable that its call may set. True if it surely does."""
    function = scope.function
    if function is None or (name == "recur" and not function.iterator):
        return False
    if name not in scope.variables:
        scope.variables[name] = s.Variable(name, scope, parameter=True)
    scope.specials[name] = scope.variables[name]
    if function.iterator:
        return name == "recur"
    index = position(name)
    return name == "\\_" if index is None else index <= len(function.parameters)


_VISITORS: Mapping[type[s.Expr], Callable[[_Resolver, Any], None]] = {
    s.Int: lambda _, __: None,
    s.Str: _Resolver.string,
    s.Name: _Resolver.read,
    s.Arr: _Resolver.array,
    s.Obj: _Resolver.table,
    s.Func: _Resolver.function,
    s.Infix: _Resolver.infix,
    s.Assign: _Resolver.assignment,
    s.If: _Resolver.conditional,
    s.Jump: _Resolver.jump,
    s.PropCall: _Resolver.call,
}

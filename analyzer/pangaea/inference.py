"""Works out the types in one statement.

`evaluate` goes through what runs when the statement does, literal calls included. Of any other
function it makes only a summary, its result in terms of its parameters, which reads no other
statement. `finish` then goes through those functions' bodies. Only the first step is read by other
statements, so functions that refer to each other make no cycle.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ..units import Unit
from . import chains, narrowing, notation
from . import shapes as t
from . import syntax as s
from .calls import Calls
from .exports import Exports, exports
from .facts import Body, Context, Facts, Made, Read, Use
from .frames import Frames
from .namespace import Namespace
from .resolver import position
from .shapes import ANY, NEVER, NIL, NOTHING, Passed, Type, union
from .signatures import signature_of

# A function is summarised anew for each function around it, so deeper ones are left unknown.
_DEEPEST_SUMMARY = 12
_PREFIXES = {"+": "+%", "-": "-%"}
_DIAMOND = t.instance("Diamond")
_OUTSIDE = Context()


class Evaluated(Struct):
    exports: Exports
    facts: Facts
    frames: Frames


def evaluate(namespace: Namespace, unit: Unit[s.Statement], statement: s.Statement) -> Evaluated:
    frames, facts = Frames(namespace, unit), Facts()
    Inference(statement, frames, facts).block([statement.body], wanted=False)
    names = (assign.target.name for assign in statement.assignments)
    assigned = {name: frames.values.get(name, ANY) for name in names}
    return Evaluated(exports(unit, assigned) if assigned else {}, facts, frames)


def finish(statement: s.Statement, evaluated: Evaluated) -> Facts:
    if not evaluated.facts.bodies:
        return evaluated.facts
    facts = evaluated.facts.copy()
    inference = Inference(statement, evaluated.frames.resumed(), facts)
    for body in facts.bodies:  # The functions inside each are added as it is read.
        inference.later(body, facts)
    return facts


class Inference:
    def __init__(self, statement: s.Statement, frames: Frames, facts: Facts | None) -> None:
        """Without `facts` it makes a summary, and skips what has no bearing on the result."""
        self.statement = statement
        self.frames = frames
        self.facts = facts
        self.unit = frames.unit
        self.calls = Calls(frames.namespace, abstract=facts is None)
        self.scope = statement.scope
        self.context = _OUTSIDE
        self._selves: dict[s.Obj, Type] = {}

    def expr(self, node: s.Expr) -> Type:
        return _INFER[type(node)](self, node)

    def effects(self, node: s.Expr) -> Type:
        """Goes through code whose value nothing here uses."""
        if self.facts and type(node) is s.PropCall:
            chains.property_call(self, node, wanted=False)
        elif self.facts or self._assigns(node):
            self.expr(node)
        return ANY

    def within(self, context: Context, node: s.Expr) -> Type:
        outer, self.context = self.context, context
        known = self.expr(node)
        self.context = outer
        return known

    # Variables

    def name(self, node: s.Name) -> Type:
        known, variable, binding = self.frames.read(node, self.scope)
        if self.context.narrowed:
            known = self.context.narrowed.get(narrowing.key(node.name), known)
        if self.facts:
            self.facts.reads.append(Read(node, known, variable, binding, self.context, self.scope))
        return known

    def assign(self, node: s.Assign) -> Type:
        value, target = node.value, node.target
        known = self.function(value, node.doc) if isinstance(value, s.Func) else self.expr(value)
        if len(known) == 1 and isinstance(made := known[0], t.Object) and not made.name:
            literal = _literal_of(value)
            if literal or target.name[0].isupper():
                variable = t.ModuleVariable(self.unit.document, target.name)
                owner = None if target.variables else variable
                known = (t.Object(made.members, made.proto, made.open, target.name, owner),)
            if self.facts and literal in self.facts.made:
                self.facts.made[literal] = replace(self.facts.made[literal], type=known)
        self.frames.set(target.variables[0] if target.variables else target.name, known)
        if self.facts:
            self.facts.targets[target], self.facts.values[target] = known, value
        self._forget([target.name])
        return known

    def _forget(self, names: Sequence[str]) -> None:
        if narrowed := self.context.narrowed:
            kept = {name: known for name, known in narrowed.items() if name not in names}
            self.context = Context(self.context.errors, self.context.guarded, kept)

    # Conditions

    def conditional(self, node: s.If) -> Type:
        self.effects(node.condition)
        then, one = self._branch(node.condition, True, node.then)
        otherwise, other = self._branch(node.condition, False, node.otherwise)
        self._join(one, other)
        return union(then, otherwise)

    def _branch(
        self, condition: s.Expr, holds: bool, node: s.Expr | None, wanted: bool = True
    ) -> tuple[Type, dict[Any, Type]]:
        if node is None:
            return NIL, {}
        mark, outer = self.frames.mark(), self.context
        self.context = self._given(condition, holds)
        known = self.expr(node) if wanted else self.effects(node)
        self.context = outer
        return known, self.frames.undo(mark)

    def _join(self, one: Mapping[Any, Type], other: Mapping[Any, Type]) -> None:
        if one or other:
            self.frames.join(one, other)
            self._forget([slot if isinstance(slot, str) else slot.name for slot in (*one, *other)])

    def _given(self, condition: s.Expr, holds: bool) -> Context:
        context, tests = self.context, narrowing.tests(condition, holds)
        if context.guarded and not tests:
            return context
        narrowed = dict(context.narrowed)
        for test in tests:
            name, kind = test.name, test.kind
            key = narrowing.key(name.name)
            known = narrowed[key] if key in narrowed else self.frames.read(name, self.scope)[0]
            kinds = self.frames.read(kind, self.scope)[0] if kind else NEVER
            if test.shows == "present":
                narrowed[key] = self.calls.derive("present", known)
            elif kinds and all(isinstance(each, (t.Builtin, t.Object)) for each in kinds):
                narrowed[key] = self.calls.derive("heirs", kinds)
            else:
                narrowed[key] = t.unsure(known)
        return Context(context.errors, True, narrowed)

    # Operators

    def infix(self, node: s.Infix) -> Type:
        left, name = self.expr(node.left), node.operator.text
        if name in ("&&", "||"):
            right, changes = self._branch(node.left, name == "&&", node.right)
            self._join(changes, {})
            return union(left if name == "&&" else self.calls.derive("present", left), right)
        return self._operate(node, left, name, Passed((self.expr(node.right),)))

    def prefix(self, node: s.Prefix) -> Type:
        operand, name = self.expr(node.operand), node.operator.text
        if name == "*":
            return self.odd(node)
        return self._operate(node, operand, _PREFIXES.get(name, name), NOTHING)

    def _operate(self, node: s.Infix | s.Prefix, receiver: Type, name: str, passed: Passed) -> Type:
        found = self.calls.lookup(receiver, name, operator=True)
        result = self.calls.results(found, name, passed, operator=True)
        if self.facts:
            self.facts.uses.append(Use(node, name, found, result, self.context, passed))
        return result

    def odd(self, node: s.Expr) -> Type:
        for clause in node.clauses if isinstance(node, s.Match) else ():
            self.function(clause)
        if self.facts:
            self.facts.oddities.append((node, self.context))
        return ANY

    # Literals

    def interpolation(self, node: s.Interpolation) -> Type:
        for value in reversed(node.values):
            self.effects(value)
        return t.STR

    def range(self, node: s.Range) -> Type:
        first = self.expr(node.first) if node.first else NIL
        for bound in node.stop, node.step:
            if bound:
                self.effects(bound)
        return t.instance("Range", first if first in (t.INT, t.STR) else ANY)

    def array(self, node: s.Arr) -> Type:
        items, exact = [], True
        for element in node.elements:
            if type(element) is s.Prefix and (operand := s.unpacked(element)):
                items.append(self.calls.derive("unpacked", self.expr(operand)))
                exact = False
            else:
                items.append(self.expr(element))
        return t.row(tuple(items)) if exact else t.instance("Arr", t.union_of(items))

    def map(self, node: s.Map) -> Type:
        keys = values = NEVER
        for pair in node.pairs:
            values = union(values, self.expr(pair.value))
            keys = union(keys, self.expr(pair.key))
        for spread in map(self.expr, node.spreads):
            keys = union(keys, self.calls.derive("key", spread))
            values = union(values, self.calls.derive("value", spread))
        return t.instance("Map", keys, values)

    def object(self, node: s.Obj) -> Type:
        members: dict[str, t.Member] = {}
        is_open = False
        for key, value, _, doc in node.pairs:
            known = (
                self.function(value, doc, node) if isinstance(value, s.Func) else self.expr(value)
            )
            if not isinstance(key, s.Str):
                self.expr(key)
                is_open = True
            elif key.value not in members:
                members[key.value] = t.Member(known, self.key(key.value, key.start))
        made: Type = (t.new_object(members, t.OBJ, is_open),)
        mixins = NEVER
        for spread in map(self.expr, node.spreads):
            made, mixins = self.calls.derive("merged", spread, made), union(mixins, spread)
        if self.facts:
            self.facts.made[node] = Made(made, (t.OBJ,), mixins)
        return made

    def key(self, name: str, offset: int) -> t.Key:
        return t.Key(self.unit, name, self.statement.ordinals[offset])

    # Functions

    def function(
        self, node: s.Func, doc: str = "", holder: s.Obj | None = None, summarise: bool = True
    ) -> Type:
        """A function that is not called here and now."""
        defaults = self.defaults(node)
        binder = self.unit, node.scope.key
        if self.facts:
            self.facts.bodies.append(Body(node, doc, self.context, holder))
        if doc and (returns := notation.tags(doc).returns):
            result = self._declared(returns)
        elif summarise and node.scope.depth <= _DEEPEST_SUMMARY:
            result = self._summary(node, binder, defaults)
        else:
            result = ANY
        signature = signature_of(node, self.unit.source)
        return (t.new_function(signature, binder, result, node.iterator),)

    def defaults(self, node: s.Func) -> dict[str, Type]:
        """Evaluates what a function literal evaluates when it is made."""
        for parameter in node.parameters:
            if not isinstance(parameter, s.Name):
                self.expr(s.unpacked(parameter) or parameter)
        defaults = {}
        for name, value in node.defaults:
            defaults[name.name] = self.expr(value)
        if self.facts:
            for name, _ in node.defaults:
                self.facts.targets[name] = defaults[name.name]
        return defaults

    def _summary(self, node: s.Func, binder: tuple[Any, int], defaults: Mapping[str, Type]) -> Type:
        inference = self
        if self.facts:
            frames = Frames(self.frames.namespace, self.unit, self.frames)
            inference = Inference(self.statement, frames, None)
            inference.context = self.context
        if node.iterator:  # `recur` gives it other arguments than `new` does.
            return inference.run(node, Passed(more=True, more_keywords=True), now=False)
        count = len(node.parameters)
        arguments: list[Type] = []
        for index in range(max(count, 2) if node.scope.specials else count):
            arguments.append((t.Parameter(binder, index, NIL if index < count else ANY),))
        keywords: dict[str, Type] = {}
        for name, known in defaults.items():
            keywords[name] = (t.Parameter(binder, name, ANY if t.is_free(known) else known),)
        return inference.run(node, Passed(tuple(arguments), keywords, True, True), now=False)

    def later(self, body: Body, facts: Facts) -> None:
        node, doc, self.context, holder = body.node, body.doc, body.context, body.holder
        self.scope = node.scope.parent or self.statement.scope
        self.frames.live = node.scope.depth
        declared = notation.tags(doc).parameters
        arguments = [ANY] * len(node.parameters)
        for index, each in enumerate(node.parameters) if declared else ():
            if isinstance(each, s.Name) and each.name in declared:
                arguments[index] = self._assumed(declared[each.name])
        first = node.parameters[0] if node.parameters else None
        if holder and not node.iterator and isinstance(first, s.Name) and first.name == "self":
            if holder not in self._selves:
                self._selves[holder] = tuple(map(_heir, facts.made[holder].type))
            arguments[0] = self._selves[holder]
        keywords = {}
        for name, _ in node.defaults:
            text = declared.get(name.name)
            keywords[name.name] = (
                t.unsure(facts.targets[name]) if text is None else self._assumed(text)
            )
        self.run(node, Passed(tuple(arguments), keywords, True, True), now=False, wanted=False)

    def _declared(self, text: str) -> Type:
        return notation.parse(text, self._prototype)

    def _assumed(self, text: str) -> Type:
        return self.calls.fill(self._declared(text), None, NOTHING)

    def _prototype(self, word: str) -> Type:
        """The type that a doc comment means by the name of an object."""
        return (
            self.calls.derive("heirs", (t.Global(self.unit, word),)) if word[0].isupper() else ANY
        )

    def run(self, node: s.Func, passed: Passed, now: bool, wanted: bool = True) -> Type:
        """Goes through a body. `now` if it runs at this point, as in a literal call."""
        frames, scope = self.frames, node.scope
        outer = self.scope, self.context, frames.live
        self.scope = scope
        if not now:
            frames.live = scope.depth
        if self.context.narrowed:
            self._forget([*scope.variables, "\\1"])
            if not now:
                doubted = {name: t.unsure(known) for name, known in self.context.narrowed.items()}
                self.context = Context(self.context.errors, self.context.guarded, doubted)
        mark = frames.mark()
        self._bind(node, passed)
        result = self.block(node.body, wanted)
        frames.keep(mark)
        self.scope, self.context, frames.live = outer
        return result

    def _bind(self, node: s.Func, passed: Passed) -> None:
        arguments = passed.positional
        if (absent := len(node.parameters) - len(arguments)) > 0:
            arguments += (ANY if passed.more else NIL,) * absent
        for place, parameter in enumerate(node.parameters):
            if isinstance(parameter, s.Name):
                self._pass(parameter, arguments[place])
        for parameter, _ in node.defaults:
            self._pass(parameter, passed.keywords.get(parameter.name, ANY))
        for name, variable in node.scope.specials.items():
            index = position(name)
            if index == 0:
                self.frames.set(
                    variable, t.instance("Arr", ANY if passed.more else t.union_of(arguments))
                )
            elif index and index <= len(arguments):
                self.frames.set(variable, arguments[index - 1])
            elif name == "\\_":
                self.frames.set(variable, t.SOME_OBJECT)
            elif name == "recur":
                signature = replace(signature_of(node, self.unit.source), method=False)
                self.frames.set(
                    variable, (t.Function(signature, (self.unit, node.scope.key), NIL),)
                )
            elif passed.more if index else passed.more_keywords:
                self.frames.set(variable, ANY)

    def _pass(self, parameter: s.Name, known: Type) -> None:
        self.frames.set(parameter.variables[0], known)
        if self.facts:
            self.facts.targets[parameter] = known

    def block(self, body: Sequence[s.Expr], wanted: bool) -> Type:
        """What a body gives: what it returns, else what it first yields, else its last value."""
        value, returned, yielded, ended = NIL, NEVER, None, False
        for node in body:
            if not isinstance(node, s.Jump):
                value = self.expr(node) if wanted and node is body[-1] else self.effects(node)
                continue
            known = self._jump(node, wanted)
            value = ANY if node.kind == "defer" else NIL
            if ended or not wanted:
                continue
            if node.kind == "yield":
                yielded = known if yielded is None else yielded
            elif node.kind != "defer":
                returned = union(
                    returned, self.calls.derive("raised", known) if node.kind == "raise" else known
                )
                ended = node.condition is None
        return returned if ended else union(returned, value if yielded is None else yielded)

    def _assigns(self, node: s.Expr) -> bool:
        if isinstance(node, s.Assign):
            return True
        nested = self.scope.nested
        return bool(nested) and any(node.start <= at < node.end for at in nested)

    def _jump(self, node: s.Jump, wanted: bool) -> Type:
        if node.condition:
            self.effects(node.condition)
        if node.kind == "defer":  # It runs last, when the frame has moved on.
            live, self.frames.live = self.frames.live, self.scope.depth + 1
            mark = self.frames.mark()
            self.within(Context(self.context.errors, True), node.value)
            self.frames.undo(mark)
            self.frames.live = live
            return NEVER
        if not node.condition:
            return self.expr(node.value) if wanted else self.effects(node.value)
        known, changes = self._branch(node.condition, True, node.value, wanted)
        self.context = self._given(node.condition, node.kind == "yield")
        if node.kind == "yield":
            self._join(changes, changes)
        return known


def _heir(shape: t.Shape) -> t.Shape:
    return t.Heir(shape) if isinstance(shape, t.Object) else t.UNKNOWN


def _literal_of(node: s.Expr) -> s.Obj | None:
    """The literal that gives an object its own properties."""
    if isinstance(node, s.PropCall) and node.name.text in ("bear", "bro"):
        node = next(iter(node.arguments.positional), node)
    return node if isinstance(node, s.Obj) else None


_INFER: Mapping[type[s.Expr], Callable[[Inference, Any], Type]] = {
    s.Int: lambda _, __: t.INT,
    s.Float: lambda _, __: t.FLOAT,
    s.Str: lambda _, __: t.STR,
    s.Diamond: lambda _, __: _DIAMOND,
    s.Interpolation: Inference.interpolation,
    s.Name: Inference.name,
    s.Range: Inference.range,
    s.Arr: Inference.array,
    s.Obj: Inference.object,
    s.Map: Inference.map,
    s.Func: Inference.function,
    s.Match: Inference.odd,
    s.Prefix: Inference.prefix,
    s.Infix: Inference.infix,
    s.Assign: Inference.assign,
    s.If: Inference.conditional,
    s.PropCall: chains.property_call,
    s.LiteralCall: chains.function_call,
    s.VarCall: chains.function_call,
}

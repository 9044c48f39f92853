"""Everything in a statement that the editor can point at, from what inference found."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ..units import Unit
from ..vocabulary import Argument, Call, Reference, Role, Survey, Symbol, TypeHint
from . import notation, signatures, symbols
from . import shapes as t
from . import syntax as s
from .calls import Callee, callees
from .chain_help import chain_symbol
from .facts import Chained, Read, Use
from .knowledge import Knowledge
from .natives import wrapped
from .prototypes import Found, find, given
from .resolver import label_of, module_name
from .shapes import Type

# Types that a reader sees at a glance need no inlay hint.
_EVIDENT = (s.Int, s.Float, s.Str, s.Interpolation, s.Arr, s.Obj, s.Map, s.Range, s.Func)
# The methods whose first argument, if it is a string, names a property of the receiver.
_NAMING = ("at", "which", "del")
_TAG = re.compile(rb"# ?(@(?:param +(\S+)|returns) +([^\r\n]*))")


class Surveyor:
    def __init__(
        self, knowledge: Knowledge, unit: Unit[s.Statement], statement: s.Statement
    ) -> None:
        self.knowledge = knowledge
        self.unit = unit
        self.statement = statement
        self.facts = knowledge.facts(unit)
        self.calls = knowledge.calls()
        self.references: dict[tuple[int, int], Reference] = {}
        self.result = Survey()
        self.same: dict[s.Variable, s.Variable | t.Origin] = {}
        self._symbols: dict[object, Symbol | None] = {}

    def survey(self) -> Survey:
        self._link_variables()
        for read in self.facts.reads:
            self._read(read)
        for target, known in self.facts.targets.items():
            self._target(target, known)
        self._declarations()
        for use in self.facts.uses:
            self._use(use)
        for chained in self.facts.chains:
            self._chain(chained)
        self._strings()
        self._tags()
        self.result.references += self.references.values()
        return self.result

    def _add(self, reference: Reference) -> Reference:
        if reference.start < reference.end and (reference.targets or reference.alternatives):
            self.references[reference.start, reference.end] = reference
        return reference

    def _symbol(self, origin: t.Origin | s.Variable) -> Symbol | None:
        if origin not in self._symbols:
            self._symbols[origin] = (
                symbols.local(self.unit, origin)
                if isinstance(origin, s.Variable)
                else symbols.declared_at(self.knowledge, origin)
            )
        return self._symbols[origin]

    def _all(self, origins: Iterable[t.Origin | s.Variable | None]) -> list[Symbol]:
        found = (self._symbol(each) for each in dict.fromkeys(origins) if each)
        return [symbol for symbol in found if symbol]

    def _typed(self, reference: Reference, known: Type, word: str = "Type") -> Reference:
        if (
            not known
            or known == t.ANY
            or all(isinstance(e, t.Function) and not e.iterator for e in known)
        ):
            return reference
        notes = [*reference.notes, f"{word}: `{t.describe(known)}`"]
        return reference._replace(notes=notes, types=symbols.prototypes(self.knowledge, known))

    # Variables

    def _link_variables(self) -> None:
        """Makes one symbol of the variables that one name may stand for, as in `a += 1`."""
        targets = {target.start: target for target in self.facts.targets if target.variables}
        for read in self.facts.reads:
            node, variable, binding = read.node, read.variable, read.binding
            if node.name[0] == "\\" or node.name == "recur" or node.start == node.end:
                continue
            written = targets.get(node.start)
            row: list[s.Variable | t.Origin] = [*(written.variables if written else ())]
            row += node.variables if variable else ()
            row += (
                [binding.origin] if binding and isinstance(binding.origin, t.ModuleVariable) else []
            )
            for inner, outer in pairwise(row):
                inner, outer = self._canonical(inner), self._canonical(outer)
                if isinstance(inner, s.Variable) and inner.parameter:
                    break
                if isinstance(inner, s.Variable) and inner is not outer:
                    self.same[inner] = outer

    def _canonical(self, variable: s.Variable | t.Origin) -> s.Variable | t.Origin:
        while isinstance(variable, s.Variable) and variable in self.same:
            variable = self.same[variable]
        return variable

    def _read(self, read: Read) -> None:
        node, origin = read.node, read.variable or (read.binding.origin if read.binding else None)
        if isinstance(origin, t.ModuleVariable) and origin.document is self.unit.document:
            origin = self.knowledge.namespace.variable(origin.document, origin.name)
        targets = self._all([origin and self._canonical(origin)])
        start = node.start + any(
            each.name == node.name[1:] and node.name[0] == "\\" for each in targets
        )
        self._add(self._typed(Reference(start, node.end, targets), read.type))

    def _target(self, node: s.Name, known: Type) -> None:
        namespace = self.knowledge.namespace
        origin = (
            self._canonical(node.variables[0])
            if node.variables
            else namespace.variable(self.unit.document, node.name)
        )
        targets = self._all([origin])
        first = any(each.place == (self.unit, node.start, node.end) for each in targets)
        role: Role = "declaration" if first else "write"
        reference = self._typed(Reference(node.start, node.end, targets, role), known)
        self._add(self._with_result(reference, known))
        evident = isinstance(self.facts.values.get(node), _EVIDENT) or node.name[0].isupper()
        if (
            first
            and reference.notes
            and t.is_known(known)
            and not evident
            and targets[0].kind != "module"
            and node.start < node.end
        ):
            self.result.hints.append(TypeHint(node.end, f": {t.describe(known)}"))

    def _with_result(self, reference: Reference, known: Type) -> Reference:
        """At a function's declaration, what it gives whatever its arguments are."""
        match known:
            case (t.Function(iterator=False) as function,):
                result = self.calls.apply(function, t.Passed(more=True, more_keywords=True))
                return self._typed(reference, result, "Result")
        return reference

    # Properties

    def _declarations(self) -> None:
        for name, same in self.statement.properties.items():
            for ordinal, declared in enumerate(same):
                key, (_, start, end) = t.Key(self.unit, name, ordinal), declared.label
                reference = Reference(start, end, self._all([key]), "declaration")
                made = (
                    self.facts.made.get(declared.holder)
                    if isinstance(declared.holder, s.Obj)
                    else None
                )
                for shape in made.type[:1] if made else ():
                    member = shape.members.get(name) if isinstance(shape, t.Object) else None
                    if member and member.origin == key:
                        reference = self._with_result(
                            self._typed(reference, member.type), member.type
                        )
                self._add(reference)

    def _by_name(self, name: str) -> Sequence[Symbol]:
        return symbols.named(self.knowledge, self.unit.document, name)

    def _forwarded(self, found: Sequence[Found], name: str) -> list[Found]:
        """Follows a built-in `_missing` to where it sends the call."""
        followed: list[Found] = []
        for each in found:
            inner = wrapped(self.calls, each.receiver) if each.missing else None
            followed += [each] if inner is None else self.calls.lookup(inner, name)
        return followed

    def _resolved(self, label: s.Label, name: str, found: Sequence[Found]) -> Reference:
        targets = self._all(each.member.origin for each in found if each.member)
        guess = any(each.doubt and (each.member is None or each.missing) for each in found)
        if guess:
            targets = list(dict.fromkeys([*targets, *self._by_name(name)]))
        notes = dict.fromkeys(note for each in found if (note := _supplier(each, name)))
        return Reference(label.start, label.end, targets, guess=guess, notes=list(notes)[:3])

    def _use(self, use: Use) -> None:
        node, found = use.node, self._forwarded(use.found, use.name)
        called = [callee for each in found for callee in callees(each) or ()]
        reference = self._resolved(use.label, use.name, found)
        invoked = not called or any(callee.function for callee in called)
        reference = reference._replace(role="call" if invoked else "read")
        result = use.result
        if result is None:
            result = self.calls.results(use.found, use.name, use.passed, operator=False)
        if not isinstance(node, s.PropCall):
            if reference.guess:  # As a call it would put every `+` in the call hierarchy.
                reference = reference._replace(role="read")
            self._add(self._typed(reference, result, "Result"))
            return
        if node.form == "property":
            reference = self._typed(
                self._as_called(reference, called, node),
                result,
                "Result" if invoked else "Type",
            )
            self._add(reference)
        else:
            reference = self._implicit(reference, called, node)
        if use.name in _NAMING:
            self._named(node, found)
        if node.form != "index":
            self._arguments(node, reference, called, found)

    def _as_called(
        self, reference: Reference, called: Sequence[Callee], node: s.PropCall
    ) -> Reference:
        """Gives each target the parameters that this call fills."""
        shown: dict[object, tuple[t.Signature, int]] = {}
        element = node.chain.main == "$" and node.arguments.start < node.arguments.end
        for callee in called:
            if callee.function and (member := callee.found.member):
                shown[member.origin] = callee.function.signature, callee.skipped + element
        targets = [
            symbols.with_signature(each, *shown[each.key]) if each.key in shown else each
            for each in reference.targets
        ]
        return reference._replace(targets=targets)

    def _implicit(
        self, reference: Reference, called: Sequence[Callee], node: s.PropCall
    ) -> Reference:
        """`f(x)` and `a[i]` name no property. Gives the reference to what is called."""
        own = [each for each in reference.targets if not each.library and not reference.guess]
        at = node.name.start
        reference = self._add(
            self._as_called(reference._replace(end=at + 1, targets=own), called, node)
        )
        receiver = node.receiver
        if own or node.form == "index":
            return reference
        named = (
            self.references.get((receiver.start, receiver.end))
            if isinstance(receiver, s.Name)
            else None
        )
        if named:
            reference = self._add(named._replace(role="call"))
        elif isinstance(receiver, s.PropCall) and receiver.form == "index":
            array = receiver.arguments.positional[0]
            index = array.elements[0] if isinstance(array, s.Arr) and array.elements else None
            if isinstance(index, s.Str) and (named := self.references.get(label_of(index)[1:])):
                reference = self._add(named._replace(role="call"))
        for callee in called[:1]:
            if function := callee.function:
                anonymous = Symbol(function.binder, "call", "function", "", spelled=False)
                target = reference.targets[0] if reference.targets else anonymous
                return reference._replace(
                    targets=[symbols.with_signature(target, function.signature, callee.skipped)]
                )
        return reference

    def _named(self, node: s.PropCall, found: Sequence[Found]) -> None:
        """`a['name]` refers to a property, unless `a` is a map."""
        arguments = node.arguments.positional
        if arguments and isinstance(arguments[0], s.Arr):
            arguments = arguments[0].elements[:1]
        for string in arguments:
            if isinstance(string, s.Str):
                namespace = self.knowledge.namespace
                named = [find(namespace, each.receiver, string.value) for each in found]
                self._add(self._resolved(label_of(string), string.value, named))

    def _arguments(
        self, node: s.PropCall, callee: Reference, called: Sequence[Callee], found: Sequence[Found]
    ) -> None:
        positional, keywords = node.arguments.positional, node.arguments.keywords
        start, end = node.arguments.start, node.arguments.end
        takers = ((each.function, each.skipped) for each in called if each.function)
        function, skipped = next(takers, (None, 0))
        skipped += node.chain.main == "$"
        names = signatures.positional(function.signature, skipped) if function else []
        shown = callee.targets[0].parameters if callee.targets else ()
        names = names or [each for each in shown if ":" not in each and each[:2] != "**"]
        arguments, spread = [], False
        for index, argument in enumerate(positional):
            spread |= s.unpacked(argument) is not None
            rest = names[-1:] and names[-1][0] == "*" and index >= len(names) - 1
            bound = (
                None
                if spread
                else len(names) - 1
                if rest
                else index
                if index < len(names)
                else None
            )
            hinted = (
                bound is not None and not callee.guess and len(names) > 1 and argument.end <= end
            )
            hint = (
                names[bound]
                if bound is not None and hinted and _needs_hint(argument, names[bound])
                else ""
            )
            arguments.append(Argument(*self.statement.extent(argument), bound, hint))
        for label, value in keywords:
            bound = next(
                (i for i, each in enumerate(shown) if each.startswith(label.text + ":")), None
            )
            arguments.append(Argument(label.start, self.statement.extent(value)[1], bound))
            if (label.start, label.end) not in self.references:
                self._keyword(node, label, called, found)
        if start < end and callee.targets:
            inside = sorted(each for each in arguments if each.start < end)
            self.result.calls.append(Call(callee, start + 1, end - 1, inside))

    def _keyword(
        self, node: s.PropCall, label: s.Label, called: Sequence[Callee], found: Sequence[Found]
    ) -> None:
        name = label.text
        if node.name.text == "patch":
            named = [find(self.knowledge.namespace, each.receiver, name) for each in found]
            self._add(self._resolved(label, name, named))
            return
        targets = [
            symbol
            for callee in called
            if callee.function and (symbol := self._keyword_of(callee.function, name))
        ]
        guess = not called or any(each.doubt and not each.member for each in found)
        if guess:
            targets += self._keywords_by_name(name)
        self._add(Reference(label.start, label.end, list(dict.fromkeys(targets)), guess=guess))

    def _keyword_of(self, function: t.Function, name: str) -> Symbol | None:
        default = function.signature.keywords.get(name)
        if default is None:
            return None
        if not isinstance(function.binder, tuple):
            detail = f"{name}: {default}"
            return Symbol(
                (t.LIBRARY, detail),
                name,
                "parameter",
                detail,
                notes=["A keyword parameter."],
                library=True,
            )
        unit, key = function.binder
        if statement := unit.syntax.get():
            if key in statement.scopes:
                return symbols.keyword(unit, statement.scopes[key], name)
            if field := given(function).get(name):  # A keyword of `_init` is what it sets.
                return self._symbol(field.origin)
        return None

    def _keywords_by_name(self, name: str) -> list[Symbol]:
        knowledge = self.knowledge
        program = knowledge.program(self.unit.document)
        found = self._all(
            key
            for key in knowledge.properties(program, name)
            if (declared := symbols.property_at(key)) and isinstance(declared.holder, s.PropCall)
        )
        for unit in knowledge.units(program, "keyword", name):
            statement = unit.syntax.get()
            for scope in statement.scopes.values() if statement else ():
                found += filter(None, [symbols.keyword(unit, scope, name)])
        return found

    def _chain(self, chained: Chained) -> None:
        node, receiver, subject = chained.node, chained.receiver, chained.subject
        chain = node.chain
        anonymous = node.receiver.start == node.receiver.end
        if isinstance(node, s.VarCall) and (
            named := self.references.get((node.function.start, node.function.end))
        ):
            self._add(named._replace(role="call"))
        if chain.context + chain.main == "." and isinstance(node, s.PropCall) and not anonymous:
            return
        notes = ["With nothing to its left, it takes the function's first argument."] * anonymous
        if isinstance(node, s.LiteralCall):
            notes.append(
                "This is a literal call: the function gets the receiver, or an array's "
                "elements if it has several parameters."
            )
        elif isinstance(node, s.VarCall):
            notes.append(f"This is a variable call: `{node.function.name}` gets the receiver.")
        reference = Reference(chain.start, chain.end, [chain_symbol(chain)], notes=notes)
        if chain.main == "$":
            subject = self.calls.derive("element", receiver)
        self._add(
            self._typed(reference, subject, "Receiver" if chain.main == "." else "Each element")
        )

    def _strings(self) -> None:
        """Module names, and the symbols that may name a property, as in `select('even?)`."""
        for call in self.statement.imports:
            if string := module_name(call):
                shape = self.knowledge.namespace.module(self.unit.document, string.value)
                self._add(
                    Reference(string.start, string.end, [*filter(None, [symbols.module(shape)])])
                )
        for string in self.statement.symbols:
            _, start, end = label_of(string)
            if (start, end) not in self.references:
                self._add(Reference(start, end, self._by_name(string.value), guess=True))

    def _tags(self) -> None:
        """The parameters and prototypes that doc comments name."""
        for tag in _TAG.finditer(self.unit.source):
            below = (each for each in self.facts.bodies if each.node.start >= tag.end())
            body = min(below, key=lambda each: each.node.start, default=None)
            if body is None or tag[1].decode(errors="replace").rstrip() not in body.doc:
                continue
            variable = body.node.scope.variables.get((tag[2] or b"").decode(errors="replace"))
            if variable and variable.parameter:
                self._add(Reference(*tag.span(2), self._all([variable])))
            for at, word in notation.words(tag[3].decode("latin-1")):
                binding, start = self.knowledge.namespace.later(self.unit, word), tag.start(3) + at
                self._add(
                    Reference(
                        start, start + len(word), self._all([binding.origin] if binding else [])
                    )
                )


def _needs_hint(argument: s.Expr, parameter: str) -> bool:
    named = isinstance(argument, s.Name) and argument.name == parameter
    return parameter[0].isalpha() and not named and not isinstance(argument, s.Func)


def _supplier(found: Found, name: str) -> str:
    receiver, member, owner, missing = found.receiver, found.member, found.owner, found.missing
    if member is None or owner is None:
        return ""
    supplier = f"`{t.title(owner)}`"
    if missing:
        return f"Nothing has `{name}`, so `_missing` answers, supplied by {supplier}."
    if isinstance(owner, t.Heir):
        return f"Set on the objects that {supplier} makes."
    if isinstance(owner, t.Object) and not owner.name:
        return "A property of the object itself." if owner is receiver else ""
    origin, source = member.origin, ""
    if isinstance(origin, t.Entry):
        source = origin.owner.rpartition(":")[2]
    elif isinstance(origin, t.Key) and (declared := symbols.property_at(origin)):
        source = declared.owner if declared.owner[:1].isupper() else ""
    if source and source != t.title(owner):
        return f"Supplied by {supplier}, which mixes it in from `{source}`."
    return f"Supplied by {supplier}."

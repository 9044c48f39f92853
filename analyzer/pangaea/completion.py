"""What can be typed at a place: properties, variables, keywords and module names."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cache

from ..units import Unit
from ..vocabulary import Completion, Symbol
from . import shapes as t
from . import symbols
from . import syntax as s
from .builtins import library
from .calls import callees
from .facts import Read, Use
from .knowledge import Knowledge
from .natives import wrapped
from .prototypes import everything
from .renaming import is_name
from .resolver import label_of, module_name

_JUMPS = ("return", "raise", "yield", "defer")
_SPECIALS = {
    "\\0": "all the arguments",
    "\\1": "the first argument",
    "\\2": "the second argument",
    "\\_": "all the keyword arguments",
}
# Ranks: the program's own names come first, and what every object has comes late.
_OWN, _NEAR, _BUILT_IN, _GENERAL, _PRIVATE, _GUESSED = range(6)


class Completer:
    def __init__(
        self, knowledge: Knowledge, unit: Unit[s.Statement], statement: s.Statement, offset: int
    ) -> None:
        self.knowledge = knowledge
        self.unit = unit
        self.statement = statement
        self.offset = offset
        self.facts = knowledge.facts(unit)

    def complete(self) -> list[Completion]:
        found: dict[str, Completion] = {}
        for item in self._candidates():
            found.setdefault(item.label, item)
        return list(found.values())

    def _here(self, place: s.Expr | s.Label) -> bool:
        return place.start <= self.offset <= place.end and place.start < place.end

    def _candidates(self) -> Iterator[Completion]:
        for call in self.statement.imports:
            if (string := module_name(call)) and string.start < self.offset < string.end:
                yield from self._modules(label_of(string).start)
                return
        for use in self.facts.uses:
            if isinstance(node := use.node, s.PropCall):
                yield from self._in_call(use, node)
        for read in self.facts.reads:
            if self._here(read.node):
                yield from self._variables(read)

    def _in_call(self, use: Use, node: s.PropCall) -> Iterator[Completion]:
        positional, keywords = node.arguments.positional, node.arguments.keywords
        end = node.arguments.end
        if self._here(node.name) and is_name(use.name):
            yield from self._properties(
                use, called=node.end == node.name.end and node.chain.main != "$"
            )
        elif node.form == "index" and isinstance(array := positional[0], s.Arr):
            if any(
                isinstance(e, s.Str) and e.form == "symbol" and self._here(e)
                for e in array.elements
            ):
                yield from self._properties(use, called=False)
        elif any(self._here(each.label) for each in keywords):
            yield from self._keywords(use, node, "")
        elif any(isinstance(e, s.Name) and self._here(e) and e.end < end for e in positional):
            yield from self._keywords(use, node, ": ")

    # Properties

    def _properties(self, use: Use, called: bool) -> Iterator[Completion]:
        namespace, calls = self.knowledge.namespace, self.knowledge.calls()
        receiver = tuple(found.receiver for found in use.found)
        receiver += t.union_of(wrapped(calls, each) or () for each in receiver)
        for shape in sorted(receiver, key=lambda each: each == t.NIL_SHAPE):
            for name, (member, owner) in everything(namespace, shape).items():
                rank = _OWN if owner is shape else _NEAR
                if isinstance(member.origin, t.Entry) and not isinstance(owner, t.Object):
                    rank = _GENERAL if owner in (t.OBJ, t.Builtin("BaseObj")) else _BUILT_IN
                yield from self._property(
                    name, member, _PRIVATE if name[:1] == "_" else rank, called
                )
        if not receiver or any(not t.is_known((each,)) or _is_open(each) for each in receiver):
            yield from self._guesses(called, builtin=not t.is_known(receiver))

    def _guesses(self, called: bool, builtin: bool) -> Iterator[Completion]:
        knowledge = self.knowledge
        for unit in knowledge.units(knowledge.program(self.unit.document), "declares"):
            yield from unit.ask(_declared, knowledge, called) or ()
        if builtin:
            yield from _library_guesses(called)

    def _property(
        self, name: str, member: t.Member, rank: int, called: bool
    ) -> Iterator[Completion]:
        origin = member.origin
        if not is_name(name):
            return
        if isinstance(origin, t.Entry) and origin.owner and member is _declaration(origin):
            yield _library_property(origin, rank, called)
        elif symbol := symbols.declared_at(self.knowledge, origin):
            yield _property(symbol, member, rank, called)

    def _keywords(self, use: Use, node: s.PropCall, ending: str) -> Iterator[Completion]:
        given = {each.label.text for each in node.arguments.keywords if not self._here(each.label)}
        for found in use.found:
            for callee in callees(found) or ():
                defaults = dict(callee.function.signature.keywords) if callee.function else {}
                if use.name == "patch" and isinstance(found.receiver, t.Object):
                    defaults = dict.fromkeys(filter(is_name, found.receiver.members), "")
                for name, default in defaults.items():
                    if name not in given:
                        detail = f"{name}: {default or '…'}"
                        yield Completion(f"{name}:", "parameter", name + ending, detail=detail)

    # Variables

    def _variables(self, read: Read) -> Iterator[Completion]:
        node, unit, namespace = read.node, self.unit, self.knowledge.namespace
        scope: s.Scope | None = read.scope
        if node.name[0] == "\\":
            for name, detail in _SPECIALS.items() if read.scope.function else ():
                yield Completion(name, "parameter", detail=detail, start=node.start)
            return
        pinned = unit.source[: node.start].endswith(b"^")
        called = not pinned and unit.source[node.end : node.end + 1] != b"("
        while scope and scope.function:
            for variable in scope.variables.values():
                first = variable.targets[0] if variable.targets else None
                if first and (scope is not read.scope or first.start < node.start):
                    item = _item(symbols.local(unit, variable), _OWN, False)
                    known = self.facts.targets.get(first, t.ANY)
                    yield item._replace(detail=t.describe(known)) if t.is_known(known) else item
            if scope.function.iterator:
                yield Completion("recur", "function", detail="recur(…)")
            scope = scope.parent
        for other in self.knowledge.units([unit.document], "assigns"):
            if other.offset < unit.offset or read.scope.function:
                yield from other.ask(_assigned, called) or ()
        bind = namespace.later if read.scope.function else namespace.before
        for module in namespace.reach(t.Module(unit.document))[1:]:
            for name in namespace.names(module):
                origin = (binding := bind(unit, name)) and binding.origin
                if symbol := origin and symbols.declared_at(self.knowledge, origin):
                    yield _item(symbol, _NEAR, called)
        for name in library().variables():
            member = library().variable(name)
            if (
                member
                and name != "_name"
                and (symbol := symbols.declared_at(self.knowledge, member.origin))
            ):
                yield _item(symbol, _BUILT_IN, called)
        if not pinned:
            yield from (Completion(word, "keyword", rank=_GENERAL) for word in _JUMPS)

    # Modules

    def _modules(self, start: int) -> Iterator[Completion]:
        typed = self.unit.source[start : self.offset].decode(errors="replace")
        if "/" not in typed or not typed.startswith("."):
            yield from (
                Completion(name, "module", rank=_BUILT_IN, start=start)
                for name in library().modules
            )
        prefix = typed[: typed.rfind("/") + 1] if typed.startswith(".") else ""
        path = self.unit.document.path
        for each in self.knowledge.project.files(path.parent / prefix):
            if each != path:
                yield Completion(
                    (prefix or "./") + each.stem, "module", detail=each.name, start=start
                )
        for name in self.knowledge.project.workspace.from_disk(path.parent / prefix, _folders):
            yield Completion(f"{prefix or './'}{name}/", "module", rank=_NEAR, start=start)


def _assigned(unit: Unit[s.Statement], called: bool) -> list[Completion]:
    """A query: the module's variables that a statement sets."""
    statement, found = unit.syntax.get(), []
    for assign in statement.assignments if statement else ():
        key = t.ModuleVariable(unit.document, assign.target.name)
        found.append(_item(symbols.module_variable(key, unit, assign), _NEAR, called))
    return found


def _declared(unit: Unit[s.Statement], knowledge: Knowledge, called: bool) -> list[Completion]:
    """A query: the properties that a statement declares, as guesses."""
    statement = unit.syntax.get()
    keys = [t.Key(unit, name, 0) for name in statement.properties] if statement else []
    found = [symbols.declared_at(knowledge, key) for key in keys if is_name(key.name)]
    return [_guess(symbol, called) for symbol in found if symbol]


def _property(symbol: Symbol, member: t.Member, rank: int, called: bool) -> Completion:
    match member.type:
        case (t.Function(iterator=False) as function,):
            symbol = symbols.with_signature(symbol, function.signature, 1)
    return _item(symbol, rank, called, bare="")


def _declaration(entry: t.Entry) -> t.Member:
    return library().definition(entry.owner).members[entry.name]


@cache
def _library_property(entry: t.Entry, rank: int, called: bool) -> Completion:
    return _property(symbols.builtin(entry), _declaration(entry), rank, called)


@cache
def _library_guesses(called: bool) -> list[Completion]:
    entries = [library().entries(name)[0] for name in library().by_name if is_name(name)]
    return [_guess(symbols.builtin(entry), called) for entry in entries]


def _guess(symbol: Symbol, called: bool) -> Completion:
    rank = _GUESSED + symbol.library + 2 * (symbol.name[0] == "_")
    return _item(symbol, rank, called, bare="")._replace(guess=True)


def _folders(folder: os.PathLike[str]) -> list[str]:
    try:
        with os.scandir(folder) as entries:
            return sorted(each.name for each in entries if each.is_dir() and each.name[0] != ".")
    except (OSError, ValueError):
        return []


def _is_open(shape: t.Shape) -> bool:
    while isinstance(shape, t.Object) and not shape.open:
        shape = shape.proto
    return shape is t.UNKNOWN or isinstance(shape, t.Object)


def _item(symbol: Symbol, rank: int, called: bool, bare: str = "()") -> Completion:
    """`bare` follows a function that takes no positional argument: a method needs nothing."""
    holes = [each for each in symbol.parameters if is_name(each)] if called else []
    insert = f"{symbol.name}({', '.join(holes)})" if holes else ""
    if called and not holes and bare and symbol.kind == "function" and not symbol.parameters:
        insert = symbol.name + bare
    return Completion(symbol.name, symbol.kind, insert, holes, symbol.detail, symbol.doc, rank=rank)

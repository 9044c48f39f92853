"""Variables and properties as the editor's `Symbol`s. These come from syntax alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from ..document import Document
from ..units import Place, Unit
from ..vocabulary import FilePlace, Kind, Outlined, Symbol
from . import notation, signatures
from . import shapes as t
from . import syntax as s
from .builtins import FOLDER, library
from .knowledge import Knowledge
from .prototypes import lineage
from .resolver import position


class Local(NamedTuple):
    """The key of a function's variable."""

    unit: Unit[s.Statement]
    scope: int
    name: str


@dataclass(eq=False, slots=True)
class _Kept:
    """A query's symbols. They compare by key, which would hide a change from its readers."""

    symbols: Sequence[Symbol]


_NONE = _Kept(())


def declared_at(knowledge: Knowledge, origin: t.Origin) -> Symbol | None:
    """None if the declaration is gone."""
    match origin:
        case t.Entry():
            return builtin(origin)
        case t.Key(unit, name, ordinal):
            same = (unit.ask(_properties, name) or _NONE).symbols
            return same[ordinal] if ordinal < len(same) else None
        case t.ModuleVariable(document, name):
            for unit in knowledge.namespace.assigners(document, name):
                statement = unit.syntax.get()
                for assign in statement.assignments if statement else ():
                    if assign.target.name == name:
                        return module_variable(origin, unit, assign)
    return None


def named(knowledge: Knowledge, document: Document[s.Statement], name: str) -> Sequence[Symbol]:
    """Every property of a name that an unknown receiver in a document may have."""
    return (knowledge.project.memo.ask(_named, knowledge, document, name) or _NONE).symbols


def _named(knowledge: Knowledge, document: Document[s.Statement], name: str) -> _Kept:
    units = knowledge.units(knowledge.program(document), "declares", name)
    found = [each for unit in units for each in (unit.ask(_properties, name) or _NONE).symbols]
    return _Kept([*found, *map(builtin, library().entries(name))])


def _properties(unit: Unit[s.Statement], name: str) -> _Kept:
    statement = unit.syntax.get()
    same = statement.properties.get(name, ()) if statement else ()
    return _Kept([_property(t.Key(unit, name, n), each) for n, each in enumerate(same)])


def property_at(key: t.Key) -> s.Property | None:
    statement = key.unit.syntax.get()
    same = statement.properties.get(key.name, ()) if statement else ()
    return same[key.ordinal] if key.ordinal < len(same) else None


def with_signature(symbol: Symbol, signature: t.Signature, skipped: int) -> Symbol:
    """A symbol as it is called, with so many parameters filled by the call itself."""
    parameters = signatures.shown(signature, skipped)
    detail = f"{_qualified(symbol)}({', '.join(parameters)})"
    return replace(symbol, detail=detail, parameters=parameters)


def _qualified(symbol: Symbol) -> str:
    return f"{symbol.container}.{symbol.name}" if symbol.container else symbol.name


def _is_operator(name: str) -> bool:
    return not (name[:1].isalpha() or name[:1] == "_") and len(name) <= 3 and not name.isalnum()


@cache
def builtin(entry: t.Entry) -> Symbol:
    owner, name = entry.owner, entry.name
    member = library().definition(owner).members[name] if owner else library().variable(name)
    value = member.type[0] if member else t.UNKNOWN
    container = "" if owner == "Kernel" else owner.rpartition(":")[2]
    symbol = Symbol(
        entry,
        name,
        "property" if container else "constant",
        "",
        None if entry.path == FOLDER else FilePlace(entry.path, entry.line, entry.column),
        container=container,
        doc=notation.prose(entry.doc),
        library=True,
    )
    if isinstance(value, t.Function):
        kind: Kind = "operator" if _is_operator(name) else "method" if container else "function"
        notes = [f"Returns `{entry.returns}`."] if entry.returns else []
        symbol = replace(symbol, kind=kind, notes=notes)
        return with_signature(symbol, value.signature, value.signature.method)
    if isinstance(value, t.Builtin):
        proto = library().definition(value.name).proto
        return replace(
            symbol, kind="class", detail=f"{name} := {proto}.bear({{…}})" if proto else name
        )
    return replace(symbol, detail=_qualified(symbol))


def _property(key: t.Key, declared: s.Property) -> Symbol:
    (name, start, end), _, value, doc, owner = declared
    symbol = Symbol(
        key,
        name,
        "property",
        "",
        Place(key.unit, start, end),
        container=owner,
        doc=notation.prose(doc),
        spelled=name not in ("at", "call", "_missing", "+%", "-%"),
    )
    source = key.unit.source
    if isinstance(value, s.Func) and not value.iterator:
        signature = signatures.signature_of(value, source)
        kind: Kind = (
            "operator" if _is_operator(name) else "method" if signature.method else "function"
        )
        kind = "constructor" if name == "new" else kind
        return with_signature(replace(symbol, kind=kind), signature, signature.method)
    if isinstance(value, s.PropCall) and _callee(value) == "_init":
        signature = signatures.constructor_signature(value, source)
        return with_signature(replace(symbol, kind="constructor"), signature, 1)
    return replace(
        symbol, detail=_qualified(symbol) + (f": {_sketch(value, source)}" if value else "")
    )


def module_variable(key: t.Origin, unit: Unit[s.Statement], assign: s.Assign) -> Symbol:
    target, value = assign.target, assign.value
    kind: Kind = "variable"
    if _callee(value) == "import":
        kind = "module"
    elif target.name[0].isupper() and (isinstance(value, s.Obj) or _is_child(value)):
        kind = "class"
    detail = target.name if assign.compound else f"{target.name} := {_sketch(value, unit.source)}"
    place = Place(unit, target.start, target.end)
    symbol = Symbol(key, target.name, kind, detail, place, doc=notation.prose(assign.doc))
    if isinstance(value, s.Func) and not value.iterator:
        signature = signatures.signature_of(value, unit.source)
        return with_signature(replace(symbol, kind="function"), signature, 0)
    return symbol


def _callee(node: s.Expr) -> str:
    called = isinstance(node, s.PropCall) and node.form == "call" and node.receiver
    return called.name if isinstance(called, s.Name) else ""


def _is_child(node: s.Expr) -> bool:
    return isinstance(node, s.PropCall) and node.name.text in ("bear", "bro")


def _sketch(node: s.Expr, source: bytes) -> str:
    """An expression's text, or if that is long, its outline."""
    text = signatures.excerpt(node, source)
    if text != "…":
        return text
    if isinstance(node, s.PropCall) and _is_child(node):
        return f"{signatures.excerpt(node.receiver, source)}.{node.name.text}({{…}})"
    if isinstance(node, s.PropCall) and node.arguments.start < node.arguments.end:
        callee = source[node.start : node.arguments.start].decode(errors="replace")
        if len(callee) <= signatures.LONGEST_EXCERPT and callee.isprintable():
            return f"{callee}(…)"
    if isinstance(node, s.Func) and node.iterator:
        return f"<{{|{', '.join(signatures.shown(signatures.signature_of(node, source), 0))}| …}}>"
    return {s.Obj: "{…}", s.Arr: "[…]", s.Map: "%{…}"}.get(type(node), text)


def local(unit: Unit[s.Statement], variable: s.Variable) -> Symbol:
    name, scope = variable.name, variable.scope
    if not variable.targets:
        return _special(unit, variable)
    target = variable.targets[0]
    kind: Kind = "parameter" if variable.parameter else "variable"
    defaults = scope.function.defaults if scope.function else ()
    default = next((each.value for each in defaults if each.name is target), None)
    detail = f"{name}: {signatures.excerpt(default, unit.source)}" if default else name
    notes = ["A keyword parameter."] if default else []
    if target.start == target.end:
        notes = ["The receiver of the method."]
    place = Place(unit, target.start, target.end)
    return Symbol(Local(unit, scope.key, name), name, kind, detail, place, notes=notes)


def _special(unit: Unit[s.Statement], variable: s.Variable) -> Symbol:
    name, scope = variable.name, variable.scope
    index = position(name)
    if index is None and name not in ("\\_", "recur"):
        return keyword(unit, scope, name[1:]) or Symbol(name, name, "parameter", name)
    if name == "recur":
        note = "Sets the arguments for the iterator's next step."
    elif index:
        note = f"Argument {index} of the function. A method's first is its receiver."
    elif index == 0:
        note = "All the positional arguments, as an array."
    else:
        note = "All the keyword arguments, as an object."
    key = Local(unit, scope.key, name if index is None else f"\\{index}")
    start = scope.function.start if scope.function else 0
    kind: Kind = "function" if name == "recur" else "parameter"
    return Symbol(
        key, name, kind, name, Place(unit, start, start), notes=[note], library=True, spelled=False
    )


def keyword(unit: Unit[s.Statement], scope: s.Scope, name: str) -> Symbol | None:
    """A keyword that a function declares, or reads as `\\name`."""
    for default in scope.function.defaults if scope.function else ():
        if default.name.name == name:
            return local(unit, default.name.variables[0])
    variable = scope.specials.get("\\" + name)
    if variable is None or not variable.reads:
        return None
    first = variable.reads[0]
    place, notes = Place(unit, first.start + 1, first.end), ["A keyword argument."]
    return Symbol(
        Local(unit, scope.key, variable.name), name, "parameter", variable.name, place, notes=notes
    )


def module(shape: t.Shape) -> Symbol | None:
    if isinstance(shape, t.Module):
        path, name = shape.document.path, shape.document.path.stem
    elif isinstance(shape, t.Builtin) and shape.name.endswith(":"):
        path, name = library().definition(shape.name).entry.path, shape.name[:-1]
    else:
        return None
    return Symbol(path, name, "module", f"module {name}", FilePlace(path), library=True)


def prototypes(knowledge: Knowledge, known: t.Type) -> list[Symbol]:
    """For each alternative, the nearest object that has a name, counting from the value itself."""
    found = []
    for shape in known:
        for each in lineage(shape):
            symbol = module(each)
            if isinstance(each, t.Object) and each.variable:
                symbol = declared_at(knowledge, each.variable)
            elif symbol is None and (name := each.builtin):
                symbol = builtin(library().definition(name).entry)
            if symbol:
                found.append(symbol)
                break
    return list(dict.fromkeys(found))


def outline(
    knowledge: Knowledge, unit: Unit[s.Statement], statement: s.Statement
) -> Sequence[Outlined]:
    found = []
    for assign in statement.assignments:
        if not assign.compound:
            key = t.ModuleVariable(unit.document, assign.target.name)
            children = list(_members(unit, statement, assign.value))
            found.append(
                Outlined(module_variable(key, unit, assign), assign.start, assign.end, children)
            )
    return found or list(_members(unit, statement, statement.body))


def _members(unit: Unit[s.Statement], statement: s.Statement, node: s.Expr) -> Iterator[Outlined]:
    """The properties of the object that an expression spells out."""
    if isinstance(node, s.PropCall) and _is_child(node) and node.arguments.positional:
        node = node.arguments.positional[0]
    declared: list[tuple[str, int, int, s.Expr | None]] = []
    if isinstance(node, s.Obj):
        pairs = ((k, value) for k, value, _, _ in node.pairs)
        declared = [
            (k.value, k.start, statement.extent(v)[1], v) for k, v in pairs if isinstance(k, s.Str)
        ]
    elif isinstance(node, s.PropCall) and _callee(node) == "_init":
        positional, keywords = node.arguments.positional, node.arguments.keywords
        declared = [(e.value, e.start, e.end, None) for e in positional if isinstance(e, s.Str)]
        declared += [(name, start, end, None) for (name, start, end), _ in keywords]
    for name, start, end, value in declared:
        key = t.Key(unit, name, statement.ordinals[start])
        if name.strip():
            children = list(_members(unit, statement, value)) if value else []
            yield Outlined(
                _property(key, statement.properties[name][key.ordinal]), start, end, children
            )

"""Values that do not suit the function which they are passed to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...diagnostics import Diagnostic, Related, Rule
from ...units import Place
from .. import shapes as t
from .. import syntax as s
from ..calls import callees
from ..demands import Demand, demanding, demands
from ..facts import Applied, Context, Use
from ..operations import spread
from .properties import UNKNOWN_METHOD, lacks
from .subject import Subject

MISMATCH = Rule(
    "type-mismatch",
    "error",
    "The variable of a variable call holds a number, a string, a collection or nil, so the call "
    "raises `TypeErr`.",
    "twice := 2\n3.^twice.p\n",
)
RULES = (MISMATCH,)

_DATA = ("Int", "Float", "Str", "Nil", "Arr", "Map", "Range")

_Given = tuple[t.Type, tuple[int, int]]
"""An argument, with the range to blame for it."""


def check(subject: Subject) -> Iterator[Diagnostic]:
    for use in subject.informed:
        node, found = use.node, use.found
        if len(found) == 1 and not found[0].doubt and type(node) is s.PropCall:
            yield from _property_call(subject, use, node)
    for applied in subject.facts.applied:
        if applied.context.reported and applied.value:
            yield from _variable_call(subject, applied)


def _property_call(subject: Subject, use: Use, node: s.PropCall) -> Iterable[Diagnostic]:
    if node.form == "index" or node.chain.main == "$" or not use.context.reported:
        return ()
    member = use.found[0].member
    if member is None or (type(member.origin) is t.Entry and use.name not in ("call", "new")):
        return ()
    called = callees(use.found[0])
    if not called or len(called) > 1:
        return ()
    function, skipped, found = called[0].function, called[0].skipped, called[0].found
    if function is None:
        return ()
    types = use.passed.positional
    if not skipped and len(types) >= len(function.signature.parameters) and _all_unsure(types):
        return ()
    if not _demands(function):
        return ()
    extent = subject.statement.extent
    named = node.name[1:] if node.form == "property" else extent(node.receiver)
    given: list[_Given] = [((found.receiver,), named)] * skipped
    given += zip(use.passed.positional, map(extent, node.arguments.positional), strict=False)
    if not use.passed.more:
        given += [(t.NIL, named)] * (len(function.signature.parameters) - len(given))
    return _unmet(subject, function, given, use.context)


def _all_unsure(types: Sequence[t.Type]) -> bool:
    return all(t.UNKNOWN in known for known in types)


def _demands(function: t.Function) -> Sequence[Demand]:
    if not isinstance(function.binder, tuple):
        return ()
    unit, key = function.binder
    return unit.ask(demands, key) or ()


def _variable_call(subject: Subject, applied: Applied) -> Iterator[Diagnostic]:
    node, callee, value, context = applied.node, applied.callee, applied.value, applied.context
    span = node.function.start, node.function.end
    match callee:
        case (t.Function(binder=tuple(), iterator=False) as function,):
            arguments = spread(subject.knowledge.calls(), value, len(function.signature.parameters))
            yield from _unmet(subject, function, [(each, span) for each in arguments], context)
        case _ if callee and all(map(_is_data, callee)) and not context.excuses(callee):
            message = f"'{node.function.name}' holds {t.describe(callee)}, not a function"
            yield MISMATCH.at(*span, message, severity=context.severity)


def _is_data(shape: t.Shape) -> bool:
    return isinstance(shape, (t.Instance, t.Row)) and shape.builtin in _DATA


def _unmet(
    subject: Subject, function: t.Function, given: Sequence[_Given], context: Context
) -> Iterator[Diagnostic]:
    """The first property that the function is sure to call, and that its argument lacks."""
    assert isinstance(function.binder, tuple)
    (unit, key), parameters = function.binder, function.signature.parameters
    for demand in _demands(function):
        index, name = demand
        if index >= len(given):
            continue
        known, (start, end) = given[index]
        if t.UNKNOWN in known:
            continue
        found = subject.knowledge.calls().lookup(known, name)
        if found and all(each.fails for each in found) and not context.excuses(known):
            label = next(label for each, label in demanding(unit, key) if each == demand)
            parameter = parameters[index] if index < len(parameters) else f"\\{index + 1}"
            message = f"the function calls '{name}' on '{parameter}', but {lacks(name, known)}"
            related = Related(Place(unit, label.start, label.end), "it is called here")
            yield UNKNOWN_METHOD.at(
                start, end, message, related=[related], severity=context.severity
            )
            return

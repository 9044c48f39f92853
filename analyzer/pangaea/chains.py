"""Inference for the three kinds of call, in each chain context."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from . import shapes as t
from . import syntax as s
from .facts import Applied, Chained, Context, Facts, Made, Use
from .operations import called_back, spread
from .prototypes import Found
from .resolver import module_name
from .shapes import ANY, NIL, NOTHING, Passed, Type, union
from .signatures import constructor_signature, signature_of

if TYPE_CHECKING:
    from .inference import Inference

_BEARING = ("bear", "bro")


def property_call(inference: Inference, node: s.PropCall, wanted: bool = True) -> Type:
    """If its result is not `wanted`, a plain call is not followed into the function."""
    receiver = inference.expr(node.receiver)
    if not node.chain.plain:
        return _in_chain(inference, node, receiver)
    calls, facts, context = inference.calls, inference.facts, inference.context
    name = node.name.text
    found = calls.lookup(receiver, name)
    if facts:
        context = _context(context, receiver)
    passed = _arguments(inference, node, found, context) if node.arguments.written else NOTHING
    result = _made(inference, node, receiver, passed) if node.form == "call" else None
    if result is None and (wanted or name in _BEARING):
        result = calls.results(found, name, passed, False)
    if facts:
        _record(facts, node, Use(node, name, found, result, context, passed), receiver, receiver)
    return ANY if result is None else result


def _in_chain(inference: Inference, node: s.PropCall, receiver: Type) -> Type:
    calls, chain, name = inference.calls, node.chain, node.name.text
    argument = inference.expr(chain.argument) if chain.argument else None
    element = subject = _subject(inference, chain, receiver)
    if chain.main == "$" and element:
        subject = _present(inference, chain, argument or NIL)
    found, context = calls.lookup(subject, name), _chain_context(inference, chain, subject)
    passed = _arguments(inference, node, found, context)
    if chain.main == "$":
        result = _reduced(inference, chain, found, name, passed.after(element), argument or NIL)
    else:
        result = calls.results(found, name, passed, False)
    if inference.facts:
        only = receiver[0] if chain.main == "@" and len(receiver) == 1 else None
        items = only.items if type(only) is t.Row else ()
        use = Use(node, name, found, result, context, passed, items)
        _record(inference.facts, node, use, receiver, subject)
    return _gathered(inference, chain, receiver, subject, result, argument)


def _record(facts: Facts, node: s.PropCall, use: Use, receiver: Type, subject: Type) -> None:
    facts.uses.append(use)
    if node.form == "property":
        facts.chains.append(Chained(node, receiver, subject))
        if use.name in _BEARING and use.result is not None and node.arguments.positional:
            literal = node.arguments.positional[0]
            if isinstance(literal, s.Obj):
                facts.made[literal] = Made(use.result, subject, facts.made[literal].mixins)


def function_call(inference: Inference, node: s.LiteralCall | s.VarCall) -> Type:
    calls, chain = inference.calls, node.chain
    receiver = inference.expr(node.receiver)
    argument = inference.expr(chain.argument) if chain.argument else None
    subject = _subject(inference, chain, receiver)
    if chain.main == "$":
        subject = t.row((t.unsure(argument or ()), subject))
    value = calls.derive("unwrapped", subject)
    if isinstance(node, s.VarCall):
        callee = inference.expr(node.function)
        result = calls.derive("applied", callee, value)
        if inference.facts:
            context = _chain_context(inference, chain, subject)
            inference.facts.applied.append(Applied(node, callee, value, context))
        # The arguments are never evaluated, but the editor must know the names in them.
        unreached = inference.context.where("expected")
        for each in s.children(node)[2 + bool(chain.argument) :]:
            inference.within(unreached, each)
    else:
        function = node.function
        passed = Passed(
            spread(calls, value, len(function.parameters)), inference.defaults(function)
        )
        if len(function.parameters) > 1 and function.scope.specials:
            passed.more = True
        outer, inference.context = inference.context, _chain_context(inference, chain, subject)
        result = inference.run(function, passed, now=True)
        inference.context = outer
    result = calls.derive("rewrapped", subject, result)
    if inference.facts:
        inference.facts.chains.append(Chained(node, receiver, subject))
    if chain.main == "$":
        return union(result, argument or NIL)
    return _gathered(inference, chain, receiver, subject, result, argument)


def _subject(inference: Inference, chain: s.Chain, receiver: Type) -> Type:
    """What each call is made on. In a reduce chain, the element."""
    each = receiver if chain.main == "." else inference.calls.derive("element", receiver)
    return each if chain.main == "$" else _present(inference, chain, each)


def _present(inference: Inference, chain: s.Chain, known: Type) -> Type:
    return inference.calls.derive("present", known) if chain.context == "&" else known


def _context(context: Context, subject: Type) -> Context:
    for shape in subject:
        if shape.either and context.reported:
            return context.where("hidden")
    return context


def _chain_context(inference: Inference, chain: s.Chain, subject: Type) -> Context:
    context = _context(inference.context, subject)
    if chain.context == "~" and context.reported:
        return context.where("hidden")
    if chain.context == "=" and chain.main == "@" and context.reported:
        return context.where("kept")
    return context


def _gathered(
    inference: Inference,
    chain: s.Chain,
    receiver: Type,
    subject: Type,
    result: Type,
    argument: Type | None,
) -> Type:
    """What the whole chain gives, from what one call gives."""
    if chain.main == "$":
        return result
    if chain.context == "~":
        result = union(inference.calls.derive("present", result), subject)
    elif chain.main == "." and chain.context == "&" and subject != receiver:
        result = union(result, NIL)
    elif chain.main == "@" and chain.context != "=":
        result = inference.calls.derive("present", result)
    if chain.main == ".":
        return result
    array = t.instance("Arr", result)
    if argument is None or argument == NIL:
        return array
    digested = inference.calls.send(argument, "digest", Passed((array,)))
    return union(digested, array) if t.NIL_SHAPE in argument else digested


def _reduced(
    inference: Inference,
    chain: s.Chain,
    found: Sequence[Found],
    name: str,
    passed: Passed,
    initial: Type,
) -> Type:
    """Two steps are taken. If the second gives nothing new, no later one will."""
    once = union(inference.calls.results(found, name, passed, False), initial)
    twice = union(once, inference.calls.send(_present(inference, chain, once), name, passed))
    return once if twice == once else t.unsure(twice)


# Arguments


def _arguments(
    inference: Inference, node: s.PropCall, found: Sequence[Found], context: Context
) -> Passed:
    arguments, more = node.arguments, False
    positional = arguments.positional
    types: list[Type] = []
    for argument in positional:
        if type(argument) is s.Func:
            index = None if more else len(types)
            known = _function(inference, node, argument, index, found, context)
        elif type(argument) is s.Prefix and (operand := s.unpacked(argument)):
            known, more = inference.expr(operand), True
        else:
            known = inference.expr(argument)
        if not more:
            types.append(known)
    passed = Passed(tuple(types), NOTHING.keywords, more)
    if arguments.spreads or arguments.keywords:
        passed.keywords = _keywords(inference, arguments)
        passed.more_keywords = bool(arguments.spreads)
    if node.form == "index" and type(indices := positional[0]) is s.Arr and indices.elements:
        passed.literals = (_literal(indices.elements[0]),)
    elif node.name.text == "del":
        passed.literals = tuple(map(_literal, positional))
    return passed


def _keywords(inference: Inference, arguments: s.Arguments) -> dict[str, Type]:
    for each in arguments.spreads:
        inference.expr(each)
    named: dict[str, Type] = {}
    for label, value in arguments.keywords:
        named[label.text] = union(named.get(label.text, ()), inference.expr(value))
    return named


def _literal(node: s.Expr) -> str | int | None:
    return node.value if isinstance(node, (s.Str, s.Int)) else None


def _function(
    inference: Inference,
    call: s.PropCall,
    node: s.Func,
    index: int | None,
    found: Sequence[Found],
    context: Context,
) -> Type:
    """A function literal among the arguments. A built-in method says what it will get."""
    if isinstance(call.receiver, s.Name) and call.receiver.name == "assertRaises":
        context = context.where("expected")
    outer, inference.context = inference.context, context
    declared = None
    if index is not None and not node.iterator and call.chain.main != "$":
        declared = _declared(inference, found, index + 1)
    if declared is None:
        known = inference.function(
            node, summarise=any(each.receiver is not t.UNKNOWN for each in found)
        )
    else:
        arguments = called_back(inference.calls, declared, len(node.parameters))
        keywords = {name: t.unsure(each) for name, each in inference.defaults(node).items()}
        result = inference.run(node, Passed(arguments, keywords, True, True), now=False)
        signature = signature_of(node, inference.unit.source)
        known = (t.new_function(signature, (inference.unit, node.scope.key), result, False),)
    inference.context = outer
    return known


def _declared(inference: Inference, found: Sequence[Found], index: int) -> Sequence[Type] | None:
    """What the methods that were found all pass to the function at a position."""
    declared: list[tuple[Type, ...]] = []
    for each in found:
        receiver, member = each.receiver, each.member
        function = member.type[0] if member and member.type and not each.missing else None
        if isinstance(function, t.Function) and index in (callbacks := function.callbacks or {}):
            on = Passed(((receiver,),), more=True)
            filled = (inference.calls.fill(known, t.LIBRARY, on) for known in callbacks[index])
            declared.append(tuple(map(t.unsure, filled) if each.doubt else filled))
        elif receiver != t.Instance("EitherErr"):  # That one never calls it.
            return None
    if len({len(each) for each in declared}) != 1:
        return None
    return [t.union_of(alternatives) for alternatives in zip(*declared, strict=True)]


# The functions of `Kernel` that make objects from the text of their arguments


def _made(inference: Inference, node: s.PropCall, callee: Type, passed: Passed) -> Type | None:
    name = node.receiver.name if type(node.receiver) is s.Name else ""
    if name not in ("import", "_init") or len(callee) != 1:
        return None
    if not isinstance(callee[0], t.Function) or callee[0].binder is not t.LIBRARY:
        return None
    if name == "_init":
        return _constructor(inference, node, passed)
    module = module_name(node)
    return (
        inference.calls.namespace.module(inference.unit.document, module.value if module else None),
    )


def _constructor(inference: Inference, node: s.PropCall, passed: Passed) -> Type:
    arguments = node.arguments
    positional, spreads, keywords = arguments.positional, arguments.spreads, arguments.keywords
    binder = inference.unit, "_init"
    members: dict[str, t.Member] = {}
    for index, each in enumerate(positional, 1):
        if isinstance(each, s.Str):
            known = ANY if passed.more else (t.Parameter(binder, index, NIL),)
            members.setdefault(each.value, t.Member(known, inference.key(each.value, each.start)))
    for (name, start, _), _value in keywords:
        default = passed.keywords[name]
        parameter = t.Parameter(binder, name, ANY if any(e.free for e in default) else default)
        members.setdefault(name, t.Member((parameter,), inference.key(name, start)))
    is_open = bool(spreads) or not all(isinstance(each, s.Str) for each in positional)
    made = t.new_object(members, t.Parameter(binder, 0, ANY), is_open)
    return (t.Function(constructor_signature(node, inference.unit.source), binder, (made,)),)

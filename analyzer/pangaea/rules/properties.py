"""Properties that nothing supplies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...diagnostics import Diagnostic, Fix, Rule, replace
from ...wording import listed, nearest
from .. import shapes as t
from .. import syntax as s
from ..facts import Use
from ..natives import wrapped
from ..prototypes import Found, everything, root
from ..renaming import is_name
from .subject import Subject, respelling

UNKNOWN_METHOD = Rule(
    "unknown-method",
    "error",
    "Neither the receiver nor a prototype has the property, or `_missing`, so the call raises "
    "`NoPropErr`. A call that passes such a value to a function which is sure to call the "
    "property gets it too. This is a warning where the language goes on, as with an operator or "
    "in a strict list chain, and for a near miss on `self` that no object in the program supplies.",
    "point := {left: 1}\npoint.lfet.p\n",
)
UNKNOWN_EXPORT = Rule(
    "unknown-export",
    "error",
    "The module that `import` gave assigns no variable of this name.",
    'import("http").Sever.p\n',
)
RULES = (UNKNOWN_METHOD, UNKNOWN_EXPORT)

# What people bring from other languages.
_ELSEWHERE = {
    "length": "len",
    "size": "len",
    "count": "len",
    "filter": "select",
    "reject": "exclude",
    "reverse": "rev",
    "upcase": "uc",
    "upper": "uc",
    "downcase": "lc",
    "lower": "lc",
    "capitalize": "capital",
    "strip": "trim",
    "replace": "sub",
    "include?": "has?",
    "contains": "has?",
    "println": "p",
    "toString": "S",
    "to_s": "S",
    "to_i": "I",
    "to_f": "F",
    "to_a": "A",
}


def check(subject: Subject) -> Iterator[Diagnostic]:
    for use in subject.informed:
        for found in use.found:
            if (found.member is None and found.receiver is not t.UNKNOWN) or found.missing:
                if use.context.reported:
                    yield from _check(subject, use)
                break


def _check(subject: Subject, use: Use) -> Iterator[Diagnostic]:
    failing = [found.receiver for found in use.found if found.fails]
    culprit = tuple(failing) if len(failing) == len(use.found) else None
    if failing and not culprit:
        culprit = next(
            (item for item in use.items if item and all(e in failing for e in item)), None
        )
    if culprit:
        if not use.context.excuses(culprit):
            yield _unsupplied(subject, use, culprit)
    elif all(_on_heir(found) for found in use.found):
        yield from _misspelt(subject, use)
    elif len(use.found) == 1 and use.found[0].missing and not use.found[0].receiver.either:
        calls = subject.knowledge.calls()
        line = wrapped(calls, use.found[0].receiver)
        if line and all(found.fails for found in calls.lookup(line, use.name)):
            yield _unsupplied(subject, use, line)._replace(severity="warning")


def lacks(name: str, receiver: t.Type, role: str = "") -> str:
    """Says that no alternative of a type has a property."""
    theirs = "its" if len(set(map(t.title, receiver))) == 1 else "their"
    return f"'{name}' is not a property of {_titles(receiver)}{role} or of {theirs} prototypes"


def _titles(known: t.Type) -> str:
    """The name of a variable is quoted if it could pass for a word of the sentence."""
    titles = dict.fromkeys(map(t.title, known))
    return listed([f"'{e}'" if is_name(e) and e[0].islower() and e != "nil" else e for e in titles])


def _unsupplied(subject: Subject, use: Use, receiver: t.Type) -> Diagnostic:
    node, (_, start, end) = use.node, use.label
    what = _titles(receiver)
    if not isinstance(node, s.PropCall):
        message = f"{what} has no operator '{use.name}', so this gives nil"
        return UNKNOWN_METHOD.at(start, end, message, severity="warning")
    if node.form != "property":
        verb = "called" if node.form == "call" else "indexed"
        message = f"{what} cannot be {verb}: it has no property '{use.name}'"
        start, end = subject.statement.extent(node.receiver)
        return UNKNOWN_METHOD.at(start, end, message, severity=use.context.severity)
    names = _names(subject, receiver)
    close = _ELSEWHERE[use.name] if _ELSEWHERE.get(use.name) in names else nearest(use.name, names)
    ending, fixes = respelling(start, end, close)
    if all(_is_module(shape) for shape in receiver):
        message = f"{what} assigns no '{use.name}'{ending}"
        return UNKNOWN_EXPORT.at(start, end, message, *fixes, severity=use.context.severity)
    role = {".": "", "@": " (an element)", "$": " (the initial value)"}[node.chain.main]
    message = lacks(use.name, receiver, role)
    advice, other = _other_chain(subject, use, node, receiver)
    return UNKNOWN_METHOD.at(
        start, end, message + (advice or ending), *other, *fixes, severity=use.context.severity
    )


def _other_chain(
    subject: Subject, use: Use, node: s.PropCall, receiver: t.Type
) -> tuple[str, Sequence[Fix]]:
    """The chain operator that would find the property, if one would."""
    chain, calls = node.chain, subject.knowledge.calls()

    def supplied(known: t.Type) -> bool:
        found = calls.lookup(known, use.name)
        return bool(found) and all(each.member and not each.missing for each in found)

    def change(advice: str, operator: str) -> tuple[str, Sequence[Fix]]:
        fix = replace(f"change to '{operator}'", chain.start, chain.end, operator)
        return f"; '{operator}' {advice}", [fix]

    if chain.context or chain.argument or chain.main == "$":
        return "", ()
    if chain.main == ".":
        arrays = all(
            isinstance(each, (t.Row, t.Instance)) and each not in t.INT for each in receiver
        )
        if arrays and supplied(calls.derive("element", receiver)):
            return change("calls it on each element", "@")
    elif receiver == t.NIL and len(use.found) > 1:
        others = tuple(found.receiver for found in use.found if found.receiver != t.NIL_SHAPE)
        if supplied(others):
            return change("skips nil", "&@")
    elif any(each.node is node and supplied(each.receiver) for each in subject.facts.chains):
        return change("calls it on the whole", ".")
    return "", ()


def _is_module(shape: t.Shape) -> bool:
    return isinstance(shape, t.Module) or (isinstance(shape, t.Builtin) and shape.name[-1] == ":")


def _names(subject: Subject, receiver: t.Type, builtin: bool = True) -> set[str]:
    return {
        name
        for shape in receiver
        for name, (member, _) in everything(subject.knowledge.namespace, shape).items()
        if is_name(name) and (builtin or not isinstance(member.origin, t.Entry))
    }


def _on_heir(found: Found) -> bool:
    doubt = found.doubt
    return found.member is None and isinstance(doubt, t.Heir) and root(doubt) is not t.UNKNOWN


def _misspelt(subject: Subject, use: Use) -> Iterator[Diagnostic]:
    """A descendant may supply anything, so only a near miss that nothing declares is reported."""
    _, start, end = use.label
    receiver = tuple(found.receiver for found in use.found)
    knowledge, document = subject.knowledge, subject.unit.document
    if start == end or knowledge.supplies(document, use.name):
        return
    builtin = all(
        isinstance(each, t.Heir) and isinstance(each.base, t.Builtin) for each in receiver
    )
    close = nearest(use.name, _names(subject, receiver, builtin))
    # `val?` is commonly written in terms of `val`. Imports are asked last: they may need loading.
    if close and close != use.name + "?" and not knowledge.may_supply(document, use.name):
        ending, fixes = respelling(start, end, close)
        message = (
            f"neither {_titles(receiver[:1])} nor any other object here has '{use.name}'{ending}"
        )
        yield UNKNOWN_METHOD.at(start, end, message, *fixes, severity="warning")

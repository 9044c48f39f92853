"""Expressions that group differently from how they read."""

from __future__ import annotations

from collections.abc import Iterator

from ...diagnostics import Diagnostic, Edit, Fix, Rule
from .. import syntax as s
from .subject import Subject

PRECEDENCE = Rule(
    "operator-precedence",
    "hint",
    "A prefix operator binds tighter than a chain, a chain tighter than an infix operator, and "
    "`:=` tighter than `if`. So `!a.b` is `(!a).b`, `1 + 2.p` prints 2, and `x := 1 if c else 2` "
    "leaves `x` alone when `c` is false.",
    "items := [1]\n(!items.empty?).p\n",
)
RULES = (PRECEDENCE,)

_PRINTING = ("p", "puts", "print")


def check(subject: Subject) -> Iterator[Diagnostic]:
    statement = subject.statement
    yield from _negated(subject)
    for use in subject.facts.uses:
        if type(use.node) is s.Infix and type(use.node.right) is s.PropCall:
            yield from _printed(subject, use.node, use.node.right)
    bodies = (scope.function.body for scope in statement.scopes.values() if scope.function)
    for body in [statement.body], *bodies:
        for node in body:
            if isinstance(node, s.If):
                yield from _assigned(statement, node)


def _group(start: int, end: int) -> Fix:
    return Fix("add parentheses", (Edit(start, start, "("), Edit(end, end, ")")))


def _negated(subject: Subject) -> Iterator[Diagnostic]:
    ends: dict[s.Expr, tuple[s.Prefix, int]] = {}
    reach: dict[s.Prefix, int] = {}
    source = subject.unit.source
    for chained in subject.facts.chains:  # Inner calls come first.
        call = chained.node
        if source[call.start] not in b"!-":
            continue
        inner = call.receiver
        while inner not in ends and isinstance(inner, s.PropCall) and inner.form != "property":
            inner = inner.receiver
        prefix = inner if isinstance(inner, s.Prefix) else ends[inner][0] if inner in ends else None
        printing = isinstance(call, s.PropCall) and call.name.text in _PRINTING
        if prefix and prefix.start == call.start and not printing:
            ends[call], reach[prefix] = (prefix, call.end), call.end
    for prefix, end in reach.items():
        sign, start, after = prefix.operator
        message = f"this '{sign}' applies before the chain, as in '({sign}a).b'"
        yield PRECEDENCE.at(start, after, message, _group(after, end))


def _printed(subject: Subject, node: s.Infix, right: s.PropCall) -> Iterator[Diagnostic]:
    if right in subject.statement.grouped:
        return
    compound = subject.unit.source[node.operator.end] == ord("=")
    if (
        right.name.text in _PRINTING
        and right.chain.main == "."
        and right.start < right.chain.start
        and not compound
    ):
        name, start, end = right.name
        message = f"'{name}' prints only the right side of '{node.operator.text}'"
        yield PRECEDENCE.at(
            start, end, message, _group(node.start, subject.statement.extent(right.receiver)[1])
        )


def _assigned(statement: s.Statement, node: s.If) -> Iterator[Diagnostic]:
    then, otherwise = node.then, node.otherwise
    if not isinstance(then, s.Assign) or then in statement.grouped:
        return
    if otherwise and not isinstance(otherwise, s.Assign) and then.target.start == then.start:
        name = then.target.name
        value = (
            then.value.right if then.compound and isinstance(then.value, s.Infix) else then.value
        )
        message = (
            f"'{name}' is assigned only if the condition holds; the 'else' value is not assigned"
        )
        yield PRECEDENCE.at(
            then.start, then.target.end, message, _group(statement.extent(value)[0], node.end)
        )

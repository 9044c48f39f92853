"""Code that is wrong whatever its types are."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...diagnostics import Diagnostic, Fix, Related, Rule, replace
from ...units import Place
from .. import syntax as s
from ..resolver import label_of
from .subject import Subject

INVALID = Rule(
    "invalid-expression",
    "error",
    "The parser accepts this, but evaluating it raises `SyntaxErr`: `*` outside an array or an "
    "argument list, or a match literal, which the language does not implement.",
    "numbers := [1, 2]\ncopy := *numbers\n",
)
MISREAD = Rule(
    "misread-string",
    "warning",
    "The string does not have the value that it seems to. One with an unknown escape is empty, "
    "and one with a plain `#` before its first `#{` does not interpolate.",
    '"a1".match("\\d").p\n',
)
DUPLICATE = Rule(
    "duplicate-signature",
    "warning",
    "A key, parameter or keyword is given twice, so one of the two has no effect. Of two equal "
    "keys, the first wins.",
    "{size: 1, size: 2}.p\n",
)
OVERRIDDEN = Rule(
    "keyword-overrides-positional",
    "warning",
    "A keyword parameter has the name of a positional one, and always replaces its value.",
    "{|size, size: 1| size}(2).p\n",
)
UNREACHABLE = Rule(
    "unreachable-code",
    "hint",
    "Statements follow a `return` or `raise` that has no condition.",
    'f := {\n  return 1\n  "never".p\n}\n',
    unnecessary=True,
)
RULES = (INVALID, MISREAD, DUPLICATE, OVERRIDDEN, UNREACHABLE)


def refusals(statement: s.Statement) -> Iterator[Diagnostic]:
    for refusal in statement.refusals:
        yield Diagnostic(
            "syntax", "error", refusal.start, refusal.end, refusal.message, _fixes(refusal)
        )


def _fixes(refusal: s.Refusal) -> list[Fix]:
    return [replace(*refusal.fix)] if refusal.fix else []


def check(subject: Subject) -> Iterator[Diagnostic]:
    statement, facts = subject.statement, subject.facts
    for slip in statement.slips:
        yield MISREAD.at(slip.start, slip.end, slip.message, *_fixes(slip))
    for node, context in facts.oddities:
        if context.reported:
            yield _invalid(node)._replace(severity=context.severity)
    for literal in facts.made:
        keys = [pair.key for pair in literal.pairs if isinstance(pair.key, s.Str)]
        if len({key.value for key in keys}) < len(keys):
            message = "this object already has '{}', and the first one wins"
            yield from _repeated(subject, map(label_of, keys), message)
    for use in subject.informed:
        if use.passed.keywords and isinstance(use.node, s.PropCall):
            labels = (keyword.label for keyword in use.node.arguments.keywords)
            yield from _repeated(
                subject, labels, "'{}' is passed twice, and either value may be used"
            )
    for scope in statement.scopes.values():
        if function := scope.function:
            count = len(function.parameters) + len(function.defaults)
            if count > 1 and any(variable.targets[1:] for variable in scope.variables.values()):
                yield from _parameters(subject, function)
            if len(function.body) > 1:
                yield from _unreachable(statement, function.body)


def _invalid(node: s.Expr) -> Diagnostic:
    if isinstance(node, s.Match):
        message = "Pangaea parses a match literal, but cannot evaluate one; use 'case'"
        return INVALID.at(node.start, node.end, message)
    message = "'*' unpacks only in an array or among arguments"
    return INVALID.at(node.start, node.start + 1, message)


def _repeated(subject: Subject, labels: Iterable[s.Label], message: str) -> Iterator[Diagnostic]:
    seen: dict[str, s.Label] = {}
    for label in labels:
        first = seen.setdefault(label.text, label)
        if first is not label:
            related = Related(Place(subject.unit, first.start, first.end), "the first is here")
            shown = label.text if label.text.isprintable() else ascii(label.text)[1:-1]
            yield DUPLICATE.at(label.start, label.end, message.format(shown), related=[related])


def _parameters(subject: Subject, function: s.Func) -> Iterator[Diagnostic]:
    def labels(nodes: Iterable[s.Expr]) -> list[s.Label]:
        names = (each for each in nodes if isinstance(each, s.Name) and each.name.strip("_"))
        return [s.Label(each.name, each.start, each.end) for each in names]

    positional = labels(function.parameters)
    keywords = labels(default.name for default in function.defaults)
    if function.method and positional[1:] and positional[1].text == "self":
        _, start, end = positional.pop(1)
        message = "'m{' already makes 'self' the first parameter, so this one is the second"
        yield DUPLICATE.at(
            start, end, message, replace("remove 'm'", function.start, function.start + 1, "")
        )
    for group in positional, keywords:
        yield from _repeated(subject, group, "there is already a parameter named '{}'")
    for name, start, end in keywords:
        if any(each.text == name for each in positional):
            yield OVERRIDDEN.at(start, end, f"this keyword always replaces the positional '{name}'")


def _unreachable(statement: s.Statement, body: list[s.Expr]) -> Iterator[Diagnostic]:
    for index, node in enumerate(body[:-1]):
        if isinstance(node, s.Jump) and node.kind in ("return", "raise") and not node.condition:
            start, end = statement.extent(body[index + 1])[0], statement.extent(body[-1])[1]
            fix = replace("remove the unreachable code", node.end, end, "")
            yield UNREACHABLE.at(
                start, end, f"this never runs, because of the '{node.kind}' before it", fix
            )
            return

"""What a function literal accepts, and how that is shown."""

from __future__ import annotations

from . import syntax as s
from .resolver import position
from .shapes import Signature

LONGEST_EXCERPT = 30


def signature_of(node: s.Func, source: bytes) -> Signature:
    parameters = tuple(
        [each.name if type(each) is s.Name else excerpt(each, source) for each in node.parameters]
    )
    keywords = {}
    for keyword, default in node.defaults:
        keywords[keyword.name] = excerpt(default, source)
    most = len(parameters)
    # `eval` and `invite!` run code that may read any special variable.
    unbounded = any_keyword = _is_dynamic(node.scope)
    for name in node.scope.specials:
        if (index := position(name)) is not None:
            most, unbounded = max(most, index), unbounded or index == 0
        elif name == "\\_":
            any_keyword = True
        elif name != "recur":
            keywords.setdefault(name[1:], "")
    method = node.method or parameters[:1] == ("self",)
    return Signature(parameters, keywords, method, None if unbounded else most, any_keyword)


def constructor_signature(call: s.PropCall, source: bytes) -> Signature:
    """Of the method that a call of `_init` makes."""
    positional, keywords = call.arguments.positional, call.arguments.keywords
    spreads = call.arguments.spreads
    names = ("self", *(each.value if isinstance(each, s.Str) else "…" for each in positional))
    names = tuple(
        name if name.isprintable() and name.strip("* ") == name != "" else "…" for name in names
    )
    defaults = {label.text: excerpt(value, source) for label, value in keywords}
    if any(map(s.unpacked, positional)):
        return Signature(names[:1], defaults, True, None, bool(spreads))
    return Signature(names, defaults, True, len(names), bool(spreads), len(names), exact=True)


def _is_dynamic(scope: s.Scope) -> bool:
    return scope.dynamic or (bool(scope.inner) and any(inner.dynamic for inner in scope.inner))


def excerpt(node: s.Expr, source: bytes) -> str:
    """An expression's text, if it is short."""
    if node.end - node.start > LONGEST_EXCERPT:
        return "…"
    text = source[node.start : node.end].decode(errors="replace")
    return text if text.isprintable() else "…"


def positional(signature: Signature, skipped: int) -> list[str]:
    """The positional parameters that a caller fills, after those that the call itself does."""
    names = list(signature.parameters)
    rest = names.pop() if names and names[-1].startswith("*") else None
    if signature.most is None:
        return [*names[skipped:], rest or "*args"]
    names += [f"\\{index + 1}" for index in range(len(names), min(signature.most, 9))]
    return names[skipped:]


def shown(signature: Signature, skipped: int) -> list[str]:
    """Every parameter as a signature spells it."""
    keywords = [f"{name}: {default or '…'}" for name, default in signature.keywords.items()]
    return positional(signature, skipped) + keywords + ["**kwargs"] * signature.any_keyword

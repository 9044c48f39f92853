"""Arguments that a call drops without a word, and the few calls that count theirs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from ...diagnostics import Diagnostic, Edit, Fix, Rule, replace
from ...wording import counted, listed, nearest
from .. import shapes as t
from .. import signatures
from .. import syntax as s
from ..builtins import library
from ..calls import Callee, callees
from ..facts import Use
from ..natives import wrapped
from ..prototypes import Found
from .subject import Subject, respelling

EXTRA = Rule(
    "extra-arguments",
    "warning",
    "An argument is ignored: the property is not a function, or the function has no parameter for "
    "it and does not read it as `\\2` or through `\\0`. A variable call and a scalar chain ignore "
    "their arguments too.",
    '"a,b".split(",").p\n',
)
UNKNOWN_KEYWORD = Rule(
    "unknown-keyword",
    "warning",
    "A keyword argument is ignored: the function has no such keyword parameter, and does not read "
    "it as `\\name` or through `\\_`.",
    'greet := {|to: "world"| to.p}\ngreet(too: "you")\n',
)
WRONG_ARITY = Rule(
    "wrong-arity",
    "error",
    "A constructor from `_init`, or a built-in method that counts its arguments, raises `TypeErr` "
    "for this call. Other functions get nil for what is left out.",
    "Point := {new: _init('x, 'y)}\nPoint.new(1).p\n",
)
RULES = (EXTRA, UNKNOWN_KEYWORD, WRONG_ARITY)

_is_missing = attrgetter("missing")


class _Call(NamedTuple):
    subject: Subject
    use: Use
    node: s.PropCall
    callees: Sequence[Callee]
    certain: bool
    """No other function can be the one that is called."""

    @property
    def title(self) -> str:
        receiver = self.node.receiver
        if self.node.form == "property":
            return f"'{self.use.name}'"
        return f"'{receiver.name}'" if isinstance(receiver, s.Name) else "this function"

    @property
    def signatures(self) -> list[tuple[t.Signature, int]]:
        """Each with the number of arguments that come before the written ones."""
        element = self.node.chain.main == "$"
        return [
            (each.function.signature, each.skipped + element)
            for each in self.callees
            if each.function
        ]


def check(subject: Subject) -> Iterator[Diagnostic]:
    for use in subject.informed:
        node = use.node
        if type(node) is not s.PropCall or node.form == "index" or _surely_fits(use, node):
            continue
        if call := _call(subject, use, node):
            yield from _check(call)
    yield from _never_passed(subject)


def _surely_fits(use: Use, node: s.PropCall) -> bool:
    """A quick answer for most calls: those that pass as many arguments as there are parameters."""
    if node.arguments.keywords or node.chain.main == "$":
        return False
    count = len(use.passed.positional)
    for found in use.found:
        if found.member is None:
            if node.arguments.written and node.form == "property" and use.name in library().by_name:
                return False
            continue
        for callee in callees(found) or ():
            if callee.function is None:
                if node.arguments.written:
                    return False
                continue
            signature, given = callee.function.signature, count + callee.skipped
            if not signature.least <= given <= (signature.most or 0):
                return False
            if signature.exact and given != signature.least:
                return False
        if found.missing and node.arguments.written:
            return False
    return True


def _never_passed(subject: Subject) -> Iterator[Diagnostic]:
    for chained in subject.facts.chains:
        node = chained.node
        if node.chain.argument and node.chain.main == ".":
            message = "a scalar chain ignores its argument; only '@' and '$' take one"
            yield EXTRA.at(*subject.statement.extent(node.chain.argument), message)
        if type(node) is s.VarCall and node.arguments.written:
            message = f"a variable call passes only its receiver to '{node.function.name}'"
            fix = replace("remove the arguments", node.function.end, node.end, "")
            yield EXTRA.at(node.arguments.start, node.end, message, fix)


def _call(subject: Subject, use: Use, node: s.PropCall) -> _Call | None:
    found, certain, written = use.found, True, node.arguments.written
    if written and any(map(_is_missing, found)):
        calls = subject.knowledge.calls()
        inner = [wrapped(calls, each.receiver) if each.missing else None for each in found]
        if None in inner:
            return None
        found, certain = calls.lookup(t.union_of(each or () for each in inner), use.name), False
    targets: list[Callee] = []
    for each in found:
        if each.doubt:
            if not written:
                return None
            certain = False
        if each.doubt and each.member is None:
            more = _by_name(each, use.name) if node.form == "property" else None
        else:
            more = [] if each.fails else callees(each)
        if more is None:
            return None
        targets += more
    return _Call(subject, use, node, targets, certain) if targets else None


def _by_name(found: Found, name: str) -> list[Callee] | None:
    """With an unknown receiver, every built-in method of the name."""
    members = library().by_name.get(name, ())
    each = [callees(Found(found.receiver, member, None, found.doubt)) for member in members]
    return [callee for some in each for callee in some or ()] if each and all(each) else None


def _check(call: _Call) -> Iterator[Diagnostic]:
    node, count, known = call.node, len(call.use.passed.positional), call.signatures
    if wrong := _wrong_arity(call, known):
        if call.use.context.reported:
            yield wrong
        return
    positional, keywords = node.arguments.positional, node.arguments.keywords
    if not positional and not keywords:
        return
    found = []
    if not known:
        found.append(_plain(call))
    elif all(signature.most is not None for signature, _ in known):
        room = max(max((signature.most or 0) - skipped for signature, skipped in known), 0)
        if count > room and not any(signature.exact for signature, _ in known):
            found.append(_extra(call, room))
    if known and not any(signature.any_keyword for signature, _ in known):
        accepted = list(
            dict.fromkeys(name for signature, _ in known for name in signature.keywords)
        )
        found += (
            _keyword(call, each, accepted) for each in keywords if each.label.text not in accepted
        )
    if found and not _may_be_another(call):
        yield from found


def _may_be_another(call: _Call) -> bool:
    """Whether a receiver that we cannot see whole may have a property that suits the call."""
    doubted = [each.found.member for each in call.callees if each.found.doubt]
    knowledge, document, name = call.subject.knowledge, call.subject.unit.document, call.use.name
    if any(member and isinstance(member.origin, t.Entry) for member in doubted):
        return knowledge.may_supply(document, name)
    unseen = any(
        each.found.doubt and not isinstance(each.found.doubt, t.Heir) for each in call.callees
    )
    return unseen or (bool(doubted) and knowledge.declarations(document, name) > 1)


def _wrong_arity(call: _Call, known: Sequence[tuple[t.Signature, int]]) -> Diagnostic | None:
    passed = call.use.passed
    if not call.certain or passed.more or len(known) < len(call.callees):
        return None
    count = len(passed.positional)
    for signature, skipped in known:
        if count + skipped == signature.least or (
            count + skipped > signature.least and not signature.exact
        ):
            return None
    signature, skipped = known[0]
    needed = max(signature.least - skipped, 0)
    names = signatures.positional(signature, skipped)[:needed]
    spelled = f" ({', '.join(names)})" if names else ""
    message = (
        f"{call.title} {'takes' if signature.exact else 'needs'} {counted(needed, 'argument')}"
        f"{spelled}, not {count}"
    )
    node = call.node
    start, end = (
        node.name[1:] if node.form == "property" else call.subject.statement.extent(node.receiver)
    )
    return WRONG_ARITY.at(start, end, message, severity=call.use.context.severity)


def _plain(call: _Call) -> Diagnostic:
    node, extent = call.node, call.subject.statement.extent
    positional, keywords = node.arguments.positional, node.arguments.keywords
    opened = node.arguments.start
    spans = [
        *map(extent, positional),
        *((label.start, extent(value)[1]) for label, value in keywords),
    ]
    member = call.callees[0].found.member
    kind = t.describe(member.type) if member else "Any"
    message = f"{call.title} is a plain property ({kind}), so it ignores arguments"
    fixes = []
    if node.form == "property":
        fixes.append(replace("remove the arguments", node.name.end, node.end, ""))
    if node.form == "property" and any(
        isinstance(each, t.Function) for each in (member.type if member else ())
    ):
        message += "; an iterator takes them in 'new'"
        fixes.insert(0, replace("pass them to 'new'", opened, opened, ".new"))
    return EXTRA.at(min(spans)[0], max(spans)[1], message, *fixes)


def _extra(call: _Call, room: int) -> Diagnostic:
    node, statement = call.node, call.subject.statement
    positional, count = node.arguments.positional, len(call.use.passed.positional)
    start, end = statement.extent(positional[room])[0], statement.extent(positional[count - 1])[1]
    signature, skipped = call.signatures[0]
    takes = counted(room, "argument") if room else "no arguments"
    ignored = "this one is" if count - room == 1 else "these are"
    fixes = []
    given = {each.label.text for each in node.arguments.keywords}
    free = [name for name in signature.keywords if name not in given]
    if free:
        takes = takes.replace("argument", "positional argument")
    message = f"{call.title} takes {takes}, so {ignored} ignored"
    if count - room == 1 and free and end < node.arguments.end:
        message += (
            f"; its {'keyword is' if len(free) == 1 else 'keywords are'} {_quoted(free, 'and')}"
        )
        fixes += [replace(f"pass it as '{name}:'", start, start, f"{name}: ") for name in free[:3]]
    if node.chain.main == "$":
        message += "; a reduce chain passes the element first"
    elif skipped and not signature.method and count - room == 1 and signature.most:
        message += (
            f"; a property call passes the receiver as '{signatures.positional(signature, 0)[0]}'"
        )
        fixes = [*_without_receiver(call), *fixes]
    return EXTRA.at(start, end, message, *fixes, *_removal(call, room, end))


def _without_receiver(call: _Call) -> Iterator[Fix]:
    node = call.node
    plain = node.chain.end == node.name.start == node.chain.start + 1 and node.chain.main == "."
    simple = (
        isinstance(node.receiver, (s.Name, s.PropCall)) and node.receiver.end == node.chain.start
    )
    if (
        plain
        and simple
        and node.receiver.start < node.receiver.end
        and node.arguments.end > node.arguments.start
    ):
        index = f"['{node.name.text}]"
        yield replace(
            f"call it without the receiver, as {index}", node.chain.start, node.name.end, index
        )


def _removal(call: _Call, room: int, end: int) -> Iterator[Fix]:
    statement, arguments = call.subject.statement, call.node.arguments
    positional, opened, closed = arguments.positional, arguments.start, arguments.end
    title = "remove the ignored " + ("argument" if len(positional) - room == 1 else "arguments")
    if arguments.keywords or arguments.spreads or call.use.passed.more:
        return
    if not room:
        named = call.node.form == "property"
        yield replace(
            title, call.node.name.end if named else opened, call.node.end, "" if named else "()"
        )
        return
    kept = statement.extent(positional[room - 1])[1]
    inside = [Edit(kept, closed - 1, "")] if kept < closed - 1 else []
    trailing = [Edit(max(kept, closed), end, "")] if end > closed else []
    yield Fix(title, [*inside, *trailing])


def _keyword(call: _Call, keyword: s.Keyword, accepted: Sequence[str]) -> Diagnostic:
    name, start, end = keyword.label
    signature, skipped = call.signatures[0]
    names = signatures.positional(signature, skipped)
    if name in names:
        message = f"'{name}' is a positional parameter of {call.title}, so this keyword is ignored"
        earlier = [each for each in call.node.arguments.positional if each.start < start]
        in_place = names.index(name) == len(earlier) == len(call.node.arguments.positional)
        fix = replace(
            "pass it by position", start, call.subject.statement.extent(keyword.value)[0], ""
        )
        return UNKNOWN_KEYWORD.at(start, end, message, *[fix] * in_place)
    given = {each.label.text for each in call.node.arguments.keywords}
    ending, fixes = respelling(start, end, nearest(name, set(accepted) - given))
    if not ending:
        ending = f"; it has {_quoted(accepted, 'and')}" if accepted else "; it has none"
    message = f"{call.title} has no keyword '{name}', so this argument is ignored{ending}"
    return UNKNOWN_KEYWORD.at(start, end, message, *fixes)


def _quoted(names: Sequence[str], conjunction: str) -> str:
    return listed([f"'{name}'" for name in names], conjunction)

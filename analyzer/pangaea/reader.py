"""Turns the parse of one statement into the typed syntax tree.

The grammar is a little more generous than the real parser, mostly where the real lexer cuts a
token in a surprising place. What it lets through is noted here as a `Refusal`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, TypeVar

from . import literals
from . import syntax as s
from .resolver import resolve

if TYPE_CHECKING:
    from tree_sitter import Node

    from ..language import Fragment

E = TypeVar("E", bound=s.Expr)

KEYWORDS = ("if", "else", "return", "raise", "yield", "defer")
_JUMPS = {word[:2].encode(): word for word in KEYWORDS[2:]}
_named = attrgetter("named_children")

# Tokens that the real lexer takes whole, even where only their parts could stand.
_GLUED = re.compile(rb"\}>|[+-]%|%\{|<\{|<>|\*\*|/~")
# Where the real lexer ends a string's text, and how it takes a `}` inside `#{...}`.
_TEXT_END = re.compile(rb'(?:\\"|[^"\r\n])*"')
_RESUMED = re.compile(rb'\}(?:\\"|[^"\r\n#])*(?:"|#\{)')


def read(fragment: Fragment) -> s.Statement:
    reader = _Reader(fragment)
    statement = s.Statement()
    statement.body = body = reader.expr(fragment.node)
    if isinstance(body, s.Assign):
        body.doc = fragment.doc("#")
    statement.refusals, statement.slips = reader.refusals, reader.slips
    statement.grouped = reader.grouped
    resolve(statement)
    return statement


def _has_comment(fragment: Fragment) -> bool:
    """False only if every `#` in the statement opens an interpolation."""
    source, node, base = fragment.source, fragment.node, fragment.base
    at = source.find(b"#", node.start_byte - base)
    while at >= 0:
        token = node.descendant_for_byte_range(at + base, at + base + 1)
        if token is None or token.type != "#{":
            return True
        at = source.find(b"#", at + 1)
    return False


def _uncommented(node: Node) -> list[Node]:
    return [child for child in node.named_children if not child.is_extra]


class _Reader:
    def __init__(self, fragment: Fragment) -> None:
        self.source = fragment.source
        self.base = fragment.base
        self.refusals: list[s.Refusal] = []
        self.slips: list[s.Refusal] = []
        self.grouped: dict[s.Expr, tuple[int, int]] = {}
        self.embedded = False
        self.commented = _has_comment(fragment)
        self.parts: Callable[[Node], list[Node]] = _uncommented if self.commented else _named
        """The named children, without comments."""

    def expr(self, node: Node) -> s.Expr:
        return _READERS[node.type](self, node)

    def _all(self, nodes: list[Node]) -> list[s.Expr]:
        found = []
        for node in nodes:
            found.append(_READERS[node.type](self, node))
        return found

    def make(self, kind: type[E], node: Node) -> E:
        made = kind()
        made.start = node.start_byte - self.base
        made.end = node.end_byte - self.base
        return made

    def label(self, node: Node) -> s.Label:
        start, end = node.start_byte - self.base, node.end_byte - self.base
        return s.label((self.source[start:end].decode(errors="surrogateescape"), start, end))

    def field(self, node: Node, name: str) -> s.Expr | None:
        child = node.child_by_field_name(name)
        return child and self.expr(child)

    def doc(self, start: int) -> str:
        """The comment lines directly above the line that begins at an offset."""
        if not self.commented:
            return ""
        lines: list[str] = []
        begin = self.source.rfind(b"\n", 0, start) + 1
        if self.source[begin:start].strip():
            return ""
        while begin:
            end, begin = begin, self.source.rfind(b"\n", 0, begin - 1) + 1
            line = self.source[begin:end].strip()
            if not line.startswith(b"#"):
                break
            lines.append(line.decode(errors="replace").lstrip("#").removeprefix(" "))
        return "\n".join(reversed(lines))

    # Tokens

    def word(self, node: Node) -> s.Label:
        start, end = node.start_byte - self.base, node.end_byte - self.base
        text = self.source[start:end].decode()
        if text.startswith(KEYWORDS):
            self._refuse_keyword(text, start, end)
        return s.label((text, start, end))

    def _refuse_keyword(self, text: str, start: int, end: int) -> None:
        keyword = next(word for word in KEYWORDS if text.startswith(word))
        message = f"a name cannot begin with the keyword '{keyword}'"
        if text == keyword:
            message = f"the keyword '{keyword}' cannot stand here"
        self.refusals.append(s.Refusal(start, end, message))

    def operator(self, node: Node) -> s.Label:
        label = self.label(node)
        for gap in label.start, label.end:
            if gap and (glued := _GLUED.match(self.source, gap - 1)) and self._joins(gap):
                message = f"'{glued[0].decode()}' is read as one token, so it needs a space here"
                fix = "insert a space", gap, gap, " "
                self.refusals.append(s.Refusal(gap - 1, gap + 1, message, fix))
        return label

    def _joins(self, gap: int) -> bool:
        """Whether the sign before a gap starts a token, and no refusal is there yet."""
        before = self.source[max(gap - 16, 0) : gap]
        run = len(before) - len(before.rstrip(before[-1:]))
        paired = before[-1] in b"*<" and run % 2 == 0
        known = any(refusal.start == gap - 1 for refusal in self.refusals[-1:])
        return not known and not paired and before[-2:-1] not in (b"?", b"'")

    def name(self, node: Node) -> s.Name:
        name = s.Name()
        name.start = start = node.start_byte - self.base
        name.end = end = node.end_byte - self.base
        name.name = text = self.source[start:end].decode()
        if text.startswith(KEYWORDS):
            self._refuse_keyword(text, start, end)
        return name

    def integer(self, node: Node) -> s.Int:
        number = s.Int()
        number.start = start = node.start_byte - self.base
        number.end = end = node.end_byte - self.base
        text = self.source[start:end].decode()
        number.value = int(text) if len(text) < 19 and text.isdigit() else literals.integer(text)
        return number

    def real(self, node: Node) -> s.Float:
        number = s.Float()
        text, number.start, number.end = self.label(node)
        number.value = literals.real(text)
        return number

    def diamond(self, node: Node) -> s.Diamond:
        return self.make(s.Diamond, node)

    def short_string(self, node: Node) -> s.Str:
        string = s.Str()
        text, string.start, string.end = self.label(node)
        if text[0] == "`":
            string.value, string.form = text[1:-1].replace("\\`", "`"), "raw"
        else:
            string.value, string.form = text[1:], "char" if text[0] == "?" else "symbol"
        return string

    def string(self, node: Node) -> s.Expr:
        plain, holes = self.make(s.Str, node), []
        if self.source.find(b"#{", plain.start, plain.end) >= 0:
            holes = [child for child in node.named_children if child.type == "interpolation"]
        if not holes:
            plain.value, plain.form = self._text(plain.start + 1, plain.end - 1), "quoted"
            return plain
        string = self.make(s.Interpolation, node)
        if self.embedded:
            message = "a string inside '#{...}' cannot itself interpolate"
            self.refusals.append(s.Refusal(string.start, string.end, message))
        string.texts, string.values = [], []
        outer, self.embedded, start = self.embedded, True, string.start + 1
        for hole in holes:
            string.texts.append(self._text(start, hole.start_byte - self.base))
            string.values.append(self.expr(self.parts(hole)[0]))
            start = hole.end_byte - self.base
        string.texts.append(self._text(start, string.end - 1))
        self.embedded = outer
        return string

    def _text(self, start: int, end: int) -> str:
        source = self.source
        text = source[start:end]
        if (sign := source.find(b"#", start, end)) >= 0:
            fix = "write '#' as '\\x23'", sign, sign + 1, "\\x23"
            if source[start - 1] == ord("}"):
                message = "a string cannot have a plain '#' after '#{...}'"
                self.refusals.append(s.Refusal(sign, sign + 1, message, fix))
            elif b"#{" in text:
                message = "this '#' keeps the '#{...}' after it from being interpolated"
                self.slips.append(s.Refusal(sign, sign + 1, message, fix))
        if source.startswith(b'\\"', end - 1):
            lexed = _TEXT_END.match(source, start)
            if lexed and lexed.end() > end + 1:
                message = "the quote after this backslash is read as escaped"
                fix = "write the backslash as '\\x5c'", end - 2, end, "\\x5c"
                self.refusals.append(s.Refusal(end - 2, end, message, fix))
        try:
            return literals.unescape(text)
        except literals.UnknownEscapeError as error:
            at = start + error.offset
            shown = source[at : at + 5].decode(errors="ignore")[:2]
            message = f"'{shown}' is not a valid escape, so this text is read as empty"
            fix = "escape the backslash", at, at, "\\"
            self.slips.append(s.Refusal(at, at + len(shown.encode()), message, fix))
            return ""

    def _braced(self, kind: type[E], node: Node) -> E:
        made = self.make(kind, node)
        if self.embedded:
            brace = self.source.rindex(b"}", 0, made.end)
            if _RESUMED.match(self.source, brace):
                message = "this '}' ends the '#{' around it; compute the value before the string"
                self.refusals.append(s.Refusal(brace, brace + 1, message))
        return made

    # Operators

    def parenthesized(self, node: Node) -> s.Expr:
        child = self.parts(node)[0]
        inner = self.expr(child)
        self.grouped[inner] = extent = node.start_byte - self.base, node.end_byte - self.base
        if child.type == "range":
            inner.start, inner.end = extent
        return inner

    def prefix(self, node: Node) -> s.Expr:
        children = node.children
        operator, operand = self.operator(children[0]), self.expr(children[-1])
        if operator.text == "-" and isinstance(operand, (s.Int, s.Float)):
            if operand.value != -(2**63) or isinstance(operand, s.Float):
                operand.value *= -1
            self.grouped.pop(operand, None)
            operand.start, operand.end = operator.start, node.end_byte - self.base
            return operand
        prefix = self.make(s.Prefix, node)
        prefix.operator, prefix.operand = operator, operand
        return prefix

    def infix(self, node: Node) -> s.Infix:
        infix, children = self.make(s.Infix, node), node.children
        infix.left = self.expr(children[0])
        infix.operator = self.operator(
            next(c for c in children if not c.is_named) if self.commented else children[1]
        )
        infix.right = self.expr(children[-1])
        return infix

    def assignment(self, node: Node) -> s.Assign:
        assign, parts = self.make(s.Assign, node), self.parts(node)
        assign.target, assign.value = self.name(parts[0]), self.expr(parts[-1])
        assign.compound, assign.doc = len(parts) == 3, self.doc(assign.start)
        if assign.compound:
            text, start, end = self.label(parts[1])
            infix = self.make(s.Infix, node)
            infix.left = _implied(assign.target.name, assign.target.start, assign.target.end)
            infix.operator, infix.right = s.Label(text[:-1], start, end - 1), assign.value
            assign.value = infix
        return assign

    def right_assignment(self, node: Node) -> s.Assign:
        assign = self.make(s.Assign, node)
        value, target = self.parts(node)
        assign.value, assign.target = self.expr(value), self.name(target)
        assign.compound, assign.doc = False, ""
        return assign

    def conditional(self, node: Node) -> s.If:
        choice = self.make(s.If, node)
        choice.then, choice.condition, *rest = map(self.expr, self.parts(node))
        choice.otherwise = rest[0] if rest else None
        return choice

    def jump(self, node: Node) -> s.Jump:
        jump = self.make(s.Jump, node)
        jump.kind, parts = _JUMPS[self.source[jump.start : jump.start + 2]], self.parts(node)
        jump.value = self.expr(parts[0])
        jump.condition = self.expr(parts[1]) if len(parts) > 1 else None
        return jump

    # Collections

    def range(self, node: Node) -> s.Range:
        span = self.make(s.Range, node)
        span.first, span.stop = self.field(node, "first"), self.field(node, "stop")
        span.step = self.field(node, "step")
        return span

    def array(self, node: Node) -> s.Arr:
        array = self.make(s.Arr, node)
        array.elements = self._all(self.parts(node))
        return array

    def table(self, node: Node) -> s.Expr:
        is_object = node.type == "object"
        table = self._braced(s.Obj, node) if is_object else self._braced(s.Map, node)
        table.pairs, table.spreads = [], []
        for child in self.parts(node):
            parts = self.parts(child)
            if len(parts) == 1:
                table.spreads.append(self.expr(parts[0]))
                continue
            pinned = parts[0].type == "pinned"
            key = self.expr(self.parts(parts[0])[0] if pinned else parts[0])
            if is_object and not pinned and type(key) is s.Name:
                bare = s.Str()
                bare.value, bare.form, bare.start, bare.end = key.name, "key", key.start, key.end
                key = bare
            if table.spreads:
                self._after_spread(child)
            doc = self.doc(child.start_byte - self.base)
            table.pairs.append(s.pair((key, self.expr(parts[1]), pinned, doc)))
        return table

    def _after_spread(self, node: Node) -> None:
        _, start, end = self.label(node)
        self.refusals.append(s.Refusal(start, end, "this must come before every '**' unpacking"))

    # Functions

    def function(self, node: Node) -> s.Func:
        function = self._braced(s.Func, node)
        function.iterator = node.type == "iterator"
        return self._code(function, node, self.source[function.start] == ord("m"))

    def match(self, node: Node) -> s.Match:
        match = self._braced(s.Match, node)
        match.clauses = []
        for child in self.parts(node):
            clause = self.make(s.Func, child)
            clause.iterator = False
            match.clauses.append(self._code(clause, child, self.source[match.start] == ord("m")))
        return match

    def _code(self, function: s.Func, node: Node, method: bool) -> s.Func:
        function.method, function.defaults = method, []
        function.parameters = [_implied("self", function.start, function.start)] if method else []
        parts = self.parts(node)
        if parts and parts[0].type == "parameters":
            for child in self.parts(parts[0]):
                if child.type == "keyword_parameter":
                    name, value = self.parts(child)
                    function.defaults.append(s.Default(self.name(name), self.expr(value)))
                else:
                    function.parameters.append(self.expr(child))
            parts = parts[1:]
        function.body = self._all(parts)
        return function

    # Calls

    def _chained(self, call: s.PropCall | s.LiteralCall | s.VarCall, node: Node) -> list[Node]:
        """Reads the receiver and the chain, and gives the nodes after them."""
        parts = self.parts(node)
        read = _READERS.get(parts[0].type)
        if read is None:
            call.chain = chain = self._chain(parts[0])
            call.receiver = _implied("\\1", chain.start, chain.start)
            return parts[1:]
        call.receiver, call.chain = read(self, parts[0]), self._chain(parts[1])
        return parts[2:]

    def _chain(self, node: Node) -> s.Chain:
        start, end = node.start_byte - self.base, node.end_byte - self.base
        if end - start == 1:
            return _simple_chain(chr(self.source[start]), start, end)
        signs = [self.label(c) for c in node.children if c.type in ("&", "~", "=", ".", "@", "$")]
        chain = _simple_chain(signs[-1].text, signs[0].start, signs[-1].end)
        chain.context = signs[0].text if len(signs) == 2 else ""
        chain.argument = self.field(node, "argument")
        chain.plain &= not chain.context and chain.argument is None
        return chain

    def property_call(self, node: Node) -> s.PropCall:
        call = self.make(s.PropCall, node)
        rest = self._chained(call, node)
        named = rest[0].type != "operator_name"
        call.name = self.word(rest[0]) if named else self.operator(rest[0])
        call.form, end = "property", call.name.end
        if len(rest) == 1:
            call.arguments = _bare((), end)
        elif rest[1].type == "function":
            call.arguments = _bare([self.function(rest[1])], end)
        else:
            call.arguments = self._arguments(rest[1])
        return call

    def literal_call(self, node: Node) -> s.LiteralCall:
        call = self.make(s.LiteralCall, node)
        rest = self._chained(call, node)
        call.function = self.function(rest[0])
        return call

    def variable_call(self, node: Node) -> s.VarCall:
        call = self.make(s.VarCall, node)
        rest = self._chained(call, node)
        call.function = self.name(rest[0])
        call.arguments = self._arguments(rest[1]) if rest[1:] else _bare((), call.end)
        return call

    def call(self, node: Node) -> s.PropCall:
        call = self.make(s.PropCall, node)
        receiver, arguments = self.parts(node)
        call.receiver, at = self.expr(receiver), arguments.start_byte - self.base
        call.chain = _simple_chain(".", at, at)
        if node.type == "call":
            call.form, call.name = "call", s.label(("call", at, at))
            call.arguments = self._arguments(arguments)
        else:
            call.form, call.name = "index", s.label(("at", at, at))
            call.arguments = _bare([self.array(arguments)], at)
        return call

    def _arguments(self, node: Node) -> s.Arguments:
        positional: list[s.Expr] = []
        spreads: list[s.Expr] = []
        keywords: list[s.Keyword] = []
        end, comma = 0, None
        for child in node.children[1:]:
            kind = child.type
            if kind == ",":
                comma = child
            elif kind == ")":
                end = child.end_byte - self.base
                if spreads and comma:
                    at = comma.start_byte - self.base
                    message = "a call cannot end in a comma after '**' unpacking"
                    fix = "remove ','", at, at + 1, ""
                    self.refusals.append(s.Refusal(at, at + 1, message, fix))
            elif kind == "spread":
                comma = None
                spreads.append(self.expr(self.parts(child)[0]))
            elif kind != "comment":
                if spreads and not end:
                    self._after_spread(child)
                if kind == "keyword_argument":
                    name, value = self.parts(child)
                    keywords.append(s.Keyword(self.word(name), self.expr(value)))
                else:
                    positional.append(_READERS[kind](self, child))
        arguments = s.Arguments()
        arguments.positional, arguments.spreads, arguments.keywords = positional, spreads, keywords
        arguments.written = bool(positional or spreads or keywords)
        arguments.start, arguments.end = node.start_byte - self.base, end
        return arguments


def _simple_chain(main: str, start: int, end: int) -> s.Chain:
    chain = s.Chain()
    chain.context, chain.main, chain.argument = "", main, None
    chain.plain, chain.start, chain.end = main == ".", start, end
    return chain


def _bare(positional: Sequence[s.Expr], at: int) -> s.Arguments:
    """Arguments without parentheses."""
    arguments = s.Arguments()
    arguments.positional, arguments.written = positional, bool(positional)
    arguments.spreads = arguments.keywords = ()
    arguments.start = arguments.end = at
    return arguments


def _implied(text: str, start: int, end: int) -> s.Name:
    name = s.Name()
    name.name, name.start, name.end = text, start, end
    return name


_READERS: dict[str, Callable[[_Reader, Node], s.Expr]] = {
    "identifier": _Reader.name,
    "special_variable": _Reader.name,
    "integer": _Reader.integer,
    "float": _Reader.real,
    "string": _Reader.string,
    "raw_string": _Reader.short_string,
    "character": _Reader.short_string,
    "symbol": _Reader.short_string,
    "diamond": _Reader.diamond,
    "parenthesized": _Reader.parenthesized,
    "prefix": _Reader.prefix,
    "infix": _Reader.infix,
    "assignment": _Reader.assignment,
    "right_assignment": _Reader.right_assignment,
    "conditional": _Reader.conditional,
    "jump": _Reader.jump,
    "range": _Reader.range,
    "array": _Reader.array,
    "object": _Reader.table,
    "map": _Reader.table,
    "function": _Reader.function,
    "iterator": _Reader.function,
    "match": _Reader.match,
    "property_call": _Reader.property_call,
    "literal_call": _Reader.literal_call,
    "variable_call": _Reader.variable_call,
    "call": _Reader.call,
    "index": _Reader.call,
}

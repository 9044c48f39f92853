"""A function's code as text, which `p` shows and `==` compares.

It is the syntax tree written out, with the sugar taken off and every operation in parentheses.
"""

from __future__ import annotations

from ...analyzer.pangaea import syntax as s

_QUOTES = {"quoted": '"{}"', "char": '"{}"', "raw": "`{}`", "symbol": "'{}", "key": "{}"}


class Code:
    """What all the values of one function or iterator literal share."""

    __slots__ = ("_node", "_source", "_text", "specials")

    def __init__(self, node: s.Func, source: bytes, specials: bool) -> None:
        self._node = node
        self._source = source
        self._text = ""
        self.specials = specials
        """Whether a `Frame` for it needs `\\1` and the like."""

    def text(self) -> str:
        self._text = self._text or _Writer(self._source).write(self._node)
        return self._text


class _Writer:
    def __init__(self, source: bytes) -> None:
        self.source = source

    def write(self, node: s.Expr | None) -> str:
        write = self.write
        match node:
            case s.Name():
                return node.name if node.start < node.end or node.name == "self" else ""
            case s.Int() | s.Float():
                return self.source[node.start : node.end].translate(None, b"() \t\r\n").decode()
            case s.Str():
                return _QUOTES[node.form].format(node.value)
            case s.Interpolation():
                holes = ["#{ " + write(value) + " }" for value in node.values]
                pieces = [text + hole for text, hole in zip(node.texts, [*holes, ""], strict=True)]
                return '"' + "".join(pieces) + '"'
            case s.Diamond():
                return "<>"
            case s.Range():
                return f"({write(node.first)}:{write(node.stop)}:{write(node.step)})"
            case s.Arr():
                return "[" + ", ".join([write(each) for each in node.elements]) + "]"
            case s.Obj() | s.Map():
                items = [f"{'^' * p.pinned}{write(p.key)}: {write(p.value)}" for p in node.pairs]
                items += ["**" + write(spread) for spread in node.spreads]
                return "%" * isinstance(node, s.Map) + "{" + ", ".join(items) + "}"
            case s.Func():
                return ("<{%s}>" if node.iterator else "{%s}") % self.clause(node)
            case s.Match():
                return "%{\n" + ",\n".join([self.clause(each) for each in node.clauses]) + "}"
            case s.Prefix():
                return f"({node.operator.text}{write(node.operand)})"
            case s.Infix():
                return f"({write(node.left)} {node.operator.text} {write(node.right)})"
            case s.Assign():
                return f"({node.target.name} := {write(node.value)})"
            case s.If():
                otherwise = f" else {write(node.otherwise)}" if node.otherwise else ""
                return f"({write(node.then)} if {write(node.condition)}{otherwise})"
            case s.Jump():
                condition = f" if {write(node.condition)}" if node.condition else ""
                return f"{node.kind} {write(node.value)}{condition}"
            case s.PropCall():
                return self.chain(node) + node.name.text + self.arguments(node.arguments)
            case s.VarCall():
                return f"{self.chain(node)}^{node.function.name}{self.arguments(node.arguments)}"
            case s.LiteralCall():
                return self.chain(node) + write(node.function)
        return ""

    def chain(self, node: s.PropCall | s.VarCall | s.LiteralCall) -> str:
        chain = node.chain
        text = self.write(node.receiver) + chain.context + chain.main
        return f"{text}({self.write(chain.argument)})" if chain.argument else text

    def arguments(self, arguments: s.Arguments) -> str:
        inside = [each for each in arguments.positional if each.start < arguments.end]
        items = [self.write(each) for each in inside]
        items += [f"(**{self.write(each)})" for each in arguments.spreads]
        items += [self.write(each) for each in arguments.positional[len(inside) :]]
        items += self.keywords([(label.text, value) for label, value in arguments.keywords])
        return "(" + ", ".join(items) + ")"

    def keywords(self, pairs: list[tuple[str, s.Expr]]) -> list[str]:
        return [f"{name}: {self.write(value)}" for name, value in sorted(pairs, key=lambda p: p[0])]

    def clause(self, node: s.Func) -> str:
        parameters = [self.write(each) for each in node.parameters]
        parameters += self.keywords([(name.name, value) for name, value in node.defaults])
        body = "\n".join([self.write(each) for each in node.body])
        return f"|{', '.join(parameters)}|" + (f"\n{body}\n" if len(node.body) > 1 else f" {body}")

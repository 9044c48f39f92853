"""The typed syntax tree of one top-level statement, with the slots that the resolver fills.

Sugar is taken off as the real parser does it: `f(x)` calls `call`, `a[i]` calls `at` with an
array, `a += b` assigns `a + b`, `m{}` has a first parameter `self`, and a chain with no receiver
reads `\\1`. Parentheses leave no node. Offsets count bytes from the start of the unit.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from ..records import maker

StrForm = Literal["quoted", "raw", "char", "symbol", "key"]
CallForm = Literal["property", "call", "index"]


class Label(NamedTuple):
    """A name or operator that is not a variable."""

    text: str
    start: int
    end: int


label: Callable[[tuple[str, int, int]], Label] = maker(Label)


class Expr:
    __slots__ = ("end", "start")
    start: int
    end: int


class Int(Expr):
    """A minus sign before a number is part of it."""

    __slots__ = ("value",)
    value: int


class Float(Expr):
    __slots__ = ("value",)
    value: float


class Str(Expr):
    """Bytes that are not UTF-8, as in `"\\xff"`, are held as surrogate escapes."""

    __slots__ = ("form", "value")
    value: str
    form: StrForm
    """ "key" is a bare name before the colon in an object literal."""


class Interpolation(Expr):
    __slots__ = ("texts", "values")
    texts: list[str]
    """One more than `values`: they alternate, starting and ending with a text."""
    values: list[Expr]
    """They are evaluated from the last to the first."""


class Diamond(Expr):
    __slots__ = ()


class Name(Expr):
    """A variable, also a special one such as `\\1`. If it is implied, its range is empty."""

    __slots__ = ("certain", "local", "name", "variables")
    name: str
    variables: tuple[Variable, ...]
    """Where a read looks, innermost first: it takes the first that is set. A target has one,
    or none at the top level."""
    certain: bool
    """The last of `variables` is surely set. If not, the module and the globals come next."""
    local: Variable | None
    """Of a read, its one variable, if that is of the frame at hand and has surely been assigned."""


class Range(Expr):
    __slots__ = ("first", "step", "stop")
    first: Expr | None
    stop: Expr | None
    step: Expr | None


class Arr(Expr):
    __slots__ = ("elements",)
    elements: list[Expr]


class Pair(NamedTuple):
    """Its value is evaluated before its key."""

    key: Expr
    value: Expr
    pinned: bool
    """Written `^name: value`. The key is then a `Name`."""
    doc: str


pair: Callable[[tuple[Expr, Expr, bool, str]], Pair] = maker(Pair)


class Obj(Expr):
    __slots__ = ("pairs", "spreads")
    pairs: list[Pair]
    spreads: list[Expr]
    """The operands of `**`. They always follow the pairs."""


class Map(Expr):
    __slots__ = ("pairs", "spreads")
    pairs: list[Pair]
    spreads: list[Expr]


class Keyword(NamedTuple):
    """A keyword argument."""

    label: Label
    value: Expr


class Default(NamedTuple):
    """A keyword parameter. Its value is evaluated with the literal, in the scope around it."""

    name: Name
    value: Expr


class Func(Expr):
    """A function, method or iterator literal."""

    __slots__ = ("body", "defaults", "iterator", "method", "parameters", "scope")
    iterator: bool
    method: bool
    parameters: list[Expr]
    """Names, with the implied `self` of a method. Any other expression is a pattern, which is
    evaluated with the literal and binds nothing."""
    defaults: list[Default]
    body: list[Expr]
    scope: Scope


class Match(Expr):
    """`%{|x| a, |y| b}`. It parses, but evaluating it is a SyntaxErr."""

    __slots__ = ("clauses",)
    clauses: list[Func]


class Prefix(Expr):
    """`+`, `-`, `!` or `/~`; or `*`, which unpacks in an array or among arguments."""

    __slots__ = ("operand", "operator")
    operator: Label
    operand: Expr


class Infix(Expr):
    """Any binary operator, `&&` and `||` included."""

    __slots__ = ("left", "operator", "right")
    left: Expr
    operator: Label
    right: Expr


class Assign(Expr):
    __slots__ = ("compound", "doc", "target", "value")
    target: Name
    value: Expr
    compound: bool
    """The value is an `Infix` whose left side reads the target."""
    doc: str


class If(Expr):
    __slots__ = ("condition", "otherwise", "then")
    condition: Expr
    then: Expr
    otherwise: Expr | None


class Chain:
    __slots__ = ("argument", "context", "end", "main", "plain", "start")
    plain: bool
    """It is `.` alone, or implied, with no argument."""
    context: str
    """ "" or one of `&` (lonely), `~` (thoughtful) and `=` (strict)."""
    main: str
    """`.`, `@` or `$`."""
    argument: Expr | None
    start: int
    end: int
    """Of the operator alone."""


class Arguments:
    """The positional ones are evaluated first, then the spreads, and then the keywords."""

    __slots__ = ("end", "keywords", "positional", "spreads", "start", "written")
    written: bool
    """There is at least one."""
    positional: Sequence[Expr]
    """With the trailing function literals."""
    spreads: Sequence[Expr]
    """The operands of `**`."""
    keywords: Sequence[Keyword]
    start: int
    end: int
    """Of the parentheses, both included. The range is empty if there are none."""


class PropCall(Expr):
    __slots__ = ("arguments", "chain", "form", "name", "receiver")
    receiver: Expr
    chain: Chain
    name: Label
    arguments: Arguments
    form: CallForm


class LiteralCall(Expr):
    __slots__ = ("chain", "function", "receiver")
    receiver: Expr
    chain: Chain
    function: Func


class VarCall(Expr):
    __slots__ = ("arguments", "chain", "function", "receiver")
    receiver: Expr
    chain: Chain
    function: Name
    arguments: Arguments
    """Parsed, but never evaluated."""


class Jump(Expr):
    """`return`, `raise`, `yield` or `defer`. It stands only as a whole statement."""

    __slots__ = ("condition", "kind", "value")
    kind: str
    value: Expr
    condition: Expr | None


class Variable:
    """A name in one function's frame. It is unset until it is assigned or passed."""

    __slots__ = ("captured", "name", "parameter", "reads", "scope", "targets")

    def __init__(self, name: str, scope: Scope, parameter: bool) -> None:
        self.name = name
        self.scope = scope
        self.parameter = parameter
        self.reads: list[Name] = []
        """The names that may read it."""
        self.captured = False
        """A function inside may read it."""
        self.targets: list[Name] = []
        """The parameter and the assignments' targets, in order of evaluation."""


class Scope:
    """The frame of a function or iterator, or the top level of one statement."""

    __slots__ = (
        "defers",
        "depth",
        "dynamic",
        "function",
        "inner",
        "invites",
        "key",
        "nested",
        "parent",
        "specials",
        "variables",
    )

    def __init__(self, function: Func | None, parent: Scope | None) -> None:
        self.function = function
        self.parent = parent
        self.depth: int = parent.depth + 1 if parent else 0
        self.key: int = hash((parent.key, len(parent.inner))) if parent else 0
        """Tells it from the unit's other scopes, and is not changed by an edit inside one."""
        self.inner: list[Scope] = []
        self.nested: list[int] = []
        """The offsets of the assignments that are not whole statements."""
        self.invites: list[str | None] = []
        """The modules that `invite!` runs in this frame. None for one that is not a literal."""
        self.variables: dict[str, Variable] = {}
        """Its parameters, what it assigns, and `specials`. Empty at the top level."""
        self.specials: dict[str, Variable] = {}
        """The `\\`, `\\0`, `\\2`, `\\_`, `\\key` and `recur` that may be read from this frame."""
        self.defers = False
        self.dynamic = False
        """It mentions `invite!` or `eval`, which can reach its frame by name."""


class Refusal(NamedTuple):
    """A mistake that the grammar lets through, and the real parser does not."""

    start: int
    end: int
    message: str
    fix: tuple[str, int, int, str] | None = None
    """A title, and a range with the text to put there."""


class Property(NamedTuple):
    """Where a property is given its name: a key in an object literal, or an argument of `_init`."""

    label: Label
    holder: Obj | PropCall
    value: Expr | None
    doc: str
    owner: str
    """The variable or key that the object is made for."""


declared: Callable[[tuple[Label, Obj | PropCall, Expr | None, str, str]], Property] = maker(
    Property
)


class Statement:
    """One unit."""

    __slots__ = (
        "assignments",
        "body",
        "grouped",
        "imports",
        "mentions",
        "ordinals",
        "properties",
        "refusals",
        "scope",
        "scopes",
        "slips",
        "symbols",
    )
    body: Expr
    scope: Scope
    grouped: dict[Expr, tuple[int, int]]
    """The range, with its parentheses, of each expression that has some."""
    scopes: dict[int, Scope]
    """Those of its functions, by key."""
    properties: dict[str, list[Property]]
    ordinals: dict[int, int]
    """Which of its name's `properties` is declared by the key or argument at an offset."""
    symbols: list[Str]
    mentions: set[str]
    """Its symbols and keywords, any of which may become the name of a property."""
    assignments: list[Assign]
    """Those that set variables of the module, in order of evaluation."""
    imports: list[PropCall]
    """The calls of `import` and `invite!`, at any depth."""
    refusals: list[Refusal]
    """A file with any of these does not run."""
    slips: list[Refusal]
    """What the real parser accepts, but does not read as it was meant."""

    def extent(self, node: Expr) -> tuple[int, int]:
        return self.grouped.get(node) or (node.start, node.end)


def unpacked(node: Expr) -> Expr | None:
    """The operand of `*`."""
    return node.operand if isinstance(node, Prefix) and node.operator.text == "*" else None


def children(node: Expr) -> list[Expr]:
    """The expressions directly inside one, in order of evaluation. Targets are not among them."""
    found: list[Expr | None]
    match node:
        case PropCall():
            found = [node.receiver, node.chain.argument, *_passed(node.arguments)]
        case LiteralCall():
            found = [node.receiver, node.function, node.chain.argument]
        case VarCall():
            found = [node.receiver, node.function, node.chain.argument, *_passed(node.arguments)]
        case Infix():
            return [node.left, node.right]
        case Prefix():
            return [node.operand]
        case Assign():
            return [node.value]
        case Arr():
            return node.elements
        case Interpolation():
            return node.values[::-1]
        case Obj() | Map():
            return [part for pair in node.pairs for part in (pair.value, pair.key)] + node.spreads
        case Func():
            patterns = [each for each in node.parameters if not isinstance(each, Name)]
            return [*patterns, *(default.value for default in node.defaults), *node.body]
        case Match():
            return [*node.clauses]
        case If():
            found = [node.condition, node.then, node.otherwise]
        case Jump():
            found = [node.condition, node.value]
        case Range():
            found = [node.first, node.stop, node.step]
        case _:
            return []
    return [child for child in found if child]


def _passed(arguments: Arguments) -> list[Expr]:
    return [*arguments.positional, *arguments.spreads, *(k.value for k in arguments.keywords)]

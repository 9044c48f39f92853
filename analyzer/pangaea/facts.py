"""What inference finds in one statement. The rules and the editor's survey both read these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal

from msgspec import Struct

from ..diagnostics import Severity
from . import syntax as s
from .namespace import Binding
from .prototypes import Found
from .shapes import NIL, Passed, Type

Errors = Literal["raised", "kept", "hidden", "expected"]


class Context(Struct):
    """What surrounds a piece of code."""

    errors: Errors = "raised"
    """An error is kept as an element by a strict list chain, hidden by a thoughtful chain or `try`,
    and expected by `assertRaises`."""
    guarded: bool = False
    """It runs only under some condition."""
    narrowed: Mapping[str, Type] = {}
    """What the conditions have shown about variables."""

    @property
    def reported(self) -> bool:
        """Whether an error here is a mistake."""
        return self.errors in ("raised", "kept")

    @property
    def severity(self) -> Severity:
        """Of what fails here."""
        return "warning" if self.errors == "kept" else "error"

    def where(self, errors: Errors) -> Context:
        return Context(errors, self.guarded, self.narrowed)

    def excuses(self, known: Type) -> bool:
        """A test of the value, which we may not have followed, usually guards against nil."""
        return self.guarded and known == NIL


class Read(Struct):
    node: s.Name
    type: Type
    variable: s.Variable | None
    binding: Binding | None
    """With neither this nor a variable, the name is not defined."""
    context: Context
    scope: s.Scope


class Use(Struct):
    """A property call, in any of its forms, or an operator."""

    node: s.PropCall | s.Infix | s.Prefix
    name: str
    found: Sequence[Found]
    """One for each alternative of the receiver, or in a list chain of its elements."""
    result: Type | None
    """None if nothing in the statement uses it, so that it was not worked out."""
    context: Context
    passed: Passed
    items: Sequence[Type] = ()
    """If the chain runs over an array of known length, its elements."""

    @property
    def label(self) -> s.Label:
        return self.node.name if isinstance(self.node, s.PropCall) else self.node.operator


class Chained(Struct):
    """A chain operator, in any kind of call."""

    node: s.PropCall | s.LiteralCall | s.VarCall
    receiver: Type
    subject: Type
    """What each call is made on."""


class Applied(Struct):
    """A variable call."""

    node: s.VarCall
    callee: Type
    value: Type
    """What each call passes."""
    context: Context


class Made(Struct):
    """An object literal."""

    type: Type
    """The object that it ends up as, so the child if it is the argument of `bear`."""
    below: Type
    """The object whose properties its keys take the place of: the receiver of `bear` or `bro`."""
    mixins: Type


class Body(Struct):
    """A function that runs at some later time."""

    node: s.Func
    doc: str
    context: Context
    holder: s.Obj | None
    """The object literal whose property it is."""


class Facts(Struct):
    reads: list[Read] = []
    uses: list[Use] = []
    chains: list[Chained] = []
    applied: list[Applied] = []
    targets: dict[s.Name, Type] = {}
    """The types of assignments and parameters."""
    values: dict[s.Name, s.Expr] = {}
    """What is assigned to each target."""
    made: dict[s.Obj, Made] = {}
    oddities: list[tuple[s.Expr, Context]] = []
    """The expressions that parse and cannot be evaluated."""
    bodies: list[Body] = []

    def copy(self) -> Facts:
        return Facts(
            self.reads[:],
            self.uses[:],
            self.chains[:],
            self.applied[:],
            dict(self.targets),
            dict(self.values),
            dict(self.made),
            self.oddities[:],
            self.bodies[:],
        )

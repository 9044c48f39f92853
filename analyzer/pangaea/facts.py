"""What inference finds in one statement. The rules and the editor's survey both read these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..diagnostics import Severity
from . import syntax as s
from .namespace import Binding
from .prototypes import Found
from .shapes import NIL, Passed, Type

Errors = Literal["raised", "kept", "hidden", "expected"]


@dataclass(slots=True)
class Context:
    """What surrounds a piece of code."""

    errors: Errors = "raised"
    """An error is kept as an element by a strict list chain, hidden by a thoughtful chain or `try`,
    and expected by `assertRaises`."""
    guarded: bool = False
    """It runs only under some condition."""
    narrowed: Mapping[str, Type] = field(default_factory=dict)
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


@dataclass(slots=True)
class Read:
    node: s.Name
    type: Type
    variable: s.Variable | None
    binding: Binding | None
    """With neither this nor a variable, the name is not defined."""
    context: Context
    scope: s.Scope


@dataclass(slots=True)
class Use:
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


@dataclass(slots=True)
class Chained:
    """A chain operator, in any kind of call."""

    node: s.PropCall | s.LiteralCall | s.VarCall
    receiver: Type
    subject: Type
    """What each call is made on."""


class Applied(NamedTuple):
    """A variable call."""

    node: s.VarCall
    callee: Type
    value: Type
    """What each call passes."""
    context: Context


class Made(NamedTuple):
    """An object literal."""

    type: Type
    """The object that it ends up as, so the child if it is the argument of `bear`."""
    below: Type
    """The object whose properties its keys take the place of: the receiver of `bear` or `bro`."""
    mixins: Type


@dataclass(slots=True)
class Body:
    """A function that runs at some later time."""

    node: s.Func
    doc: str
    context: Context
    holder: s.Obj | None
    """The object literal whose property it is."""


@dataclass(slots=True)
class Facts:
    reads: list[Read] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)
    chains: list[Chained] = field(default_factory=list)
    applied: list[Applied] = field(default_factory=list)
    targets: dict[s.Name, Type] = field(default_factory=dict)
    """The types of assignments and parameters."""
    values: dict[s.Name, s.Expr] = field(default_factory=dict)
    """What is assigned to each target."""
    made: dict[s.Obj, Made] = field(default_factory=dict)
    oddities: list[tuple[s.Expr, Context]] = field(default_factory=list)
    """The expressions that parse and cannot be evaluated."""
    bodies: list[Body] = field(default_factory=list)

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

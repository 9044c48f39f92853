"""What a language gives the shared core: `analyzer/<name>/__init__.py` defines a `LANGUAGE`.

`S` is the language's typed syntax tree for one unit.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from tree_sitter import Node

    from .diagnostics import Diagnostic, Rule
    from .document import Document
    from .faults import Fault
    from .layout import Layout
    from .project import Project
    from .units import Unit
    from .vocabulary import Completion, Outlined, Survey, Symbol

S = TypeVar("S")

PLACEHOLDER = "zzz"
"""The name that stands in for what the user has not typed yet."""


class Fragment(NamedTuple):
    """The parse of one unit. It never holds an ERROR or MISSING node.

    Take text from `source`, never from `node.text`, and keep no node: the tree may be that of a
    repaired piece of the file. Of a container, read the head only. Its members are units too.
    """

    node: Node
    source: bytes
    """The unit's text, from the end of the unit before it, so with its leading comments."""
    base: int
    """Subtract this from a node's offsets to get offsets in `source`."""
    member: bool

    def text(self, node: Node) -> str:
        base = self.base
        return self.source[node.start_byte - base : node.end_byte - base].decode(errors="replace")

    def doc(self, marker: str) -> str:
        """The comment lines directly above the node, without their `marker`s."""
        lead = self.source[: self.node.start_byte - self.base].decode(errors="replace")
        if marker not in lead:
            return ""
        lines: list[str] = []
        above = (lead + ".").replace("\r\n", "\n").replace("\r", "\n").split("\n")[:-1]
        # A first line that is set off by a space trails the unit before this one.
        for line in reversed(above[1:] if lead[0] in " \t" else above):
            if not line.lstrip().startswith(marker):
                break
            lines.append(line.strip().lstrip(marker[0]).removeprefix(" "))
        return "\n".join(reversed(lines))


class Language(NamedTuple, Generic[S]):
    name: str
    title: str
    layout: Layout
    read: Callable[[Fragment], S]
    """Builds the typed syntax tree. It must depend on nothing but the fragment."""
    analysis: Callable[[Project[S]], Analysis[S]]
    """Import the analysis inside this function: running a program should not pay for it."""
    rules: Callable[[], Sequence[Rule]]
    explain: Callable[[bytes, Fault], Diagnostic | None] | None = None
    """A better diagnostic for a syntax error in this text than "unexpected X", if there is one."""
    options: Mapping[str, Sequence[str] | None] = {}
    """Its keys in callsign.toml, each with its choices, or None for a list of paths."""
    cleared_by_importers: Sequence[str] | None = None
    """Given if a file can be checked with only what it loads itself. All that other files can then
    do is to clear its findings of these codes, by importing it."""
    needs_suffice: bool = False
    """`diagnose` loads no file that `needs` has not. So `check` need not record what it reads."""


class Analysis(ABC, Generic[S]):
    """One language's knowledge of a workspace.

    `diagnose` and `survey` run inside queries (see `incremental`), once per unit. They and all
    that they call must reach other code only through recorded reads: `unit.syntax`,
    `unit.ask`, `project.find`, `project.document` and the like. They are asked only about
    units that have a syntax tree.
    """

    @abstractmethod
    def keys(self, unit: Unit[S], syntax: S) -> Iterable[Hashable]:
        """The keys under which `Project.find` finds this unit, such as the names it declares.

        They may mention the unit, its parent and its document, but depend on no other syntax.
        """

    @abstractmethod
    def diagnose(self, unit: Unit[S]) -> Sequence[Diagnostic]:
        """The unit's mistakes. Not asked of a broken unit, which shows its syntax error only."""

    @abstractmethod
    def survey(self, unit: Unit[S]) -> Survey:
        """Asked for on demand, so checking a file need not build any of it."""

    @abstractmethod
    def outline(self, unit: Unit[S]) -> Sequence[Outlined]:
        """The unit's declarations, locals apart. Asked of whole workspaces: infer nothing."""

    @abstractmethod
    def complete(self, unit: Unit[S], offset: int) -> Iterable[Completion]:
        """What can stand where the name that touches `offset` stands, unfiltered.

        If the user has typed no name yet, `PLACEHOLDER` has been put there for the moment, and
        the brackets that the line leaves open have been closed.
        """

    @abstractmethod
    def supertypes(self, symbol: Symbol) -> Sequence[Symbol]:
        """A class's direct parents, or the methods that a method directly overrides."""

    @abstractmethod
    def subtypes(self, symbol: Symbol) -> Sequence[Symbol]:
        """A class's direct children, or the methods that directly override a method."""

    @abstractmethod
    def refuse_rename(self, symbol: Symbol, name: str) -> str | None:
        """Why the symbol cannot have this name, if so. The core looks for clashes itself."""

    @abstractmethod
    def needs(self, document: Document[S]) -> Iterable[Document[S]]:
        """Loads the documents that this one's diagnostics rest on, such as its imports."""

    def clears(self, document: Document[S]) -> Collection[str] | None:
        """For `cleared_by_importers`: this importer clears only findings that underline one of
        these names. None if it may clear any."""
        return None

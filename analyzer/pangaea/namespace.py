"""The variables of modules: what is assigned at the top level, invited, or built in.

Code at the top level sees the last assignment before it. A function may run at any later time,
so it sees that one and all that follow.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from operator import attrgetter

from msgspec import Struct

from ..document import Document
from ..project import Project
from ..units import Unit
from . import shapes as t
from .builtins import library
from .modules import module_path
from .shapes import ANY, NEVER, ModuleVariable, Origin, Type
from .syntax import Statement

# A name that is assigned more often than this is unknown in functions, to keep reads short.
_MOST_ASSIGNMENTS = 8
_start = attrgetter("start")


class Binding(Struct):
    type: Type
    origin: Origin | None
    """None if the name may come from code that cannot be seen."""


_UNSEEN = Binding(ANY, None)


def keys(document: Document[Statement], statement: Statement) -> Iterator[Hashable]:
    for assign in statement.assignments:
        name = assign.target.name
        yield document, "assigns", name
        yield document, "initial", name[0].lower()
        yield document, "assigns"
    if statement.scope.invites:
        yield document, "invites"
    if statement.imports:
        yield document, "imports"


class Namespace:
    def __init__(
        self,
        project: Project[Statement],
        exports: Callable[[Unit[Statement], tuple[str, ...] | str], Type],
    ) -> None:
        """`exports` looks into what a statement leaves for the others (see `exports`)."""
        self.project = project
        self._exports = exports

    def summary(self, summary: t.Summary) -> Type:
        return self._exports(summary.unit, summary.path)

    def assigners(self, document: Document[Statement], name: str) -> Sequence[Unit[Statement]]:
        return self.project.find((document, "assigns", name))

    def before(self, unit: Unit[Statement], name: str) -> Binding | None:
        """What a name holds when a statement begins."""
        units = self.assigners(unit.document, name)
        count = bisect_left(units, unit.start, key=_start) if units else 0
        inviters = self.project.find((unit.document, "invites"))
        if inviters:
            inviters = inviters[: bisect_left(inviters, unit.end, key=_start)]
        own = self._own(unit.document, name, units[max(count - 1, 0) : count], inviters, set())
        return self._or_builtin(own, name)

    def later(self, unit: Unit[Statement], name: str) -> Binding | None:
        """What a name may hold when a function that a statement makes is called."""
        document, find = unit.document, self.project.find
        units, inviters = find((document, "assigns", name)), find((document, "invites"))
        builtin = library().variable(name)
        # The usual cases, in which the order of statements does not matter.
        if builtin and not units and not inviters:
            return Binding(builtin.type, builtin.origin)
        if len(units) == 1 and not inviters and not builtin:
            known = self._exports(units[0], name)
            hidden = self.project.broken_code_mentions(name, document)
            return Binding(t.unsure(known) if hidden else known, ModuleVariable(document, name))
        count = bisect_left(units, unit.end, key=_start) if units else 0
        own = self._own(document, name, units[max(count - 1, 0) :], inviters, set())
        # A function that is made for a name may be called before the name is set.
        early = not count or (count == 1 and units[0] is unit)
        if own and own.origin and early and builtin:
            return Binding(t.union(own.type, builtin.type), own.origin)
        return self._or_builtin(own, name)

    def is_builtin(self, document: Document[Statement], name: str) -> bool:
        """Whether a name is built in, and the module never gives it another meaning."""
        if not library().variable(name) or self.assigners(document, name):
            return False
        inviters = self.project.find((document, "invites"))
        found = self._own(document, name, (), inviters, set()) if inviters else None
        return found is None or found.origin is None

    def exported(
        self, module: t.Shape, name: str, seen: set[Document[Statement]] | None = None
    ) -> Binding | None:
        """What a name holds when a module has run."""
        if isinstance(module, t.Builtin):
            member = library().definition(module.name).members.get(name)
            return Binding(member.type, member.origin) if member else None
        if not isinstance(module, t.Module):
            return _UNSEEN
        document, seen = module.document, seen or set()
        if document in seen:
            return None
        inviters = self.project.find((document, "invites"))
        return self._own(document, name, self.assigners(document, name)[-1:], inviters, seen)

    def variable(self, document: Document[Statement], name: str) -> Origin:
        """What an assignment sets: the module's own variable, unless it has invited one."""
        found = self._own(document, name, (), self.project.find((document, "invites")), set())
        shared = found and found.origin
        return shared if isinstance(shared, ModuleVariable) else ModuleVariable(document, name)

    def module(self, importer: Document[Statement], name: str | None) -> t.Shape:
        """What `import` gives. `UNKNOWN` if there is no such module, or no literal name."""
        if name is None:
            return t.UNKNOWN
        if path := module_path(importer.path, name):
            document = self.project.document(path)
            return t.Module(document) if document else t.UNKNOWN
        standard = library().module(name)
        return t.Builtin(standard.name) if standard else t.UNKNOWN

    def names(self, module: t.Shape, initial: str = "") -> list[str]:
        """A module's variables, or at least those that begin with a letter."""
        found: dict[str, None] = {}
        for each in self.reach(module):
            if isinstance(each, t.Builtin):
                found |= dict.fromkeys(library().definition(each.name).members)
            elif isinstance(each, t.Module):
                key = ("initial", initial.lower()) if initial else ("assigns",)
                for unit in self.project.find((each.document, *key)):
                    found |= dict.fromkeys(unit.syntax.part(_assigned_names))
        return list(found)

    def reach(self, module: t.Shape) -> list[t.Shape]:
        """A module and all that it invites, in turn."""
        found = [module]
        for each in found:
            if isinstance(each, t.Module):
                for unit in self.project.find((each.document, "invites")):
                    found += (other for other in self._invited(unit) if other not in found)
        return found

    def _invited(self, unit: Unit[Statement]) -> Iterable[t.Shape]:
        return [self.module(unit.document, name) for name in unit.syntax.part(_invites)]

    def _own(
        self,
        document: Document[Statement],
        name: str,
        assigners: Sequence[Unit[Statement]],
        inviters: Sequence[Unit[Statement]],
        seen: set[Document[Statement]],
    ) -> Binding | None:
        known, origin = NEVER, None
        hidden = self.project.broken_code_mentions(name, document)
        if len(assigners) > _MOST_ASSIGNMENTS:
            known = ANY
        else:
            for unit in assigners:
                known = t.union(known, self._exports(unit, name))
        if inviters:
            seen.add(document)
        for inviter in inviters:
            for module in self._invited(inviter):
                found = self.exported(module, name, seen)
                if found and found.origin is None:
                    hidden = hidden or not assigners
                elif found:
                    if not assigners or isinstance(found.origin, ModuleVariable):
                        origin = found.origin
                    if not assigners or inviter.start >= assigners[0].start:
                        known = t.union(known, found.type)
        if assigners and origin is None:
            origin = ModuleVariable(document, name)
        if origin is None:
            return _UNSEEN if hidden else None
        return Binding(t.unsure(known) if hidden else known, origin)

    def _or_builtin(self, own: Binding | None, name: str) -> Binding | None:
        builtin = None if own and own.origin else library().variable(name)
        return Binding(builtin.type, builtin.origin) if builtin else own


def _assigned_names(statement: Statement | None) -> tuple[str, ...]:
    return tuple(assign.target.name for assign in statement.assignments) if statement else ()


def _invites(statement: Statement | None) -> tuple[str | None, ...]:
    return tuple(statement.scope.invites) if statement else ()

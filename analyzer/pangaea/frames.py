"""The types of variables, as inference moves through a statement.

There are no loops, and a function cannot assign to a frame around it, so one pass is enough. A
frame is *live* while the code at hand runs as part of it: the function's own, and those around a
literal call. Its variables have their types of the moment. Any other frame may have moved on by
the time that the code runs.
"""

from __future__ import annotations

from collections.abc import Mapping

from msgspec import Struct

from ..units import Unit
from . import shapes as t
from . import syntax as s
from .namespace import Binding, Namespace
from .shapes import ANY, NEVER, Type, union

Slot = s.Variable | str
"""A function's variable, or the name of one of the module's."""


class Frames(Struct):
    namespace: Namespace
    unit: Unit[s.Statement]
    outer: Frames | None = None
    """With one, these frames describe a function, whose reads of the module stay open."""
    values: dict[Slot, Type] = {}
    ever: dict[Slot, Type] = {}
    """Everything that each has held."""
    live: int = 0
    """The depth of the outermost live frame. The module's is 0."""
    _journal: list[tuple[Slot, Type | None]] = []
    _bindings: dict[tuple[str, bool], Binding | None] = {}

    def resumed(self) -> Frames:
        """A copy in which to go on, with the module as it is then."""
        return Frames(self.namespace, self.unit, None, self.values.copy(), self.ever.copy())

    def set(self, slot: Slot, known: Type) -> None:
        self._journal.append((slot, self.values.get(slot)))
        self.values[slot] = known
        self.ever[slot] = union(self.ever[slot], known) if slot in self.ever else known

    def mark(self) -> int:
        return len(self._journal)

    def keep(self, mark: int) -> None:
        """What a function has set since a mark is its own, and outlasts any branch around it."""
        del self._journal[mark:]

    def undo(self, mark: int) -> dict[Slot, Type]:
        """Takes back what was set since a mark, and gives it."""
        changes: dict[Slot, Type] = {}
        while len(self._journal) > mark:
            slot, old = self._journal.pop()
            changes.setdefault(slot, self.values.pop(slot))
            if old is not None:
                self.values[slot] = old
        return changes

    def join(self, one: Mapping[Slot, Type], other: Mapping[Slot, Type]) -> None:
        """Goes on after two branches, given what each has set."""
        for slot in {**one, **other}:
            ways = [way[slot] if slot in way else self._untouched(slot) for way in (one, other)]
            self.set(slot, t.union_of(ways))

    def _untouched(self, slot: Slot) -> Type:
        if slot in self.values or not isinstance(slot, str):
            return self.values.get(slot, NEVER)
        binding = self.namespace.before(self.unit, slot)
        return binding.type if binding else NEVER

    def read(self, node: s.Name, scope: s.Scope) -> tuple[Type, s.Variable | None, Binding | None]:
        if (local := node.local) and local in self.values and scope.depth >= self.live:
            return self.values[local], local, None
        known, first = NEVER, None
        for variable in node.variables:
            value = self._variable(variable, node.certain)
            if value is not None:
                known, first = union(known, value), first or variable
                if not variable.targets:  # A special variable that the call has set.
                    return known, first, None
        if node.certain and first:
            return known, first, None
        binding = self._global(node.name, scope)
        if binding:
            return union(known, binding.type) if known else binding.type, first, binding
        return known if first else ANY, first, None

    def _variable(self, variable: s.Variable, certain: bool) -> Type | None:
        """None if it is surely not set."""
        frames: Frames | None = self
        while frames and variable not in frames.values:
            frames = frames.outer
        scope = variable.scope
        if scope.depth >= self.live:
            value = frames.values[variable] if frames else None
            # An iterator's frame holds what the step before has set.
            again = not certain and variable.targets and scope.function and scope.function.iterator
            return t.unsure(value or NEVER) if again else value
        if frames is None:
            return ANY if variable.targets else None
        return t.unsure(frames.ever[variable]) if variable.targets[1:] else frames.values[variable]

    def _global(self, name: str, scope: s.Scope) -> Binding | None:
        if name[0] == "\\":
            return None
        binding = self._module(name)
        frame = scope
        while frame.parent and frame.function:
            for pattern in frame.function.parameters:
                if isinstance(pattern, s.Str) and pattern.value == name:
                    return Binding(ANY, None)  # A string for a parameter binds that name.
            for invited in frame.invites:
                module = self.namespace.module(self.unit.document, invited)
                found = self.namespace.exported(module, name)
                if found and (found.origin or not binding):
                    return Binding(t.unsure(found.type), found.origin)
            frame = frame.parent
        return binding

    def _module(self, name: str) -> Binding | None:
        namespace, unit, now = self.namespace, self.unit, self.live == 0
        if now and name in self.values:
            return Binding(self.values[name], namespace.variable(unit.document, name))
        if (name, now) not in self._bindings:
            if now:
                binding = namespace.before(unit, name)
            elif self.outer and not namespace.is_builtin(unit.document, name):
                binding = Binding((t.Global(unit, name),), None)
            else:
                binding = namespace.later(unit, name)
            self._bindings[name, now] = binding
        return self._bindings[name, now]

"""What a statement leaves for the others to read, in pieces that change independently."""

from __future__ import annotations

from collections.abc import Mapping

from ..units import Unit
from . import shapes as t
from .prototypes import given
from .shapes import Type
from .syntax import Statement

Exports = Mapping[str | tuple[str, ...], Type]
"""By name the types of variables, and by `Summary.path` the results of the functions in them."""


def exports(unit: Unit[Statement], assigned: Mapping[str, Type]) -> Exports:
    found: dict[str | tuple[str, ...], Type] = {}
    for name, known in assigned.items():
        found[name] = _outline(unit, known, (name,), found)
    return found


def _outline(
    unit: Unit[Statement],
    known: Type,
    path: tuple[str, ...],
    results: dict[str | tuple[str, ...], Type],
) -> Type:
    """A type without the results of the unit's own functions, which go to `results`."""
    only = known[0] if len(known) == 1 else None
    if isinstance(only, t.Function):
        binder = only.binder
        if isinstance(binder, tuple) and binder[0] is unit and not only.iterator:
            results[path] = only.result
            return (t.Function(only.signature, binder, (t.Summary(unit, path, given(only)),)),)
    elif isinstance(only, t.Object):
        members = dict(only.members)
        for name, member in only.members.items():
            if type(origin := member.origin) is t.Key and origin.unit is unit:
                inner = _outline(unit, member.type, (*path, name), results)
                members[name] = t.Member(inner, origin)
        return (t.Object(members, only.proto, only.open, only.name, only.variable),)
    return known

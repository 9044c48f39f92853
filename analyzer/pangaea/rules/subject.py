"""What every rule is given."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec import Struct

from ...diagnostics import Fix, replace
from ...units import Unit
from ..facts import Facts, Use
from ..knowledge import Knowledge
from ..syntax import Statement


class Subject(Struct):
    knowledge: Knowledge
    unit: Unit[Statement]
    statement: Statement
    facts: Facts
    informed: Sequence[Use]
    """The uses, less those that pass nothing to an unknown receiver."""


def respelling(start: int, end: int, close: str | None) -> tuple[str, list[Fix]]:
    """The end of a message, and the fix, for a name that may be a slip for another."""
    if close is None:
        return "", []
    return f"; did you mean '{close}'?", [replace(f"change to '{close}'", start, end, close)]

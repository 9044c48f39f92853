"""Pangaea's diagnostics. Each module has a family of rules, with their messages and fixes."""

from __future__ import annotations

from ...diagnostics import Diagnostic
from ...units import Unit
from ..calls import BLIND
from ..knowledge import Knowledge
from ..shapes import NOTHING
from ..syntax import Statement
from . import arguments, expressions, imports, passing, precedence, properties, variables
from .subject import Subject

_FAMILIES = (variables, properties, arguments, passing, imports, expressions, precedence)

RULES = tuple(rule for family in _FAMILIES for rule in family.RULES)


def diagnose(knowledge: Knowledge, unit: Unit[Statement], statement: Statement) -> list[Diagnostic]:
    if statement.refusals:
        return list(expressions.refusals(statement))
    facts = knowledge.facts(unit)
    informed = [use for use in facts.uses if use.found is not BLIND or use.passed is not NOTHING]
    subject = Subject(knowledge, unit, statement, facts, informed)
    return [diagnostic for family in _FAMILIES for diagnostic in family.check(subject)]

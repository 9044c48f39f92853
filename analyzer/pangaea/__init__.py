"""Pangaea: calls resolve up the prototype chain, and then by `_missing`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..language import Language
from ..layout import Layout, Quote
from .reader import read

if TYPE_CHECKING:
    from ..diagnostics import Diagnostic, Rule
    from ..faults import Fault
    from ..language import Analysis
    from ..project import Project
    from .syntax import Statement


def _analysis(project: Project[Statement]) -> Analysis[Statement]:
    from .analysis import PangaeaAnalysis

    return PangaeaAnalysis(project)


def _rules() -> Sequence[Rule]:
    from .rules import RULES

    return RULES


def _explain(data: bytes, fault: Fault) -> Diagnostic | None:
    from .explain import explain

    return explain(data, fault)


LANGUAGE: Language[Statement] = Language(
    name="pangaea",
    title="Pangaea",
    layout=Layout(
        line_comment=b"#",
        quotes=(Quote(b'"', b'"', interpolation=b"#{", multiline=False), Quote(b"`", b"`")),
        word=rb"[A-Za-z_][A-Za-z0-9_]*[!?]?",
        atoms=rb"(?<![A-Za-z0-9_])\?[^\r\n\\]",
        continuation=rb"\|",
        triggers=".@$^",
    ),
    read=read,
    analysis=_analysis,
    rules=_rules,
    explain=_explain,
    cleared_by_importers=["undefined-variable"],
)

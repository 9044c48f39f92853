"""Rumil: a call finds its method by name, parameter types and transitivity.

`reader` turns a unit's parse into the tree of `syntax`, with its locals resolved. `program` knows
the types and their members. `checker` gives each expression its type and each call its method,
`transitivity` follows references to find what a method changes, and `rules` words the mistakes.
`editor` describes the results in the shared vocabulary, and `analysis` joins all of these.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..language import Analysis, Language
from ..layout import Layout, Quote
from .reader import read
from .syntax import Tree

if TYPE_CHECKING:
    from ..diagnostics import Diagnostic, Rule
    from ..faults import Fault
    from ..project import Project

_WORD = rb"[A-Za-z\x80-\xff][A-Za-z0-9_\x80-\xff]*"

LAYOUT = Layout(
    line_comment=b"//",
    quotes=(
        Quote(b'"', b'"', multiline=False),
        Quote(b"'", b"'", multiline=False),
        Quote(b"`", b"`", interpolation=b"{"),
    ),
    word=_WORD,
    continuation=rb"\?|\.\.\?|\|>|->|&&|\|\|",
    containers={"type_declaration": "body"},
    container_head=rb"_?(?:\*|%s)\s*(?:<[^>\n]*>\s*)?\{" % _WORD,
    wrapper=b"T {\n",
    triggers=".^<",
)


def _analysis(project: Project[Tree]) -> Analysis[Tree]:
    from .analysis import RumilAnalysis

    return RumilAnalysis(project)


def _rules() -> Sequence[Rule]:
    from .rules import all_rules

    return all_rules()


def _explain(data: bytes, fault: Fault) -> Diagnostic | None:
    from .explain import explain

    return explain(data, fault)


LANGUAGE = Language(
    name="rumil",
    title="Rumil",
    layout=LAYOUT,
    read=read,
    analysis=_analysis,
    rules=_rules,
    explain=_explain,
    needs_suffice=True,
)

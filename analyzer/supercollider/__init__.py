"""SuperCollider: a message finds its method by selector alone, then binds its arguments.

`reader` turns a unit's parse into the tree of `syntax`, resolving local names on the way, which
is all that running code needs. `library` holds the classes outside the workspace, and `classes`
joins them with those inside. `inference` says what a message is sent to, `rules` what is wrong
with it, and `analysis` gives all this to the shared core.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..language import Analysis, Language
from ..layout import Layout, Quote
from .reader import read
from .syntax import Syntax

if TYPE_CHECKING:
    from ..diagnostics import Diagnostic, Rule
    from ..faults import Fault
    from ..project import Project

LAYOUT = Layout(
    line_comment=b"//",
    quotes=(
        Quote(b"/*", b"*/", escapes=False, nests=True),
        Quote(b'"', b'"'),
        Quote(b"'", b"'", multiline=False),
    ),
    atoms=rb"\$\\?[\s\S]",
    continuation=rb"\.(?!\.)|,",
    containers={"class_definition": "body", "class_extension": "body"},
    # `Routine { ... }.play` begins as a class does, but a class is not sent a message.
    container_head=(
        rb"(?:\+\s*)?[A-Z]\w*\s*(?:\[\s*\w*\s*\]\s*)?(?::\s*[A-Z]\w*\s*)?\{"
        rb"(?!\s*(?:\||arg\b)|[\s\S]*[\r\n]\}[ \t]*[.;])"
    ),
    wrapper=b"C : Object {\n",
    triggers=".~",
)


def _analysis(project: Project[Syntax]) -> Analysis[Syntax]:
    from .analysis import SuperColliderAnalysis

    return SuperColliderAnalysis(project)


def _rules() -> Sequence[Rule]:
    from .rules import RULES

    return RULES


def _explain(data: bytes, fault: Fault) -> Diagnostic | None:
    from .explain import explain

    return explain(data, fault)


LANGUAGE = Language(
    name="supercollider",
    title="SuperCollider",
    layout=LAYOUT,
    read=read,
    analysis=_analysis,
    rules=_rules,
    explain=_explain,
    options={"paths": None},
    needs_suffice=True,
)

"""The globals of one program's generated code, and the compiling of its lines and methods.

g_x   an interpreter variable     k_x   a class variable     c_X   a class
s7    a `Sender`'s table          q7    a literal, or a notebook's top-level `var`
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any

from ...analyzer.supercollider import syntax
from ...analyzer.supercollider.refusal import refusal
from ...analyzer.supercollider.scopes import LETTERS
from ..codegen import compile_module, mangle, unmangle, unwound_frames
from ..session import Frame
from .classes import META, Class, Method, class_named, find_class, instantiate
from .compiler import Compiler
from .dispatch import own_method, sender
from .keywords import KeywordSender
from .machine import Refused, vm
from .support import namespace
from .values import Code, V

if TYPE_CHECKING:
    from ...analyzer.document import Document
    from ...analyzer.units import Unit

_NOTEBOOK = "(notebook)"
# The engine keeps the state of these in its own way, so their variables mean nothing here.
_OPAQUE = frozenset(("Set", "Bag", "Function", "Thread", "Process", "Interpreter", "CollStream"))


class Program:
    def __init__(self) -> None:
        self.globals = namespace()
        self.globals.update((mangle(letter, "g_"), None) for letter in LETTERS)
        self.globals["g_s"] = instantiate("Server")
        self.tops: dict[str, str] = {}
        """The identifier of each top-level `var`."""
        self.class_variables: dict[str, set[str]] = {}
        """The names that each of the user's classes declares."""
        self._constants = 0
        self._senders: dict[tuple[str, int, str | None], str] = {}
        self._with_keywords: dict[tuple[str, int, tuple[str, ...]], str] = {}
        self.keyword_senders: list[KeywordSender] = []

    def lines(self, document: Document[Any]) -> list[Code]:
        """A function for each of a notebook's lines and regions."""
        units = document.units.value
        if refused := refusal(units, self.tops, _is_class):
            raise Refused.at(refused[0], refused[1].start, refused[1].message)
        lines = [(u, tree) for u in units if isinstance(tree := u.syntax.value, syntax.Statement)]
        for _, tree in lines:
            for variable in tree.variables:
                if variable.name not in self.tops:
                    self.tops[variable.name] = self.constant_global(None)
        return [self._line(*line) for line in lines]

    def _line(self, unit: Unit[Any], tree: syntax.Statement) -> Code:
        start, end = tree.start, tree.end
        if len(tree.body) == 1 and isinstance(region := tree.body[0], syntax.Group):
            block = syntax.Function(start, end, (), region.variables, region.body)
        else:
            body = [*map(_initialised, tree.variables), *tree.body]
            block = syntax.Function(start, end, (), (), body)
        return self._build(unit, _NOTEBOOK, block, None)

    def method(self, unit: Unit[Any], tree: syntax.Method, method: Method) -> Code:
        return self._build(unit, f"{method.owner}:{method.name}", tree.function, method)

    def _build(
        self, unit: Unit[Any], title: str, block: syntax.Function, method: Method | None
    ) -> Code:
        name = mangle(title, "m_")
        definition = Compiler(self, unit, method).top(name, block)
        exec(compile_module([definition], unit.document.path), self.globals)
        function: Code = self.globals.pop(name)
        return function

    def class_global(self, name: str) -> str:
        """Its value is nil if there is no such class, as it is in a method under sclang."""
        identifier = mangle(name, "c_")
        self.globals[identifier] = find_class(name)
        return identifier

    def rebind_classes(self, broken: Container[str]) -> None:
        for name in [unmangle(each) for each in self.globals if each.startswith("c_")]:
            if name.removeprefix(META) not in broken:
                self.class_global(name)

    def constant_global(self, value: V) -> str:
        self._constants += 1
        identifier = f"q{self._constants}"
        self.globals[identifier] = value
        return identifier

    def sender_global(self, selector: str, count: int, above: str | None = None) -> str:
        key = selector, count, above
        if key not in self._senders:
            self._senders[key] = f"s{len(self._senders)}"
            self.globals[self._senders[key]] = sender(*key).quick
        return self._senders[key]

    def keyword_sender_global(self, selector: str, count: int, names: tuple[str, ...]) -> str:
        key = selector, count, names
        if key not in self._with_keywords:
            self.keyword_senders.append(KeywordSender(*key))
            self._with_keywords[key] = self.constant_global(self.keyword_senders[-1].quick)
        return self._with_keywords[key]

    def class_variable(self, owner: str, name: str) -> str:
        return mangle(f"{owner}.{name}", "k_")

    def variable(self, name: str, method: Method | None) -> tuple[str, str]:
        """What a free name is: a "field", a "top" or "global" with its identifier, or "lacking"."""
        if method is None:
            if name in self.tops:
                return "top", self.tops[name]
            return ("global", mangle(name, "g_")) if name in LETTERS else ("lacking", "")
        for cls in class_named(method.owner).lineage():
            if name in cls.variables:
                return "field" if _is_held(cls, name) else "lacking", ""
        for cls in class_named(method.owner.removeprefix(META)).lineage():
            if name in self.class_variables.get(cls.name, ()):
                return "global", self.class_variable(cls.name, name)
        return "lacking", ""

    def notebook_method(self) -> Method | None:
        return own_method(class_named("Interpreter"), "functionCompileContext")


def _is_class(name: str) -> bool:
    if find_class(name) is None:
        vm.definitions.explain_absence(name)
        return False
    return True


def _is_held(cls: Class, name: str) -> bool:
    return name == "name" if cls.name == "Class" else cls.name not in _OPAQUE


def _initialised(variable: syntax.Variable) -> syntax.Node:
    start, end = variable.start, variable.end
    value = variable.default or syntax.Literal(start, end, "Nil", None)
    return syntax.Assign(start, end, syntax.Name(start, end, variable.name), value)


def frames(traceback: TracebackType | None) -> Iterator[Frame]:
    """The program's calls that an exception left, innermost first."""
    inner: tuple[Path, int] | None = None
    for path, line, code in unwound_frames(traceback):
        path, line = inner or (path, line)
        # What `Compiler.as_expression` makes is a function to Python alone.
        inner = (path, line) if code.co_name[0] == "w" else None
        if not inner:
            home = unmangle(code.co_qualname.partition(".")[0])
            yield Frame(path, line, home if code.co_name[0] == "m" else f"a Function in {home}")

"""Finds the method for a message, and binds its arguments.

A lookup climbs the real class hierarchy. At each class it takes the user's method, else ours if
the real class defines the selector there. If the real class does and we do not, the message needs
sclang: it never falls through to a superclass's method, or to `doesNotUnderstand`.

A call site holds a `Sender`'s table, and calls `table[type(receiver)](receiver, ...)`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import chain
from types import FunctionType
from typing import TYPE_CHECKING, TypeVar

from ..codegen import unmangle
from . import library
from .classes import META, Class, Method, class_named, class_of, class_of_type
from .machine import NeedsSclang, vm
from .values import CHARS, Code, LiteralArray, LiteralString, V, string

if TYPE_CHECKING:
    from ...analyzer.supercollider.library import MethodEntry

F = TypeVar("F", bound=Code)
Keywords = Sequence[tuple[str, V]]

_HAS_REST = 0x04  # In a code object's flags.

LIBRARY: dict[str, dict[str, Code]] = {}
"""Our methods, by class and selector. Their defaults are taken from the real signatures."""
UNKNOWN_GETTERS: dict[str, Callable[[str], Code]] = {}
"""By class: what makes its `doesNotUnderstand` for one selector that has no arguments."""
BUILT_IN: dict[tuple[str, str], Code] = {}
"""By class and selector: a function of Python's own that is quicker to call than ours."""
DERIVED: list[dict[type, V]] = []
"""Tables of what follows from lookups, which are emptied when those are forgotten."""


def define(owners: str, methods: Mapping[str, Code] | None = None, /, **named: Code) -> None:
    """Implements methods for each class in `owners` that really defines them.

    A key may be several selectors, separated by spaces. `*Foo` means the class side of Foo.
    """
    spelt = {name: code for key, code in (methods or {}).items() for name in key.split()}
    for owner in owners.replace("*", META).split():
        own = LIBRARY.setdefault(owner, {})
        own.update(spelt)
        own.update(named)


def method(owners: str, selectors: str) -> Callable[[F], F]:
    """`define`, as a decorator."""

    def register(function: F) -> F:
        define(owners, {selectors: function})
        return function

    return register


@cache
def find_method(cls: Class | None, selector: str) -> Method | None:
    while cls is not None:
        if found := own_method(cls, selector):
            return found
        cls = cls.superclass
    return None


_real_methods: dict[tuple[str, str], Method] = {}


def own_method(cls: Class, selector: str) -> Method | None:
    if found := vm.methods.get(cls.name, {}).get(selector):
        return found
    entry = cls.own_entries().get(selector)
    if entry is None:
        return None
    key = cls.name, selector
    if key not in _real_methods:
        names, rest = entry.signature.names, entry.signature.rest
        parameters = [*names, rest] if rest else names
        build = partial(_implementation, cls.name, entry)
        _real_methods[key] = Method(cls.name, selector, parameters, bool(rest), build)
    return _real_methods[key]


def _implementation(owner: str, entry: MethodEntry) -> Code:
    for _ in library.loading():
        if entry.name in LIBRARY.get(owner, ()):
            break
    found = LIBRARY.get(owner, {}).get(entry.name)
    if not isinstance(found, FunctionType):
        side = "*" if owner.startswith(META) else ""
        raise NeedsSclang(f"{owner.removeprefix(META)}:{side}{entry.name}")
    count = found.__code__.co_argcount - 1
    defaults = [*map(_default, entry.signature.defaults[:count]), *[None] * count][:count]
    code = found.__code__.replace(co_qualname=f"{owner}:{entry.name}")
    return FunctionType(code, found.__globals__, None, tuple(defaults), found.__closure__)


def _default(source: str) -> V:
    """The value of a literal in the table of signatures."""
    words: dict[str, V] = {"": None, "nil": None, "true": True, "false": False}
    if source in words:
        return words[source]
    if source[0] in "#[":
        items = source.strip("#[] ").split(",")
        return LiteralArray(_default(item.strip()) for item in items if item)
    if source[0] == '"':
        return LiteralString(string(source[1:-1]))
    if source[0] in "'\\":
        return source.strip("'\\")
    if source[0] == "$":
        return CHARS[{"\\n": "\n", "\\t": "\t", "\\f": "\f"}.get(source[1:], source[-1])]
    return int(source) if source.lstrip("-").isdigit() else float(source)


class Sender(dict[type, Code]):
    """For one selector and number of arguments: the function to call for each type of receiver."""

    __slots__ = ("above", "count", "quick", "selector")

    def __init__(self, selector: str, count: int, above: str | None) -> None:
        self.selector, self.count, self.above = selector, count, above
        self.quick: dict[type, Code] = defaultdict(lambda: self._first)
        """The same, for one call: CPython takes half as long again to index a subclass of dict."""

    def _first(self, this: V, *arguments: V) -> V:
        function = self.quick[type(this)] = self[type(this)]
        return function(this, *arguments)

    def forget(self) -> None:
        self.clear()
        self.quick.clear()

    def __missing__(self, form: type) -> Code:
        if self.above:
            found = self._resolve(class_named(self.above).superclass)
        elif form is bool:
            found = self._for_booleans()
        else:
            found = self._resolve(class_of_type(form))
        self[form] = found
        return found

    def _for_booleans(self) -> Code:
        yes, no = self._resolve(class_named("True")), self._resolve(class_named("False"))
        return yes if yes is no else lambda this, *rest: (yes if this else no)(this, *rest)

    def _resolve(self, cls: Class | None) -> Code:
        selector = self.selector
        found = find_method(cls, selector)
        if found is None:
            return self._unknown(cls)
        try:
            function = found.function
        except NeedsSclang as lacking:
            return partial(_refuse, lacking.what)  # Only once the arguments have been evaluated.
        if not self.count and is_ours(found) and (quick := BUILT_IN.get((found.owner, selector))):
            return quick
        takes = function.__code__.co_argcount
        if self.count < takes or function.__code__.co_flags & _HAS_REST:
            return function
        return lambda *arguments: function(*arguments[:takes])

    def _unknown(self, cls: Class | None) -> Code:
        selector, table = self.selector, sender("doesNotUnderstand", self.count + 1)
        handler = find_method(cls, "doesNotUnderstand")
        if handler and not self.count and not self.above and is_ours(handler):
            handler.function  # noqa: B018 - this loads the module that has it.
            if quick := UNKNOWN_GETTERS.get(handler.owner):
                return quick(selector)
        return lambda this, *rest: table[type(this)](this, selector, *rest)


def is_ours(found: Method) -> bool:
    """It is the library's, and no extension has replaced it."""
    return _real_methods.get((found.owner, found.name)) is found


def _refuse(what: str, *arguments: V) -> V:
    raise NeedsSclang(what)


_senders: dict[tuple[str, int, str | None], Sender] = {}


def sender(selector: str, count: int = 0, above: str | None = None) -> Sender:
    """With `above`, it sends to `super` from a method of that class."""
    key = selector, count, above
    found = _senders.get(key)
    if found is None:
        found = _senders[key] = Sender(*key)
    return found


def forget_lookups() -> None:
    """Call this when the user's classes or methods have changed."""
    find_method.cache_clear()
    for each in chain(_senders.values(), vm.program.keyword_senders):
        each.forget()
    for table in DERIVED:
        table.clear()


def send(receiver: V, selector: str, *arguments: V) -> V:
    found = _senders.get((selector, len(arguments), None))
    if found is None:
        found = sender(selector, len(arguments))
    return found.quick[type(receiver)](receiver, *arguments)


def unary(selector: str) -> Callable[[V], V]:
    """A quicker `send` for one selector."""
    table = sender(selector).quick
    return lambda this: table[type(this)](this)


def binary(selector: str) -> Callable[[V, V], V]:
    table = sender(selector, 1).quick
    return lambda this, that: table[type(this)](this, that)


def callable_for(value: V) -> Code:
    """What sends `value` to any object."""
    if type(value) is FunctionType:
        return value
    return lambda *arguments: send(value, "value", *arguments)


def call(function: V, *arguments: V) -> V:
    if type(function) is FunctionType:
        return function(*arguments)
    return send(function, "value", *arguments)


def parameters_of(function: FunctionType) -> tuple[list[str], bool]:
    """The names that a block declares, and whether the last takes the remaining arguments."""
    code = function.__code__
    names = [name for name in code.co_varnames[: code.co_argcount + 1] if name[0] == "p"]
    names = [unmangle(name) for name in names if name.partition("_")[0][1:].isdigit()]
    rest = code.co_varnames[code.co_argcount] if code.co_flags & _HAS_REST else ""
    return names, bool(names) and rest.startswith("p")


def perform(
    receiver: V,
    selector: str,
    arguments: Sequence[V],
    keywords: Keywords = (),
    above: str | None = None,
) -> V:
    """Sends any message."""
    if not keywords:
        return sender(selector, len(arguments), above)[type(receiver)](receiver, *arguments)
    start = class_named(above).superclass if above else class_of(receiver)
    found = find_method(start, selector)
    if found is None:
        return perform(receiver, "doesNotUnderstand", (selector, *arguments), keywords)
    if found.owner == "Object" and selector in ("perform", "performList") and arguments:
        rest = spread(arguments[1:]) if selector == "performList" else arguments[1:]
        return perform(receiver, arguments[0], rest, keywords)
    if found.owner == "Function" and selector in ("value", "valueEnvir"):
        names, has_rest = parameters_of(receiver)
        if selector == "valueEnvir":
            keywords = [*from_environment(names[len(arguments) :], vm.environment), *keywords]
        defaults = receiver.__defaults__ or ()
        return receiver(*_bind(names, has_rest, defaults, arguments, keywords, "function."))
    function = found.function
    title = f"{found.owner}:{found.name}"
    defaults = function.__defaults__ or ()
    bound = _bind(found.parameters, found.rest, defaults, arguments, keywords, title)
    return sender(selector, len(bound), above)[type(receiver)](receiver, *bound)


def from_environment(names: Sequence[str], environment: V) -> Keywords:
    found = [(name, send(environment, "at", name)) for name in names]
    return [(name, value) for name, value in found if value is not None]


def _bind(
    names: Sequence[str],
    has_rest: bool,
    defaults: Sequence[V],
    arguments: Sequence[V],
    keywords: Keywords,
    title: str,
) -> list[V]:
    fixed = len(names) - has_rest
    bound = [*arguments, *defaults[len(arguments) : fixed]]
    for name, value in keywords:
        if name not in names:
            if vm.keyword_warnings:
                vm.post(f"WARNING: keyword arg '{name}' not found in call to {title}\n")
            continue
        index = names.index(name)
        bound += [None] * (min(index + 1, fixed) - len(bound))
        if index < fixed:
            bound[index] = value
        else:
            bound[fixed:] = spread([value])
    return bound


def spread(arguments: Sequence[V]) -> Sequence[V]:
    """The arguments with the last one unpacked, if it is an Array or a List."""
    if not arguments:
        return arguments
    last = arguments[-1]
    if type(last) is not list:
        name = class_of(last).name
        if name == "List":
            last = last.i_array
        elif name != "Array":
            return arguments
    return [*arguments[:-1], *last]

"""Messages with keyword arguments, whose binding is worked out once for each kind of receiver.

Whatever is unusual, such as an unknown keyword or a rest parameter, is left to `dispatch.perform`.
"""

from __future__ import annotations

from collections.abc import Sequence
from types import FunctionType

from .classes import class_of_type
from .dispatch import Sender, find_method, parameters_of, perform
from .machine import NeedsSclang
from .values import Code, V


class KeywordSender(Sender):
    """Its functions take the positional arguments, and then the keywords' values."""

    __slots__ = ("names",)

    def __init__(self, selector: str, count: int, names: Sequence[str]) -> None:
        super().__init__(selector, count, None)
        self.names = names

    def __missing__(self, form: type) -> Code:
        self[form] = found = self._bound(form) or self._perform
        return found

    def _perform(self, this: V, *given: V) -> V:
        keywords = list(zip(self.names, given[self.count :], strict=True))
        return perform(this, self.selector, given[: self.count], keywords)

    def _bound(self, form: type) -> Code | None:
        found = None if form is bool else find_method(class_of_type(form), self.selector)
        if found and (found.owner, found.name) == ("Function", "value"):
            return self._for_blocks()
        if not found or found.rest:
            return None
        try:
            function = found.function
        except NeedsSclang:
            return None
        defaults = function.__defaults__ or ()
        passed = self._placed(found.parameters[: len(defaults)])
        return self._function(f"f(this, {passed})", f=function, d=defaults) if passed else None

    def _for_blocks(self) -> Code:
        # A code object is slow to hash, so its identity is the key, and its entry keeps it alive.
        arranged: dict[int, Code] = {}

        def value(block: FunctionType, *given: V) -> V:
            code = block.__code__
            if (call := arranged.get(id(code))) is None:
                names, has_rest = parameters_of(block)
                passed = None if has_rest else self._placed(names)
                call = arranged[id(code)] = self._function(
                    f"(this({passed}) if this.__code__ is code else value(this, {self._given}))"
                    if passed
                    else f"perform(this, {self._given})",
                    d=block.__defaults__,
                    code=code,
                    value=value,
                    perform=self._perform,
                )
                if passed:  # A call in the text usually meets only one block.
                    self.quick[FunctionType] = call
            return call(block, *given)

        return value

    @property
    def _given(self) -> str:
        return ", ".join(f"a{at}" for at in range(self.count + len(self.names)))

    def _placed(self, parameters: Sequence[str]) -> str | None:
        """The text of the arguments, with each value in its parameter's place."""
        if not set(self.names) <= set(parameters):
            return None
        passed = [f"a{at}" if at < self.count else f"d[{at}]" for at in range(len(parameters))]
        for at, name in enumerate(self.names, self.count):
            passed[parameters.index(name)] = f"a{at}"
        return ", ".join(passed)

    def _function(self, body: str, **names: object) -> Code:
        """None of the program's text enters `body`."""
        function: Code = eval(f"lambda this, {self._given}: {body}", names)
        return function

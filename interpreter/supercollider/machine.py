"""The state of one running program, and the ways in which its control leaves a call.

The library reads the state through `vm`, which `Machine.enter` points at a session's own.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from .values import Instance, V, represents

if TYPE_CHECKING:
    from ...analyzer.document import Document
    from ...analyzer.units import Unit
    from ..host import Host
    from ..session import Outcome
    from .classes import Method
    from .definitions import Definitions
    from .library.clocks import Scheduler
    from .program import Program


class Machine:
    def __init__(self, host: Host, program: Program, definitions: Definitions) -> None:
        self.host = host
        self.program = program
        self.methods: dict[str, dict[str, Method]] = {}
        """The user's, by class: `Foo` or `Meta_Foo`. Those of extensions are among them."""
        self.definitions = definitions
        self.environment: V = None
        self.top_environment: V = None
        self.thread: V = None
        self.main_thread: V = None
        self.keyword_warnings = True
        self.path: V = None
        self.arguments: Sequence[str] = ()
        self.scheduler: Scheduler | None = None
        self.unhandled: Outcome | None = None
        """The first error on a clock. It ends its own task, and the others go on."""
        self.started = time.monotonic()
        self.kept: dict[Callable[[], Any], Any] = {}
        # CPython's quick attribute access fails on an instance's own dict, once `vm` shares it.
        self.__dict__ = dict(self.__dict__)

    def enter(self) -> bool:
        """Makes this the machine that `vm` means. Returns whether another one was."""
        changed = vm.__dict__ is not self.__dict__
        vm.__dict__ = self.__dict__
        return changed

    def own(self, make: Callable[[], Any]) -> Any:
        """What `make` gave the first time: the library's class variables are kept this way."""
        if make not in self.kept:
            self.kept[make] = make()
        return self.kept[make]

    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def post(self, text: str) -> None:
        self.host.write(text.encode("latin-1"))


vm = Machine.__new__(Machine)


@represents("Thread")
class Thread(Instance):
    """The main thread, or a Routine."""

    def __init__(self) -> None:
        self.seconds = self.beats = 0.0
        """Its logical time."""
        self.clock: V = None
        self.random: Any = None
        """Its generator, which it shares with the thread that made it until it is seeded."""


class Thrown(Exception):
    """`value.throw`"""

    def __init__(self, value: V) -> None:
        self.value = value


class Home:
    """One call of a method that its blocks can return from."""

    live = True


class Unwind(BaseException):
    """A `^` from inside a block, on its way to the call that `home` stands for."""

    def __init__(self, home: object, value: V) -> None:
        self.home = home
        self.value = value


class NeedsSclang(BaseException):
    """The real class library has this, and ours does not. No `try` catches it."""

    def __init__(self, what: str) -> None:
        self.what = what


class Refused(BaseException):
    """sclang's compiler would not accept this."""

    def __init__(self, document: Document[Any], offset: int, message: str) -> None:
        self.path = document.path
        self.line = document.text.line_of(offset) + 1
        self.message = message

    @classmethod
    def at(cls, unit: Unit[Any], offset: int, message: str) -> Refused:
        return cls(unit.document, unit.start + offset, message)


class Exit(BaseException):
    def __init__(self, code: int) -> None:
        self.code = code

"""Routines. Each has its own environment, logical time and random numbers.

One runs in a greenlet. If its block has a generator, that runs instead for as long as it can.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from greenlet import getcurrent, greenlet

from ..classes import Class, class_named
from ..dispatch import define, method, send
from ..faults import FAILED, WRONG_TYPE, primitive_failed, truth
from ..machine import Thread, vm
from ..stepping import ESCAPE, Steps
from ..values import Code, V, represents
from .elements import itself
from .printing import writes_parts
from .randomness import generator

# The numbers that `state` gives.
_FRESH, _RUNNING, _SUSPENDED, _DONE = 0, 3, 5, 6


@represents("Routine")
class Routine(Thread):
    def __init__(self) -> None:
        super().__init__()
        self.function: V = None
        self.state = _FRESH
        self.environment: V = None
        self.caller: Thread | None = None
        self.last: V = None
        """What it gives once it is done."""
        self.steps: Steps | None = None
        """Its generator, until it has a `body`."""
        self.body: greenlet | None = None
        self.back: greenlet | None = None
        """The parent of `body`, which is slow to ask for."""


def routine(function: Code, form: type[Routine] = Routine) -> Routine:
    made, maker = form(), vm.thread
    made.function, made.environment, made.random = function, vm.environment, generator(maker)
    made.seconds, made.beats, made.clock = maker.seconds, maker.beats, maker.clock
    return made


@method("*Thread", "new")
def _new(cls: Class, function: V) -> V:
    if not truth(send(function, "isFunction")):
        primitive_failed("_Thread_Init", WRONG_TYPE, None)
    return routine(function, cls.form if issubclass(cls.form, Routine) else Routine)


@method("Routine", "next value resume run valueArray")
def resume(this: Routine, inval: V) -> V:
    caller, steps = vm.thread, this.steps
    this.seconds, this.beats, this.clock = caller.seconds, caller.beats, caller.clock
    if steps is not None:
        vm.thread = this
        try:
            value = steps.send(inval)
        except BaseException as ending:
            this.state, this.steps = _DONE, None
            if type(ending) is StopIteration:
                return None
            raise
        finally:
            vm.thread = caller
        if value is not ESCAPE:
            return value
        this.steps, this.body, this.back = None, greenlet(partial(_escaped, steps)), None
    elif this.state != _SUSPENDED:
        if this.state == _DONE:
            return this.last
        if this.state == _RUNNING:
            primitive_failed("_RoutineResume", FAILED, this)
        if start := getattr(this.function, "steps", None):
            this.state, this.steps = _SUSPENDED, start(inval)
            return resume(this, None)
    outer, body, here = vm.environment, this.body, getcurrent()
    if body is None:
        body, this.back = greenlet(this.function), here
        this.body = body
    elif this.back is not here:
        body.parent = this.back = here
    this.state, this.caller = _RUNNING, caller
    vm.thread, vm.environment = this, this.environment
    try:
        value = body.switch(inval)
    finally:
        this.environment, this.caller = vm.environment, None
        vm.thread, vm.environment = caller, outer
        if this.state != _SUSPENDED:
            this.body = this.back = None
            if this.state == _RUNNING:
                this.state, value = _DONE, None
    return value


def _escaped(steps: Steps, _: V) -> None:
    """Runs the rest of a generator in the routine's greenlet."""
    value = ESCAPE
    with suppress(StopIteration):
        while True:
            value = steps.send(True if value is ESCAPE else give(value))


def _leave(value: V, state: int, primitive: str) -> V:
    thread = vm.thread
    if thread is vm.main_thread:
        vm.post("ERROR: yield was called outside of a Routine.\n")
        primitive_failed(primitive, FAILED, value)
    thread.state = state
    if state == _DONE:
        thread.last = value
    # A greenlet that nothing refers to is collected, so its own frames must not.
    del thread
    return getcurrent().parent.switch(value)  # type: ignore[union-attr]


@method("Object", "yield")
@method("SimpleNumber", "wait")
def give(value: V) -> V:
    """`yield`"""
    if vm.thread is not vm.main_thread:  # What `_leave` does, without the cost of calling it.
        vm.thread.state = _SUSPENDED
        return vm.thread.back.switch(value)
    return _leave(value, _SUSPENDED, "_RoutineYield")


@method("Routine", "reset")
def _reset(this: Routine) -> V:
    if this.state == _RUNNING:
        primitive_failed("_RoutineReset", FAILED, this)
    this.state, this.steps, this.body, this.last = _FRESH, None, None, None
    return this


@method("Routine", "stop")
def _stop(this: Routine) -> V:
    if this is vm.thread:
        _leave(None, _DONE, "_RoutineAlwaysYield")
    if this.state == _RUNNING:
        primitive_failed("_RoutineStop", FAILED, this)
    this.state, this.steps, this.body, this.last = _DONE, None, None, None
    return this


writes_parts("Routine", "storeOn", lambda this: ("Routine(", this.function, ")"))
define(
    "Object",
    alwaysYield=lambda this: _leave(this, _DONE, "_RoutineAlwaysYield"),
    yieldAndReset=lambda this, reset: _leave(
        this, _FRESH if truth(reset) else _SUSPENDED, "_RoutineYieldAndReset"
    ),
    embedInStream=give,
)
define("Function", {"r asRoutine": lambda this: routine(this)})
define("Function Routine", p=lambda f: send(class_named("Prout"), "new", getattr(f, "function", f)))
define("Routine", storeArgs=lambda this: [this.function])
define(
    "Thread",
    {"copy next value valueArray": itself},
    state=lambda this: getattr(this, "state", _RUNNING),
    parent=lambda this: getattr(this, "caller", None),
    seconds=lambda this: this.seconds,
    beats=lambda this: this.beats,
    clock=lambda this: this.clock or class_named("SystemClock"),
    isPlaying=lambda this: getattr(this, "state", _RUNNING) == _SUSPENDED,
)

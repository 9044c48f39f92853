"""`~name`, Environments, and what makes an Event more than a dictionary."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..dispatch import call, define, method, send
from ..machine import vm
from ..values import V
from .elements import product
from .tables import Environment, Event


def new_environment() -> Environment:
    return Environment(16)


def event_of(parts: list[V]) -> Event:
    """`(key: value, ...)`"""
    event = Event(max(len(parts), 2))
    for index in range(0, len(parts), 2):
        event.put(parts[index], parts[index + 1])
    return event


def environment_at(name: str) -> V:
    current = vm.environment
    if type(current) is Environment or type(current) is Event:
        found = current.entries.get(name)
        return current.at(name) if found is None else found
    return send(current, "at", name)


def environment_put(name: str, value: V) -> V:
    current = vm.environment
    if type(current) is Environment or type(current) is Event:
        current.put(name, value)
    else:
        send(current, "put", name, value)
    return value


@contextmanager
def inside(environment: V) -> Iterator[None]:
    outer, vm.environment = vm.environment, environment
    try:
        yield
    except BaseException as error:
        # A discarded Routine is unwound whenever Python collects it.
        if type(error).__name__ != "GreenletExit":
            vm.environment = outer
        raise
    vm.environment = outer


def _stack() -> list[V]:
    return []


@method("Environment", "use")
def _use(this: V, function: V) -> V:
    with inside(this):
        return call(function, this)


@method("Environment", "make")
def _make(this: V, function: V) -> V:
    _use(this, function)
    return this


def _push(this: V, environment: V) -> V:
    vm.own(_stack).append(vm.environment)
    vm.environment = environment
    return this


def _pop(this: V) -> V:
    if vm.own(_stack):
        vm.environment = vm.own(_stack).pop()
    return this


def _composed(this: V, event: V) -> V:
    return send(send(this, "copy"), "putAll", event)


@method("Event", "delta")
def _delta(this: Event) -> V:
    delta, duration, stretch = map(this.at, ("delta", "dur", "stretch"))
    if delta is not None or duration is None:
        return delta
    return product(product(1.0, duration), 1.0 if stretch is None else stretch)


@method("Event", "isRest")
def _is_rest(this: Event) -> V:
    if this.at("type") == "rest" or this.at("isRest") is True:
        return True
    return any(send(value, "isRest") for value in this.entries.values())


define(
    "*Environment",
    make=lambda cls, function: _make(send(cls, "new"), function),
    use=lambda cls, function: _use(send(cls, "new"), function),
    push=_push,
    pop=_pop,
    stack=lambda cls: list(vm.own(_stack)),
)
define(
    "Environment",
    push=lambda this: _push(this, this),
    pop=_pop,
    eventAt=lambda this, key: this.at(key),
    composeEvents=_composed,
)
define(
    "Event",
    next=lambda this, inval: send(this, "copy") if inval is None else _composed(inval, this),
    asEvent=lambda this: this,
)
define(
    "Symbol",
    envirGet=lambda this: environment_at(this),
    envirPut=lambda this, value: environment_put(this, value),
)

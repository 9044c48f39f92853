"""Functions, and the small objects that stand in for one."""

from __future__ import annotations

import time
from types import FunctionType

from ..classes import class_named, instantiate
from ..dispatch import call, define, from_environment, method, parameters_of, perform, send, spread
from ..faults import leave, truth
from ..machine import Home, Unwind, vm
from ..values import V, integer
from .elements import constantly, fold, items, itself, plus, record
from .environments import inside
from .printing import float_text, writes_parts


@method("Function", "valueEnvir")
def _value_envir(this: FunctionType, *arguments: V) -> V:
    names = parameters_of(this)[0][len(arguments) :]
    return perform(this, "value", arguments, from_environment(names, vm.environment))


@method("Function", "valueWithEnvir")
def _value_with(this: FunctionType, environment: V) -> V:
    if environment is None:
        return this()
    return perform(this, "value", (), from_environment(parameters_of(this)[0], environment))


@method("Function", "performWithEnvir")
def _perform_with(this: FunctionType, selector: V, environment: V) -> V:
    if selector == "value":
        return _value_with(this, environment)
    return perform(this, "performWithEnvir", (selector, environment), above="Function")


def _count_parameters(this: FunctionType) -> int:
    return sum(name[0] != "_" for name in this.__code__.co_varnames[: this.__code__.co_argcount])


@method("Function", "loop")
def _loop(this: V) -> V:
    while True:
        this()


@method("Function", "block")
def _block(this: V) -> V:
    home = Home()
    try:
        return this(lambda value=None, *_: leave(home, value))
    except Unwind as signal:
        if signal.home is not home:
            raise
        return signal.value
    finally:
        home.live = False


@method("Function", "case")
def _case(*cases: V) -> V:
    for test, body in zip(cases[::2], cases[1::2], strict=False):
        if truth(call(test)):
            return call(body)
    return call(cases[-1]) if len(cases) % 2 else None


@method("Function", "dup")
def _dup(this: V, count: V) -> V:
    return send(class_named("Array"), "fill", count, this)


@method("Function", "bench")
def _bench(this: V, wants_post: V) -> V:
    started = time.perf_counter()
    this()
    seconds = time.perf_counter() - started
    if truth(wants_post):
        vm.post(f"time to run: {float_text(seconds)} seconds.\n")
    return seconds


@method("Function", "inEnvir")
def _in_environment(this: V, environment: V) -> V:
    bound = vm.environment if environment is None else environment

    def within(*arguments: V) -> V:
        with inside(bound):
            return this(*arguments)

    return within


@method("Function", "flop")
def _flop(this: V) -> V:
    return lambda *arguments: [this(*row) for row in send(list(arguments), "flop")]


define(
    "Function",
    {"value matchItem transformEvent": lambda this, *arguments: this(*arguments)},
    update=lambda this, *arguments: (this(*arguments), this)[1],
    valueArray=lambda this, *arguments: this(*spread(arguments)),
    valueArrayEnvir=lambda this, *arguments: _value_envir(this, *spread(arguments)),
    isFunction=constantly(True),
    isClosed=lambda this: bool(this.__doc__),
    numArgs=_count_parameters,
    varArgs=lambda this: parameters_of(this)[1],
    sum=lambda this, count: fold((this(index) for index in range(integer(count))), plus, 0),
    thunk=lambda this: instantiate("Thunk", function=this),
)
define(
    "AbstractFunction",
    {"<>": lambda this, that: lambda *arguments: call(this, call(that, *arguments))},
    applyTo=lambda this, *arguments: call(this, *arguments),
)
define("Symbol", applyTo=lambda this, receiver, *arguments: send(receiver, this, *arguments))

record("Ref", "value", stored=False)
writes_parts("Ref", "printOn", lambda this: ("`(", this.i_value, ")"))
writes_parts("Ref", "storeOn", lambda this: ("`(", this.i_value, ")"))
define(
    "Ref",
    {
        "get dereference next valueArray valueEnvir valueArrayEnvir": lambda this: this.i_value,
        "asRef asUGenInput": itself,
    },
    set=lambda this, value: send(this, "value_", value),
    at=lambda this, key: send(this.i_value, "at", key),
    put=lambda this, key, value: (send(this.i_value, "put", key, value), this)[1],
)


@method("Thunk", "value valueArray valueEnvir valueArrayEnvir")
def _force(this: V) -> V:
    if this.i_function is not None:
        this.i_value, this.i_function = call(this.i_function), None
    return this.i_value


define("*Thunk", new=lambda cls, function: instantiate(cls, function=function))
record("Message", "receiver selector args")
define(
    "Message",
    value=lambda this, *more: send(this.i_receiver, this.i_selector, *(this.i_args or ()), *more),
)


@method("FunctionList", "removeFunc")
def _remove_function(this: V, function: V) -> V:
    this.i_array = [each for each in items(this.i_array) if each is not function]
    return this if len(this.i_array) > 1 else next(iter(this.i_array), None)


def _joined(*functions: V) -> V:
    return functions[0] if len(functions) == 1 else instantiate("FunctionList", array=[*functions])


record("FunctionList", "array")
define(
    "FunctionList",
    value=lambda this, *arguments: [call(each, *arguments) for each in items(this.i_array)],
    addFunc=lambda this, *more: send(this, "array_", [*items(this.i_array), *more]),
    do=lambda this, function: (send(this.i_array, "do", function), this)[1],
)
define("Nil", addFunc=lambda this, *functions: _joined(*functions))
define(
    "Object",
    addFunc=lambda this, *functions: _joined(this, *functions),
    removeFunc=lambda this, function: None if this is function else this,
)

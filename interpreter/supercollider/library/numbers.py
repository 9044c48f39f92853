"""The operators of Integers and Floats, and their loops."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterable, Iterator
from itertools import count, takewhile

from ..classes import is_a
from ..dispatch import callable_for, define, method, send
from ..faults import FAILED, WRONG_TYPE, primitive_failed
from ..values import INT_MAX, INT_MIN, NUMBERS, Code, V, integer, single, string, times, wrapped
from . import arithmetic
from .arithmetic import Binary, Unary
from .elements import constantly, itself, plus, product
from .tables import identity_hash

NUMBER = "SimpleNumber Integer Float"
# Python makes a float of an int for these by itself.
_CONVERTING = ("+", "-", "*", *arithmetic.COMPARING)


def operator(selector: str, integers: Binary, floats: Binary | None, convert: bool = True) -> None:
    """Implements a binary operator. Any other kind of operand is asked to do the work."""

    def operate(this: V, that: V, adverb: V) -> V:
        kind = type(that)
        if kind is int and type(this) is int:
            result = integers(this, that)
            return (
                result
                if type(result) is not int or INT_MIN <= result <= INT_MAX
                else wrapped(result)
            )
        if floats and (kind is float or kind is int):
            return floats(float(this), float(that)) if convert else floats(this, that)
        if selector in ("==", "!=") and not is_a(that, "Complex"):
            return selector == "!="
        if kind is str:
            return False if selector in arithmetic.COMPARING else that
        return send(that, "performBinaryOpOnSimpleNumber", selector, this, adverb)

    define(NUMBER, {selector: operate})


def _closed(function: Unary) -> Code:
    return lambda this: wrapped(function(this)) if type(this) is int else function(this)


def _bounded(selector: str) -> Code:
    function = getattr(arithmetic, selector)

    def bound(this: V, lo: V, hi: V) -> V:
        if type(lo) in NUMBERS and type(hi) in NUMBERS:
            return function(this, lo, hi)
        primitive_failed(
            f"_{selector.title()}{'Int' if type(this) is int else 'Float'}", WRONG_TYPE, this
        )

    return bound


for _name, _binary in (arithmetic.EITHER | arithmetic.COMPARING | arithmetic.FLOATING).items():
    operator(_name, _binary, _binary, convert=_name not in _CONVERTING)
for _name, _binary in arithmetic.KEEPING.items():
    operator(_name, _binary, _binary, convert=False)
for _name, _pair in arithmetic.SPLIT.items():
    operator(_name, *_pair)
for _name, _binary in arithmetic.INTEGRAL.items():
    operator(_name, _binary, None)
define(NUMBER, {name: _closed(each) for name, each in arithmetic.CLOSED.items()})
define(NUMBER, arithmetic.REAL)
define("Integer Float", {name: _bounded(name) for name in ("wrap", "fold")})
_any_clip = _bounded("clip")


@method("Integer Float", "clip")
def _clip(this: V, lo: V, hi: V) -> V:
    if type(this) is type(lo) is type(hi) and lo <= hi:
        return hi if hi < this else lo if this < lo else this
    return _any_clip(this, lo, hi)


def _progression(first: V, step: V, last: V) -> Iterable[V]:
    if type(first) is type(step) is type(last) is int and step:
        return range(first, last + (1 if step > 0 else -1), step)
    return takewhile(lambda x: x <= last if step > 0 else x >= last, _sums(first, step))


def _sums(value: V, step: V) -> Iterator[V]:
    while True:
        yield value
        value += step


def _visit(this: V, values: Iterable[V], function: V) -> V:
    each = callable_for(function)
    for index, value in enumerate(values):
        each(value, index)
    return this


def step_of(first: V, second: V, last: V) -> V:
    return second - first if second is not None else 1 if last is None or first < last else -1


def series_values(first: V, second: V, last: V) -> Iterable[V]:
    step = step_of(first, second, last)
    return _sums(first, step) if last is None else _progression(first, step, last)


@method("SimpleNumber", "series")
def _series(this: V, second: V, last: V) -> V:
    if type(last) not in NUMBERS:
        primitive_failed("_SimpleNumberSeries", WRONG_TYPE, this)
    step = step_of(this, second, last)
    if not step and this == last:
        return [this]
    if not step or (last - this) * step < 0:
        primitive_failed("_SimpleNumberSeries", FAILED, this)
    if type(this) is type(step) is type(last) is int:
        return list(_progression(this, step, last))
    size = math.floor((last - this) / step + 0.001) + 1
    return [float(this + step * index) for index in range(size)]


@method("Integer", "do")
def _integer_do(this: int, function: V) -> V:
    each = callable_for(function)
    for index in range(this):
        each(index, index)
    return this


@method("Float", "do")
def _float_do(this: float, function: V) -> V:
    each = callable_for(function)
    for index in map(float, times(this)):
        each(index, index)
    return this


@method("Float", "reverseDo")
def _float_reverse_do(this: float, function: V) -> V:
    each = callable_for(function)
    for value, index in zip(_progression(this - 1, -1.0, -0.5), count(0.0)):
        each(value, index)
    return this


@method("Integer", "for")
def _integer_for(this: int, last: V, function: V) -> V:
    last = integer(last)
    return _visit(this, _progression(this, 1 if this <= last else -1, last), function)


@method("Integer Number", "forBy")
def _for_by(this: V, last: V, step: V, function: V) -> V:
    first = float(this) if type(step) is float or type(last) is float else this
    return _visit(this, _progression(first, step, last), function)


define(
    "Number",
    {
        "for": lambda this, last, function: _visit(this, _progression(this, 1, last), function),
        "real rho": itself,
        "imag theta": constantly(0.0),
    },
    isNumber=constantly(True),
    forSeries=lambda this, second, last, f: _visit(this, series_values(this, second, last), f),
    half=lambda this: product(this, 0.5),
    twice=lambda this: product(this, 2),
)
define(
    "Integer",
    isInteger=constantly(True),
    reverseDo=lambda this, function: _visit(this, range(this - 1, -1, -1), function),
    even=lambda this: not this & 1,
    odd=lambda this: bool(this & 1),
)


def _close(this: V, that: V, precision: V, relative: V) -> bool:
    return bool(abs(this - that) < max(precision, relative * min(abs(this), abs(that))))


define(
    NUMBER,
    {
        "asBoolean booleanValue isStrictlyPositive": lambda this: this > 0,
        "lag lag2 lag3 lagud lag2ud lag3ud varlag slew poll": itself,
    },
    hash=lambda this: wrapped(identity_hash(float(this))),
    asInteger=lambda this: integer(this),
    asFloat=lambda this: float(this),
    isPositive=lambda this: this >= 0,
    isNegative=lambda this: this < 0,
    isNaN=lambda this: this != this,
    binaryValue=lambda this: type(this)(this > 0),
    isValidUGenInput=lambda this: this == this,
    numChannels=constantly(1),
    rate=constantly("scalar"),
    magnitude=lambda this: abs(this),
    angle=lambda this: 0.0 if this >= 0 else math.pi,
    bitTest=lambda this, bit: bool(integer(this) >> bit & 1),
    madd=lambda this, mul, add: plus(product(this, mul), add),
    equalWithPrecision=_close,
    performBinaryOpOnSimpleNumber=lambda this, selector, left, adverb: send(
        this, "performBinaryOpOnSomething", selector, left, adverb
    ),
)
define("Object", fuzzyEqual=lambda a, b, precision: max(0.0, 1.0 - abs(a - b) / precision))
define(
    "Float",
    isFloat=constantly(True),
    asStringPrec=lambda this, digits: string(f"{this:.{min(max(digits, 1), 200)}g}"),
    as32Bits=lambda this: struct.unpack("<i", struct.pack("<f", single(this)))[0],
    high32Bits=lambda this: struct.unpack("<ii", struct.pack("<d", this))[1],
    low32Bits=lambda this: struct.unpack("<ii", struct.pack("<d", this))[0],
)
define(
    "*Float",
    from32Bits=lambda cls, word: struct.unpack("<f", struct.pack("<i", word))[0],
    from64Bits=lambda cls, high, low: struct.unpack("<d", struct.pack("<ii", low, high))[0],
)

"""The mathematics of sclang's operators, on Python numbers. Where Python raises, C does not."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from ..values import integer, single, wrapped

Unary = Callable[[Any], Any]
Binary = Callable[[Any, Any], Any]
INF = math.inf
# What x86 makes of 0 / 0, which has its sign bit set.
INVALID = -math.nan


def divide(a: float, b: float) -> float:
    if b:
        return a / b
    return math.copysign(INF, a) * math.copysign(1, b) if a and a == a else INVALID


def _total(function: Callable[[float], float]) -> Unary:
    def total(x: float) -> float:
        try:
            return function(x)
        except ValueError:
            return math.nan
        except OverflowError:
            return -INF if function is math.sinh and x < 0 else INF

    return total


def _logarithm(function: Unary) -> Unary:
    return lambda x: function(x) if x > 0 else -INF if x == 0 else math.nan


def power(a: float, b: float) -> float:
    try:
        return math.pow(a, b)
    except ValueError:
        return INVALID if a else INF
    except OverflowError:
        return -INF if a < 0 and b % 2 == 1 else INF


def _exponential(scale: float, base: float, zero: float, divisor: float) -> Unary:
    def convert(x: float) -> float:
        try:
            return scale * math.pow(base, (x - zero) / divisor)
        except OverflowError:
            return INF

    return convert


def floor(x: float) -> float:
    return float(math.floor(x)) if 0 < abs(x) < INF else x


def ceil(x: float) -> float:
    return -floor(-x)


def modulo(a: float, b: float) -> float:
    if 0 <= a < b:
        return a
    if a >= b and a - b < b:
        return a - b
    if a < min(0, b) and a + b >= 0:
        return a + b
    return a - b * floor(a / b) if b else 0.0


def int_modulo(a: int, b: int) -> int:
    if b > 0:
        return a % b
    if b == 0:
        return 0
    remainder = int(math.fmod(a - b if a >= b else a + b, b))
    return remainder + b if remainder < 0 else remainder


def int_divide(a: int, b: int) -> int:
    if b == 0:
        return a
    return wrapped(int((a + 1) / b) - 1 if a < 0 else int(a / b))


def wrap(x: Any, lo: Any, hi: Any) -> Any:
    if type(x) is type(lo) is type(hi) is int:
        return int_modulo(x - lo, hi - lo + 1) + lo
    x, span = float(x), float(hi - lo)
    if lo <= x < hi:
        return x
    return x - span * floor((x - lo) / span) if span else float(lo)


def fold(x: Any, lo: Any, hi: Any) -> Any:
    span = hi - lo
    if type(x) is type(lo) is type(hi) is int:
        place = int_modulo(x - lo, 2 * span)
        return lo + (2 * span - place if place > span else place)
    if lo <= x < hi:
        return float(x)
    if not span:
        return float(lo)
    offset = x - lo - 2 * span * floor((x - lo) / (2 * span))
    return float(lo + (2 * span - offset if offset >= span else offset))


def clip(x: Any, lo: Any, hi: Any) -> Any:
    clipped = hi if hi < x else x  # `min` and `max` take five times as long.
    clipped = lo if lo > clipped else clipped
    return clipped if type(x) is type(lo) is type(hi) is int else float(clipped)


def _shift(a: int, b: int) -> int:
    return wrapped(a << (b & 63)) if b >= 0 else a >> (-b & 63)


def _gcd(a: int, b: int) -> int:
    return wrapped(-math.gcd(a, b) if a <= 0 and b <= 0 else math.gcd(a, b))


def _lcm(a: int, b: int) -> int:
    return wrapped(a * b // _gcd(a, b)) if a and b else 0


def _window(shape: Unary) -> Unary:
    return lambda x: float(shape(x)) if 0 <= x <= 1 else 0.0


def _ramp(shape: Unary) -> Unary:
    return lambda x: 0.0 if x <= 0 else 1.0 if x >= 1 else shape(x)


log, log2, log10 = map(_logarithm, (math.log, math.log2, math.log10))
exp, sqrt = _total(math.exp), _total(math.sqrt)

# These give an Integer for an Integer.
CLOSED: dict[str, Unary] = {
    "neg": operator.neg,
    "abs": abs,
    "ceil": lambda x: x if type(x) is int else ceil(x),
    "floor": lambda x: x if type(x) is int else floor(x),
    "frac": lambda x: 0 if type(x) is int else x - floor(x),
    "sign": lambda x: type(x)((x > 0) - (x < 0)),
    "squared": lambda x: x * x,
    "cubed": lambda x: x * x * x,
    "bitNot": lambda x: ~integer(x),
}
# These give a Float for either.
REAL: dict[str, Unary] = {
    **{name: _total(getattr(math, name)) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{name: _total(getattr(math, name)) for name in ("sinh", "cosh", "tanh")},
    "sqrt": sqrt,
    "exp": exp,
    "log": log,
    "log2": lambda x: log2(abs(x)),
    "log10": log10,
    "reciprocal": lambda x: divide(1.0, x),
    "midicps": _exponential(440.0, 2.0, 69, 12),
    "cpsmidi": lambda x: log2(x / 440) * 12 + 69,
    "midiratio": lambda x: power(2, x * 0.083333333333),
    "ratiomidi": lambda x: 12 * log2(x),
    "ampdb": lambda x: log10(x) * 20,
    "dbamp": lambda x: power(10, x * 0.05),
    "octcps": _exponential(440.0, 2.0, 4.75, 1),
    "cpsoct": lambda x: log2(x * 0.0022727272727) + 4.75,
    "distort": lambda x: x / (1 + abs(x)),
    "softclip": lambda x: float(x) if abs(x) <= 0.5 else (abs(x) - 0.25) / x,
    "rectWindow": _window(lambda x: 1),
    "hanWindow": _window(lambda x: 0.5 - 0.5 * math.cos(x * math.tau)),
    "welWindow": _window(lambda x: math.sin(x * math.pi)),
    "triWindow": _window(lambda x: 2 * x if x < 0.5 else 2 - 2 * x),
    "scurve": _ramp(lambda x: x * x * (3 - 2 * x)),
    "ramp": _ramp(lambda x: x),
    "degrad": lambda x: x * math.pi / 180,
    "raddeg": lambda x: x * 180 / math.pi,
}

# The same formula serves Integers, which then wrap around, and Floats.
EITHER: dict[str, Binary] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "min": min,
    "max": max,
    "ring1": lambda a, b: a * b + a,
    "ring2": lambda a, b: a * b + a + b,
    "ring3": lambda a, b: a * a * b,
    "ring4": lambda a, b: a * a * b - a * b * b,
    "difsqr": lambda a, b: a * a - b * b,
    "sumsqr": lambda a, b: a * a + b * b,
    "sqrsum": lambda a, b: (a + b) * (a + b),
    "sqrdif": lambda a, b: (a - b) * (a - b),
    "absdif": lambda a, b: abs(a - b),
    "amclip": lambda a, b: a * b if b > 0 else type(a)(0),
    "scaleneg": lambda a, b: a * b if a < 0 else a,
    "clip2": lambda a, b: max(min(a, b), -b),
    "fold2": lambda a, b: fold(a, -b, b),
    "wrap2": lambda a, b: wrap(a, -b, b),
    "excess": lambda a, b: a - max(min(a, b), -b),
}
# The result has the receiver's type.
KEEPING: dict[str, Binary] = {
    "thresh": lambda a, b: type(a)(0) if a < b else a,
    "firstArg": lambda a, b: a,
}
COMPARING: dict[str, Binary] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
FLOATING: dict[str, Binary] = {
    "/": divide,
    "pow": power,
    "atan2": math.atan2,
    "hypot": math.hypot,
    "hypotApx": lambda a, b: abs(a) + abs(b) - single(math.sqrt(2) - 1) * min(abs(a), abs(b)),
}
# One for two Integers, and one for the rest.
SPLIT: dict[str, tuple[Binary, Binary]] = {
    "mod": (int_modulo, modulo),
    "div": (int_divide, lambda a, b: integer(floor(a / b)) if b else 0),
    "round": (
        lambda a, b: int_divide(a + int(b / 2), b) * b if b else a,
        lambda a, b: floor(a / b + 0.5) * b if b else a,
    ),
    "roundUp": (
        lambda a, b: int_divide(a + b - 1, b) * b if b else a,
        lambda a, b: ceil(a / b) * b if b else a,
    ),
    "trunc": (
        lambda a, b: int_divide(a, b) * b if b else a,
        lambda a, b: floor(a / b) * b if b else a,
    ),
}
INTEGRAL: dict[str, Binary] = {
    "bitAnd": operator.and_,
    "bitOr": operator.or_,
    "bitXor": operator.xor,
    "bitHammingDistance": lambda a, b: ((a ^ b) & 0xFFFFFFFF).bit_count(),
    "gcd": _gcd,
    "lcm": _lcm,
    "leftShift": _shift,
    "rightShift": lambda a, b: _shift(a, -b),
    "unsignedRightShift": lambda a, b: wrapped(_shift(a % (1 << 64), -b)),
}

UNARY = [*CLOSED, *REAL, "rand", "rand2", "linrand", "bilinrand", "sum3rand", "coin", "even", "odd"]
UNARY += ["isPositive", "isNegative", "isStrictlyPositive", "asFloat", "asInteger"]
BINARY = [*EITHER, *KEEPING, *FLOATING, *SPLIT, *INTEGRAL, "rrand", "exprand"]
BINARY += ["<", "<=", ">", ">="]
NARY = ["clip", "wrap", "fold", "blend", "moddif", "lincurve", "curvelin", "bilin", "biexp"]
NARY += ["linlin", "linexp", "explin", "expexp"]

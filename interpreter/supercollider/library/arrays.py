"""Arrays and the other indexed collections: reading, writing, growing and slicing."""

from __future__ import annotations

from collections.abc import Callable

from ..classes import Class, class_of
from ..dispatch import BUILT_IN, call, callable_for, define, method, send
from ..faults import IMMUTABLE, NOT_AN_INDEX, OUT_OF_RANGE, WRONG_TYPE, primitive_failed
from ..values import CHARS, NUMBERS, Code, Indexed, String, V, integer
from . import arithmetic
from .elements import ARRAYS, as_array, constantly, index_of, items, itself, minus, plus, same

# Capacities that a size does not imply: of the latest arrays to lose items, or to start empty.
_MOST_REMEMBERED = 32
_remembered: dict[int, tuple[list[V], int]] = {}


def _capacity(this: V) -> int:
    """sclang allocates in powers of two, and `add` gives a new array only when this one is full."""
    size = max(len(this), getattr(this, "room", 0))
    if (known := _remembered.get(id(this))) and size <= known[1]:
        return known[1]
    least = 4 if type(this) in ARRAYS else 64 if isinstance(this, String) else 16
    return max(1 << (size - 1).bit_length(), least) if size else least // 4


def _remember(this: V) -> None:
    _remembered[id(this)] = this, _capacity(this)
    if len(_remembered) > _MOST_REMEMBERED:
        del _remembered[next(iter(_remembered))]


def _shrinking(this: V, primitive: str) -> None:
    _writable(this, primitive)
    if len(this) & len(this) - 1 == 0 or len(this) - 1 & len(this) - 2 == 0:
        _remember(this)


def _writable(this: V, primitive: str) -> None:
    if type(this) is not list and this.frozen:
        primitive_failed(primitive, IMMUTABLE, this)


def admitted(this: V, item: V, primitive: str) -> V:
    try:
        return item if type(this) is list else this.admit(item)
    except TypeError:
        primitive_failed(primitive, WRONG_TYPE, this)


def _with_room(this: V, more: int) -> V:
    if len(this) + more <= _capacity(this) and not getattr(this, "frozen", False):
        if not this:
            _remember(this)
        return this
    return same(this, list(this))


def _index(this: V, index: V, primitive: str) -> int:
    if type(index) not in NUMBERS:
        primitive_failed(primitive, NOT_AN_INDEX, this)
    return integer(index)


def _inside(this: V, index: V, primitive: str) -> int:
    at = _index(this, index, primitive)
    if not 0 <= at < len(this):
        primitive_failed(primitive, OUT_OF_RANGE, this)
    return at


def _indexing(name: str, primitive: str, place: Callable[[int, int], int]) -> None:
    def at(this: V, index: V) -> V:
        if type(index) is not int:
            if type(index) in ARRAYS:
                return [at(this, each) for each in index]
            index = _index(this, index, f"_{primitive}At")
        size = len(this)
        if not 0 <= index < size and not (size and 0 <= (index := place(index, size)) < size):
            return None
        return this[index]

    def put(this: V, index: V, item: V) -> V:
        if type(index) in ARRAYS:
            for each in index:
                put(this, each, item)
            return this
        failing = f"_{primitive}Put"
        _writable(this, failing)
        index = _index(this, index, failing)
        index = _inside(this, place(index, len(this)) if this else index, failing)
        this[index] = admitted(this, item, failing)
        return this

    names = (name + "At", name + "Put") if name else ("at", "put")
    define("ArrayedCollection", dict(zip(names, (at, put), strict=True)))


_indexing("", "Basic", lambda index, size: index)
_indexing("clip", "Clip", lambda index, size: min(max(index, 0), size - 1))
_indexing("wrap", "Wrap", lambda index, size: index % size)
_indexing("fold", "Fold", lambda index, size: arithmetic.fold(index, 0, size - 1))


@method("ArrayedCollection", "add")
def _add(this: V, item: V) -> V:
    size = len(this)
    if type(this) is not list:
        item = admitted(this, item, "_ArrayAdd")
        this = _with_room(this, 1)
    elif size & size - 1 == 0:
        this = _with_room(this, 1)
    this.append(item)
    return this


@method("ArrayedCollection", "addAll")
def _add_all(this: V, more: V) -> V:
    values = items(send(more, "asCollection"))
    if type(this) not in ARRAYS:
        values = [admitted(this, item, "_ArrayAdd") for item in values]
    this = _with_room(this, len(values))
    this.extend(values)
    return this


@method("ArrayedCollection", "insert")
def _insert(this: V, index: V, item: V) -> V:
    at, item = max(_index(this, index, "_ArrayInsert"), 0), admitted(this, item, "_ArrayInsert")
    this = _with_room(this, 1)
    this.insert(at, item)
    return this


@method("ArrayedCollection", "++")
def _concatenate(this: V, more: V) -> V:
    if type(this) in ARRAYS and type(more) in ARRAYS:
        return [*this, *more]
    values = items(send(more, "asCollection"))
    return same(this, [*this, *(admitted(this, item, "_ArrayAdd") for item in values)])


@method("ArrayedCollection", "removeAt")
def _remove_at(this: V, index: V) -> V:
    _shrinking(this, "_BasicRemoveAt")
    return this.pop(_inside(this, index, "_BasicRemoveAt"))


@method("ArrayedCollection", "takeAt")
def _take_at(this: V, index: V) -> V:
    _shrinking(this, "_BasicTakeAt")
    at = _inside(this, index, "_BasicTakeAt")
    this[at], this[-1] = this[-1], this[at]
    return this.pop()


@method("ArrayedCollection", "pop")
def _pop(this: V) -> V:
    _shrinking(this, "_ArrayPop")
    return this.pop() if this else None


@method("ArrayedCollection", "swap")
def _swap(this: V, first: V, second: V) -> V:
    _writable(this, "_BasicSwap")
    i, j = _inside(this, first, "_BasicSwap"), _inside(this, second, "_BasicSwap")
    this[i], this[j] = this[j], this[i]
    return this


def replace_items(this: V, values: list[V], primitive: str = "_BasicPut") -> V:
    storage = items(this)
    _writable(storage, primitive)
    storage[:] = (
        values if type(storage) is list else [admitted(storage, v, primitive) for v in values]
    )
    return this


def _blank(this: V) -> V:
    if type(this) in ARRAYS or type(this).admit is Indexed.admit:
        return None
    if isinstance(this, String):
        return CHARS["\0"]
    return "" if class_of(this).name == "SymbolArray" else this.admit(0)


@method("*ArrayedCollection", "newClear")
def _new_clear(cls: Class, size: V) -> V:
    made = cls.form()
    made.extend([_blank(made)] * integer(size))
    return made


@method("ArrayedCollection", "extend")
def _extend(this: V, size: V, item: V) -> V:
    size = integer(size)
    this = _with_room(this, size - len(this))
    this[max(size, 0) :] = []
    if size > len(this):
        this.extend([admitted(this, item, "_ArrayExtend")] * (size - len(this)))
    return this


def _series(size: int, first: V, second: V, last: V) -> range:
    first = 0 if first is None else integer(first)
    if second is None:
        last = size - 1 if last is None else integer(last)
        step = 1 if first <= last or last == size - 1 else -1
    else:
        step = integer(second) - first
        last = (size - 1 if step > 0 else 0) if last is None else integer(last)
    if not step:
        return range(0)
    whole = range(first, last + (1 if step > 0 else -1), step)
    inside = [
        at
        for at in (whole if len(whole) < 4 * size + 4 else whole[: 4 * size + 4])
        if 0 <= at < size
    ]
    return range(inside[0], inside[-1] + step, step) if inside else range(0)


@method("ArrayedCollection", "copySeries")
def _copy_series(this: V, first: V, second: V, last: V) -> V:
    if second is None and type(first) is type(last) is int and 0 <= first <= last:
        return same(this, this[first : last + 1])
    return same(this, [this[at] for at in _series(len(this), first, second, last)])


@method("ArrayedCollection", "putSeries")
def _put_series(this: V, first: V, second: V, last: V, item: V) -> V:
    _writable(this, "_ArrayPutSeries")
    for at in _series(len(this), first, second, last):
        this[at] = admitted(this, item, "_ArrayPutSeries")
    return this


@method("ArrayedCollection", "copyRange")
def _copy_range(this: V, start: V, end: V) -> V:
    if type(start) is not int or type(end) is not int:
        primitive_failed("_ObjectCopyRange", WRONG_TYPE, this)
    return same(this, this[max(start, 0) : max(end + 1, 0)])


@method("ArrayedCollection", "do")
def _do(this: V, function: V) -> V:
    each = callable_for(function)
    for index, item in enumerate(this):
        each(item, index)
    return this


@method("ArrayedCollection", "reverseDo")
def _reverse_do(this: V, function: V) -> V:
    _do(this[::-1], function)
    return this


@method("ArrayedCollection", "overWrite")
def _overwrite(this: V, more: V, position: V) -> V:
    if not 0 <= position <= len(this):
        primitive_failed("_ArrayOverwrite", OUT_OF_RANGE, this)
    this = _with_room(this, position + len(more) - len(this))
    this[position : position + len(more)] = [admitted(this, v, "_ArrayOverwrite") for v in more]
    return this


@method("ArrayedCollection Collection", "putEach")
def _put_each(this: V, keys: V, values: V) -> V:
    given = as_array(values)
    for index, key in enumerate(as_array(keys)):
        send(this, "put", key, given[index % len(given)])
    return this


def _modifier(operate: Code) -> Code:
    return lambda this, at, by: send(this, "put", at, operate(send(this, "at", at), by, at))


define(
    "ArrayedCollection",
    {"size indexedSize": lambda this: len(this), "asArray grow": itself},
    maxSize=_capacity,
    isArray=constantly(True),
    indexOf=index_of,
    includes=lambda this, item: index_of(this, item) is not None,
    addFirst=lambda this, item: send(this, "insert", 0, item),
    addIfNotNil=lambda this, item: this if item is None else _add(this, item),
    move=lambda this, start, end: _insert(this, end, _remove_at(this, start)),
    fill=lambda this, item: replace_items(this, [item] * len(this), "_ArrayFill"),
    atModify=_modifier(lambda old, function, at: call(function, old, at)),
    atInc=_modifier(lambda old, by, at: plus(old, by)),
    atDec=_modifier(lambda old, by, at: minus(old, by)),
)
BUILT_IN["ArrayedCollection", "size"] = len

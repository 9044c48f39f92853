"""Dictionaries of every kind, and conversions between them and pairs."""

from __future__ import annotations

from collections.abc import Iterable
from types import FunctionType

from ..classes import Class, class_named, class_of, instantiate, is_a
from ..dispatch import UNKNOWN_GETTERS, call, callable_for, define, find_method, method, send
from ..faults import truth
from ..machine import vm
from ..values import NUMBERS, Code, V, identical, integer
from .elements import accessors, build, constantly, equal, items
from .printing import print_on, store_on, write
from .protocol import combined_hash, not_understood
from .randomness import choose
from .sorting import in_order
from .tables import Dictionary, Event, IdentityDictionary

ANY = "Dictionary IdentityDictionary"
_PLAIN = NUMBERS | {str, bool, list}


@method("*Dictionary", "new")
def _new(cls: Class, size: V) -> V:
    return cls.form(max(2 * integer(size), 2))


@method("*IdentityDictionary *Event", "new")
def _new_identity(cls: Class, size: V, proto: V, parent: V, know: V) -> V:
    made = _new(cls, size)
    made.i_proto, made.i_parent, made.i_know = proto, parent, know
    return made


def pairs_of(source: V) -> list[tuple[V, V]]:
    if isinstance(source, Dictionary):
        return source.pairs()
    found: list[tuple[V, V]] = []
    send(source, "keysValuesDo", lambda key, value, *_: found.append((key, value)))
    return found


def _put_pairs(this: V, pairs: Iterable[tuple[V, V]]) -> V:
    for key, value in pairs:
        send(this, "put", key, value)
    return this


def _like(this: V, pairs: Iterable[tuple[V, V]]) -> V:
    made = _put_pairs(send(class_of(this), "new", len(this.entries)), pairs)
    if isinstance(this, IdentityDictionary):
        made.i_proto, made.i_parent, made.i_know = this.i_proto, this.i_parent, this.i_know
    return made


def _association(key: V, value: V) -> V:
    return instantiate("Association", key=key, value=value)


def _visiting(arguments: Code) -> Code:
    def visit(this: Dictionary, function: V) -> V:
        each = callable_for(function)
        for index, (key, value) in enumerate(this.pairs()):
            each(*arguments(key, value), index)
        return this

    return visit


def _filtering(wanted: bool) -> Code:
    return lambda this, test: _like(
        this, [(k, v) for k, v in this.pairs() if truth(call(test, v, k)) is wanted]
    )


@method("Dictionary", "putAll")
def _put_all(this: V, *sources: V) -> V:
    return _put_pairs(this, [pair for source in sources for pair in pairs_of(source)])


@method("Dictionary", "keys")
def _keys(this: Dictionary, species: V) -> V:
    return build(species or class_named("Set"), this.members())


@method("Dictionary", "getPairs")
def _get_pairs(this: Dictionary, keys: V) -> V:
    wanted = items(_keys(this, None) if keys is None else keys)
    return _flat((key, this.at(key)) for key in wanted if this.at(key) is not None) or None


@method("Dictionary", "order")
def _order(this: Dictionary, function: V) -> V:
    def ordered(a: V, b: V) -> V:
        return send(a[0], "<=", b[0]) if function is None else call(function, a[1], b[1])

    return [key for key, _ in in_order(this.pairs(), ordered)] or None


@method("Dictionary", "sortedKeysValuesDo")
def _sorted_do(this: Dictionary, function: V, order: V) -> V:
    for index, key in enumerate(in_order(this.members(), order)):
        call(function, key, this.at(key), index)
    return this


@method("Dictionary", "merge")
def _merge(this: Dictionary, that: Dictionary, function: V, fill: V) -> V:
    made = send(class_of(this), "new")
    for key, value in this.pairs():
        if (other := that.at(key)) is not None:
            made.put(key, call(function, value, other, key))
    if truth(fill):
        for ours, theirs in (this, that), (that, this):
            _put_pairs(made, [pair for pair in ours.pairs() if theirs.at(pair[0]) is None])
    return made


@method(ANY, "==")
def _equals(this: Dictionary, that: V) -> bool:
    if class_of(this) is not class_of(that) or len(this.entries) != len(that.entries):
        return False
    if isinstance(this, IdentityDictionary) and not (
        equal(this.i_proto, that.i_proto) and equal(this.i_parent, that.i_parent)
    ):
        return False
    return all(equal(value, that.entries.get(key)) for key, value in this.entries.items())


@method("IdentityDictionary", "doesNotUnderstand")
def _as_prototype(this: IdentityDictionary, selector: V, *arguments: V) -> V:
    if this.i_know is not True:
        return not_understood(this, selector, *arguments)
    if (found := this.at(selector)) is not None:
        if type(found) is FunctionType:
            return found(this, *arguments)
        plain = type(found) in _PLAIN or not _is_function(found)
        return found if plain else call(found, this, *arguments)
    if selector.endswith("_"):
        name = selector[:-1]
        if find_method(class_of(this), name):
            vm.post(
                f"WARNING: '{name}' exists as a method name, so you can't use it as a"
                " pseudo-method.\n"
            )
        return this.put(name, arguments[0] if arguments else None)
    forward = this.at("forward")
    return None if forward is None else call(forward, this, selector, *arguments)


def _getter(selector: str) -> Code:
    """`event.key`, which is as common as any message."""

    def get(this: IdentityDictionary) -> V:
        found = this.entries.get(selector)
        if this.i_know is True:
            if type(found) in _PLAIN:
                return found
            if type(found) is FunctionType:
                return found(this)
        return _as_prototype(this, selector)

    return get


UNKNOWN_GETTERS["IdentityDictionary"] = _getter


def _is_function(value: V) -> bool:
    found = find_method(class_of(value), "functionPerformList")
    return found is not None and found.owner != "Object"


def _entries(how: Code, brackets: tuple[str, str] | None) -> Code:
    """An Event has `brackets`."""

    def on(this: Dictionary, stream: V, per_line: V) -> V:
        pairs, per_line = this.pairs(), (per_line or 5) - bool(brackets)
        write(stream, brackets[0] if brackets else "")
        for index, (key, value) in enumerate(pairs):
            if brackets:
                store_on(key, stream)
                how(value, write(stream, ": "))
            else:
                how(_association(key, value), stream)
            if index < len(pairs) - 1:
                write(stream, ", \n  " if (index + 1) % per_line == 0 else ", ")
        write(stream, brackets[1] if brackets else "")
        for link in ("proto", "parent") if how is store_on else ():
            if (other := getattr(this, "i_" + link, None)) is not None:
                store_on(other, write(stream, f"\n.{link}_("))
                write(stream, ")")
        return this

    return on


def _or_else(found: V, function: V) -> V:
    return call(function) if found is None else found


def _flat(pairs: Iterable[tuple[V, V]]) -> list[V]:
    return [part for pair in pairs for part in pair]


accessors("IdentityDictionary")
define("Dictionary", at=lambda this, key: this.at(key), put=lambda this, k, v: this.put(k, v))
define("IdentityDictionary", at=IdentityDictionary.at, put=IdentityDictionary.put)
define(
    "*Dictionary",
    newFrom=lambda cls, source: _put_all(send(cls, "new", send(source, "size")), source),
)
define(
    ANY,
    includesKey=lambda this, key: this.at(key) is not None,
    collect=lambda this, f: _like(this, [(k, call(f, v, k)) for k, v in this.pairs()]),
    select=_filtering(True),
    reject=_filtering(False),
    hash=lambda this: combined_hash(sorted(combined_hash([*pair]) for pair in this.pairs())),
    printItemsOn=_entries(print_on, None),
    storeItemsOn=_entries(store_on, None),
)
define("Event", printOn=_entries(print_on, ("( ", " )")), storeOn=_entries(store_on, ("( ", " )")))
define(
    "IdentityDictionary",
    putGet=lambda this, key, value: (this.entries.get(this.key(key)), this.put(key, value))[0],
    findKeyForValue=lambda this, x: next((k for k, v in this.pairs() if identical(v, x)), None),
)
define(
    "Dictionary",
    {
        "keysValuesDo pairsDo": _visiting(lambda key, value: (key, value)),
        "asKeyValuePairs": lambda this: _flat(this.pairs()),
        "++": lambda this, that: _put_all(this.copied(), that),
    },
    do=_visiting(lambda key, value: (value,)),
    keysDo=_visiting(lambda key, value: (key,)),
    associationsDo=_visiting(lambda key, value: (_association(key, value),)),
    keysValuesChange=lambda this, f: _put_pairs(
        this, [(k, call(f, k, v, index)) for index, (k, v) in enumerate(this.pairs())]
    ),
    add=lambda this, pair: send(this, "put", send(pair, "key"), send(pair, "value")),
    putPairs=_put_all,
    atFail=lambda this, key, function: _or_else(this.at(key), function),
    trueAt=lambda this, key: False if (found := this.at(key)) is None else found,
    matchAt=lambda this, x: next((v for k, v in this.pairs() if send(k, "matchItem", x)), None),
    associationAt=lambda this, key: _association(
        None if this.at(key) is None else key, this.at(key)
    ),
    values=lambda this: build(class_named("List"), [value for _, value in this.pairs()]),
    includes=lambda this, item: any(equal(item, value) for value in this.entries.values()),
    removeAt=lambda this, key: this.remove(this.key(key)),
    removeAtFail=lambda this, key, function: _or_else(this.remove(this.key(key)), function),
    findKeyForValue=lambda this, x: next((k for k, v in this.pairs() if equal(v, x)), None),
    invert=lambda this: _put_pairs(
        send(class_of(this), "new", len(this.entries)), [(v, k) for k, v in this.pairs()]
    ),
    choose=choose,
    asSortedArray=lambda this: [[key, this.at(key)] for key in in_order(this.members(), None)],
    asPairs=lambda this, cls: build(cls or class_named("Array"), _flat(this.pairs())),
    isAssociationArray=constantly(False),
)


def _holds_associations(this: V) -> bool:
    return any(is_a(item, "Association") for item in items(this)[:1])


def _pairs_in(this: V) -> list[tuple[V, V]]:
    if isinstance(this, Dictionary) or not _holds_associations(this):
        return pairs_of(this)
    return [(each.i_key, each.i_value) for each in items(this)]


@method("Collection Dictionary", "asDict")
def _as_dictionary(this: V, merge: V, cls: V) -> V:
    cls = cls or class_named("IdentityDictionary")
    if cls is class_of(this):
        return this
    made = send(cls, "new")
    for key, value in _pairs_in(this):
        old = None if merge is None else made.at(key)
        made.put(key, value if old is None else call(merge, value, old, key))
    return made


define(
    "Collection SequenceableCollection",
    isAssociationArray=_holds_associations,
    asEvent=lambda this, merge: _as_dictionary(this, merge, class_of(Event())),
    asPairs=lambda this, cls: build(cls or class_named("Array"), _flat(_pairs_in(this))),
    asAssociations=lambda this, cls: build(
        cls or class_named("Array"), [_association(*pair) for pair in _pairs_in(this)]
    ),
)
define(
    "Object Function",
    performKeyValuePairs=lambda this, selector, pairs: send(
        this, "performWithEnvir", selector, _put_all(Event(), pairs)
    ),
)

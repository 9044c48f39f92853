"""Hash tables that give up their keys in sclang's order.

Programs print Events and Sets all the time, and the order is that of an open-addressed array.
Looking up is left to a Python dict. The array is laid out only once someone asks for the order.
"""

from __future__ import annotations

import struct
from collections.abc import Callable, Hashable, Iterable
from typing import ClassVar

from ..dispatch import send
from ..values import Char, Instance, String, V, chars, represents, wrapped
from .elements import equal

_MASK = 0xFFFFFFFF
# In a dictionary that has `know`, these keys are its variables.
_LINKS: dict[Hashable, str] = {"parent": "i_parent", "proto": "i_proto"}
_CONSTANT_HASHES = {None: 0xA5A5A5A5, False: 0x55AA55AA, True: 0x69696969}


def mix(key: int) -> int:
    """Thomas Wang's hash of 32 bits."""
    key = key + ~(key << 15) & _MASK
    key ^= key >> 10
    key = key * 9 & _MASK
    key ^= key >> 6
    key = key + ~(key << 11) & _MASK
    return key ^ key >> 16


def text_hash(text: Iterable[str]) -> int:
    """Bob Jenkins's one-at-a-time hash, of signed bytes and in signed arithmetic."""
    key = 0
    for char in text:
        key = wrapped((key + (ord(char) ^ 128) - 128) * 1025)
        key ^= key >> 6
    key = wrapped(key * 9)
    return (key ^ key >> 11) * 32769 & _MASK


def identity_hash(value: V) -> int:
    kind = type(value)
    if kind is str:
        return text_hash(value)
    if kind is int or kind is Char:
        return mix(value if kind is int else ord(value))
    if kind is float:
        low, high = struct.unpack("<II", struct.pack("<d", value))
        return mix(low + mix(high))
    return _CONSTANT_HASHES[value] if value is None or kind is bool else mix(id(value))


class _Boxed(tuple[object, ...]):
    """A key that Python would confuse with another, or could not hash."""

    value: V


class _Compared:
    """Hashes and compares as its value does in the language."""

    def __init__(self, value: V) -> None:
        self.value = value

    def __hash__(self) -> int:
        return int(send(self.value, "hash"))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Compared) and equal(self.value, other.value)


def unboxed(key: Hashable) -> V:
    return key.value if type(key) is _Boxed else key


@represents("Set")
class Table(Instance):
    by_identity: ClassVar[bool] = False
    load: ClassVar[float] = 2
    """The array doubles when it has fewer than so many places for each key."""

    def __init__(self, places: int = 4) -> None:
        self.entries: dict[Hashable, V] = {}
        """Each key's value. Use `store` for a new key, and `remove`."""
        self._places = places
        self._slots: list[tuple[int, Hashable] | None] | None = None
        self._waiting: list[Hashable] = []

    def key(self, value: V) -> Hashable:
        kind = type(value)
        if kind is str or kind is int or value is None:
            return value  # type: ignore[no-any-return]
        if kind is float and not self.by_identity:
            return value  # type: ignore[no-any-return]
        if kind is float or kind is bool or kind is Char:
            boxed = _Boxed((kind, value))
        elif self.by_identity:
            boxed = _Boxed((id(value),))
        else:
            boxed = _Boxed((chars(value) if isinstance(value, String) else _Compared(value),))
        boxed.value = value
        return boxed

    def store(self, key: Hashable, value: V) -> None:
        if self._slots is not None and key not in self.entries:
            self._waiting.append(key)
        self.entries[key] = value

    def remove(self, key: Hashable) -> V:
        if key not in self.entries:
            return None
        if self._slots is not None or len(self.entries) < 64:
            self._unplace(self._laid_out(), key)
        return self.entries.pop(key)

    def clear(self) -> None:
        self._places = len(self._slots) if self._slots else self._places
        self.entries, self._slots, self._waiting = {}, None, []

    def ordered(self) -> list[Hashable]:
        return [slot[1] for slot in self._laid_out() if slot]

    def members(self) -> list[V]:
        return [unboxed(key) for key in self.ordered()]

    def pairs(self) -> list[tuple[V, V]]:
        return [(unboxed(key), self.entries[key]) for key in self.ordered()]

    def drawn(self, below: Callable[[int], int]) -> V:
        """A random value. Places are tried until one is taken."""
        slots = self._laid_out()
        while self.entries:
            if slot := slots[below(len(slots))]:
                return self.entries[slot[1]]
        return None

    def copied(self) -> Table:
        made = type(self)()
        vars(made).update(vars(self))
        made.entries, made._waiting = dict(self.entries), list(self._waiting)
        made._slots = self._slots and list(self._slots)
        return made

    def _hash(self, key: Hashable) -> int:
        value = unboxed(key)
        return identity_hash(value) if self.by_identity else int(send(value, "hash"))

    def _laid_out(self) -> list[tuple[int, Hashable] | None]:
        if self._slots is None:
            self._slots, self._waiting = [None] * self._places, list(self.entries)
        count = len(self.entries) - len(self._waiting)
        placing = [(self._hash(key), key) for key in self._waiting]
        for slot in placing:
            _place(self._slots, slot)
            count += 1
            if len(self._slots) < count * self.load:
                old, self._slots = self._slots, [None] * (2 * len(self._slots))
                for each in filter(None, old):
                    _place(self._slots, each)
        self._waiting = []
        return self._slots

    def _unplace(self, slots: list[tuple[int, Hashable] | None], key: Hashable) -> None:
        size, start = len(slots), self._hash(key)
        places = (step % size for step in range(start, start + size))
        index = next(at for at in places if (slot := slots[at]) and slot[1] == key)
        slots[index] = None
        while slot := slots[index := (index + 1) % size]:
            slots[index] = None
            _place(slots, slot)


def _place(slots: list[tuple[int, Hashable] | None], slot: tuple[int, Hashable]) -> None:
    index = slot[0] % len(slots)
    while slots[index]:
        index = (index + 1) % len(slots)
    slots[index] = slot


@represents("IdentitySet")
class IdentitySet(Table):
    by_identity = True


@represents("Dictionary")
class Dictionary(Table):
    def at(self, key: V) -> V:
        return self.entries.get(key if type(key) is str else self.key(key))

    def put(self, key: V, value: V) -> Dictionary:
        key = key if type(key) is str else self.key(key)
        self.remove(key) if value is None else self.store(key, value)
        return self


@represents("IdentityDictionary")
class IdentityDictionary(Dictionary):
    by_identity = True
    load = 1.5
    i_proto: V = None
    i_parent: V = None
    i_know: V = False

    def at(self, key: V) -> V:
        found = self.entries.get(key if type(key) is str or type(key) is int else self.key(key))
        if found is not None:
            return found
        if self.i_know is True and type(key) is str and key in _LINKS:
            return getattr(self, _LINKS[key])
        if isinstance(self.i_proto, IdentityDictionary):
            found = self.i_proto.at(key)
        if found is None and isinstance(self.i_parent, IdentityDictionary):
            found = self.i_parent.at(key)
        return found

    def put(self, key: V, value: V) -> Dictionary:
        if type(key) is str or type(key) is int:
            if key in _LINKS and self.i_know is True:
                setattr(self, _LINKS[key], value)
                return self
            if value is not None and key in self.entries:
                self.entries[key] = value
                return self
        return super().put(key, value)


@represents("Environment")
class Environment(IdentityDictionary):
    pass


@represents("Event")
class Event(Environment):
    i_know = True

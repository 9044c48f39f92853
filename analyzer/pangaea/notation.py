"""Types in doc comments: `@param sep Str`, `@returns Arr[Str]|Nil`. See docs/pangaea.md."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from . import shapes as t
from .shapes import ANY, Type

_TAG = re.compile(r"^@(?:param +(\S+)|returns|(requires|element)) +(\S.*)\n?", re.MULTILINE)
_TOKEN = re.compile(r"\w+[!?]?(?:\(\))?|\S")
_DEEPEST = 8
_PLAIN: Mapping[str, Type] = {
    "Any": ANY,
    "Never": t.NEVER,
    "Obj": t.SOME_OBJECT,
    "Num": t.INT + t.FLOAT,
    "Nil": t.NIL,
    "Bool": t.BOOL,
    "Int": t.INT,
    "Float": t.FLOAT,
    "Str": t.STR,
    **{name: t.instance(name) for name in ("Func", "Err", "Diamond", "EitherErr")},
}
_GENERIC = {"Arr": 1, "Iter": 1, "Range": 1, "Either": 1, "EitherVal": 1, "Map": 2}

Names = Callable[[str], Type]
"""Gives the type for a word that the notation itself does not define."""


class Tags(NamedTuple):
    parameters: Mapping[str, str] = {}
    returns: str = ""
    requires: int = 0
    element: str = ""


_UNTAGGED = Tags()


def tags(doc: str) -> Tags:
    if "@" not in doc:
        return _UNTAGGED
    parameters, other = {}, {}
    for parameter, tag, text in _TAG.findall(doc):
        if parameter:
            parameters[parameter] = text
        else:
            other[tag] = text.strip()
    count = other.get("requires", "")
    requires = int(count) if count.isdecimal() and len(count) < 4 else 0
    return Tags(parameters, other.get("", ""), requires, other.get("element", ""))


def words(text: str) -> Iterator[tuple[int, str]]:
    """The names in the type at the start of a text, with their offsets."""
    parser = _Parser(text, lambda _: ANY)
    parser.type(0)
    tokens = list(_TOKEN.finditer(text))
    for token in tokens[: len(tokens) - len(parser.tokens)]:
        if token[0][0].isupper():
            yield token.start(), token[0]


def prose(doc: str) -> str:
    """A doc comment without its tags."""
    return _TAG.sub("", doc).strip()


def parse(text: str, names: Names) -> Type:
    """The type at the start of a text. Words after it are a description."""
    return _Parser(text, names).type(0)


def callback(text: str, names: Names) -> tuple[Type, ...] | None:
    """The argument types in `Func(A, B)`."""
    parser = _Parser(text, names)
    return parser.types(0, ")") if parser.take("Func") and parser.take("(") else None


class _Parser:
    def __init__(self, text: str, names: Names) -> None:
        self.tokens = _TOKEN.findall(text)[::-1]
        self.names = names

    def take(self, token: str) -> bool:
        return self.tokens[-1:] == [token] and bool(self.tokens.pop())

    def type(self, depth: int) -> Type:
        found = self.single(depth)
        while self.take("|"):
            found = t.union(found, self.single(depth))
        return found

    def types(self, depth: int, closer: str) -> tuple[Type, ...]:
        found = [self.type(depth + 1)]
        while self.take(","):
            found.append(self.type(depth + 1))
        self.take(closer)
        return tuple(found)

    def single(self, depth: int) -> Type:
        if not self.tokens or depth > _DEEPEST:
            return ANY
        word = self.tokens.pop()
        if word == "[":
            return t.row(self.types(depth, "]"))
        if word == "Func" and self.take("("):
            self.types(depth, ")")
        if count := _GENERIC.get(word):
            given = self.types(depth, "]") if self.take("[") else ()
            arguments = (*given, ANY, ANY)[:count]
            return t.either(*arguments) if word == "Either" else t.instance(word, *arguments)
        return _PLAIN[word] if word in _PLAIN else self.names(word)

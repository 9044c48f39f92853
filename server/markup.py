"""Builds hover and documentation text, in which whatever comes from a source file stays text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from .connection import Json

_CODE_SPAN = re.compile(r"((?<!`)`[^`\r\n]+`(?!`))")
# An underscore inside a word means nothing.
_SPECIAL = re.compile(r"[\\`*\[\]<>|~&]|(?<![^\W_])_|_(?![^\W_])")
_BLOCK_START = re.compile(r"^([ \t]*)(#|[-=](?=[-= \t]*$))", re.MULTILINE)
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Markup:
    def __init__(self, formats: Sequence[str] | None) -> None:
        """`formats` are those that the client declared, the best first."""
        self._markdown = "markdown" in (formats or ())
        self._blocks: list[str] = []

    def __bool__(self) -> bool:
        return bool(self._blocks)

    def code(self, language: str, text: str) -> Markup:
        if self._markdown:
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
            text = f"{fence}{language}\n{text}\n{fence}"
        self._blocks.append(text)
        return self

    def prose(self, *paragraphs: str) -> Markup:
        self._blocks += [_escaped(text) if self._markdown else text for text in paragraphs if text]
        return self

    def json(self) -> Json:
        value = _CONTROL.sub("\ufffd", "\n\n".join(self._blocks).replace("\r\n", "\n"))
        return {"kind": "markdown" if self._markdown else "plaintext", "value": value}


@lru_cache(maxsize=1024)  # Each list of completions has much the same documentation.
def _escaped(text: str) -> str:
    pieces = _CODE_SPAN.split(text)
    pieces[::2] = [_SPECIAL.sub(r"\\\g<0>", piece) for piece in pieces[::2]]
    return _BLOCK_START.sub(r"\1\\\2", "".join(pieces))

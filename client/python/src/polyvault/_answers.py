"""What the actions return: plain ints, lists and dicts that also carry what qualifies them."""

from __future__ import annotations

import codecs
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ._errors import PolyvaultWarning
from ._sage import to_sage

T = TypeVar("T")


class Answer:
    """What every answer knows about itself.

    Attributes:
        complete: True if the server has proved that the collection holds every object of its class that meets the
            query, so that an empty answer proves that none exists. False means that this is not known.
        proof: If it is complete, a sentence that says among which objects, and by which theorems.
        notices: The notices that came with the answer, which were also given as warnings.
    """

    complete: bool = False
    proof: str | None = None
    notices: Sequence[PolyvaultWarning] = ()


class Count(int, Answer):
    """A number of objects."""


class Results(list[T], Answer):
    """An answer that is a list."""


class Result(dict[str, Any], Answer):
    """An answer that is a dict. `polyvault.results` describes its members."""


class Document(Result):
    """A mathematical object: its properties by name, with exact values."""

    def to_sage(self) -> Any:
        """The object as Sage's Matroid, Polyhedron or SimplicialComplex."""
        return to_sage(self)


class Export(Answer):
    """A file, which can be read once. Iterating gives its text. If it breaks off, PolyvaultError is raised."""

    def __init__(self, pieces: Iterator[bytes], is_text: bool = True) -> None:
        self._pieces: Iterator[bytes] | None = pieces
        self._is_text = is_text

    def __iter__(self) -> Iterator[str]:
        if not self._is_text:
            raise ValueError("This export is not text. Use save(), read_bytes() or iter_bytes().")
        return codecs.iterdecode(self.iter_bytes(), "utf-8")

    def iter_bytes(self) -> Iterator[bytes]:
        """The bytes, piece by piece."""
        pieces, self._pieces = self._pieces, None
        if pieces is None:
            raise ValueError("This export has been read. Ask for it again.")
        return pieces

    def read(self) -> str:
        """The whole text."""
        return "".join(self)

    def read_bytes(self) -> bytes:
        """All the bytes."""
        return b"".join(self.iter_bytes())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file, which appears only when it is whole."""
        unfinished = Path(f"{os.fspath(path)}.part")
        try:
            with unfinished.open("wb") as file:
                file.writelines(self.iter_bytes())
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)

"""The lazy iterator over the matches of a query."""

from __future__ import annotations

import importlib
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ._answers import Document, Export, Result
from ._errors import PolyvaultError, PolyvaultWarning, warn
from ._parquet import table_columns

_FIRST_PAGE_SIZE = 100
_LATER_PAGE_SIZE = 1000


class Source(NamedTuple):
    """The two ways to fetch the matches of one query, and how a stored object gets its exact values."""

    page: Callable[..., Result]
    export: Callable[..., Export]
    decode: Callable[[dict[str, Any]], Document]


class Cursor(Iterator[Document]):
    """The matches of a query, one at a time.

    The server keeps no state for it. If a page fails for good, the cursor stays where it is, and iterating again goes
    on from there. It is true while there are objects left.

    Attributes:
        notices: The notices that have come so far. Each was given as a warning once.
    """

    def __init__(self, source: Source, skip: int, limit: int | None, page_size: int | None, progress: bool) -> None:
        if skip < 0 or (limit or 0) < 0:
            raise ValueError("skip and limit must not be negative.")
        self._source, self._skip, self._limit, self._page_size = source, int(skip), limit, page_size
        self._progress = progress
        self._bar: Any = None
        self._waiting: deque[Document] = deque()
        self._fetched = 0
        # The token for the next page, and the number of all matches, which is None until the first page has come.
        self._after: str | None = None
        self._matches: int | None = None
        self._complete = True
        self._proof: str | None = None
        self.notices: list[PolyvaultWarning] = []

    def __next__(self) -> Document:
        if not self:
            if self._bar is not None:
                self._bar.close()
            raise StopIteration
        if self._progress:
            if self._bar is None:
                self._bar = _extra("tqdm.auto", "progress").tqdm(total=self.count(), unit=" objects")
            self._bar.update()
        return self._waiting.popleft()

    def __bool__(self) -> bool:
        while not self._waiting and (self._matches is None or (self._after and self._fetched != self._limit)):
            self._load_page()
        return bool(self._waiting)

    def count(self) -> int:
        """How many objects the cursor gives in all, as of its first page."""
        if self._matches is None:
            self._load_page()
        remaining = max(0, (self._matches or 0) - self._skip)
        return remaining if self._limit is None else min(remaining, int(self._limit))

    @property
    def complete(self) -> bool:
        """Whether the server has proved that every object of the collection's class that meets the query is given."""
        return self.count() == self._matches and self._complete

    @property
    def proof(self) -> str | None:
        """If the cursor is complete, a sentence that says among which objects, and by which theorems."""
        return self._proof if self.complete else None

    def to_pandas(self) -> Any:
        """A DataFrame of all the cursor's objects, also those that were already iterated. It needs pandas.

        A subobject's properties have columns such as DUAL.RANK. No value is rounded: fractions and long integers stay
        Python objects, and a column of integers with gaps has the type Int64. With pyarrow, and without a progress
        bar, the objects come as one Parquet file, which is faster.
        """
        pandas = _extra("pandas", "pandas")
        again = Cursor(self._source, self._skip, self._limit, self._page_size, self._progress)
        again.notices = self.notices
        columns = again._exported_columns()
        if columns is None:
            rows = [dict(_cells(document)) for document in again]
            columns = {name: [row.get(name) for row in rows] for name in {key: None for row in rows for key in row}}
        frame = pandas.DataFrame({name: pandas.Series(cells, dtype=_dtype(cells)) for name, cells in columns.items()})
        frame.attrs.update(complete=again.complete, proof=again.proof)
        return frame

    def _exported_columns(self) -> dict[str, list[Any]] | None:
        """The cells of all objects from an export in Parquet, or None if they must be fetched page by page."""
        try:
            importlib.import_module("pyarrow.parquet")
        except ImportError:
            return None
        # The first page tells the number of matches, and whether they are complete.
        if self._progress or self.count() == 0:
            return None
        try:
            export = self._source.export(format="parquet", skip=self._skip or None, limit=self._limit)
            content = export.read_bytes()
        except PolyvaultError:
            # An older server lacks the format, and pages can go on after a broken connection.
            return None
        # An export states its completeness before it has seen every object, so the pages may prove more.
        if self._complete and not export.complete:
            return None
        self._note(export.notices)
        return table_columns(content, lambda stored: _cells(self._source.decode(stored)))

    def _load_page(self) -> None:
        first = self._matches is None
        size = self._page_size or (_FIRST_PAGE_SIZE if first else _LATER_PAGE_SIZE)
        if self._limit is not None:
            size = min(size, self._limit - self._fetched)
        page = self._source.page(page_size=size, after=self._after, skip=(self._skip or None) if first else None)
        self._waiting.extend(page["items"])
        self._fetched += len(page["items"])
        self._after = page["next"]
        self._matches = page.get("count", self._matches)
        self._complete &= page.complete
        self._proof = page.proof
        self._note(page.notices)

    def _note(self, notices: Sequence[PolyvaultWarning]) -> None:
        known = {notice.detail for notice in self.notices}
        fresh = [notice for notice in notices if notice.detail not in known]
        self.notices += fresh
        warn(fresh)


def _extra(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"This needs {package}, which is polyvault's extra '{extra}': pip install {package}"
        ) from error


def _cells(members: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The id and the properties, without other metadata. A map or a polynomial is one cell."""
    for key, value in members.items():
        if key.startswith("_") and prefix + key != "_id":
            continue
        if type(value) is dict and value and all(isinstance(name, str) for name in value):
            yield from _cells(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _dtype(cells: list[Any]) -> str:
    """pandas would choose floats for integers with gaps, which rounds those beyond 2^53."""
    present = [cell for cell in cells if cell is not None]
    kinds, has_gaps = {type(cell) for cell in present}, len(present) < len(cells)
    if kinds == {bool}:
        return "boolean" if has_gaps else "bool"
    if kinds == {int} and all(-(2**63) <= cell < 2**63 for cell in present):
        return "Int64" if has_gaps else "int64"
    return "float64" if kinds == {float} else "object"

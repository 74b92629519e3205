"""Reads the server's export in Parquet as the cells of a table, with the values that its pages of JSON would give."""

from __future__ import annotations

import json
import pickle
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Any

# The names and exact values that a stored object, or a part of one, has in a table.
Cells = Callable[[dict[str, Any]], Iterable[tuple[str, Any]]]

# The column with what no other gives back, as a list of [path, value].
_REST = "$rest"
_SPELLINGS = b"polyvault.spellings"


def table_columns(content: bytes, cells: Cells) -> dict[str, list[Any]]:
    """The cells of each column, by row. Most values of a census repeat, so each is decoded only once."""
    file = _File(content)
    rests: dict[str, dict[int, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for row, text in enumerate(file.column(_REST)):
        for path, value in json.loads(text) if text else ():
            rests[path[0]][row].append((path, value))
    # A property's type may depend on these two.
    typing = {name: file.column(name) for name in ("_type", "_attrs")}
    columns: dict[str, list[Any]] = {}
    places: dict[str, tuple[int, int]] = {}
    for root in dict.fromkeys([*(name.partition(".")[0] for name in file.names if name != _REST), *rests]):
        if root.startswith("_") and root != "_id":
            continue
        own = {name: file.column(name) for name in file.names if name.partition(".")[0] == root and name != _REST}
        stored, rest = typing | own, rests[root]
        known: dict[Any, list[tuple[list[Any], Any, bytes | None]]] = {}
        for row, key in enumerate(zip(*map(_hashable, stored.values()), strict=True)):
            found = None if row in rest else known.get(key)
            if found is None:
                found = []
                given = [(name.split("."), file.value(name, values[row])) for name, values in stored.items()]
                members = [member for member in given if member[1] is not None]
                for name, cell in cells(_nested(members + rest.get(row, []))):
                    if name not in columns:
                        columns[name] = [None] * file.rows
                        places[name] = (row, file.place(name))
                    # No two rows may share a list or a dict, and pickle is the fastest way to copy one.
                    found.append((columns[name], cell, pickle.dumps(cell) if isinstance(cell, (list, dict)) else None))
                if row not in rest:
                    known[key] = found
            for column, cell, pickled in found:
                column[row] = pickle.loads(pickled) if pickled else cell
    return {name: columns[name] for name in sorted(columns, key=places.__getitem__)}


class _File:
    def __init__(self, content: bytes) -> None:
        import pyarrow.parquet

        self._file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(content))
        self._table = self._file.read()
        self.names: list[str] = self._table.column_names
        self.rows: int = self._table.num_rows
        self._spellings = json.loads(self._file.metadata.metadata[_SPELLINGS])
        self._json = {name for i, name in enumerate(self.names) if self._file.schema[i].logical_type.type == "JSON"}
        self._parse = lru_cache(maxsize=64)(json.loads)

    def column(self, name: str) -> list[Any]:
        values: list[Any] = self._table[name].to_pylist() if name in self.names else [None] * self.rows
        return values

    def place(self, name: str) -> int:
        """The number of the first column that has to do with a property."""
        related = (i for i, other in enumerate(self.names) if f"{name}.".startswith(f"{other}."))
        within = (i for i, other in enumerate(self.names) if other.startswith(f"{name}."))
        return next(related, next(within, len(self.names)))

    def value(self, name: str, cell: Any) -> Any:
        """A cell as it is in the object's JSON."""
        if cell is None:
            return None
        return self._parse(cell) if name in self._json else _respelled(cell, self._spellings.get(name))


def _respelled(cell: Any, spelling: str | None) -> Any:
    """A column holds an exact integer alike whether the object has it as a number or as a string."""
    if isinstance(cell, list):
        return [_respelled(entry, spelling) for entry in cell]
    # The server's JSON has no decimal point in such a number.
    if type(cell) is float and cell.is_integer() and abs(cell) < 1e21:
        return _respelled(int(Decimal(repr(cell))), spelling if abs(cell) < 2**53 else None)
    if spelling == "numerals" and type(cell) is int:
        return str(cell)
    if spelling == "numbers" and type(cell) is str and re.fullmatch("0|-?[1-9][0-9]{0,18}", cell):
        return int(cell) if -(2**63) <= int(cell) < 2**63 else cell
    return cell


def _hashable(cells: list[Any]) -> list[Any]:
    return list(map(repr, cells)) if any(type(cell) is list for cell in cells) else cells


def _nested(members: list[tuple[list[str], Any]]) -> dict[str, Any]:
    """The object with these values at these paths."""
    whole: dict[str, Any] = {}
    for (*above, key), value in members:
        parent = whole
        for name in above:
            parent = parent.setdefault(name, {})
        parent[key] = value
    return whole

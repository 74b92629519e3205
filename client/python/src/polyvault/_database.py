"""A server and its collections. Their methods for the actions are generated; this is what those call."""

from __future__ import annotations

import json
from collections.abc import Iterator
from types import TracebackType
from typing import Any

from ._answers import Answer, Count, Export, Result, Results
from ._cursor import Cursor, Source
from ._decode import decode, decode_numerals
from ._encode import encode
from ._errors import PolyvaultWarning, warn
from ._generated.collection import CollectionActions
from ._generated.database import DatabaseActions
from ._generated.routes import ROUTES
from ._http import Http
from ._property_types import PropertyTypes
from ._values import Filter, Projection, Sort, parse_integer

# The actions that store objects, each with the argument that holds them.
_WRITTEN_OBJECTS = {"insert": "objects", "replace": "object", "patch": "patch"}


def connect(
    url: str = "http://127.0.0.1:8080",
    token: str | None = None,
    *,
    retries: int = 5,
    resume: bool = True,
    progress: bool = True,
    **options: Any,
) -> Database:
    """The database at a server's address. Nothing is sent until it is asked something.

    Args:
        url: The address, with or without /rest/current.
        token: An account's token, for writing and for private collections.
        retries: How often a request is tried again after a transient failure.
        resume: Whether a read that runs out of time is sent again for as long as it makes progress.
        progress: Whether such a read shows a bar on a terminal or in a notebook.
        options: Arguments for `httpx.Client`, such as `timeout`, `verify` or `proxy`.
    """
    return Database(Http(url, token, retries, options, resume, progress))


class Database(DatabaseActions):
    """A polyvault server. `db[name]` is a collection, and iterating gives the names of all collections."""

    def __init__(self, http: Http) -> None:
        self._http = http
        self._types = PropertyTypes(lambda action, arguments: http.send(ROUTES[action], arguments).json())

    def __getitem__(self, name: str) -> Collection:
        return Collection(self, name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.collections())

    def __repr__(self) -> str:
        return f"<polyvault database at {self._http.url}>"

    def close(self) -> None:
        """Closes the connections. A `with` block does so at its end."""
        self._http.close()

    def __enter__(self) -> Database:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self.close()

    def _call(self, action: str, /, **arguments: Any) -> Any:
        answer = self._ask(action, arguments)
        if isinstance(answer, Answer):
            warn(answer.notices)
        return answer

    def _ask(self, action: str, arguments: dict[str, Any]) -> Any:
        """Calls an action without giving its notices as warnings."""
        route = ROUTES[action]
        for key in ("projection", "sort_by"):
            if arguments.get(key) is not None:
                arguments = {**arguments, key: _directions(arguments[key])}
        if action in _WRITTEN_OBJECTS:
            key = _WRITTEN_OBJECTS[action]
            arguments = {**arguments, key: self._types.with_exact_types(arguments[key], arguments["collection"])}
        response = self._http.send(route, arguments)
        if route.answer == "text":
            return response.text
        if route.answer == "stream":
            answer = Export(self._http.pieces(response), is_text=arguments.get("format") != "parquet")
        else:
            # Python's own parser is faster, but refuses an integer of very many digits.
            try:
                result = response.json()
            except ValueError:
                result = response.json(parse_int=parse_integer)
            answer = _as_answer(self._decode(action, arguments, result))
        if isinstance(answer, Answer):
            notices = json.loads(response.headers.get("polyvault-notice", "[]"))
            answer.notices = [PolyvaultWarning(notice["code"], notice["detail"]) for notice in notices]
            cut_short = any(notice.code == "more_results" for notice in answer.notices)
            answer.complete = response.headers.get("polyvault-completeness") == "complete" and not cut_short
            answer.proof = json.loads(response.headers.get("polyvault-proof", "null")) if answer.complete else None
        return answer

    def _decode(self, action: str, arguments: dict[str, Any], result: Any) -> Any:
        """Makes the values in a result exact."""
        types, collection = self._types, arguments.get("collection", "")
        for path in ROUTES[action].objects:
            result = _change_at(result, path, lambda stored: types.document(stored, collection))
        for path in ROUTES[action].rationals:
            result = _change_at(result, path, lambda text: decode("Rational", text))
        # The types of the remaining values depend on the request.
        if action == "distinct":
            return types.values(collection, arguments["property"], result)
        if action == "stats":
            for path in (("min",), ("max",), ("histogram", "value"), ("histogram", "to")):
                _change_at(result, path, lambda value: types.values(collection, arguments["property"], value))
        if action == "aggregate":
            return types.rows(result, collection, encode(arguments["pipeline"]))
        if action == "operate":
            return _change_at(result, ("result",), types.untyped)
        if action in ("identify", "related"):
            return _change_at(result, ("matches", "map"), decode_numerals)
        return result


class Collection(CollectionActions):
    """A collection, by its full name or an unambiguous end of it. The name is checked when it is first used."""

    def __init__(self, database: Database, name: str) -> None:
        self.database, self.name = database, name

    def __repr__(self) -> str:
        return f"<polyvault collection {self.name}>"

    def find(
        self,
        query: Filter | None = None,
        projection: Projection | None = None,
        *,
        sort_by: Sort | None = None,
        skip: int = 0,
        limit: int | None = None,
        page_size: int | None = None,
        progress: bool = False,
    ) -> Cursor:
        """All objects that match a query, fetched page by page as they are iterated.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            projection: The properties to fetch, such as ["N_VERTICES"], or to leave out, such as {"BASES": 0}.
            sort_by: The order, such as "VOLUME" or {"VOLUME": -1}. Without it, objects come by their ids.
            skip: How many matches to pass over.
            limit: The most objects to give: all, unless it is given and not 0.
            page_size: How many objects to fetch at once: first 100 and then 1000, unless given.
            progress: Show a progress bar, which needs tqdm.
        """
        # Encoding copies the arguments, so changing the query afterwards does not change the cursor.
        question = encode({"collection": self.name, "query": query, "projection": projection, "sort_by": sort_by})
        source = Source(
            page=lambda **paging: self.database._ask("page", question | paging),
            export=lambda **options: self.database._ask("export", question | options),
            decode=lambda stored: self.database._types.document(stored, self.name),
        )
        return Cursor(source, skip, limit or None, page_size, progress)

    def _call(self, action: str, /, **arguments: Any) -> Any:
        return self.database._call(action, collection=self.name, **arguments)


def _directions(given: Any) -> Any:
    """A projection or an order may be one name, or a list of names or of pairs such as ("VOLUME", -1)."""
    if isinstance(given, str):
        return given if given.lstrip().startswith("{") else {given: 1}
    if isinstance(given, (list, tuple, set, frozenset)):
        return dict((item, 1) if isinstance(item, str) else item for item in given)
    return given


def _change_at(value: Any, path: tuple[str, ...], change: Any) -> Any:
    """Applies `change` at a path of members. A list on the way stands for each of its entries."""
    if isinstance(value, list):
        return [_change_at(item, path, change) for item in value]
    if not path:
        return change(value)
    if value.get(path[0]) is not None:
        value[path[0]] = _change_at(value[path[0]], path[1:], change)
    return value


def _as_answer(result: Any) -> Any:
    kind: Any = {int: Count, list: Results, dict: Result}.get(type(result))
    return kind(result) if kind else result

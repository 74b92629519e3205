"""Finds out from the server which type each property has, and decodes objects and summaries by that."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._answers import Document
from ._decode import decode, decode_entries, decode_numerals
from ._encode import exact_type
from ._errors import PolyvaultError

# Calls an action, and returns its JSON.
Fetch = Callable[[str, dict[str, Any]], Any]
TypeOf = Callable[[str], str | None]

_GROUPING_STAGES = {"$group", "$sortByCount", "$bucket", "$bucketAuto"}


class PropertyTypes:
    """The types are asked for when first needed, so that a newer server's properties are decoded too."""

    def __init__(self, fetch: Fetch) -> None:
        self._fetch = fetch
        self._of_types: dict[str, dict[str, str]] | None = None
        self._of_collections: dict[str, dict[str, str | None]] = {}

    def document(self, stored: dict[str, Any], collection: str | None) -> Document:
        """An object's `_type` decides the types of its properties. Where that does not, its collection does."""
        declared = self._declared(stored.get("_type"))

        def type_of(path: str) -> str | None:
            return declared.get(path) or (self._in_collection(collection, path) if collection else None)

        return Document(_decode_members(stored, "", type_of))

    def values(self, collection: str, path: str, values: Any) -> Any:
        """Decodes values of one property, or of a position in it such as F_VECTOR.1."""
        name = ".".join(part for part in path.split(".") if not part.isdigit())
        return decode_entries(self._in_collection(collection, name) or "", values)

    def untyped(self, value: Any) -> Any:
        """Decodes what an operation gives: an object, or a value without a declared type."""
        if isinstance(value, dict) and "_type" in value:
            return self.document(value, None)
        if isinstance(value, dict):
            return {key: self.untyped(item) for key, item in value.items()}
        return [self.untyped(item) for item in value] if isinstance(value, list) else decode_numerals(value)

    def rows(self, rows: list[dict[str, Any]], collection: str, pipeline: Any) -> list[Document]:
        """In a pipeline's rows, what is no property was computed by it. So was `_id`, if the pipeline groups."""
        groups = any(stage in str(pipeline) for stage in _GROUPING_STAGES)

        def computed(key: str) -> bool:
            return (groups and key == "_id") if key.startswith("_") else not self._in_collection(collection, key)

        decoded = [self.document(row, collection) for row in rows]
        for row in decoded:
            row.update({key: decode_numerals(value) for key, value in row.items() if computed(key)})
        return decoded

    def with_exact_types(self, objects: Any, collection: str) -> Any:
        """Names the type of each property of the caller's own that holds fractions or long integers.

        JSON has those as strings. Without a type in `_attrs`, the server would take them for text.
        """
        if isinstance(objects, Mapping):
            return _with_attributes(objects, "", lambda path: self._is_declared(objects.get("_type"), collection, path))
        if isinstance(objects, (list, tuple, Iterator)):
            return [self.with_exact_types(item, collection) for item in objects]
        return objects

    def _is_declared(self, type_name: Any, collection: str, path: str) -> bool:
        """Whether the object's type or the collection's schema gives the property a type."""
        if path in self._declared(type_name):
            return True
        try:
            listed = self._in_collection(collection, path) or ""
            attribute = re.sub(r"([^.]+)$", r"_attrs.\1._type", path)
            if "Rational" in listed or "Integer" in listed:
                return not self._in_collection(collection, attribute)
        except PolyvaultError as error:
            if error.code != "unknown_collection":
                raise
        # Without a type that is known here, the object may get any type on the server.
        return not self._declared(type_name) and any(path in declared for declared in self._types().values())

    def _types(self) -> dict[str, dict[str, str]]:
        if self._of_types is None:
            listed = self._fetch("types", {})
            self._of_types = {t["name"]: {p["name"]: p["type"] for p in t["properties"]} for t in listed}
        return self._of_types

    def _declared(self, type_name: Any) -> Mapping[str, str]:
        if not isinstance(type_name, str):
            return {}
        # polymake may leave out the default parameter, as in polytope::Polytope.
        return self._types().get(type_name) or self._types().get(f"{type_name}<Rational>", {})

    def _in_collection(self, collection: str, path: str) -> str | None:
        """The list of fields is fetched again for each new path, since the collection may have gained it."""
        known = self._of_collections.setdefault(collection, {})
        if path not in known:
            fields = self._fetch("fields", {"collection": collection, "all": True})
            known.update({path: None} | {field["name"]: field["type"] for field in fields})
        return known[path]


def _with_attributes(members: Mapping[Any, Any], prefix: str, is_declared: Callable[[str], bool]) -> dict[Any, Any]:
    typed, attributes = dict(members), dict(members.get("_attrs") or {})
    for key, value in members.items():
        if not isinstance(key, str) or key.startswith("_"):
            continue
        stated = attributes.get(key) or {}
        if (type_name := exact_type(value)) and "_type" not in stated and not is_declared(prefix + key):
            attributes[key] = {"attachment": True, **stated, "_type": type_name}
        elif type(value) is dict:
            typed[key] = _with_attributes(value, f"{prefix}{key}.", is_declared)
    return {**typed, "_attrs": attributes} if attributes else typed


def _decode_members(members: dict[str, Any], prefix: str, type_of: TypeOf) -> dict[str, Any]:
    """Metadata, whose names start with `_`, stays as it is. `_attrs` may state the type of a property."""
    attributes = members.get("_attrs")
    decoded = dict(members)
    for key, value in members.items():
        if key.startswith("_") or value is None:
            continue
        attribute = attributes.get(key) if isinstance(attributes, dict) else None
        stated = attribute.get("_type") if isinstance(attribute, dict) else None
        type_name = stated if isinstance(stated, str) else type_of(prefix + key)
        decoded[key] = decode(type_name, value) if type_name else value
        if decoded[key] is value or (type_name or "").startswith("Array<Object"):
            decoded[key] = _decode_subobjects(value, f"{prefix}{key}.", type_of)
    return decoded


def _decode_subobjects(value: Any, prefix: str, type_of: TypeOf) -> Any:
    """A subobject such as DUAL is a dict, and a multiple one such as LP is a list of them."""
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        return [_decode_subobjects(item, prefix, type_of) for item in value]
    is_subobject = isinstance(value, dict) and any(key[:1].isalpha() for key in value)
    return _decode_members(value, prefix, type_of) if is_subobject else value

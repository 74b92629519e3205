# Written by `npm run generate`. Do not edit.
# ruff: noqa: E501, F401, I001
from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal

from .._answers import Count, Document, Export, Results
from .._values import Filter, ObjectId, Objects, Projection, Sort
from . import results


class CollectionActions:
    """The actions on one collection."""

    def _call(self, action: str, /, **arguments: Any) -> Any:
        raise NotImplementedError

    def describe(self, *, short: bool | None = None) -> results.Collection:
        """A collection's documentation and size.

        Args:
            short: Give the short description as `description`.
        """
        return self._call("collection", short=short)

    def collection_info(self) -> dict[str, Any]:
        """polyDB's info document of a collection, which polymake's client reads."""
        return self._call("collectionInfo")

    def citation(self) -> str:
        """BibTeX entries for a collection and for the works that it rests on."""
        return self._call("citation")

    def schema(self) -> dict[str, Any]:
        """A collection's JSON Schema. If it has none, one that describes the properties which its objects
        carry."""
        return self._call("schema")

    def fields(self, *, all: bool | None = None) -> Results[results.Field]:
        """The properties that can be searched, with their types, their help and how many objects carry them.

        Args:
            all: Include the metadata, and the known properties that no object carries.
        """
        return self._call("fields", all=all)

    def type_information_entries(self) -> Results[results.TypeInformation]:
        """All type-information entries of a collection."""
        return self._call("typeInformationEntries")

    def type_information(self, key: str) -> results.TypeInformation:
        """One type-information entry: which properties the objects carry, and for which part of the
        collection.

        Args:
            key: The entry's key.
        """
        return self._call("typeInformation", key=key)

    def indexes(self) -> Results[results.Index]:
        """The indexes of a collection."""
        return self._call("indexes")

    def find_one(
        self,
        query: Filter | None = None,
        *,
        projection: Projection | None = None,
        sort_by: Sort | None = None,
        skip: int | None = None,
        limit: int | None = None,
    ) -> Document:
        """The first object that matches a query.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            projection: The properties to include or to exclude, such as {"N_VERTICES": 1}.
            sort_by: The order, such as {"N_VERTICES": -1}. Without it, objects come in the order of their ids.
            skip: How many matches to pass over.
            limit: Accepted as in polyDB, and without effect.
        """
        return self._call("findOne", query=query, projection=projection, sort_by=sort_by, skip=skip, limit=limit)

    def ids(
        self,
        query: Filter | None = None,
        *,
        sort_by: Sort | None = None,
        skip: int | None = None,
        limit: int | None = None,
    ) -> Results[ObjectId]:
        """The ids of the objects that match a query.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            sort_by: The order, such as {"N_VERTICES": -1}. Without it, objects come in the order of their ids.
            skip: How many matches to pass over.
            limit: The most results to return: 10 unless given, and 0 for all.
        """
        return self._call("ids", query=query, sort_by=sort_by, skip=skip, limit=limit)

    def get(
        self,
        id: ObjectId,
        *,
        projection: Projection | None = None,
        revision: int | None = None,
        original: bool | None = None,
    ) -> Document:
        """One object by its id, or one of its earlier revisions. The ETag starts with the revision.

        Args:
            id: The object's id.
            projection: The properties to include or to exclude, such as {"N_VERTICES": 1}.
            revision: The revision to read, if not the current one.
            original: Give an earlier revision as it was stored, without upgrading it.
        """
        return self._call("get", id=id, projection=projection, revision=revision, original=original)

    def sample(
        self,
        query: Filter | None = None,
        *,
        projection: Projection | None = None,
        seed: ObjectId | None = None,
    ) -> Document:
        """One random object among those that match a query.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            projection: The properties to include or to exclude, such as {"N_VERTICES": 1}.
            seed: A number or a text. The same seed on the same revision gives the same object.
        """
        return self._call("sample", query=query, projection=projection, seed=seed)

    def page(
        self,
        query: Filter | None = None,
        *,
        projection: Projection | None = None,
        sort_by: Sort | None = None,
        page_size: int | None = None,
        skip: int | None = None,
        count: bool | None = None,
        after: str | None = None,
    ) -> results.Page:
        """One page of the matches, and a token for the next. A token never expires.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            projection: The properties to include or to exclude, such as {"N_VERTICES": 1}.
            sort_by: The order, such as {"N_VERTICES": -1}. Without it, objects come in the order of their ids.
            page_size: The most objects on the page: 100 unless given.
            skip: How many matches to pass over before the first page.
            count: Whether the first page has the number of all matches: true unless given.
            after: The token `next` of the page before. The query and the order must be the same.
        """
        return self._call(
            "page",
            query=query,
            projection=projection,
            sort_by=sort_by,
            page_size=page_size,
            skip=skip,
            count=count,
            after=after,
        )

    def export(
        self,
        query: Filter | None = None,
        *,
        projection: Projection | None = None,
        sort_by: Sort | None = None,
        format: Literal["polymake", "ndjson", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "off", "topcom", "lutz", "revlex", "points", "facets", "bases", "non-bases"] | None = None,
        after: ObjectId | None = None,
        skip: int | None = None,
        limit: int | None = None,
    ) -> Export:
        """All matches as one stream. If it breaks off, ask again with the last id received as `after`.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            projection: The properties to include or to exclude, such as {"N_VERTICES": 1}.
            sort_by: The order, such as {"N_VERTICES": -1}. Without it, objects come in the order of their ids.
            format: NDJSON unless given. `polymake` is a file that polymake's load_data reads.
            after: Start after the object with this id.
            skip: How many matches to pass over.
            limit: The most objects to send: all unless given.
        """
        return self._call(
            "export",
            query=query,
            projection=projection,
            sort_by=sort_by,
            format=format,
            after=after,
            skip=skip,
            limit=limit,
        )

    def history(self, id: ObjectId) -> Results[results.HistoryEntry]:
        """The revisions of an object, oldest first, each with who made it, when and why.

        Args:
            id: The object's id.
        """
        return self._call("history", id=id)

    def count(
        self,
        query: Filter | None = None,
        *,
        skip: int | None = None,
        limit: int | None = None,
        sort_by: Sort | None = None,
        projection: Projection | None = None,
    ) -> Count:
        """The number of objects that match a query.

        Args:
            query: A MongoDB filter, such as {"DIM": 3}.
            skip: How many matches to pass over.
            limit: The most to count: all unless given.
            sort_by: The order, such as {"N_VERTICES": -1}. Without it, objects come in the order of their ids.
            projection: The properties to include or to exclude, such as {"N_VERTICES": 1}.
        """
        return self._call("count", query=query, skip=skip, limit=limit, sort_by=sort_by, projection=projection)

    def distinct(self, property: str, query: Filter | None = None) -> Results[Any]:
        """The values that a property takes among the matches, ascending. A list counts as its entries.

        Args:
            property: A property, or a path such as F_VECTOR.1.
            query: A MongoDB filter, such as {"DIM": 3}.
        """
        return self._call("distinct", property=property, query=query)

    def stats(self, property: str, query: Filter | None = None, *, bins: int | None = None) -> results.Statistics:
        """The range, mean and histogram of a property among the matches.

        Args:
            property: A property, or a path such as F_VECTOR.1.
            query: A MongoDB filter, such as {"DIM": 3}.
            bins: The most bars, 1000 unless given. Neighbouring values then share one.
        """
        return self._call("stats", property=property, query=query, bins=bins)

    def plot(self, x: str, y: str, query: Filter | None = None, *, bins: int | None = None) -> results.Plot:
        """How many of the matches lie in each cell of a grid over two numerical properties.

        Args:
            x: A property, or a path such as F_VECTOR.1.
            y: A property, or a path such as F_VECTOR.1.
            query: A MongoDB filter, such as {"DIM": 3}.
            bins: The most bins on each axis: 30 unless given, and at most 200.
        """
        return self._call("plot", x=x, y=y, query=query, bins=bins)

    def aggregate(self, pipeline: Sequence[Mapping[str, Any]]) -> Results[dict[str, Any]]:
        """The result of a MongoDB aggregation pipeline.

        Args:
            pipeline: The stages, such as [{"$sortByCount": "$N_VERTICES"}].
        """
        return self._call("aggregate", pipeline=pipeline)

    def identify(
        self,
        object: Objects,
        *,
        equivalence: str | None = None,
        format: Literal["polymake", "ndjson", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "porta", "off", "topcom", "finschi", "lutz", "revlex", "points", "facets", "bases", "non-bases"] | None = None,
        elements: int | None = None,
        rank: int | None = None,
        file_name: str | None = None,
    ) -> results.Identification:
        """The stored objects that are equivalent to the one sent, each with the map that proves it.

        Args:
            object: An object with its _type and defining data, or a file in any format that holds one.
            equivalence: The equivalence: all that apply, unless given.
            format: The file's format, where its content does not show it.
            elements: The number of elements of the matroids in the file.
            rank: The rank of the matroids in the file.
            file_name: The file's name. It appears in errors, and names the objects that have no id.
        """
        return self._call(
            "identify",
            object=object,
            equivalence=equivalence,
            format=format,
            elements=elements,
            rank=rank,
            file_name=file_name,
        )

    def related(self, id: ObjectId) -> Results[results.Related]:
        """The objects that derive from a stored one, such as a matroid's minors or a polytope's facets, with
        their entries; and its own entries in other collections.

        Args:
            id: The object's id.
        """
        return self._call("related", id=id)

    def operate(
        self,
        operation: str,
        object: Objects | None = None,
        *,
        id: ObjectId | None = None,
        arguments: Mapping[str, Any] | None = None,
        properties: Sequence[str] | None = None,
        format: Literal["polymake", "ndjson", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "porta", "off", "topcom", "finschi", "lutz", "revlex", "points", "facets", "bases", "non-bases"] | None = None,
        elements: int | None = None,
        rank: int | None = None,
        file_name: str | None = None,
    ) -> results.OperationResult:
        """Runs an operation, such as dual, link or contains, on an object that is sent or stored. /types lists
        the operations.

        Args:
            operation: The operation's name.
            object: The object, or a file in any format that holds one. Or name a stored one with collection and
                id.
            id: The id of a stored object.
            arguments: The operation's arguments by name. An object among them may be {collection, id}.
            properties: Properties to compute for the result, if it is an object.
            format: The file's format, where its content does not show it.
            elements: The number of elements of the matroids in the file.
            rank: The rank of the matroids in the file.
            file_name: The file's name. It appears in errors, and names the objects that have no id.
        """
        return self._call(
            "operate",
            operation=operation,
            object=object,
            id=id,
            arguments=arguments,
            properties=properties,
            format=format,
            elements=elements,
            rank=rank,
            file_name=file_name,
        )

    def insert(
        self,
        objects: Objects,
        *,
        id: ObjectId | None = None,
        duplicates: Literal["refuse", "skip", "replace"] | None = None,
        contributor: str | None = None,
        noinsert: bool | None = None,
        type_information_key: str | None = None,
        nonew: bool | None = None,
        keep_all_props: bool | None = None,
        reason: str | None = None,
        format: Literal["polymake", "ndjson", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "porta", "off", "topcom", "finschi", "lutz", "revlex", "points", "facets", "bases", "non-bases"] | None = None,
        elements: int | None = None,
        rank: int | None = None,
        file_name: str | None = None,
    ) -> results.InsertResult:
        """Checks objects, computes their missing properties, and stores all of them or none. Needs a token.

        Args:
            objects: One object, an array, or a file in any format.
            id: The id of a single object, if not its own name.
            duplicates: What to do about an id that is taken: refuse the batch, unless given.
            contributor: Who gets the credit: the object's own contributor or else the account, unless given.
            noinsert: Check and compute everything, and store nothing.
            type_information_key: The type-information entry to apply, if not the one that fits.
            nonew: Do not compute missing properties.
            keep_all_props: Keep the properties that the type information or the schema does not list.
            reason: Why the change is made. The history keeps it.
            format: The file's format, where its content does not show it.
            elements: The number of elements of the matroids in the file.
            rank: The rank of the matroids in the file.
            file_name: The file's name. It appears in errors, and names the objects that have no id.
        """
        return self._call(
            "insert",
            objects=objects,
            id=id,
            duplicates=duplicates,
            contributor=contributor,
            noinsert=noinsert,
            type_information_key=type_information_key,
            nonew=nonew,
            keep_all_props=keep_all_props,
            reason=reason,
            format=format,
            elements=elements,
            rank=rank,
            file_name=file_name,
        )

    def replace(
        self,
        id: ObjectId,
        object: Objects,
        *,
        if_match: str | int | None = None,
        contributor: str | None = None,
        noinsert: bool | None = None,
        type_information_key: str | None = None,
        nonew: bool | None = None,
        keep_all_props: bool | None = None,
        reason: str | None = None,
    ) -> results.Revised:
        """Replaces an object by a new revision, which is checked like an insert. A removed object comes back.
        Needs a token.

        Args:
            id: The object's id.
            object: The new object.
            if_match: Go ahead only if the object is at this revision. Over HTTP, the If-Match header.
            contributor: Who gets the credit: the object's own contributor or else the account, unless given.
            noinsert: Check and compute everything, and store nothing.
            type_information_key: The type-information entry to apply, if not the one that fits.
            nonew: Do not compute missing properties.
            keep_all_props: Keep the properties that the type information or the schema does not list.
            reason: Why the change is made. The history keeps it.
        """
        return self._call(
            "replace",
            id=id,
            object=object,
            if_match=if_match,
            contributor=contributor,
            noinsert=noinsert,
            type_information_key=type_information_key,
            nonew=nonew,
            keep_all_props=keep_all_props,
            reason=reason,
        )

    def patch(
        self,
        id: ObjectId,
        patch: Mapping[str, Any],
        *,
        if_match: str | int | None = None,
        contributor: str | None = None,
        noinsert: bool | None = None,
        type_information_key: str | None = None,
        nonew: bool | None = None,
        keep_all_props: bool | None = None,
        reason: str | None = None,
    ) -> results.Revised:
        """Makes a new revision from a JSON merge patch, and checks it like an insert. Needs a token.

        Args:
            id: The object's id.
            patch: The members to set. Null removes one.
            if_match: Go ahead only if the object is at this revision. Over HTTP, the If-Match header.
            contributor: Who gets the credit: the object's own contributor or else the account, unless given.
            noinsert: Check and compute everything, and store nothing.
            type_information_key: The type-information entry to apply, if not the one that fits.
            nonew: Do not compute missing properties.
            keep_all_props: Keep the properties that the type information or the schema does not list.
            reason: Why the change is made. The history keeps it.
        """
        return self._call(
            "patch",
            id=id,
            patch=patch,
            if_match=if_match,
            contributor=contributor,
            noinsert=noinsert,
            type_information_key=type_information_key,
            nonew=nonew,
            keep_all_props=keep_all_props,
            reason=reason,
        )

    def remove(self, id: ObjectId, *, if_match: str | int | None = None, reason: str | None = None) -> results.Revised:
        """Removes an object. Its history stays, and it can be restored. Needs a token.

        Args:
            id: The object's id.
            if_match: Go ahead only if the object is at this revision. Over HTTP, the If-Match header.
            reason: Why the change is made. The history keeps it.
        """
        return self._call("remove", id=id, if_match=if_match, reason=reason)

    def restore(
        self,
        id: ObjectId,
        *,
        if_match: str | int | None = None,
        revision: int | None = None,
        nonew: bool | None = None,
        reason: str | None = None,
    ) -> results.Revised:
        """Makes an earlier revision the current one again, as a new revision. Needs a token.

        Args:
            id: The object's id.
            if_match: Go ahead only if the object is at this revision. Over HTTP, the If-Match header.
            revision: The revision to restore: the one before the last, unless given.
            nonew: Do not compute missing properties.
            reason: Why the change is made. The history keeps it.
        """
        return self._call("restore", id=id, if_match=if_match, revision=revision, nonew=nonew, reason=reason)

    def put_collection(self, documentation: Mapping[str, Any], *, replace: bool | None = None) -> results.Collection:
        """Writes a collection's documentation, and sets `private` and `unique_up_to`. The first write creates
        the collection. Needs a token.

        Args:
            documentation: description, author, contributor, maintainer, references, license, completeness and
                so on.
            replace: Replace what is there. Otherwise the members given are merged into it, and null removes
                one.
        """
        return self._call("putCollection", documentation=documentation, replace=replace)

    def put_collection_info(self, info: Mapping[str, Any], *, replace: bool | None = None) -> dict[str, Any]:
        """Writes polyDB's info document of a collection, as polymake's set_info does. Needs a token.

        Args:
            info: creator, contributor, uri, packages and so on.
            replace: Replace what is there. Otherwise the members given are merged into it, and null removes
                one.
        """
        return self._call("putCollectionInfo", info=info, replace=replace)

    def put_schema(
        self,
        schema: Mapping[str, Any] | None = None,
        *,
        type_information_key: str | None = None,
    ) -> dict[str, Any]:
        """Sets the JSON Schema that inserts are checked against, or derives it from a type-information entry.
        Needs a token.

        Args:
            schema: A JSON Schema of draft 7.
            type_information_key: The entry to derive the schema from.
        """
        return self._call("putSchema", schema=schema, type_information_key=type_information_key)

    def put_type_information(
        self,
        key: str,
        entry: Mapping[str, Any],
        *,
        replace: bool | None = None,
    ) -> results.WrittenTypeInformation:
        """Writes a type-information entry. Inserts then get the properties that it lists, and lose the others.
        Needs a token.

        Args:
            key: The entry's key, such as default.
            entry: properties, and optionally type, description and the filter applies_to.
            replace: Replace what is there. Otherwise the members given are merged into it, and null removes
                one.
        """
        return self._call("putTypeInformation", key=key, entry=entry, replace=replace)

    def remove_type_information(self, key: str) -> results.TypeInformation:
        """Removes a type-information entry. Stored objects stay as they are. Needs a token.

        Args:
            key: The entry's key, such as default.
        """
        return self._call("removeTypeInformation", key=key)

    def add_index(self, key: Mapping[str, Any], *, name: str | None = None) -> Results[results.Index]:
        """Adds an index, and returns all of them. Needs a token.

        Args:
            key: The properties and their directions, such as {"DIM": 1, "N_VERTICES": 1}.
            name: Its name.
        """
        return self._call("addIndex", key=key, name=name)

    def drop_index(self, name: str) -> Results[results.Index]:
        """Drops an index, and returns the remaining ones. Needs a token.

        Args:
            name: The index's name.
        """
        return self._call("dropIndex", name=name)

    def edit_property(
        self,
        action: Literal["rename", "move", "delete"],
        property: str,
        *,
        to: str | None = None,
        reason: str | None = None,
        dry_run: bool | None = None,
    ) -> results.JobResult:
        """Renames, moves or deletes a property in every object of a collection, and in its schema, type
        information and indexes. Needs a token.

        Args:
            action: What to do.
            property: The property's path.
            to: Its new name or path.
            reason: Why the change is made. The history keeps it.
            dry_run: Report what would change, and change nothing.
        """
        return self._call("editProperty", action=action, property=property, to=to, reason=reason, dry_run=dry_run)

    def add_properties(
        self,
        properties: Sequence[str],
        *,
        reason: str | None = None,
        dry_run: bool | None = None,
    ) -> results.JobResult:
        """Computes properties for every object of a collection that lacks them. It resumes after an
        interruption. Needs a token.

        Args:
            properties: The properties to add.
            reason: Why the change is made. The history keeps it.
            dry_run: Report what would change, and change nothing.
        """
        return self._call("addProperties", properties=properties, reason=reason, dry_run=dry_run)

    def verify(self, *, after: ObjectId | None = None) -> results.Audit:
        """Audits the next stored objects as an insert would check them. Pass `next` as `after` to go on. At
        the end of a release, its digest is recomputed. Needs a token.

        Args:
            after: Start after this id.
        """
        return self._call("verify", after=after)

    def verify_all(self) -> results.Job:
        """Audits a whole collection or release as a job, whose failures are the wrong objects. A long one goes
        on in the background. Needs a token."""
        return self._call("verifyAll")

    def jobs(self) -> Results[results.Job]:
        """The running and the recent jobs on the collections that the caller may write to, newest first. Needs
        a token."""
        return self._call("jobs")

    def releases(self) -> Results[results.Release]:
        """The releases of a collection, oldest first."""
        return self._call("releases")

    def release(self, name: str, *, doi: str | None = None) -> results.NewRelease:
        """Freezes a collection under a name. `collection@name` then reads it as it is now, for good. Needs a
        token.

        Args:
            name: The release's name, such as 2026.1.
            doi: A DOI for its citation.
        """
        return self._call("release", name=name, doi=doi)

    def rename_collection(self, to: str) -> results.Collection:
        """Renames a collection, with its history, grants, indexes and releases. For administrators.

        Args:
            to: The new full name.
        """
        return self._call("renameCollection", to=to)

    def drop_collection(self, confirm: str, *, force: bool | None = None) -> results.Dropped:
        """Removes a collection for good, with its history, its documentation and the grants on it. For
        administrators.

        Args:
            confirm: The collection's full name once more.
            force: Drop it although it has releases, and drop those too.
        """
        return self._call("dropCollection", confirm=confirm, force=force)

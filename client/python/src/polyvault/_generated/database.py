# Written by `npm run generate`. Do not edit.
# ruff: noqa: E501, F401, I001
from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal

from .._answers import Count, Document, Export, Results
from .._values import Filter, ObjectId, Objects, Projection, Sort
from . import results


class DatabaseActions:
    """The actions that need no collection."""

    def _call(self, action: str, /, **arguments: Any) -> Any:
        raise NotImplementedError

    def info(self, section: str | None = None, *, short: bool | None = None) -> results.Catalogue:
        """Every section and collection, with its documentation.

        Args:
            section: The section's full name.
            short: Give the short description as `description`.
        """
        return self._call("info", section=section, short=short)

    def sections(self, section: str | None = None, *, recursive: bool | None = None) -> Results[str]:
        """The names of the sections in a section, or of those at the top.

        Args:
            section: The section's full name.
            recursive: Include all sections further down.
        """
        return self._call("sections", section=section, recursive=recursive)

    def section(self, section: str, *, recursive: bool | None = None, short: bool | None = None) -> results.Section:
        """A section's documentation, with its subsections and collections.

        Args:
            section: The section's full name.
            recursive: Include all sections and collections further down.
            short: Give the short description as `description`.
        """
        return self._call("section", section=section, recursive=recursive, short=short)

    def collections(self, section: str | None = None, *, recursive: bool | None = None) -> Results[str]:
        """The names of all collections, or of those in a section.

        Args:
            section: The section's full name.
            recursive: Include those in subsections: true unless given.
        """
        return self._call("collections", section=section, recursive=recursive)

    def types(self) -> Results[results.TypeDescription]:
        """The types of objects that polyvault understands, with their properties, equivalences, operations and
        searches."""
        return self._call("types")

    def compute(
        self,
        objects: Objects,
        *,
        properties: Sequence[str] | None = None,
        format: Literal["polymake", "ndjson", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "porta", "off", "topcom", "finschi", "lutz", "revlex", "points", "facets", "bases", "non-bases"] | None = None,
        elements: int | None = None,
        rank: int | None = None,
        file_name: str | None = None,
        input_form: str | None = None,
        first_element: int | None = None,
    ) -> Any:
        """Checks one object or several, and returns them with the properties asked for. Nothing is stored.

        Args:
            objects: An object with its _type and defining data, an array of them, or a file in any format.
            properties: The properties: the type's usual ones, unless given.
            format: The file's format, where its content does not show it.
            elements: The number of elements of the matroids in the file.
            rank: The rank of the matroids in the file.
            file_name: The file's name. It appears in errors, and names the objects that have no id.
            input_form: In place of a format: the text is one object as plain rows, in this input form of a
                type.
            first_element: For an input form, the number of the first element: 0, unless given.
        """
        return self._call(
            "compute",
            objects=objects,
            properties=properties,
            format=format,
            elements=elements,
            rank=rank,
            file_name=file_name,
            input_form=input_form,
            first_element=first_element,
        )

    def identify(
        self,
        object: Objects,
        *,
        collection: str | None = None,
        equivalence: str | None = None,
        format: Literal["polymake", "ndjson", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "porta", "off", "topcom", "finschi", "lutz", "revlex", "points", "facets", "bases", "non-bases"] | None = None,
        elements: int | None = None,
        rank: int | None = None,
        file_name: str | None = None,
    ) -> results.Identification:
        """The stored objects that are equivalent to the one sent, each with the map that proves it.

        Args:
            object: An object with its _type and defining data, or a file in any format that holds one.
            collection: The collection to look in: all that can be read, unless given.
            equivalence: The equivalence: all that apply, unless given.
            format: The file's format, where its content does not show it.
            elements: The number of elements of the matroids in the file.
            rank: The rank of the matroids in the file.
            file_name: The file's name. It appears in errors, and names the objects that have no id.
        """
        return self._call(
            "identify",
            object=object,
            collection=collection,
            equivalence=equivalence,
            format=format,
            elements=elements,
            rank=rank,
            file_name=file_name,
        )

    def lookup(self, text: str) -> results.Lookup:
        """What a text may be, and its matches in all collections: an id, a name, a collection, a property, a
        vector, a polynomial, or an object in any format.

        Args:
            text: Such as `vamos`, `(8, 12, 6)` or `(0,0) (1,0) (0,1)`.
        """
        return self._call("lookup", text=text)

    def operate(
        self,
        operation: str,
        object: Objects | None = None,
        *,
        collection: str | None = None,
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
            collection: The collection of a stored object.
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
            collection=collection,
            id=id,
            arguments=arguments,
            properties=properties,
            format=format,
            elements=elements,
            rank=rank,
            file_name=file_name,
        )

    def put_section(
        self,
        section: str,
        documentation: Mapping[str, Any],
        *,
        replace: bool | None = None,
    ) -> results.Section:
        """Writes a section's documentation. An administrator's first write creates the section. Needs a token.

        Args:
            section: The section's full name.
            documentation: description, short_description, maintainer and so on.
            replace: Replace what is there. Otherwise the members given are merged into it, and null removes
                one.
        """
        return self._call("putSection", section=section, documentation=documentation, replace=replace)

    def migration_status(self) -> results.MigrationStatus:
        """Which collections are current, and how far a migration has come. For administrators."""
        return self._call("migrationStatus")

    def migrate(self, *, dry_run: bool | None = None) -> results.MigrationStatus:
        """Upgrades all outdated collections, and adopts those that another program wrote. A long migration
        goes on in the background. For administrators.

        Args:
            dry_run: Report what would change, and change nothing.
        """
        return self._call("migrate", dry_run=dry_run)

    def jobs(self, *, collection: str | None = None) -> Results[results.Job]:
        """The running and the recent jobs on the collections that the caller may write to, newest first. Needs
        a token.

        Args:
            collection: Only the jobs on this collection and its releases.
        """
        return self._call("jobs", collection=collection)

    def job(self, id: str) -> results.Job:
        """One job, with its progress and the objects that it has failed on. Needs a token.

        Args:
            id: The job's id.
        """
        return self._call("job", id=id)

    def cancel_job(self, id: str) -> results.Job:
        """Stops a job. What it has written so far stays. Needs a token.

        Args:
            id: The job's id.
        """
        return self._call("cancelJob", id=id)

    def whoami(self) -> results.Caller:
        """The caller's account and rights. The name is null without a token."""
        return self._call("whoami")

    def users(self) -> Results[results.User]:
        """All accounts. For administrators."""
        return self._call("users")

    def user(self, user: str) -> results.User:
        """One account, with its grants and the names of its tokens. Needs a token.

        Args:
            user: The user's name.
        """
        return self._call("user", user=user)

    def add_user(self, name: str, *, admin: bool | None = None, expires: str | None = None) -> results.NewUser:
        """Creates an account, and returns its first token, which cannot be seen again. For administrators.

        Args:
            name: The user's name.
            admin: Make it an administrator.
            expires: When the token ends: a date, a time in ISO form, or a duration such as 90d or 12h. Never,
                unless given.
        """
        return self._call("addUser", name=name, admin=admin, expires=expires)

    def update_user(self, user: str, admin: bool) -> results.User:
        """Makes an account an administrator, or an ordinary one. For administrators.

        Args:
            user: The user's name.
            admin: Whether it is an administrator.
        """
        return self._call("updateUser", user=user, admin=admin)

    def remove_user(self, user: str) -> results.User:
        """Removes an account with its tokens. What it contributed stays. For administrators.

        Args:
            user: The user's name.
        """
        return self._call("removeUser", user=user)

    def grant(self, user: str, target: str, access: Literal["read", "write"]) -> results.User:
        """Lets an account read or write a collection or a whole section. For administrators.

        Args:
            user: The user's name.
            target: A collection, or a section with all that is in it.
            access: Writing includes reading and maintaining.
        """
        return self._call("grant", user=user, target=target, access=access)

    def revoke_grant(self, user: str, target: str) -> results.User:
        """Takes a grant back. For administrators.

        Args:
            user: The user's name.
            target: A collection, or a section with all that is in it.
        """
        return self._call("revokeGrant", user=user, target=target)

    def add_token(self, user: str, name: str, *, expires: str | None = None) -> results.NewToken:
        """Gives an account another token, which cannot be seen again. Needs a token.

        Args:
            user: The user's name.
            name: A name for the token, such as laptop.
            expires: When the token ends: a date, a time in ISO form, or a duration such as 90d or 12h. Never,
                unless given.
        """
        return self._call("addToken", user=user, name=name, expires=expires)

    def revoke_token(self, user: str, name: str) -> results.User:
        """Revokes a token, at once and on every process. Needs a token.

        Args:
            user: The user's name.
            name: The token's name.
        """
        return self._call("revokeToken", user=user, name=name)

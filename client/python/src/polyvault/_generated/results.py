# Written by `npm run generate`. Do not edit.
# ruff: noqa: E501, F401, I001
"""The members of the answers that are dicts, for type checkers and editors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal

from typing_extensions import NotRequired, TypedDict

from .._answers import Document
from .._values import ObjectId


class Audit(TypedDict):
    """What checking a run of stored objects found."""

    checked: int
    # Objects of a type that polyvault does not understand.
    skipped: int
    faults: list[dict[str, Any]]
    # For each property, in how many objects it could not be checked.
    unverified: dict[str, int]
    unchecked: list[Unchecked]
    # The id to pass as `after`, or null at the end.
    next: ObjectId | None
    # At the end of a release: its digest, and the one that its objects have now.
    digest: NotRequired[dict[str, Any]]


class Bar(TypedDict):
    """Counts one `value`, or with `to` all values from `value` to `to`."""

    value: Any
    to: NotRequired[Any]
    count: int


class Caller(TypedDict):
    """The caller's account, whose name is null without a token."""

    name: str | None
    admin: bool
    grants: list[Grant]


class Catalogue(TypedDict):
    """Sections and collections with their documentation."""

    sections: list[Section]
    collections: list[Collection]


class Collection(TypedDict):
    """A collection's documentation and size."""

    name: str
    # In polymake's help markup.
    description: str
    short_description: NotRequired[Any]
    maintainer: NotRequired[list[Person]]
    # Which objects it is known to hold.
    completeness: NotRequired[Any]
    # A list of filters. Every object of its class that meets one of them is in it.
    complete_for: NotRequired[Any]
    # A filter for the class of objects that it counts.
    restricted_to: NotRequired[Any]
    # That class as a plural noun.
    class_in_words: NotRequired[Any]
    # The equivalence up to which it is complete, if not `unique_up_to`.
    complete_up_to: NotRequired[Any]
    # Further properties that equivalent objects share.
    invariant_properties: NotRequired[Any]
    # Relations between properties that hold in its class.
    class_theorems: NotRequired[Any]
    license: NotRequired[Any]
    author: NotRequired[list[str]]
    contributor: NotRequired[list[Person]]
    references: NotRequired[list[Reference]]
    count: int
    # The values of `_type` among its objects, the commonest first.
    types: list[str]
    private: bool
    # The equivalence up to which it holds each object once.
    unique_up_to: str | None
    # Present if this is a release.
    frozen_as: NotRequired[Release]


class CollectionStatus(TypedDict):
    """Whether a collection is up to date."""

    collection: str
    # `foreign` means that another program wrote it and that it awaits adoption.
    status: Literal["current", "outdated", "migrating", "foreign", "unusable"]
    count: NotRequired[int]
    # Why it cannot be adopted.
    obstacle: NotRequired[str]
    # The pass under way, if there is one.
    job: NotRequired[Literal["refresh", "edit", "compute"]]
    # Of the running or previewed pass, or the last migration.
    report: NotRequired[dict[str, Any]]


class Description(TypedDict):
    """A name with its meaning."""

    name: str
    # What papers call it, as written within a sentence.
    title: NotRequired[str]
    help: str


class Dropped(TypedDict):
    """A collection that is gone."""

    name: str
    # How many objects it had.
    count: int
    releases: list[str]


class Field(TypedDict):
    """A property that can be searched."""

    name: str
    # polymake's type, or if that is not declared, one that fits the stored values.
    type: str
    category: str
    help: str | None
    # How many objects carry it.
    count: int
    # The share of the objects that carry it.
    coverage: float
    # Its strings are numbers, and compare by value.
    exact: bool
    # It holds one number, string or boolean in every object that has it.
    scalar: bool
    # The greatest length, if it is a list.
    length: NotRequired[int]
    # A rule can compute it.
    computable: bool


class Grant(TypedDict):
    """A right to a collection, or to a section and all below it."""

    target: str
    # Writing includes reading.
    access: Literal["read", "write"]


class HistoryEntry(TypedDict):
    """Who made a revision, when and why."""

    revision: int
    action: Literal["insert", "import", "replace", "patch", "remove", "restore", "upgrade", "edit", "compute"]
    by: str
    at: str
    reason: NotRequired[str]


class Hit(TypedDict):
    """What a reading found in one collection."""

    collection: str
    # How many objects match. For a property, how many store it.
    count: int
    # A filter that gives all the matches.
    query: NotRequired[dict[str, Any]]
    # The first few matches.
    ids: NotRequired[list[ObjectId]]
    # Whether the collection provably holds every such object of its kind.
    complete: NotRequired[bool]


class Identification(TypedDict):
    """Where an object is stored."""

    matches: list[Match]


class Index(TypedDict):
    """An index of a collection."""

    name: str
    # The properties, each with its direction.
    key: dict[str, Literal[1, -1]]
    automatic: bool
    # False while no object carries the property, and while the index is being built.
    built: bool


class InputFormDescription(TypedDict):
    """A way to give one object to `compute` as plain rows."""

    # The value of the parameter input_form.
    name: str
    label: str
    help: str
    example: str
    # The other parameters that it reads, each with its value for the example, or null.
    options: dict[str, int | None]


class InsertResult(TypedDict):
    """What an insert did."""

    # How many objects are new. Zero in a dry run.
    inserted: int
    # The ids of the new objects.
    ids: list[ObjectId]
    replaced: list[ObjectId]
    # Duplicates that were passed over, or that a replacement would not change.
    skipped: list[ObjectId]
    dry_run: bool
    objects: list[ObjectReport]


class Job(TypedDict):
    """A pass over a collection, while it runs and afterwards."""

    id: str
    kind: Literal["refresh", "edit", "compute", "index", "recount", "unique", "release", "verify", "preview"]
    collection: str
    # `waiting` means for another pass to end, and `interrupted` that its process has stopped.
    state: Literal["waiting", "running", "done", "failed", "cancelled", "interrupted"]
    # How many objects it has treated.
    done: int
    total: int
    # The first hundred objects that the work failed on.
    failures: list[dict[str, Any]]
    # How many objects the work failed on.
    failed: int
    # Why the job as a whole has failed.
    error: NotRequired[str]
    by: str
    started: str
    ended: NotRequired[str]


class JobResult(TypedDict):
    """What a pass over all objects of a collection has done so far."""

    examined: int
    changed: int
    # How many objects each rule changed.
    rules: dict[str, int]
    # Objects that keep their old version, so that polymake can still upgrade them.
    blocked: dict[str, Any]
    # Objects that were left untouched because the work failed on them.
    failed: dict[str, Any]
    # If false, the work goes on in the background, and the same request reports on it again.
    done: bool
    # The id of its job.
    job: NotRequired[str]
    # In a dry run, the properties that would appear, go or change in some objects.
    examples: NotRequired[list[dict[str, Any]]]


class Lookup(TypedDict):
    """The ways to understand a text."""

    # Those that find something come first.
    readings: list[Reading]
    # The readings that were tried and do not fit the text, each with the cause.
    refusals: list[str]


class Match(TypedDict):
    """A stored object that is equivalent to the given one."""

    collection: str
    id: ObjectId
    # Its other ids, such as the one that polyDB gives it.
    aliases: NotRequired[list[str]]
    equivalence: str
    # Carries the given object to the stored one.
    map: Any


class MigrationStatus(TypedDict):
    """How far the store is from the current version."""

    version: str
    running: bool
    collections: list[CollectionStatus]


class NewRelease(TypedDict):
    """A release. Until its job is done, it has only its name."""

    name: str
    count: NotRequired[int]
    # The SHA-256 of its objects, in hexadecimal.
    digest: NotRequired[str]
    date: NotRequired[str]
    doi: NotRequired[str]
    # The id of the job that makes it.
    job: str


class NewToken(TypedDict):
    """A new token."""

    name: str
    expires: NotRequired[str]
    # The token's secret, which is shown only when it is made.
    token: str


class NewUser(TypedDict):
    """A new account."""

    name: str
    admin: bool
    grants: list[Grant]
    tokens: list[Token]
    # The token's secret, which is shown only when it is made.
    token: str


class ObjectReport(TypedDict):
    """What a write did to one object."""

    id: ObjectId
    computed: list[str]
    dropped: list[str]
    # The properties that were stored in another spelling, which polymake needs.
    normalised: NotRequired[list[str]]
    # The properties left absent, each with the cause.
    not_computed: NotRequired[dict[str, str]]
    # The properties stored unchecked, each with the cause.
    unverified: NotRequired[dict[str, str]]
    # Why the object keeps its old version.
    not_upgraded: NotRequired[str]


class OperationDescription(TypedDict):
    """A question or a construction."""

    name: str
    help: str
    parameters: list[ParameterDescription]
    # The equivalences under which equivalent objects give the same result.
    invariant_under: list[str]


class OperationResult(TypedDict):
    """What an operation gives."""

    # A value or an object, in polymake's JSON form.
    result: Any
    # For each element or vertex, the elements of the inputs that it came from.
    origins: NotRequired[list[dict[str, list[int]]]]


class Page(TypedDict):
    """One page of the matches."""

    items: list[Document]
    has_next: bool
    # The token for the next page, or null after the last.
    next: str | None
    # The number of all matches. Only the first page has it.
    count: NotRequired[int]


class ParameterDescription(TypedDict):
    """An argument of an operation."""

    name: str
    type: str
    help: str
    optional: NotRequired[Literal[True]]


class Person(TypedDict):
    """A person."""

    name: NotRequired[Any]
    email: NotRequired[Any]
    affiliation: NotRequired[Any]


class Plot(TypedDict):
    """The matches, counted in the cells of a grid over two properties."""

    x: PlotAxis
    y: PlotAxis
    # How many objects match.
    count: int
    # How many of them are in no cell, because a value is absent or infinite.
    missing: int
    cells: list[PlotCell]


class PlotAxis(TypedDict):
    """The bins of one property."""

    property: str
    # Whether all its values are integers. The edges then are too.
    integers: bool
    # Exact and ascending. Bin i holds the values from edge i up to, but without, edge i + 1.
    edges: list[str]


class PlotCell(TypedDict):
    """A cell that is not empty, by the numbers of its two bins."""

    x: int
    y: int
    count: int


class Presentation(TypedDict):
    """How the explorer shows the objects of a type."""

    # A template for the sentence that says what an object is.
    sentence: Any
    # The properties that an object's page shows first.
    key_values: list[str]
    # The properties in the first columns of a table.
    columns: list[str]
    # The columns that tend to be the same throughout a collection.
    rarely_varying: list[str]
    # The other programs that have this type.
    programs: list[str]


class PropertyDescription(TypedDict):
    """A property of a type."""

    name: str
    # What papers call it, as written within a sentence.
    title: NotRequired[str]
    type: str
    category: str
    help: str
    computable: bool
    # The equivalences under which equivalent objects give the same result.
    invariant_under: list[str]


class Reading(TypedDict):
    """One way to understand a text, with what it finds."""

    kind: Literal["id", "name", "collection", "property", "value", "object"]
    # Completes the sentence “The text was read as …”.
    description: str
    # The collections in which something was found. An object has `matches` instead.
    hits: list[Hit]
    # What qualifies the answer, such as the collections that could not be searched.
    remarks: list[str]
    # The property that the text names, or gives a value of.
    property: NotRequired[str]
    # The definition of that property.
    help: NotRequired[str]
    # The format in which the text is an object.
    format: NotRequired[str]
    # The entries that are equivalent to the text's first object.
    matches: NotRequired[list[Match]]


class Reference(TypedDict):
    """A work that a collection rests on."""

    title: NotRequired[Any]
    author: NotRequired[Any]
    bib: NotRequired[Any]
    links: NotRequired[Any]


class Related(TypedDict):
    """An object that derives from a stored one."""

    name: str
    help: str
    # Where the relation gives several objects, the element or facet of this one.
    index: NotRequired[int]
    object: Document
    # For each element or vertex, the elements of the inputs that it came from.
    origins: NotRequired[list[dict[str, list[int]]]]
    matches: list[Match]


class Release(TypedDict):
    """A collection as it was at one moment. It never changes."""

    name: str
    count: int
    # The SHA-256 of its objects, in hexadecimal.
    digest: str
    date: str
    doi: NotRequired[str]


class Revised(TypedDict):
    """What a change to one object did."""

    id: ObjectId
    computed: NotRequired[list[str]]
    dropped: NotRequired[list[str]]
    # The properties that were stored in another spelling, which polymake needs.
    normalised: NotRequired[list[str]]
    # The properties left absent, each with the cause.
    not_computed: NotRequired[dict[str, str]]
    # The properties stored unchecked, each with the cause.
    unverified: NotRequired[dict[str, str]]
    # Why the object keeps its old version.
    not_upgraded: NotRequired[str]
    # The revision that replace, patch, remove or restore made.
    revision: int


class SearchDescription(TypedDict):
    """A filter operator."""

    operator: str
    help: str
    argument: str
    # An argument as one types it into the explorer.
    example: str
    # The equivalences under which equivalent objects give the same result.
    invariant_under: list[str]


class Section(TypedDict):
    """A group of collections."""

    name: str
    # In polymake's help markup.
    description: str
    short_description: NotRequired[Any]
    maintainer: NotRequired[list[Person]]
    subsections: list[str]
    collections: list[str]


class Statistics(TypedDict):
    """The values of a property among the matches."""

    property: str
    type: str | None
    # How many objects match.
    count: int
    # How many of them have no value.
    missing: int
    distinct: int
    min: Any
    max: Any
    # Exact. Null unless all values are finite numbers.
    mean: Fraction | None
    # In ascending order.
    histogram: list[Bar]


class Theorem(TypedDict):
    """A relation between properties, which proofs of completeness use."""

    name: str
    source: str
    # A filter for the objects of which it speaks.
    given: NotRequired[dict[str, Any]]
    # Linear relations as text, and filters.
    states: list[Any]


class Token(TypedDict):
    """A token."""

    name: str
    created: str
    expires: NotRequired[str]


class TypeDescription(TypedDict):
    """A type of objects that polyvault understands."""

    name: str
    help: str
    # What is computed when nobody names the properties.
    defaults: list[str]
    properties: list[PropertyDescription]
    equivalences: list[Description]
    operations: list[OperationDescription]
    searches: list[SearchDescription]
    theorems: list[Theorem]
    related: list[Description]
    # The formats in which its objects can be exported.
    formats: list[str]
    presentation: Presentation
    input_forms: list[InputFormDescription]


class TypeInformation(TypedDict):
    """Which properties a collection's objects carry."""

    key: str
    properties: list[str]
    type: NotRequired[str]
    description: NotRequired[str]
    # A filter that selects the objects that it applies to.
    applies_to: NotRequired[dict[str, Any]]


class Unchecked(TypedDict):
    """Something that could not be checked in some objects, and why."""

    # Null for the whole object, and `*` for all but its defining data.
    property: str | None
    cause: str
    ids: list[ObjectId]


class User(TypedDict):
    """An account."""

    name: str
    admin: bool
    grants: list[Grant]
    tokens: list[Token]


class WrittenTypeInformation(TypedDict):
    """An entry as it was written."""

    key: str
    properties: list[str]
    type: NotRequired[str]
    description: NotRequired[str]
    # A filter that selects the objects that it applies to.
    applies_to: NotRequired[dict[str, Any]]
    # After a write, the properties that no rule computes.
    without_rule: list[str]

# Written by `npm run generate`. Do not edit.
# ruff: noqa: E501, F401, I001
from typing import Literal, NamedTuple

PREFIX = "/rest/current"


class Route(NamedTuple):
    method: str
    path: str
    # The parameter that is sent as the whole body.
    body: str | None
    # Whether the action changes nothing.
    reads: bool
    answer: Literal["json", "text", "stream"]
    # The paths of members at which the answer holds mathematical objects, and rational numbers.
    objects: tuple[tuple[str, ...], ...]
    rationals: tuple[tuple[str, ...], ...]


ROUTES = {
    "info": Route("GET", "/info", None, True, "json", (), ()),
    "sections": Route("GET", "/sections", None, True, "json", (), ()),
    "section": Route("GET", "/section/{section}", None, True, "json", (), ()),
    "collections": Route("GET", "/collections", None, True, "json", (), ()),
    "collection": Route("GET", "/collection/{collection}", None, True, "json", (), ()),
    "collectionInfo": Route("GET", "/info/{collection}", None, True, "json", (), ()),
    "citation": Route("GET", "/citation/{collection}", None, True, "text", (), ()),
    "schema": Route("GET", "/schema/{collection}", None, True, "json", (), ()),
    "fields": Route("GET", "/fields/{collection}", None, True, "json", (), ()),
    "typeInformationEntries": Route("GET", "/type_information/{collection}", None, True, "json", (), ()),
    "typeInformation": Route("GET", "/type_information/{collection}/{key}", None, True, "json", (), ()),
    "indexes": Route("GET", "/indexes/{collection}", None, True, "json", (), ()),
    "find": Route("GET", "/find/{collection}", None, True, "json", ((),), ()),
    "findOne": Route("GET", "/find_one/{collection}", None, True, "json", ((),), ()),
    "ids": Route("GET", "/ids/{collection}", None, True, "json", (), ()),
    "get": Route("GET", "/id/{collection}/{id}", None, True, "json", ((),), ()),
    "sample": Route("GET", "/sample/{collection}", None, True, "json", ((),), ()),
    "page": Route("GET", "/cursor/{collection}", None, True, "json", (("items",),), ()),
    "export": Route("GET", "/export/{collection}", None, True, "stream", (), ()),
    "history": Route("GET", "/history/{collection}/{id}", None, True, "json", (), ()),
    "count": Route("GET", "/count/{collection}", None, True, "json", (), ()),
    "distinct": Route("GET", "/distinct/{collection}/{property}", None, True, "json", (), ()),
    "stats": Route("GET", "/stats/{collection}/{property}", None, True, "json", (), (("mean",),)),
    "plot": Route("GET", "/plot/{collection}", None, True, "json", (), ()),
    "aggregate": Route("GET", "/aggregate/{collection}", None, True, "json", (), ()),
    "types": Route("GET", "/types", None, True, "json", (), ()),
    "compute": Route("POST", "/compute", "objects", True, "json", ((),), ()),
    "identify": Route("POST", "/identify", "object", True, "json", (), ()),
    "lookup": Route("GET", "/lookup", None, True, "json", (), ()),
    "related": Route("GET", "/related/{collection}/{id}", None, True, "json", (("object",),), ()),
    "operate": Route("POST", "/operate/{operation}", None, True, "json", (), ()),
    "insert": Route("POST", "/insert/{collection}", "objects", False, "json", (), ()),
    "replace": Route("PUT", "/id/{collection}/{id}", "object", False, "json", (), ()),
    "patch": Route("PATCH", "/id/{collection}/{id}", "patch", False, "json", (), ()),
    "remove": Route("DELETE", "/id/{collection}/{id}", None, False, "json", (), ()),
    "restore": Route("POST", "/restore/{collection}/{id}", None, False, "json", (), ()),
    "putSection": Route("PUT", "/section/{section}", "documentation", False, "json", (), ()),
    "putCollection": Route("PUT", "/collection/{collection}", "documentation", False, "json", (), ()),
    "putCollectionInfo": Route("PUT", "/info/{collection}", "info", False, "json", (), ()),
    "putSchema": Route("PUT", "/schema/{collection}", "schema", False, "json", (), ()),
    "putTypeInformation": Route("PUT", "/type_information/{collection}/{key}", "entry", False, "json", (), ()),
    "removeTypeInformation": Route("DELETE", "/type_information/{collection}/{key}", None, False, "json", (), ()),
    "addIndex": Route("PUT", "/indexes/{collection}", None, False, "json", (), ()),
    "dropIndex": Route("DELETE", "/indexes/{collection}/{name}", None, False, "json", (), ()),
    "editProperty": Route("POST", "/edit_property/{collection}", None, False, "json", (), ()),
    "addProperties": Route("POST", "/add_properties/{collection}", None, False, "json", (), ()),
    "verify": Route("POST", "/verify/{collection}", None, True, "json", (), ()),
    "verifyAll": Route("POST", "/verify_all/{collection}", None, False, "json", (), ()),
    "migrationStatus": Route("GET", "/migration", None, True, "json", (), ()),
    "migrate": Route("POST", "/migrate", None, False, "json", (), ()),
    "jobs": Route("GET", "/jobs", None, True, "json", (), ()),
    "job": Route("GET", "/jobs/{id}", None, True, "json", (), ()),
    "cancelJob": Route("DELETE", "/jobs/{id}", None, False, "json", (), ()),
    "releases": Route("GET", "/releases/{collection}", None, True, "json", (), ()),
    "release": Route("POST", "/release/{collection}", None, False, "json", (), ()),
    "renameCollection": Route("POST", "/rename/{collection}", None, False, "json", (), ()),
    "dropCollection": Route("DELETE", "/collection/{collection}", None, False, "json", (), ()),
    "whoami": Route("GET", "/whoami", None, True, "json", (), ()),
    "users": Route("GET", "/users", None, True, "json", (), ()),
    "user": Route("GET", "/user/{user}", None, True, "json", (), ()),
    "addUser": Route("POST", "/user", None, False, "json", (), ()),
    "updateUser": Route("PATCH", "/user/{user}", None, False, "json", (), ()),
    "removeUser": Route("DELETE", "/user/{user}", None, False, "json", (), ()),
    "grant": Route("PUT", "/grant/{user}/{target}", None, False, "json", (), ()),
    "revokeGrant": Route("DELETE", "/grant/{user}/{target}", None, False, "json", (), ()),
    "addToken": Route("POST", "/token/{user}", None, False, "json", (), ()),
    "revokeToken": Route("DELETE", "/token/{user}/{name}", None, False, "json", (), ()),
}

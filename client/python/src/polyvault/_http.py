"""Sends an action over REST, and tries again after a transient failure or for as long as a read makes progress."""

from __future__ import annotations

import json
import os
import re
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

import httpx

from ._encode import encode
from ._errors import PolyvaultError
from ._generated.routes import PREFIX, Route
from ._progress import ProgressBar

_MAX_URL_LENGTH = 2000
_MAX_WAIT = 60.0
# With these the server has turned the request away before it did anything.
_TURNED_AWAY = ("rate_limit", "busy")


class Http:
    def __init__(
        self, url: str, token: str | None, retries: int, options: dict[str, Any], resume: bool, progress: bool
    ) -> None:
        if not re.match("https?://", url, re.IGNORECASE):
            raise ValueError(f"The server's address must start with http:// or https://, but is {url!r}.")
        self.url = url.rstrip("/").removesuffix(PREFIX)
        self._retries, self._resume, self._progress = retries, resume, progress
        # The server limits how long it works, so there is no limit here on waiting for its answer.
        self._client = httpx.Client(**{"timeout": httpx.Timeout(None, connect=10), **options})
        if token:
            self._client.headers["authorization"] = f"Bearer {token}"

    def close(self) -> None:
        self._client.close()

    def send(self, route: Route, arguments: dict[str, Any]) -> httpx.Response:
        """The successful response. Its body has been read, unless it is a stream."""
        method, path, body = _request_parts(route, arguments)
        headers = {} if body is None else {"content-type": "application/json"}
        request = self._client.build_request(method, self.url + PREFIX + path, content=body, headers=headers)
        if self._resume and route.reads:
            return self._send_resuming(route, request)
        return self._send_retrying(route, request)

    def _send_resuming(self, route: Route, request: httpx.Request) -> httpx.Response:
        """A read that runs out of time may keep its progress, and then goes on when it is sent again."""
        bar, reached = ProgressBar(self._progress), set[int]()
        try:
            while True:
                try:
                    return self._send_retrying(route, request)
                except PolyvaultError as error:
                    progress = error.details.get("progress") if error.code == "time_limit" else None
                    # A read may go through the objects more than once, so `done` can fall.
                    if not progress or progress["done"] in reached:
                        raise
                    reached.add(progress["done"])
                    bar.show(progress["done"], progress["total"])
        finally:
            bar.clear()

    def _send_retrying(self, route: Route, request: httpx.Request) -> httpx.Response:
        attempt = 0
        while True:
            wait = 0.1 * 2**attempt
            try:
                response = self._client.send(request, stream=True)
                if not (response.is_success and route.answer == "stream"):
                    response.read()
                error = _problem_in(response, route)
                if error is None:
                    return response
                unsent = error.status == 429 or error.code in _TURNED_AWAY
                asked = response.headers.get("retry-after", "")
                wait = max(wait, int(asked) if asked.isdigit() else 0)
            except httpx.RequestError as cause:
                unsent = isinstance(cause, (httpx.ConnectError, httpx.ConnectTimeout))
                error = self._unreachable(cause, doubtful=not (unsent or route.reads))
            # A write that failed in another way may have been carried out, so it is not sent again.
            transient = error.status in (0, 502, 503, 504) and error.code != "migration_pending"
            if attempt >= self._retries or not (unsent or (route.reads and transient)):
                raise error
            time.sleep(min(wait, _MAX_WAIT))
            attempt += 1

    def pieces(self, response: httpx.Response) -> Iterator[bytes]:
        try:
            yield from response.iter_bytes()
        except httpx.RequestError as cause:
            raise self._unreachable(cause, doubtful=False) from cause
        finally:
            response.close()

    def _unreachable(self, cause: Exception, doubtful: bool) -> PolyvaultError:
        doubt = " If the request arrived, it may have been carried out." if doubtful else ""
        reason = str(cause).rstrip(".") or type(cause).__name__
        return PolyvaultError("unreachable", f"No complete answer came from {self.url}: {reason}.{doubt}")


def _problem_in(response: httpx.Response, route: Route) -> PolyvaultError | None:
    content_type = response.headers.get("content-type", "")
    if response.is_success and (route.answer != "json" or "json" in content_type):
        return None
    if "problem+json" not in content_type:
        place = str(response.url).partition("?")[0]
        moved = f" It points to {response.headers['location']}." if response.has_redirect_location else ""
        detail = f"{place} answered {response.status_code} {response.reason_phrase}, and not as polyvault does.{moved}"
        return PolyvaultError("unreachable", detail, response.status_code)
    problem = response.json()
    details = {key: value for key, value in problem.items() if key not in ("status", "title", "detail", "code")}
    return PolyvaultError(problem.get("code", "unreachable"), problem.get("detail", ""), response.status_code, details)


def _text(value: Any) -> str:
    encoded = encode(value)
    return encoded if isinstance(encoded, str) else json.dumps(encoded, separators=(",", ":"))


def _with_files_read(arguments: dict[str, Any]) -> dict[str, Any]:
    """A path stands for the content of its file, and gives `file_name` if the action takes that."""
    read = dict(arguments)
    for key in ("object", "objects"):
        if isinstance(arguments.get(key), os.PathLike):
            path = Path(arguments[key])
            read[key] = path.read_bytes()
            if "file_name" in read:
                read["file_name"] = read["file_name"] or path.name
    return read


def _request_parts(route: Route, arguments: dict[str, Any]) -> tuple[str, str, str | bytes | None]:
    """The method, the path with its query string, and the body."""
    rest = {key: value for key, value in _with_files_read(arguments).items() if value is not None}

    def segment(match: re.Match[str]) -> str:
        text = _text(rest.pop(match[1], ""))
        # A URL would resolve dots as folders, and so reach another route.
        if text in ("", ".", ".."):
            raise PolyvaultError("invalid_parameter", f"{match[1]} is missing, or is only dots.", 400)
        return quote(text, safe="")

    path = re.sub(r"\{(\w+)\}", segment, route.path)
    # The bytes of a file are always the body, also for an action that otherwise has its parameters there.
    body_name = route.body or next((key for key, value in rest.items() if isinstance(value, bytes)), None)
    content = rest.pop(body_name, None) if body_name else None
    rest = encode(rest)
    query = urlencode({key: _text(value) for key, value in rest.items()})
    if not (body_name or route.method == "DELETE" or (route.method == "GET" and len(query) < _MAX_URL_LENGTH)):
        return "POST" if route.method == "GET" else route.method, path, _text(rest)
    body = content if content is None or isinstance(content, bytes) else _text(content)
    return route.method, f"{path}?{query}" if query else path, body

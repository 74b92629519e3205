"""A read that runs out of time and keeps its progress is sent again. The server here answers from a script."""

import io
import json
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import polyvault


def stopped_at(done):
    progress = {} if done is None else {"progress": {"done": done, "total": 90}}
    return 422, "application/problem+json", {"code": "time_limit", "detail": f"Stopped at {done}.", **progress}


def answer(value):
    return 200, "application/json", value


@pytest.fixture
def scripted():
    """Gives a collection on a server with these answers, and the list of the requests that it gets."""
    script, requests = [], []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append((self.path, self.rfile.read(int(self.headers.get("content-length", 0)))))
            status, content_type, body = script.pop(0)
            self.send_response(status)
            self.send_header("content-type", content_type)
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

        def do_POST(self):
            self.do_GET()

        def log_message(self, *arguments):
            pass

    def collection(*answers, **options):
        script.extend(answers)
        return polyvault.connect(f"http://127.0.0.1:{server.server_port}", retries=0, **options)["Test.Long"], requests

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield collection
        server.shutdown()


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Notebook(io.StringIO):
    __module__ = "ipykernel.iostream"


@pytest.mark.parametrize("values", [[1], list(range(1000))], ids=["in the URL", "in the body"])
def test_the_same_request_is_repeated_until_it_is_answered(scripted, values):
    collection, requests = scripted(stopped_at(30), stopped_at(60), answer(7))
    assert collection.count({"N_COLOOPS": {"$in": values}}) == 7
    assert requests == 3 * requests[:1]


def test_each_page_of_a_cursor_and_an_export_are_resumed(scripted):
    first, last = {"items": [], "count": 0, "next": "more"}, {"items": [], "next": None}
    collection, requests = scripted(
        stopped_at(60), answer(first), stopped_at(10), answer(last), stopped_at(5), answer({"_id": 1})
    )
    assert list(collection.find()) == []
    assert "".join(collection.export()) == '{"_id": 1}'
    assert ["after=more" in path for path, _ in requests] == [False, False, True, True, False, False]


@pytest.mark.parametrize("steps", [[None], [30, 30], [30, 20, 30], [30, None]], ids=str)
def test_an_attempt_that_gets_no_further_raises_its_error(scripted, steps):
    collection, requests = scripted(*map(stopped_at, steps), answer(7))
    with pytest.raises(polyvault.PolyvaultError, match=rf"Stopped at {steps[-1]}\. \[time_limit\]"):
        collection.count()
    assert len(requests) == len(steps)


def test_resuming_can_be_turned_off(scripted):
    collection, _ = scripted(stopped_at(30), answer(7), resume=False)
    with pytest.raises(polyvault.PolyvaultError) as caught:
        collection.count()
    assert caught.value.details["progress"] == {"done": 30, "total": 90}


def test_a_write_is_not_repeated(scripted):
    collection, _ = scripted(stopped_at(30), answer({}))
    with pytest.raises(polyvault.PolyvaultError, match="time_limit"):
        collection.release("first")


@pytest.mark.parametrize("stream", [Terminal, Notebook])
def test_a_terminal_or_a_notebook_gets_a_bar_which_is_wiped_at_the_end(scripted, monkeypatch, stream):
    monkeypatch.setattr(sys, "stderr", stream())
    scripted(stopped_at(30), stopped_at(60), answer(7))[0].count()
    _, first, second, wiped, _ = sys.stderr.getvalue().split("\r")
    assert first.endswith("30 of 90 objects")
    assert second.count("#") == 2 * first.count("#") > 0
    assert wiped == " " * len(second)


@pytest.mark.parametrize(("stream", "options"), [(io.StringIO, {}), (Terminal, {"progress": False})])
def test_there_is_no_bar_in_a_file_or_when_it_is_not_wanted(scripted, monkeypatch, stream, options):
    monkeypatch.setattr(sys, "stderr", stream())
    assert scripted(stopped_at(30), answer(7), **options)[0].count() == 7
    assert sys.stderr.getvalue() == ""

"""DuckDB with the matroids of an NDJSON file in a table in memory. The body of a POST is a query.

The answer has the rows, and the milliseconds that the query took inside this process, so HTTP costs DuckDB nothing.
"""

import json
import sys
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import duckdb

COLUMNS = {
    "_id": "VARCHAR",
    **dict.fromkeys(["N_BASES", "N_CIRCUITS", "N_FLATS", "N_LOOPS", "N_AUTOMORPHISMS"], "INTEGER"),
    "PAVING": "BOOLEAN",
    "H_VECTOR": "INTEGER[]",
    # polyvault writes the terms of a computed polynomial in one order, so equal polynomials have the same text.
    "TUTTE_POLYNOMIAL": "VARCHAR",
}

file, port = sys.argv[1:]
database = duckdb.connect()
database.execute("CREATE TABLE matroids AS FROM read_json(?, format = 'newline_delimited', columns = ?)", [file, COLUMNS])


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        query = self.rfile.read(int(self.headers["content-length"])).decode()
        started = time.perf_counter()
        rows = database.execute(query).fetchall()
        answer = {"time": 1000 * (time.perf_counter() - started), "rows": rows}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())


HTTPServer(("127.0.0.1", int(port)), Handler).serve_forever()

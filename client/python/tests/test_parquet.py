"""DuckDB and pyarrow read our Parquet files, and we read theirs."""

import datetime
import json
import subprocess
import sys
import uuid
from decimal import Decimal
from fractions import Fraction
from math import factorial

import duckdb
import httpx
import pandas
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from conftest import COMMAND, MATROID, triangle, uniform

import polyvault

pytestmark = pytest.mark.filterwarnings("ignore::polyvault.PolyvaultWarning")


@pytest.fixture
def objects_in(new_collection):
    """The objects of a file, as the JSON that an insert stores of them, without what it adds."""

    def read(content):
        stored = map(json.loads, new_collection(content).export().read().splitlines())
        return [{key: value for key, value in row.items() if key not in ("_polyDB", "_attrs")} for row in stored]

    return read


def written(table, **options):
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, **options)
    return sink.getvalue().to_pybytes()


def without_nulls(value):
    if isinstance(value, dict):
        return {key: without_nulls(item) for key, item in value.items() if item is not None}
    return [without_nulls(item) for item in value] if isinstance(value, list) else value


def test_duckdb_computes_with_the_columns_of_an_export(new_collection, tmp_path):
    sizes, path = (3, 4, 19), tmp_path / "uniform.parquet"
    matroids = new_collection({"_id": n, **uniform(2, n), "ORDER": factorial(n)} for n in sizes)
    matroids.export(format="parquet").save(path)
    query = f'select N_AUTOMORPHISMS, F_VECTOR[2], len(BASES), BASES[1], UNIFORM, "DUAL.RANK" from "{path}"'
    pairs = {n: n * (n - 1) // 2 for n in sizes}
    assert duckdb.sql(query).fetchall() == [(factorial(n), pairs[n], pairs[n], [0, 1], True, n - 2) for n in sizes]

    matroids.insert({"_id": 21, **uniform(1, 2), "ORDER": factorial(21)})
    table = pq.read_table(pa.BufferReader(matroids.export(format="parquet").read_bytes()))
    assert table["ORDER"].to_pylist() == [str(factorial(n)) for n in (*sizes, 21)]
    with pytest.raises(ValueError, match="not text"):
        matroids.export(format="parquet").read()


def test_both_read_a_file_whose_last_row_needs_wider_and_new_columns(tmp_path):
    rows = [{"_id": i, "VOLUME": str(i), "X": i, "L": [], "M": True, "T": "t" * 2**20} for i in range(17)]
    rows.append({"_id": 17, "T": "", "VOLUME": "1/3", "X": 0.5, "L": [[1], []], "M": "yes", "NEW": [2**63 - 1]})
    path = tmp_path / "late.parquet"
    lines = "\n".join(map(json.dumps, rows)).encode()
    path.write_bytes(subprocess.check_output([*COMMAND, "convert", "-", "--to", "parquet"], input=lines))
    expected = [{"NEW": None, **row, "M": json.dumps(row["M"])} for row in rows]
    assert pq.read_metadata(path).num_row_groups > 1
    assert pq.read_table(path, page_checksum_verification=True).to_pylist() == expected
    result = duckdb.sql(f'from "{path}"')
    assert [dict(zip(result.columns, row, strict=True)) for row in result.fetchall()] == expected


def test_an_empty_export_is_a_table_without_rows(triangles, tmp_path):
    triangles.export({"DIM": 5}, format="parquet").save(path := tmp_path / "none.parquet")
    assert (pq.read_table(path).num_rows, duckdb.sql(f'from "{path}"').fetchall()) == (0, [])


def nested_row(i):
    return {
        "_id": f"row {i:04} é",
        "small": None if i % 7 == 0 else i % 5 - 2,
        "long": (-1) ** i * (2**63 - 1 - i),
        "real": i / 3,
        "even": None if i % 11 == 0 else i % 2 == 0,
        "sets": None if i % 9 == 0 else [[*range(j), *([None] if i % 4 == 0 else [])] for j in range(i % 6)],
        "part": None if i % 5 == 0 else {"a": i % 3 or None, "b": [{"c": str(j), "d": [j] * j} for j in range(i % 3)]},
    }


DELTAS = {"_id": "DELTA_BYTE_ARRAY", "long": "DELTA_BINARY_PACKED", "real": "BYTE_STREAM_SPLIT"}


@pytest.mark.parametrize(
    "options",
    [
        {"compression": "snappy", "use_compliant_nested_type": False},
        {"compression": "zstd", "data_page_version": "2.0", "write_page_checksum": True},
        {"compression": "gzip", "use_dictionary": False, "column_encoding": DELTAS},
        {"compression": "brotli", "dictionary_pagesize_limit": 200, "version": "1.0"},
        {"compression": "none", "use_dictionary": False, "column_encoding": {"_id": "DELTA_LENGTH_BYTE_ARRAY"}},
    ],
    ids=lambda options: options["compression"],
)
def test_we_read_what_pyarrow_writes(objects_in, options):
    rows = [nested_row(i) for i in range(400)]
    pages = {"row_group_size": 300, "data_page_size": 200, "write_batch_size": 17}
    assert objects_in(written(pa.Table.from_pylist(rows), **pages, **options)) == without_nulls(rows)


@pytest.mark.parametrize("options", ["compression snappy", "compression zstd, parquet_version v2"])
def test_we_read_what_duckdb_writes(objects_in, options, tmp_path):
    rows, path = [nested_row(i) for i in range(2100)], tmp_path / "duck.parquet"
    relation = duckdb.from_arrow(pa.Table.from_pylist(rows))
    relation.query("given", f"copy given to '{path}' (row_group_size 2048, {options})")
    assert objects_in(path.read_bytes()) == without_nulls(rows)


def test_values_of_other_types_are_exact(objects_in):
    moment = datetime.datetime(1969, 12, 31, 23, 59, 59, 250_000)
    columns = {
        "u64": (pa.array([2**64 - 1], pa.uint64()), str(2**64 - 1)),
        "u32": (pa.array([2**32 - 1], pa.uint32()), 2**32 - 1),
        "i8": (pa.array([-128], pa.int8()), -128),
        "cents": (pa.array([Decimal("-1.10")], pa.decimal128(5, 2)), str(Fraction("-1.10"))),
        "wide": (pa.array([Decimal(10**60 + 1)], pa.decimal256(70, 1)), str(10**60 + 1)),
        "single": (pa.array([0.375], pa.float32()), 0.375),
        "day": (pa.array([moment.date()]), "1969-12-31"),
        "local": (pa.array([moment], pa.timestamp("ms")), "1969-12-31T23:59:59.25"),
        "utc": (pa.array([10**9 + 1], pa.timestamp("ns", "UTC")), "1970-01-01T00:00:01.000000001Z"),
        "uuid": (pa.array([uuid.UUID(int=7).bytes], pa.uuid()), str(uuid.UUID(int=7))),
        "names": (pa.array([[("a", 1), ("b", None)]], pa.map_(pa.string(), pa.int8())), {"a": 1, "b": None}),
        "pairs": (pa.array([[(1, "x")]], pa.map_(pa.int8(), pa.string())), [[1, "x"]]),
        "category": (pa.array(["red"]).dictionary_encode(), "red"),
        "json": (pa.array(['{"a": [9007199254740993]}'], pa.json_()), {"a": [2**53 + 1]}),
    }
    table = pa.table({"_id": ["a"], "nothing": pa.nulls(1), **{name: pair[0] for name, pair in columns.items()}})
    expected = {"_id": "a", **{name: pair[1] for name, pair in columns.items()}}
    assert objects_in(written(table, store_decimal_as_integer=True)) == [expected]
    spark = written(table.select(["_id", "local"]), use_deprecated_int96_timestamps=True)
    assert objects_in(spark) == [{"_id": "a", "local": expected["local"]}]


@pytest.mark.parametrize(
    ("column", "options", "cause"),
    [
        (pa.array([1.5, float("nan")]), {}, 'row 2: the column "X" holds NaN'),
        (pa.array([b"\xff", b"a"]), {}, 'row 1: the column "X" holds bytes that are not text'),
        (pa.array([datetime.time(1), None]), {}, 'the column "X" has the type TIME'),
        (pa.array([1, 2]), {"compression": "lz4"}, "compressed with LZ4"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(objects_in, column, options, cause):
    with pytest.raises(polyvault.PolyvaultError, match=cause):
        objects_in(written(pa.table({"X": column}), **options))


def test_a_data_frame_is_inserted_with_its_index_as_the_ids(new_collection):
    frame = pandas.DataFrame([uniform(2, 4), uniform(1, 3)]).drop(columns="_type")
    indexes = [pandas.Index(["a", "b"], name="_id"), pandas.RangeIndex(5, 9, 2, name="_id"), pandas.Index([8, 3])]
    for index, ids in zip(indexes, [["a", "b"], [5, 7], ["f_1", "f_2"]], strict=True):
        stored = list(new_collection(frame.set_axis(index).to_parquet(), file_name="f.parquet").find())
        assert [(m["_id"], m["_type"], m["N_BASES"]) for m in stored] == [(ids[0], MATROID, 6), (ids[1], MATROID, 3)]
        assert "__index_level_0__" not in stored[0]


def test_an_export_that_duckdb_or_pandas_has_filtered_is_inserted_again(new_collection, triangles, tmp_path):
    triangles.export(format="parquet").save(ours := tmp_path / "ours.parquet")
    duckdb.sql(f"copy (from '{ours}' where _id > 9) to '{tmp_path}/duck.parquet'")
    pandas.read_parquet(ours).query("_id > 9").to_parquet(tmp_path / "pandas.parquet")
    for name in ("duck", "pandas"):
        again = new_collection(tmp_path / f"{name}.parquet")
        assert [(p["_id"], p["VOLUME"]) for p in again.find()] == [(a, Fraction(a, 6)) for a in (10, 11, 12)]


def assert_same_frames(first, second):
    pandas.testing.assert_frame_equal(first, second)
    # 1 and Fraction(1) are equal, and their representations are not.
    assert (repr(first.to_dict("list")), first.attrs) == (repr(second.to_dict("list")), second.attrs)


def test_a_data_frame_is_the_same_with_and_without_pyarrow(relayed, new_collection, triangles, monkeypatch):
    own = [
        {"GAP": None, "MIXED": 2, "REAL": 2, "OWN": {"A": 1}, "BIG": 2**70, "WORD": "12", "Q": [Fraction(1, 2), 3]},
        {"GAP": 2**53 + 1, "MIXED": "2", "REAL": 0.5, "LATE": [], "OWN": {"B": None, "A": {}}, "1": True},
        {"OWN": 7, "REAL": 1e20, "N_BASES": "3"},
    ]
    matroids = new_collection({"_id": i, **uniform(1, 3), **members} for i, members in enumerate(own))
    mixed = new_collection([{"_id": "a", **triangle(1, 2), "VOLUME": 1}, {"_id": "b", **triangle(2, 2)}])
    db, relay = relayed
    cursors = [
        db[matroids.name].find(),
        db[mixed.name].find(),
        db[triangles.name].find({"VOLUME": {"$gt": 1}}, ["VERTICES", "CENTROID"], sort_by={"_id": -1}, skip=1, limit=3),
    ]
    frames = [cursor.to_pandas() for cursor in cursors]
    assert frames[0]["BASES"][0] is not frames[0]["BASES"][1]
    monkeypatch.setitem(sys.modules, "pyarrow.parquet", None)
    for frame, cursor in zip(frames, cursors, strict=True):
        assert_same_frames(frame, cursor.to_pandas())
    assert relay.routes.count("export") == len(cursors)


def test_a_data_frame_comes_by_pages_from_a_server_without_parquet(relayed, triangles):
    db, relay = relayed
    problem = json.dumps({"code": "invalid_parameter", "detail": "format must be one of ndjson, csv."})
    relay.faults["export"] = [httpx.Response(400, text=problem, headers={"content-type": "application/problem+json"})]
    assert list(db[triangles.name].find().to_pandas()["VOLUME"]) == [Fraction(a, 6) for a in range(1, 13)]
    with pytest.raises(polyvault.PolyvaultError, match="unknown_property"):
        db[triangles.name].find({"VOLUMEN": 1}).to_pandas()

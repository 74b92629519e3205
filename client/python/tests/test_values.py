import math
import pickle
import re
from fractions import Fraction

import numpy
import pytest
from conftest import POLYTOPE, triangle, uniform

import polyvault


def test_integers_arrive_as_int_and_rationals_as_fractions(db, triangles):
    third = triangles.get(2)
    assert (third["VOLUME"], type(third["VOLUME"])) == (Fraction(1, 3), Fraction)
    assert [(n, type(n)) for n in third["F_VECTOR"]] == [(3, int), (3, int)]
    assert sorted(third["VERTICES"]) == [[1, 0, 0], [1, 0, Fraction(1, 3)], [1, 2, 0]]
    assert {type(x) for row in third["VERTICES"] for x in row} == {Fraction}


def test_a_projection_without_the_type_is_exact_too(triangles):
    assert triangles.find_one({"_id": 3}, projection=["VOLUME"]) == {"_id": 3, "VOLUME": Fraction(1, 2)}


def test_sparse_matrices_arrive_dense(new_collection):
    points = [{"0": "1"}, {"0": "1", "1": "1/2"}, {"0": "1", "2": "7"}, {"cols": 3}]
    stored = new_collection({"_id": "s", "_type": POLYTOPE, "POINTS": points}).get("s")
    assert stored["POINTS"] == [[1, 0, 0], [1, Fraction(1, 2), 0], [1, 0, 7]]


def test_matrices_keep_their_width_without_a_row_for_it(db):
    computed = db.compute(triangle(1, 1), properties=["AFFINE_HULL", "VERTICES_IN_FACETS"])
    assert (computed["AFFINE_HULL"], computed["AFFINE_HULL"].columns) == ([], 3)
    assert sorted(computed["VERTICES_IN_FACETS"]) == [[0, 1], [0, 2], [1, 2]]


def test_polynomials_map_exponents_to_coefficients(db):
    # The standard triangle has (k + 1)(k + 2) / 2 lattice points in its k-th dilate.
    ehrhart = db.compute(triangle(1, 1), properties=["EHRHART_POLYNOMIAL"])["EHRHART_POLYNOMIAL"]
    assert ehrhart == {0: 1, 1: Fraction(3, 2), 2: Fraction(1, 2)}
    assert ehrhart(10) == 66
    # The Tutte polynomial of U(2,4) is x^2 + 2x + 2y + y^2, and counts the bases at (1, 1).
    tutte = db.compute(uniform(2, 4), properties=["TUTTE_POLYNOMIAL"])["TUTTE_POLYNOMIAL"]
    assert tutte == {(2, 0): 1, (1, 0): 2, (0, 1): 2, (0, 2): 1}
    assert tutte(1, 1) == 6


def test_subobjects_and_infinity_are_decoded(db):
    quadrant = {"_type": POLYTOPE, "INEQUALITIES": [[-1, 2, 0], [0, 0, 1]], "LP": [{"LINEAR_OBJECTIVE": [0, 1, 1]}]}
    (program,) = db.compute(quadrant, properties=["LP"])["LP"]
    assert (program["MINIMAL_VALUE"], program["MAXIMAL_VALUE"]) == (Fraction(1, 2), math.inf)
    # Each of the 4! orders of U(2,4) starts with a basis, as does each order of its dual.
    dual = db.compute(uniform(2, 4), properties=["DUAL.G_INVARIANT"])["DUAL"]
    assert dual["G_INVARIANT"] == {(0, 1): 24}


@pytest.mark.parametrize(
    "given",
    [triangle(2, 3), uniform(2, 4), {"_type": "topaz::SimplicialComplex", "FACETS": [[0, 1], [0, 2], [1, 2]]}],
    ids=lambda given: given["_type"],
)
def test_the_server_confirms_every_property_when_it_is_sent_back(db, given, recwarn):
    (declared,) = (kind["properties"] for kind in db.types() if kind["name"] == given["_type"])
    whole = db.compute(given, properties=[p["name"] for p in declared if p["computable"]])
    assert len(whole) > 25
    assert (
        db.compute(pickle.loads(pickle.dumps(whole)), properties=["N_ELEMENTS" if "BASES" in given else "F_VECTOR"])
        == whole
    )


def test_numbers_of_any_length_lose_no_digit(db, new_collection):
    wide = new_collection({"_id": 2**62 + 1, **triangle(10**30 + 1, 1)}, nonew=True)
    assert wide.ids() == [2**62 + 1]
    assert wide.get(2**62 + 1)["POINTS"][1][1] == 10**30 + 1
    # Past 4,300 digits, Python's int() and str() refuse.
    segment = {"_type": POLYTOPE, "POINTS": [[1, 0], [1, 10**5000 + 1]]}
    assert db.compute(segment, properties=["VOLUME"])["VOLUME"] - 10**5000 == 1


def test_text_that_looks_like_a_number_stays_text(new_collection):
    labelled = new_collection({"_id": "12", **uniform(1, 2), "LABELS": ["1", "2"], "NOTE": "3/4"})
    stored = labelled.get("12")
    assert (stored["_id"], stored["LABELS"], stored["NOTE"]) == ("12", ["1", "2"], "3/4")
    assert labelled.distinct("_id") == ["12"]
    assert labelled.aggregate([{"$project": {"LABELS": 1}}]) == [{"_id": "12", "LABELS": ["1", "2"]}]


def test_filters_take_fractions_and_numpy_values(triangles):
    assert triangles.ids({"VOLUME": Fraction(5, 6)}) == [5]
    assert triangles.count({"VOLUME": {"$gt": Fraction(3, 2), "$lt": math.inf}}) == 3
    assert triangles.ids({"_id": {"$in": numpy.arange(3, 9)}}, limit=numpy.int8(2)) == [3, 4]
    assert triangles.count({"F_VECTOR": numpy.array([3, 3]), "DIM": numpy.uint64(2), "BOUNDED": numpy.True_}) == 12
    assert triangles.get(numpy.int64(6))["VOLUME"] == 1


@pytest.mark.parametrize("value", [math.nan, re.compile("a"), b"a", 1j, object(), {(1, 2): 3}], ids=type)
def test_a_value_without_an_exact_json_form_is_refused(triangles, value):
    with pytest.raises(TypeError, match="JSON|key"):
        triangles.count({"VOLUME": value})


def test_summaries_are_exact(triangles):
    assert triangles.distinct("VOLUME") == [Fraction(a, 6) for a in range(1, 13)]
    assert triangles.distinct("F_VECTOR.0") == [3]
    stats = triangles.stats("VOLUME", bins=2)
    assert (stats["min"], stats["max"], stats["mean"]) == (Fraction(1, 6), 2, Fraction(13, 12))
    assert stats["histogram"][1] == {"value": Fraction(7, 6), "to": 2, "count": 6}
    pipeline = [{"$match": {"_id": {"$lt": 5}}}, {"$group": {"_id": "$F_VECTOR", "area": {"$sum": "$VOLUME"}}}]
    assert triangles.aggregate(pipeline) == [{"_id": [3, 3], "area": Fraction(5, 3)}]


def test_the_object_that_an_operation_gives_is_exact(db):
    dual = db.operate("dual", uniform(1, 3), properties=["F_VECTOR", "N_BASES"])["result"]
    assert dual["N_BASES"] == 3
    assert {type(n) for n in dual["F_VECTOR"]} == {int}


def test_a_fraction_in_a_property_of_ones_own_is_stored_as_a_number(new_collection):
    values = {1: Fraction(19, 2), 2: Fraction(10), 3: 8, 4: 10**30}
    objects = [{"_id": k, **triangle(k, 1), "MINE": mine, "LIST": [mine, 1]} for k, mine in values.items()]
    mine = new_collection(objects)
    assert mine.ids({"MINE": {"$gt": Fraction(9)}}) == mine.ids({"LIST": {"$gt": 9}}) == [1, 2, 4]
    assert [(found["MINE"], found["LIST"][0]) for found in mine.find()] == [(x, x) for x in values.values()]
    mine.patch(3, {"LATER": Fraction(21, 2)})
    with pytest.warns(polyvault.PolyvaultWarning, match="partial_coverage"):
        assert mine.ids({"LATER": {"$gt": 9}}) == [3]
    # polymake would not take a marked property for its own.
    mine.replace(1, {"POINTS": [[1, 0, 0], [1, Fraction(1, 2), 0], [1, 0, 1]], "VOLUME": Fraction(1, 4)})
    assert not {"POINTS", "VOLUME"} & set(mine.get(1)["_attrs"])

from contextlib import nullcontext
from fractions import Fraction

import httpx
import pytest
from conftest import uniform

import polyvault


def ids(documents):
    return [document["_id"] for document in documents]


def test_find_fetches_a_page_only_when_it_is_needed(relayed, triangles):
    db, relay = relayed
    cursor = db[triangles.name].find(page_size=5)
    assert relay.routes == []
    assert [next(cursor)["_id"] for _ in range(5)] == [1, 2, 3, 4, 5]
    assert (cursor.count(), relay.routes.count("cursor")) == (12, 1)
    assert ids(cursor) == list(range(6, 13))
    assert relay.routes.count("cursor") == 3


def test_find_sorts_skips_and_limits_across_pages(triangles):
    cursor = triangles.find({"VOLUME": {"$gt": Fraction(1, 3)}}, sort_by=[("VOLUME", -1)], skip=2, limit=5, page_size=2)
    assert (cursor.count(), ids(cursor)) == (5, [10, 9, 8, 7, 6])
    last = triangles.find(sort_by="VOLUME", skip=10, limit=0)
    assert (last.count(), ids(last)) == (2, [11, 12])
    assert triangles.find(skip=20).count() == 0


def test_a_cursor_without_matches_is_false(triangles):
    assert triangles.find({"VOLUME": 2})
    assert not triangles.find({"VOLUME": 3})


def test_a_cursor_goes_on_after_a_page_has_failed(relayed, triangles):
    db, relay = relayed
    relay.faults["cursor"] = [None, *[httpx.Response(502)] * 3]
    cursor, seen = db[triangles.name].find(page_size=5), []
    with pytest.raises(polyvault.PolyvaultError, match="502"):
        for document in cursor:
            seen.append(document)
    assert ids(seen) + ids(cursor) == list(range(1, 13))


def test_the_progress_bar_counts_to_the_number_of_matches(triangles, capsys):
    assert len(list(triangles.find(progress=True, page_size=5))) == 12
    assert "12/12" in capsys.readouterr().err


def test_a_data_frame_rounds_nothing(new_collection, triangles):
    frame = triangles.find(projection=["VOLUME", "DIM"], page_size=5).to_pandas()
    assert set(frame.columns) == {"_id", "VOLUME", "DIM"}
    assert (frame["VOLUME"].sum(), str(frame["DIM"].dtype)) == (13, "int64")

    gaps = new_collection(
        [{"_id": "a", **uniform(1, 3), "BIG": 2**53 + 1, "DUAL": {"RANK": 2}}, {"_id": "b", **uniform(1, 2)}],
        nonew=True,
    )
    frame = gaps.find().to_pandas()
    assert int(frame["BIG"][0]) == 2**53 + 1
    assert (frame["DUAL.RANK"][0], list(frame["DUAL.RANK"].isna())) == (2, [False, True])


def test_a_notice_becomes_one_warning_at_the_callers_line(new_collection):
    some = new_collection([{"_id": n, **uniform(1, n), **({"COLOUR": "red"} if n > 1 else {})} for n in (1, 2, 3)])
    with pytest.warns(polyvault.PolyvaultWarning, match="COLOUR") as caught:
        assert ids(some.find({"COLOUR": "red"}, page_size=1)) == [2, 3]
    assert [(warning.message.code, warning.filename) for warning in caught] == [("partial_coverage", __file__)]
    with pytest.warns(polyvault.PolyvaultWarning):
        assert [notice.code for notice in some.count({"COLOUR": "red"}).notices] == ["partial_coverage"]


def test_an_answer_knows_whether_it_is_complete(new_collection):
    # There is one uniform matroid of each rank and size, so these are all with at most 4 elements.
    small = new_collection({"_id": f"U{r}{n}", **uniform(r, n)} for n in range(5) for r in range(n + 1))
    small.put_collection({"complete_for": [{"UNIFORM": True, "N_ELEMENTS": {"$lte": 4}}]})
    inside, outside = {"UNIFORM": True, "N_ELEMENTS": 4}, {"UNIFORM": True, "N_ELEMENTS": {"$gte": 4}}
    for query, complete in ((inside, True), (outside, False)):
        with nullcontext() if complete else pytest.warns(polyvault.PolyvaultWarning, match="lower_bound"):
            answers = [small.count(query), small.ids(query), small.distinct("RANK", query), small.stats("RANK", query)]
        assert [answer.complete for answer in answers] == [complete] * 4
        cursor = small.find(query, page_size=2)
        assert (len(list(cursor)), cursor.complete, cursor.to_pandas().attrs["complete"]) == (5, complete, complete)
    assert small.count(inside).proof == small.find(inside).proof
    assert "complete among the objects that" in small.count(inside).proof
    assert small.find(inside, limit=4).proof is None
    assert not small.find(inside, limit=4).complete
    assert not small.find(inside, skip=1).complete
    with pytest.warns(polyvault.PolyvaultWarning, match="more_results"):
        assert not small.ids({"UNIFORM": True, "N_ELEMENTS": {"$lte": 4}}).complete
    with pytest.warns(polyvault.PolyvaultWarning, match="outside_census"):
        assert not small.find({"UNIFORM": True, "N_ELEMENTS": 5})

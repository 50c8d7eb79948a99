"""Wiring a system in the table, without JavaScript."""

from unicodedata import normalize

import pytest
from helpers import Html, fields_of, long_run, results
from pytest import approx
from systems import as_fields, comb, pipe, side_by_side, sprinkler_grid, sprinkler_tree, two_loops
from visit import Visit

LINE = {"flow": "50", "diameter": "2", "c": "130", "length": "10", "s2.length": "20", "s3.length": "30"}
TREE = as_fields(
    [pipe("A", "B", 10, diameter=2, c=130), pipe("B", "C", 20), pipe("C", "D", 30, draw=5), pipe("B", "E", 40, draw=9)]
)


def opened(client, fields):
    return Html(client.get("/", query_string=fields).text)


def edited(client, page, action=None, **changes):
    return Html(client.post("/_edit", data=page.form | changes | ({"action": action} if action else {})).text)


def joins(page):
    """Each row as its nodes, with its length between."""
    prefixes = [name.removesuffix("length") for name in page.form if name.rpartition(".")[2] == "length"]
    return [
        " ".join(page.form.get(prefix + name, "") for name in ("from", "length", "to")).strip() for prefix in prefixes
    ]


def test_nodes_are_named_only_once_a_row_branches(client):
    page = opened(client, LINE)
    assert joins(edited(client, page, "duplicate:1")) == ["10", "10", "20", "30"]
    branched = edited(client, page, "branch:1")
    assert joins(branched) == ["Inlet 10 J1", "J1  J4", "J1 20 J2", "J2 30 J3"]
    assert "errors" not in branched.by_id and "Not current" in branched.text
    assert "Nothing leaves at J4" in edited(client, branched, **{"s2.length": "5"}).text
    assert joins(edited(client, branched, "remove:2")) == ["10", "20", "30"]


@pytest.mark.parametrize(
    ("more", "rows"),
    [
        ({"flow": "", "s3.outlet": "K5.6"}, ["Inlet 10 J1", "J1 20 J2", "J2 30 J3", "J1 5 J4", "J1  J5"]),
        ({}, ["Inlet 10 J1", "J1 5 J4", "J1  J5", "J1 20 J2", "J2 30 J3"]),  # the typed flow still leaves at J3
    ],
)
def test_a_new_branch_follows_the_older_ones(client, more, rows):
    page = edited(client, opened(client, LINE | more), "branch:1")
    (blank,) = (name for name, text in page.form.items() if name.endswith(".length") and not text)
    assert joins(edited(client, page, "branch:1", **{blank: "5"})) == rows


def test_the_pump_s_position_is_a_choice_among_the_rows(client):
    page = opened(client, LINE | {"pump_at": "2", "s2.label": "Riser"})
    assert "Start of segment 1 Start of segment 2 (Riser) Start of segment 3" in page.text
    assert (page.form["pump_at"], edited(client, page, "duplicate:1").form["pump_at"]) == ("2", "3")


def test_a_pipe_alongside_takes_half_the_flow(client):
    page = edited(client, opened(client, LINE | {"s2.rise": "7", "s2.draw": "2"}), "alongside:2")
    assert joins(page) == ["Inlet 10 J1", "J1 20 J2", "J1 20 J2", "J2 30 J3"]
    assert (page.by_id["s3.rise"]["placeholder"], page.form["s3.draw"], page.text.count(" 25.00 ") >= 2) == (
        "7",
        "",
        True,
    )


@pytest.mark.parametrize(
    ("action", "rows", "said"),
    [
        ("duplicate:2", "A 10 B,B 20 C,C 30 D,B 20 J4,J4 30 J5,B 40 E", ""),
        ("add", "A 10 B,B 20 C,C 30 D,B 40 E,E  J5", ""),
        ("up:3", "A 10 B,C 30 D,B 20 C,B 40 E", ""),
        ("up:4", "A 10 B,B 20 C,B 40 E,C 30 D", "not used on the way now leaves at D"),
        ("up:2", "A 10 B,B 20 C,C 30 D,B 40 E", "The first row has to start at the inlet, A."),
        ("remove:2", "A 10 B,B 30 D,B 40 E", "What started at C now starts at B."),
        ("remove:1", "A 20 C,C 30 D,A 40 E", "What started at B now starts at A."),
    ],
)
def test_a_rows_button_rewires_nothing_unsaid(client, action, rows, said):
    page = edited(client, opened(client, TREE), action)
    assert (",".join(joins(page)), "notice" in page.by_id, said in page.text) == (rows, bool(said), True)


def test_a_link_with_blank_nodes_keeps_its_wiring_when_a_row_moves(client):
    fields = LINE | {"to": "Tee", "s2.draw": "20", "s3.from": "tee", "s4.length": "40"}
    assert joins(edited(client, opened(client, fields), "up:3")) == [
        "Inlet 10 Tee",
        "tee 30 J3",
        "Tee 20 J2",
        "J3 40 J4",
    ]


@pytest.mark.parametrize("action", ["up:3", "remove:2"])
def test_a_row_that_no_longer_closes_its_loop_keeps_its_rise(client, action):
    page = edited(client, opened(client, side_by_side(**{"s2.rise": "12"})), action)
    assert (page.form["s2.rise"], "errors" in page.by_id) == ("12", False)


def test_a_branch_that_would_pass_the_limit_is_not_copied(client):
    page = edited(client, opened(client, comb(60) | {"s2.outlets": "1"}), "duplicate:1")
    assert len(joins(page)) == 120 and "the limit of 200 segments" in page.text


def test_a_node_is_renamed_in_every_row_whatever_is_typed_on_the_way(client):
    page = opened(client, TREE)
    for typed in ("", "C", "Cr", "Cross"):
        page = edited(client, page, to=typed)
        assert ("errors" in page.by_id) == (len(typed) < 2)
    assert joins(edited(client, page, **{"from": "Meter"})) == ["Meter 10 Cross", "Cross 20 C", "C 30 D", "Cross 40 E"]


def test_a_name_that_is_typed_through_anothers_does_not_take_it_over(client):
    page = opened(client, TREE | {"s5.length": "50", "s5.draw": "1"})
    for typed in ("E", "East"):
        page = edited(client, page, **{"s3.to": typed})
    assert joins(page)[2:] == ["C 30 East", "B 40 E", "E 50 J5"]


def test_a_loop_is_closed_and_opened_by_the_last_cell_alone(client):
    closed = edited(client, opened(client, TREE), **{"s4.to": "d"})
    assert joins(edited(client, closed, **{"s3.to": "End"}))[2:] == ["C 30 End", "B 40 End"]
    parted = edited(client, opened(client, TREE | {"s4.to": "d"}), **{"s4.to": "F"})
    assert joins(parted)[2:] == ["C 30 D", "B 40 F"] and "no longer joins d" in parted.text


def test_a_mistyped_node_is_marked_at_its_cell(client):
    page = edited(client, opened(client, TREE), **{"s3.from": "CC"})
    assert page.by_id["s3.from"]["aria-invalid"] and "Did you mean “C”?" in page.text


def test_cells_are_pasted_across_the_nodes_columns(client):
    pasted = {"schedule.text": "E\tF\tpex\t1\t15", "schedule.cursor": "s4.from"}
    assert joins(edited(client, opened(client, TREE), "import", **pasted))[3] == "E 15 F"


@pytest.mark.parametrize("typed", ["100", "3"])
def test_the_flow_is_shown_as_the_sum_and_a_typed_one_can_give_way_to_it(client, typed):
    assert opened(client, TREE).by_id["flow"]["placeholder"] == "14"
    page = opened(client, TREE | {"flow": typed})
    assert edited(client, page, page.buttons["Use their sum"]).by_id["flow"]["placeholder"] == "14"


def test_one_pipe_can_have_another_alongside(client):
    page = opened(client, {})
    assert joins(edited(client, page, page.buttons["Add a pipe in parallel"])) == ["Inlet 100 J1"] * 2


def test_one_pipe_keeps_the_names_of_its_ends(client):
    page = opened(client, as_fields([pipe("A", "B", 10, diameter=2, c=130)], flow="5"))
    assert joins(page) == ["A 10 B"] and joins(edited(client, page, "omit:from")) == ["10 B"]


def test_the_headline_and_working_name_the_governing_point(client):
    text = opened(client, sprinkler_tree()).text
    assert "the weakest point is node 405" in text and "Segment 15, 11 to 405" in text and "Segment 11, " not in text
    # From the printout: 6 passes 283.4 gpm to 7, and is fed 563.65 gpm.
    assert " 6 72.57 283.4 563.6 " in text


@pytest.mark.parametrize("fields", [long_run(200), sprinkler_grid(20, 8), two_loops()], ids=["run", "grid", "loops"])
def test_the_largest_forms_are_posted_whole(client, fields):
    page = opened(client, fields)
    posted = client.post(page.by_id["form"]["action"], data=page.form)
    assert results(**fields_of(posted.location)) == approx(results(**fields))


def test_a_long_runs_rows_are_light_until_they_are_opened(client):
    fields = long_run(50) | {"s7.k": "3", "s8.outlet": "2 gpm @ 30 psi", "s8.outlets": "4"}
    page = opened(client, fields)
    assert len(page.tags) - len(opened(client, long_run(25)).tags) < 25 * 110
    assert "s7.device" not in page.by_id
    whole = edited(client, page, "open:7")
    assert (whole.by_id["s7.k"]["value"], "open" in whole.by_id["segment-7-more"]) == ("3", True)
    assert results(**fields_of(client.post("/", data=whole.form).location)) == results(**fields)


TWINS = "pipe=pvc-40&size=2&from=A&to=B&s2.from=A&s2.to=B&s2.length=100&s3.from=B&s3.to=C&s3.length=50&s3.draw=5"


@pytest.mark.parametrize(
    ("more", "kept"),
    [
        ("draw=20", {"draw": "20"}),
        ("draw=20&s2.draw=2.5", {"draw": "22.5"}),
        ("draw=1&s2.draw=30 gph", {"draw": "90 gph"}),
        ("draw=4 wsfu&s2.draw=6 wsfu", {"draw": "10 wsfu"}),
        ("outlet=K5.6&need=15", {"outlet": "K5.6", "need": "15"}),
    ],
)
def test_removing_one_of_two_parallel_pipes_keeps_what_is_at_their_node(client, more, kept):
    visit = Visit(client, f"{TWINS}&{more}").live(action="remove:1")
    assert {name: visit.link.get(name) for name in kept} == kept
    assert "Another row that ends at B has taken over" in visit.notice


@pytest.mark.parametrize(
    ("more", "row", "lost"),
    [("draw=20", 3, "its flow used of “5”"), ("outlet=K5.6&outlets=4&end_flow=15", 1, "its outlet “K5.6”")],
)
def test_what_goes_with_a_removed_row_is_named(client, more, row, lost):
    assert f"took with it {lost}" in Visit(client, f"{TWINS}&{more}").live(action=f"remove:{row}").notice


def test_a_row_is_not_removed_if_its_flow_used_cannot_be_added_to_its_twins(client):
    visit = Visit(client, f"{TWINS}&draw=4 wsfu&s2.draw=3").live(action="remove:1")
    assert (visit.link["draw"], visit.notice[:20]) == ("4 wsfu", "Nothing was changed.")


@pytest.mark.parametrize("name", ["Café", "Ångström", "한강", "İç"])
def test_a_node_is_the_same_in_either_unicode_form(name):
    run = "flow=9&pipe=pex&size=1&s2.length=5"
    composed, decomposed = (normalize(form, name) for form in ("NFC", "NFD"))
    assert results(run, **{"to": composed, "s2.from": decomposed}) == results(run)


def test_a_removed_rows_need_does_not_replace_that_of_its_twins_outlets(client):
    visit = Visit(client, f"{TWINS}&need=5&s2.outlet=K5.6&s2.outlets=3&end_pressure=20").live(action="remove:1")
    assert results(**visit.link)["outlet_pressure"] == approx(20)
    assert "took with it its pressure needed of “5”" in visit.notice

"""Fixture units at draw-offs. Flows are straight lines between the rows of IPC Table E103.3(3)."""

import pytest
from epanet_engine import solve_file
from helpers import Html, errors, fields_of, reply, results, values, warnings
from pytest import approx
from systems import as_fields, pipe

from calculators.page.examples import EXAMPLES


def ipc_example(**more):
    segments = [
        pipe("A", "B", 69, pipe="copper-l", size="2-1/2", draw="24 wsfu valve"),
        pipe("B", "C", 8.5),
        pipe("C", "D", 20),
        pipe("D", "E", 162, draw="132 wsfu valve"),
        pipe("C", "F", 162, draw="132 wsfu valve"),
    ]
    return as_fields(segments) | more


def fork(left, right, start="Tee", **more):
    feed = [pipe("Main", "Tee", 10)] if start == "Tee" else []
    segments = [*feed, pipe(start, "L", 10, draw=left), pipe(start, "R", 10, draw=right)]
    return as_fields(segments, pipe="copper-l", size="2") | more


def flows(fields):
    return [values(segment)["flow"] for segment in reply(**fields)["segments"]]


def test_the_codes_example():
    # 288, 264 and 132 units.
    whole, less_b, one_riser = 104.5 + 3.5 * 13 / 25, 101 + 3.5 * 14 / 25, 73 + 4 * 12 / 20
    assert flows(ipc_example()) == approx([whole, less_b, one_riser, one_riser, one_riser])
    body = reply(**ipc_example())
    assert (body["governing_point"], values(body["results"])["pressure_loss"]) == ("E", approx(5.19, abs=0.005))
    assert results(**ipc_example(flow="288 wsfu valve")) == results(**ipc_example())


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (fork("10 wsfu", "10 WSFU"), [19.6, 14.6, 14.6]),
        (fork("10 fixture units", "10 wsfu valve"), [35, 14.6, 27]),
        (fork("10 wsfu", "5 gpm"), [19.6, 14.6, 5]),
        (fork("10 wsfu", "", **{"s3.outlet": "5 gpm"}), [19.6, 14.6, 5]),
        (fork("10 wsfu", "0 wsfu valve"), [14.6, 14.6, 0]),
        (fork("0.7 wsfu", "4 wsfu valve"), [15, 3, 15]),
        (fields_of("pipe=pex&size=1&draw=11 wsfu&s2.length=5&s2.draw=7 wsfu&s3.length=5"), [18.8, 11.8, 0]),
    ],
)
def test_each_pipe_carries_the_peak_of_all_beyond_it(fields, expected):
    assert flows(fields) == approx(expected)


def test_the_supply_meets_the_peak_of_all_the_branches_that_leave_it():
    fields = fork("10 wsfu", "10 wsfu", start="Main")
    assert (results(**fields)["flow"], flows(fields)) == (approx(19.6), approx([14.6, 14.6]))


def test_the_house_service_follows_the_codes_method():
    assert flows(fields_of(EXAMPLES[0].query)) == approx([17.5, 17.5, 8])


def test_every_draw_off_needs_the_pressure_and_is_sized_for_its_peak():
    fields = fork("10 wsfu", "10 wsfu", size="auto", pressure="40", end_pressure="20", **{"s2.rise": "44"})
    body = reply(**fields)
    assert body["governing_point"] == "L"
    assert min(values(segment)["pressure"] for segment in body["segments"]) >= 20
    assert not body["warnings"] or {each["code"] for each in body["warnings"]} == {"velocity"}


@pytest.mark.parametrize("supply", [{"pressure": "60"}, {"pump": "0:200;100:160;300:40"}])
@pytest.mark.parametrize("fields", [ipc_example(), fork("10 wsfu", "30 wsfu", start="Main")])
def test_epanet_finds_the_same_flows_in_the_export(client, fields, supply):
    _, found = solve_file(client.get("/export.inp", query_string=fields | supply).data)
    expected = flows(fields)
    assert [found[f"P{number + 1}"] for number in range(len(expected))] == approx(expected, rel=1e-4)


def test_the_working_and_the_sheet_say_how_the_flows_were_found(client):
    text = Html(client.get("/", query_string=ipc_example()).text).text
    assert "the smaller the share in use at once, so the pipes’ flows do not add up" in text
    assert "the peak for 264 fixture units with flush valves 102.96 gpm" in text
    assert "uses 24 fixture units with flush valves" in text


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        (fork("0.7 wsfu", "9 wsfu"), "its first row is used: 3 gpm"),
        (fields_of("flow=18 wsfu&pipe=pex&size=1&draw=11&s2.length=5"), "subtracted from that peak"),
    ],
)
def test_notes(fields, words):
    assert words in " ".join(reply(**fields)["notes"])


def test_fixtures_with_less_than_the_far_end_are_warned_of():
    line = "pipe=pex&size=1&rise=40&draw=5 fu&s2.length=50&s2.rise=-40&s2.draw=5 fu&end_pressure=20"
    assert "The point of use at the end of segment 1 has only" in warnings(line)["low-pressure"]


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        (fork("9 wsfu", "9 wsfu", **{"s3.to": "L"}), "s2.draw", "need a tree"),
        (fork("9 wsfu", "", pressure="50", **{"s3.outlet": "K5.6"}), "s2.draw", "outlets that follow pressure"),
        (fork("3000 wsfu", "3000 wsfu"), "s2.draw", "come to 6000"),
        (fork("-3 wsfu", "3"), "s2.draw", "runs from 1 to 5000"),
        (fork("3 wsfu each", "3"), "s2.draw", "is unclear"),
        (fork("10 wsfu", "10 wsfu", flow="100"), "flow", "the fixtures set it, at 19.6 gpm"),
        (fork("10 wsfu", "10 wsfu", end_flow="3 wsfu"), "end_flow", "only under Flow, or under Flow used"),
    ],
)
def test_refusals(fields, field, words):
    assert words in errors(**fields)[field]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Draw-off", "4 wsfu", "4 wsfu"),
        ("Demand (WSFU)", "4", "4 wsfu"),
        ("Draw-off (wsfu valve)", "6", "6 wsfu valve"),
    ],
)
def test_a_schedule_may_give_them(client, heading, cell, expected):
    body = client.post("/api/v1/schedule", data=f"Pipe,Size,Length,{heading}\npex,auto,20,{cell}\n").json
    assert (body["fields"]["draw"], body["fields"]["size"]) == (expected, "auto")

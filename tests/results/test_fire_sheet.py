"""The printed sheet under NFPA 13."""

import json
from collections import Counter
from itertools import pairwise

import pytest
from helpers import PLAIN, Html, fields_of
from pytest import approx
from systems import as_fields, random_segments, sprinkler_grid, sprinkler_tree

from calculators.page.examples import EXAMPLES
from calculators.pipeline import answer_for
from calculators.results.tables.worksheet import node_table, worksheet

HYDRANT = {"pressure": "120", "test_pressure": "119", "test_flow": "1500"}


def page(client, fields):
    return Html(client.get("/", query_string=fields).text)


def test_the_summary_has_what_a_reviewer_looks_for(client):
    fields = sprinkler_tree() | HYDRANT | {"end_flow": "1.4 gpm/ft2 x 100 ft2", "hose_allowance": "250"}
    text = page(client, fields).text
    # The printout has 708.38 gpm at 89.76 psi. With the hose, the supply is 120 - (958.3 / 1500)^1.85 = 119.56 psi.
    for phrase in (
        "Density 1.4 gpm/ft² over 100 ft² a head, which is 140 gpm",
        "the heads flowing cover 500 ft²",
        "Heads flowing 5; the weakest, the outlet at node 405, gives 140.0 gpm",
        "Demand 708.3 gpm at 89.74 psi",
        "Hose allowance 250 gpm at the supply, for 958.3 gpm in all",
        "Supply Hydrant test, 120 psi static, 119 psi residual at 1500 gpm",
        "Margin 29.82 psi to spare: the supply gives 119.6 psi at 958.3 gpm",
        "No compliance with the standard is claimed",
    ):
        assert phrase in text


def test_a_short_supply_is_plain_to_see_and_other_sheets_have_no_summary(client):
    assert "psi SHORT" in page(client, sprinkler_tree() | {"pressure": "80"}).text
    for fields in (sprinkler_tree() | {"equation": "epanet"}, fields_of(PLAIN) | {"equation": "nfpa13"}):
        assert "fire-summary" not in page(client, fields).by_id


def test_the_graph_has_the_tests_points_and_the_hose(client):
    fields = sprinkler_tree() | HYDRANT | {"test_pressure": "80", "hose_allowance": "250"}
    graph = json.loads(page(client, fields).by_id["chart-card"]["data-charts"])["supply"]
    traces = {trace["name"]: trace for trace in graph["data"]}
    test, hose, supply = traces["Hydrant test"], traces["Hose allowance"], traces["Supply"]
    assert (test["customdata"], test["y"]) == ([0, 1500], [120, 80])
    assert (hose["customdata"], hose["y"]) == (approx([708.3, 958.3], abs=0.1), approx([89.74] * 2, abs=0.01))
    # On this scale the supply is the straight line through the test's points.
    assert supply["y"] == approx([120 - 40 * x / test["x"][1] for x in supply["x"]], rel=1e-4)
    assert test["x"][1] < graph["layout"]["xaxis"]["range"][1]


def paths_of(answer):
    paths = []
    for row in worksheet(answer).rows:
        paths[-1].append(row) if row.cells else paths.append([])
    return paths


def test_each_branch_line_is_a_path_that_ends_on_the_first():
    rows = worksheet(answer_for(fields_of(EXAMPLES[4].query).items())).rows
    headings = [row.heading for row in rows if not row.cells]
    assert headings == ["Path 1, which governs: C3 to Base", "Path 2: B3 to B", "Path 3: A3 to A"]


@pytest.mark.parametrize(
    "fields",
    [
        sprinkler_tree(),
        sprinkler_grid(),
        *(
            as_fields(random_segments(seed, shape), equation="nfpa13", end_pressure="30")
            for shape in ("tree", "loops", "grid")
            for seed in range(6)
        ),
    ],
)
def test_the_paths_take_in_every_wet_pipe_once_and_each_row_leads_to_the_next(fields):
    answer = answer_for(fields.items())
    passed = Counter(stretch for path in answer.state.paths for leg in path for stretch in leg.stretches)
    assert max(passed.values()) == 1
    assert {station.stretch for station in answer.state.stations if station.flow} <= passed.keys()
    seen = {}
    for path in paths_of(answer):
        for row, upstream in pairwise(path):
            pt, pf, pe = (float(row.cells[column]) for column in (0, -2, -1))
            assert pt + pf + pe == approx(float(upstream.cells[0]), abs=0.02, rel=1e-3)
        assert not seen or seen[path[-1].heading] == path[-1].cells[0]
        seen |= {row.heading: row.cells[0] for row in path}


def test_the_table_of_nodes_has_each_once_and_its_discharges_add_up():
    rows = node_table(answer_for(sprinkler_tree().items())).rows
    assert len({row.heading for row in rows}) == len(rows) == 16
    assert sum(float(row.cells[3] or 0) for row in rows) == approx(708.38, abs=0.3)
    assert [row.heading for row in rows if row.marked] == ["405"]

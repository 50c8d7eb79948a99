"""Systems that branch and loop, through each export."""

import csv
import io

import pytest
from epanet_engine import map_of, solve_file
from helpers import fields_of, reply, results
from openpyxl import load_workbook
from pytest import approx
from systems import as_fields, gap_through_export, pipe, side_by_side, sprinkler_grid, sprinkler_tree, tee, two_loops

from calculators.page.examples import EXAMPLES


@pytest.mark.parametrize("shape", ["tree", "loops", "grid"])
@pytest.mark.parametrize("seed", range(10))
def test_seeded_systems_agree_with_epanet(client, shape, seed):
    assert gap_through_export(client, seed, shape) < 2e-3


def test_the_file_has_the_names_and_the_layout(client):
    content = client.get("/export.inp", query_string=two_loops()).data
    heads, flows = solve_file(content)
    assert (heads["7"], flows["P8"] * 3.6) == approx((30.552 - 50, -0.559), abs=0.002)
    places = map_of(content)
    assert len(set(places.values())) == 7
    assert places["3"][0] == places["5"][0] == places["7"][0] != places["2"][0] == places["4"][0] == places["6"][0]


def test_names_that_epanet_cannot_take_stay_apart(client):
    names = ["Source", "Tee 1", "Tee_1", 'a;b"c', "[END]", "J0", "J2.1", "é" * 40, "é" * 41, "D2"]
    rows = [pipe("In", name, 10, diameter=2, c=130, outlet="2 gpm", outlets=2, device="1 psi") for name in names]
    heads, flows = solve_file(client.get("/export.inp", query_string=as_fields(rows, pump="40:100")).data)
    assert {"In", "Source", "Tee_1", "Tee_1~2", "a_b_c", "J0"} <= heads.keys()
    assert (len(heads), flows["Pump"]) == (2 + 3 * len(names), approx(40))


def test_the_csv_names_the_nodes_and_the_governing_point(client):
    rows = list(
        csv.reader(io.StringIO(client.get("/export.csv", query_string=side_by_side()).data.decode("utf-8-sig")))
    )
    assert ["Governing point", "C"] in rows and ["Governing path", "Segments 1, 2"] in rows
    headings, *segments = rows[next(at for at, row in enumerate(rows) if row[:1] == ["Segment"]) :][:4]
    third = dict(zip(headings, segments[2], strict=True))
    assert (third["From"], third["To"], float(third["Flow (gpm)"])) == ("B", "C", approx(467.6, abs=0.05))


@pytest.mark.parametrize(
    "fields",
    [sprinkler_tree(), two_loops(), sprinkler_grid(20, 8), tee(), *(fields_of(EXAMPLES[at].query) for at in (0, 4))],
    ids=["tree", "loops", "grid", "auto", "fixture units", "density, pitot and hose"],
)
def test_a_workbook_opens_as_the_same_system(client, fields):
    read_back = client.post("/api/v1/schedule", data=client.get("/export.xlsx", query_string=fields).data).json
    assert results(**read_back["fields"]) == approx(results(**fields))
    assert reply(**read_back["fields"])["path"] == reply(**fields)["path"]


def test_the_sizes_found_are_in_the_workbook_and_the_csv(client):
    sheet = load_workbook(io.BytesIO(client.get("/export.xlsx", query_string=tee()).data))["Segments"]
    columns = {heading: cells for heading, *cells in sheet.iter_cols(values_only=True)}
    assert (columns["Size"][0], columns["Result: Size"]) == ("auto", ["1-1/2", "1", "1-1/4", "1/2"])
    rows = list(csv.reader(io.StringIO(client.get("/export.csv", query_string=tee()).data.decode("utf-8-sig"))))
    assert ["Size", "auto"] in rows
    assert ["Size chosen, segment 3", "1-1/4 in PVC, Schedule 40"] in rows
    assert ["What stops it, segment 4", "It is the smallest to choose from"] in rows

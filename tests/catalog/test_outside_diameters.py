"""Sizes as they are sold, by their outside diameters."""

import pytest
from helpers import errors, reply, results
from pytest import approx
from visit import Visit

from calculators.catalog.pipes import FAMILIES


def test_each_wall_leaves_the_catalogues_bore():
    walled = [(family, size) for family in FAMILIES.values() for size in family.sizes if size.wall]
    assert len(walled) == 454
    for family, size in walled:
        # A lining, or a wall that is made thicker than its minimum, takes a little more.
        least = 0.95 if "lining" in family.bore_basis or "average" in family.bore_basis else 0.995
        assert least < size.bore / (size.wall.outside_diameter - 2 * size.wall.thickness) < 1.005, (family.id, size)


@pytest.mark.parametrize(
    "size",
    ['3/8" OD', "3/8 OD", "3/8od", "OD 3/8", "⅜″ O.D.", "0.375 in o.d", "9.52 mm OD", "3/8 in (outside diameter)"],
)
def test_three_eighths_od_copper_is_the_quarter_inch_size(size):
    found = reply("flow=1&pipe=copper-l", size=size)
    assert found["results"]["diameter"]["value"] == 0.315  # 0.375 - 2 x 0.030
    assert found["url"].endswith("size=1/4")


@pytest.mark.parametrize(
    ("pipe", "size", "nominal"),
    [
        ("copper-l", "7/8 OD", "3/4"),
        ("copper-m", '1-1/8" OD', "1"),
        ("pex", "5/8 OD", "1/2"),
        ("steel-40", "60.3 mm OD", "2"),
        ("steel-40", "2 3/8 OD", "2"),
        ("steel-en10255", "33,7 OD", "25"),
        ("pe100-sdr11", "OD63", "63"),
        ("pe100-sdr11", "Ø63 mm OD", "63"),
    ],
)
def test_other_sizes_by_outside_diameter(pipe, size, nominal):
    assert results("flow=1", pipe=pipe, size=size) == results("flow=1", pipe=pipe, size=nominal)


@pytest.mark.parametrize("size", ["1/4 OD", "1 OD", "OD", "3/8 ft OD", "-3/8 OD"])
def test_an_outside_diameter_that_is_not_made_is_refused(size):
    assert "Its outside diameters are 0.375, 0.5, 0.625," in errors("flow=1&pipe=copper-l", size=size)["size"]


def test_hose_has_no_outside_diameter():
    assert "sold by its bore" in errors("flow=1&pipe=hose&size=5/8 OD")["size"]


def test_an_outside_diameter_is_never_taken_for_a_bore(client):
    assert "is an outside diameter" in errors('flow=1&c=150&diameter=3/8" OD')["diameter"]
    assert Visit(client, 'flow=1&c=150&diameter=3/8" OD').edit(pipe="copper-l").link["size"] == "1/4"


def test_the_list_of_sizes_tells_the_two_names_apart(client):
    text = Visit(client, "flow=1&pipe=copper-l&size=3/8 OD").page.text
    assert "1/4 in (3/8 OD) 3/8 in (1/2 OD) 1/2 in (5/8 OD) 5/8 in (3/4 OD) 3/4 in 1 in" in text


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Size", "3/8 OD"),
        ("Size (OD)", "3/8"),
        ("Size (in OD)", "0.375"),
        ("Size (OD)", "3/8 in"),
        ("Diameter", "3/8 OD"),
    ],
)
def test_a_schedule_may_give_outside_diameters(client, heading, cell):
    fields = client.post("/api/v1/schedule", data=f"Pipe,{heading},Length\ncopper-l,{cell},10\n").json["fields"]
    assert results(flow=1, **fields)["diameter"] == approx(0.315)

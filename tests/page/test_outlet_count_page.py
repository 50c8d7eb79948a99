"""Finding the number of outlets, and giving their spacing, through the form."""

import pytest
from helpers import results
from visit import Visit

HEADS = "pipe=pvc-40&size=1&length=100&outlet=2 gpm @ 30 psi&pressure=50&end_pressure=30"
TAPE = "diameter=0.625&c=140&spacing=12 in&outlet=0.45 gpm per 100 ft @ 8 psi&pressure=10"


def test_it_is_built_from_the_bare_page_with_nothing_in_red(client):
    visit = Visit(client).live(solve="outlets")
    assert not visit.is_red and {"outlets", "flow"}.isdisjoint(visit.boxes)
    visit.live(pipe="pvc-40").live(size="1").live(outlet="rated")
    assert not visit.is_red
    visit.live(**{"outlet.flow": "2", "outlet.pressure": "30"})
    visit.live(supply="tap", pressure="55", test_pressure="30", test_flow="5 gal in 23 s", end_pressure="30")
    assert "Most outlets 6 because with 7, the weakest gets only 27.05 psi of the 30 psi needed" in visit.page.text


def test_the_number_that_was_typed_comes_back_under_another_question(client):
    visit = Visit(client, f"{HEADS}&outlets=4&solve=flow").live(solve="outlets")
    assert "outlets" not in visit.link
    assert visit.live(solve="flow").link["outlets"] == "4"


def test_a_spacing_sets_the_length_aside_and_says_so(client):
    visit = Visit(client, f"{HEADS}&solve=outlets&length=250").live(spacing="15")
    assert "length" not in visit.boxes | visit.link.keys() and "no use for the length" in visit.notice
    assert f"Longest line {results(**visit.link)['outlet_count'] * 15:.1f} ft" in visit.page.text
    assert visit.live(spacing="").link["length"] == "250"


def test_the_form_shows_how_many_a_spacing_makes(client):
    assert Visit(client, f"{TAPE}&length=300").page.by_id["outlets"]["placeholder"] == "300"
    row = "0.45 gpm per 100 ft at 8 psi · 300 outlets · 12 in apart"
    assert row in Visit(client, f"{TAPE}&length=300&s2.length=5").page.text


@pytest.mark.parametrize("job", [f"{TAPE}&length=300", f"units=si&{TAPE}&diameter=16&spacing=0.3&length=51"])
def test_a_switch_of_units_keeps_every_outlet(client, job):
    visit = Visit(client, job)
    before = results(**visit.link)
    for units in ("si", "us", "si-bar"):
        after = results(**visit.edit(action=f"units:{units}").link)
        assert after["outlet_count"] == before["outlet_count"]
        assert after["pressure_variation"] == pytest.approx(before["pressure_variation"], rel=1e-4)


def test_taking_the_outlet_off_clears_its_spacing_and_says_so(client):
    visit = Visit(client, TAPE).live(outlet="")
    assert "spacing" not in visit.link and "The outlet spacing, “12 in”, is cleared." in visit.notice


@pytest.mark.parametrize(
    ("columns", "cells", "is_read"),
    [
        ("Outlet,Spacing (in)", "1 gph,18", True),
        ("Emitter,Emitter spacing (in),Emitters", "1 gph,18,-", True),
        ("Outlet,Outlet spacing (in)", "1 gph,18", True),
        ("Outlet,Spacing (in)", "1 gph,18\nTotal,,30,,18", True),
        ("Outlet,Heads,Spacing", "K5.6,3,12", False),
        ("K-factor,Spacing", "5.6,12", False),
        ("Spacing", "12", False),
    ],
)
def test_a_schedules_spacing_is_read_only_where_it_stands_for_the_number(client, columns, cells, is_read):
    found = client.post("/api/v1/schedule", data=f"Label,Bore,Length,{columns}\nRow,1,30,{cells}").json
    assert found["fields"].get("spacing") == ("18 in" if is_read else None)
    assert bool(found["ignored_columns"]) != is_read

"""A balanced circuit on the page, and in the files that it is saved to."""

import pytest
from circuits import three_zones
from helpers import Html, results
from pytest import approx
from visit import Visit

NO_ZONES = {f"s{number}.design_flow": "" for number in (2, 3, 4)}


def visit_to(client, fields):
    visit = Visit(client)
    visit.page = Html(client.get("/", query_string={name: text for name, text in fields.items() if text}).text)
    return visit


def last_columns(visit):
    return [name for name in ("outlet", "design_flow", "draw") if f"s2.{name}" in visit.boxes]


def test_the_page_names_the_index_zone_and_gives_each_valve(client):
    text = visit_to(client, three_zones()).page.text
    assert "20.68 ft at 10 gpm; the index zone is Attic" in text
    assert "This needs a balancing valve that takes 6.510 psi, at Cv 0.784. Unbalanced, it would get 4.825 gpm." in text
    assert "This is the index zone, and its valve stays open. Unbalanced, it would get 2.233 gpm." in text
    assert "Hall 2.000 4.825 5.651 6.510 0.784" in text  # the sheet's table
    assert "Its Cv Q √(sg / Δp) = 2 gpm × √(1 / 6.5098 psi) 0.7838" in text
    assert "design flow 5 gpm" in text


@pytest.mark.parametrize(("zones", "attic"), [({}, "5.000"), (NO_ZONES | {"flow": "10"}, "2.233")])
def test_the_layout_names_each_zone_with_its_flow(client, zones, attic):
    markup = client.get("/", query_string=three_zones(**zones)).text
    labels = Html(markup.partition('id="layout-sizes"')[2].partition("</g>")[0]).text
    assert f"Attic, 3/4 in {attic} gpm" in labels
    assert "Segment 3, 3/4 in" in labels
    assert "Segment 1" not in labels


def test_the_profile_follows_the_index_zone_to_its_top(client):
    text = visit_to(client, three_zones(view="pressure", **{"s4.rise": "20"})).page.text
    assert "Where segment 4 (Attic) turns back 290 20" in text


def test_the_column_takes_the_place_of_outlet_and_flow_used(client):
    assert last_columns(visit_to(client, three_zones())) == ["design_flow"]
    assert last_columns(visit_to(client, three_zones(circuit="", flow="9", **NO_ZONES))) == ["outlet", "draw"]
    assert last_columns(visit_to(client, three_zones(draw="2"))) == ["design_flow", "draw"]


def drawn_to_the_return(client):
    visit = Visit(client).live(action="add").live(**{"s2.length": "60"}).live(action="add").live(**{"s3.length": "40"})
    return visit.live(action="alongside:2").live(**{"s4.to": "Inlet"})


def test_flow_used_stays_while_it_could_be_a_ring_main(client):
    visit = drawn_to_the_return(client)
    assert last_columns(visit) == ["design_flow", "draw"]
    assert last_columns(visit.live(**{"s2.draw": "4"})) == ["outlet", "draw"]


def test_the_first_design_flow_asks_quietly_for_the_others(client):
    visit = drawn_to_the_return(client).live(**{"s2.design_flow": "2"})
    assert last_columns(visit) == ["design_flow"]
    assert visit.notice == "The sample flow is cleared, so that the design flows set the flow."
    assert not visit.is_red
    assert "Design flow, segment 3: enter one." in visit.page.text
    assert results(**visit.live(**{"s3.design_flow": "3"}).link)["flow"] == approx(5)


def test_a_flow_that_was_typed_first_has_a_button_to_clear_it(client):
    visit = visit_to(client, three_zones(flow="12", **NO_ZONES)).live(**dict.fromkeys(NO_ZONES, "3"))
    assert not visit.is_red
    assert results(**visit.press("Let the zones set the flow").link)["flow"] == approx(9)


def test_opening_the_circuit_loses_no_design_flow(client):
    visit = visit_to(client, three_zones()).live(circuit="open")
    assert visit.page.form["s4.design_flow"] == "5"
    assert results(**visit.press("It is a closed circuit").link) == results(**three_zones())


def test_finding_sizes_makes_the_zones_auto_too(client):
    visit = visit_to(client, three_zones(max_velocity="4")).live(solve="diameter")
    assert visit.link["s3.size"] == "auto"
    assert visit.press("Keep these sizes").link["s3.size"] == "3/4"


def test_other_units_keep_the_flows_and_the_loads(client):
    job = three_zones(**{"s2.design_flow": "20,000 Btu/h @ 20"})
    in_si = visit_to(client, job).live(action="units:si").link
    assert results(**in_si)["flow"] == approx(results(**job)["flow"] * 0.0630902, rel=1e-5)


def test_a_workbook_brings_the_zones_back(client):
    job = three_zones(pressure="12", **{"s2.design_flow": "20000 Btu/h @ 20 F", "s3.rise": "15"})
    workbook = client.get("/export.xlsx", query_string=job).data
    assert results(**client.post("/api/v1/schedule", data=workbook).json["fields"]) == results(**job)
    assert "Index zone,Segment 4 (Attic)" in client.get("/export.csv", query_string=job).text


ROWS = "Boiler,A,1,150,40,,{}\nA,B,0.8,,60,,2\nA,B,0.8,,90,15,3\nB,{},1,,40,,{}\n"


@pytest.mark.parametrize(
    ("heading", "cells", "is_read"),
    [
        ("Design flow (gpm)", ("", "Boiler", ""), True),
        ("Zone design flow", ("", "End", ""), True),
        ("Design flow (gpm)", ("5", "Boiler", "5"), False),
        ("Design flow (gpm)", ("", "End", ""), False),
    ],
)
def test_a_schedule_s_design_flows_are_read_only_if_they_are_for_zones(client, heading, cells, is_read):
    rows = ROWS.format(*cells) if is_read else ROWS.format(*cells).replace(",15,", ",,")
    body = client.post("/api/v1/schedule", data=f"From,To,Bore,C,Length,Rise,{heading}\n{rows}").json
    assert (body["fields"].get("s3.design_flow"), body["ignored_columns"]) == (
        ("3", []) if is_read else (None, [heading])
    )

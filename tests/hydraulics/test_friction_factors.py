"""A friction factor that is given, and fire hose."""

import csv
import io
from math import pi, sqrt

import numpy as np
import pytest
from epanet_engine import solve_file
from fluids.friction import Clamond
from helpers import Html, errors, fields_of, reply, results, values, warnings
from pytest import approx
from visit import Visit

from calculators.hydraulics.elements.friction import darcy_weisbach_for_many

EQUATIONS = ["hazen-williams", "nfpa13", "epanet", "darcy-weisbach"]
GIVEN = "flow=2 cfs&diameter=6&length=500&friction_factor=0.02"
VELOCITY_HEAD = (2 / (pi / 4 * 0.5**2)) ** 2 / (2 * 32.174)
HOSE = "pipe=fire-hose&size=1-3/4&length=200&flow=150"
MIXED = (
    "pipe=steel-40&size=2&length=80&to=A&s2.pipe=fire-hose&s2.size=1-3/4&s2.length=200&s2.outlet=K15&s2.outlets=2"
    "&s3.from=A&s3.diameter=1.5&s3.friction_factor=0.03&s3.length=90&s3.extra_length=10&s3.outlet=K8&pressure=100"
)


@pytest.mark.parametrize("equation", EQUATIONS)
def test_a_given_factor_holds_under_every_equation(equation):
    body = reply(GIVEN, equation=equation, fittings="elbow-90", extra_length=10)
    expected = (0.02 * 510 / 0.5 + 0.9) * VELOCITY_HEAD
    assert values(body["total_loss_by_equation"]) == approx(dict.fromkeys(EQUATIONS, expected), rel=1e-5)
    assert body["segments"][0].keys() & {"c", "roughness", "friction_factor"} == {"friction_factor"}
    assert "smooth" not in " ".join(body["notes"])


def test_it_does_not_carry_over():
    run = f"{GIVEN}&s2.length=100&s3.length=100"
    assert list(errors(run)) == ["s2.c"]
    assert list(errors(run, equation="darcy-weisbach")) == ["s2.roughness"]
    plain = results("flow=2 cfs&diameter=6&length=200&c=120")["total_loss"]
    assert results(run, c=120)["total_loss"] == approx(20 * VELOCITY_HEAD + plain, rel=1e-5)


def test_parallel_pipes_share_by_their_factors():
    first, second = reply(f"{GIVEN}&to=B&s2.from=Inlet&s2.to=B&s2.length=500&s2.friction_factor=0.03")["segments"]
    assert first["flow"]["value"] / second["flow"]["value"] == approx(sqrt(0.03 / 0.02))


def test_a_bore_is_found_at_a_given_factor():
    assert results(GIVEN, solve="diameter", loss=20 * VELOCITY_HEAD)["diameter"] == approx(6, rel=1e-5)


def test_hazen_williams_is_not_blamed_for_it():
    assert warnings(GIVEN, flow=0.5, temperature=150, c=20) == {}


def test_a_factor_that_may_be_fannings_gets_a_note():
    assert "Fanning" in " ".join(reply(GIVEN, friction_factor=0.005)["notes"])
    assert "Fanning" not in " ".join(reply(GIVEN)["notes"])


@pytest.mark.parametrize(
    ("query", "field"),
    [
        *((f"{GIVEN}&friction_factor={text}", "friction_factor") for text in ("0", "-0.02", "150", "2 psi")),
        (f"{GIVEN}&solve=c&loss=9", "solve"),
        (f"{HOSE}&solve=c&loss=9", "solve"),
    ],
)
def test_refusals(query, field):
    assert list(errors(query)) == [field]


@pytest.mark.parametrize("equation", EQUATIONS)
@pytest.mark.parametrize(
    ("size", "coefficient"), {"1-1/2": 24, "1-3/4": 15.5, "2": 8, "2-1/2": 2, "3": 0.8, "4": 0.2, "5": 0.08}.items()
)
def test_fire_hose_follows_its_coefficient(equation, size, coefficient):
    assert results(HOSE, equation=equation, size=size)["pressure_loss"] == approx(coefficient * 1.5**2 * 2, rel=1e-5)


def test_an_attack_line_is_not_too_fast():
    assert results(HOSE)["pressure_loss"] == approx(69.75, rel=1e-5)
    assert warnings(HOSE) == {}
    assert list(warnings(HOSE, max_velocity=15)) == ["velocity"]


def test_each_size_of_hose_is_tried_with_its_own_coefficient():
    # 2 in loses 8 × 1.5² × 2 = 36 psi.
    assert [reply(HOSE, size="auto", loss=f"{psi} psi")["size"] for psi in (36.1, 35.9)] == ["2", "2-1/2"]


@pytest.mark.parametrize("name", ["Fire hose", "firehose", "attack hose"])
def test_fire_hose_by_name(name):
    assert results(HOSE, pipe=name) == results(HOSE)


@pytest.mark.parametrize(("equation", "tolerance"), [("epanet", 1e-3), ("darcy-weisbach", 3e-3)])
def test_epanet_agrees_on_a_mixed_system(client, equation, tolerance):
    _, flows = solve_file(client.get("/export.inp", query_string=fields_of(MIXED) | {"equation": equation}).data)
    ours = [segment["flow"]["value"] for segment in reply(MIXED, equation=equation)["segments"]]
    assert [flows[name] for name in ("P1", "P2", "P3")] == approx(ours, rel=tolerance)


def test_the_exports_hold_segments_of_every_kind(client):
    rows = list(csv.reader(io.StringIO(client.get("/export.csv", query_string=fields_of(MIXED)).text)))
    headings, *segments = rows[next(at for at, row in enumerate(rows) if row[:1] == ["Segment"]) :][:4]
    columns = dict(zip(headings, zip(*segments, strict=True), strict=True))
    assert (columns["C"], columns["Fixed friction factor"][::2]) == (("120", "", ""), ("", "0.03"))
    workbook = client.get("/export.xlsx", query_string=fields_of(MIXED)).data
    assert results(**client.post("/api/v1/schedule", data=workbook).json["fields"]) == approx(results(MIXED))


@pytest.mark.parametrize(
    ("heading", "is_read"), [("Darcy f", True), ("Darcy friction factor", True), ("Friction factor (psi/ft)", False)]
)
def test_a_schedules_column(client, heading, is_read):
    body = client.post("/api/v1/schedule", data=f"Bore,Length,{heading}\n6,500,0.02\n").json
    assert (body["fields"].get("friction_factor"), body["ignored_columns"]) == (
        ("0.02", []) if is_read else (None, [heading])
    )


def test_the_page_shows_the_law_in_use(client):
    hose = Html(client.get("/", query_string=fields_of(HOSE)).text).text
    assert "15.5 × (150 gpm / 100)² 34.875 psi per 100 ft" in hose and "C = 140" not in hose
    visit = Visit(client).press("Add Darcy friction factor").edit(friction_factor="0.02")
    assert "f = 0.02" in visit.page.text and "0.02 × (100 / 0.33333) × 2.5531²" in visit.page.text


@pytest.mark.parametrize("roughness", [0, 1e-6, 1e-3, 0.05])
def test_many_pipes_at_once_have_the_factors_of_the_fluids_library(roughness):
    turbulent = [4000, 1e4, 1e6, 1e9, 1e14]
    at_start = Clamond(4000, roughness)
    factors = [64 / 10, 64 / 2000, (64 / 2000 + at_start) / 2, *(Clamond(each, roughness) for each in turbulent)]
    # In a bore of 1 m, with a viscosity of 1 m²/s, the velocity is the Reynolds number.
    velocities = np.array([10, 2000, 3000, *turbulent])
    gradients = darcy_weisbach_for_many(velocities * np.pi / 4, 1.0, roughness, 1.0)
    assert gradients / (velocities**2 / (2 * 9.80665)) == pytest.approx(factors, rel=1e-13)

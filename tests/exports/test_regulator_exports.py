"""Regulators in the exported files."""

import csv
import io

import pytest
from epanet_engine import saved_again, solve_file
from helpers import PSI_PER_FOOT, fields_of, results
from pytest import approx
from regulated import DRIP, HOUSE, exported_gap, two_floors


def exported(client, fields):
    return client.get("/export.inp", query_string=fields).data


@pytest.mark.parametrize("seed", range(60))
def test_epanet_agrees_on_the_exported_file(client, seed):
    assert exported_gap(client, seed) < 2e-3


@pytest.mark.parametrize("equation", ["epanet", "darcy-weisbach"])
@pytest.mark.parametrize("pressure", ["95", "60", ""])
def test_a_regulator_at_the_inlet_survives_being_saved_again(client, equation, pressure):
    fields = fields_of(HOUSE) | {"solve": "", "equation": equation, "pressure": pressure, "end_pressure": "40"}
    at_end = results(**fields).get("outlet_pressure", 40)
    for content in (exported(client, fields), saved_again(exported(client, fields))):
        assert solve_file(content)[0]["J1"] * PSI_PER_FOOT == approx(at_end, rel=2e-3)


def test_a_setting_in_si_is_a_head_of_the_liquid(client):
    fields = fields_of("units=si&flow=1&pressure=900&device=PRV 300&diameter=100&roughness=0.01&length=1")
    heads, _ = solve_file(exported(client, fields | {"density": "1200", "viscosity": "1"}))
    assert heads["J1"] == approx(300e3 / (1200 * 9.80665), rel=2e-3)


def test_drippers_follow_the_setting_in_the_file(client):
    _, flows = solve_file(exported(client, fields_of(DRIP)))
    assert flows["PRV1"] == approx(1.457, rel=2e-3)


def test_a_regulator_with_no_flow_still_holds_its_setting(client):
    heads, _ = solve_file(exported(client, two_floors(**{"s2.draw": "", "pump_at": "1"})))
    assert heads["Low"] * PSI_PER_FOOT == approx(50, rel=2e-3)


def test_the_csv_file_and_the_workbook_carry_it(client):
    fields = two_floors(pump_at="1")
    text = client.get("/export.csv", query_string=fields).data.decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(text)))
    at = next(number for number, row in enumerate(rows) if any("Taken by its regulator" in cell for cell in row))
    column = next(number for number, cell in enumerate(rows[at]) if "Taken by its regulator" in cell)
    assert float(rows[at + 2][column]) == approx(35.35, abs=0.01)
    workbook = client.get("/export.xlsx", query_string=fields).data
    again = client.post("/api/v1/schedule", data=workbook).json["fields"]
    assert results(**again) == results(**fields)

"""Closed circuits, through each export."""

import csv
import io

import pytest
from circuits import CLOSED, ONE_PIPE, circuit_gap, two_zones
from epanet_engine import saved_again, solve_file
from helpers import fields_of, results
from pytest import approx


@pytest.mark.parametrize("seed", range(40))
def test_seeded_circuits_agree_with_epanet(client, seed):
    assert circuit_gap(client, seed) < 2e-3


def test_in_epanet_the_flow_returns_to_the_pump_at_the_fill_pressure(client):
    content = client.get("/export.inp", query_string=fields_of(f"{CLOSED}&s2.to=Inlet&rise=20&pressure=30 ft")).data
    for file in (content, saved_again(content)):
        heads, flows = solve_file(file)
        assert heads["Return"] == approx(30)
        assert flows["Pump"] == approx(flows["P2"])
        # EPANET's friction factor is Swamee-Jain's, which is within 1% of Colebrook's here.
        assert (flows["Pump"], heads["Inlet"] - heads["Return"]) == approx((2, 10.35), rel=0.01)


def test_the_file_finds_the_flow_of_one_pipe_from_its_own_curve(client):
    fields = fields_of(ONE_PIPE) | {"equation": "epanet", "rise": "20"}
    _, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    assert flows["P1"] == approx(results(**fields)["flow"], rel=2e-3)


def test_a_circuit_with_no_flow_still_opens(client):
    heads, flows = solve_file(client.get("/export.inp", query_string=two_zones(flow="0", pressure="9 ft")).data)
    assert (heads["Supply"], flows["P1"]) == approx((9, 0), abs=1e-3)


@pytest.mark.parametrize("fields", [two_zones(pressure="12", rise="9"), fields_of(f"{ONE_PIPE}&to=Inlet&rise=20")])
def test_a_workbook_opens_as_the_same_circuit(client, fields):
    read_back = client.post("/api/v1/schedule", data=client.get("/export.xlsx", query_string=fields).data).json
    assert read_back["fields"]["circuit"] == "closed"
    assert results(**read_back["fields"]) == approx(results(**fields))


def test_the_csv_says_that_it_is_closed_and_charts_the_pumps_head(client):
    text = client.get("/export.csv", query_string=fields_of(ONE_PIPE)).data.decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(text)))
    assert ["Closed circuit", "closed"] in rows
    heading = next(at for at, row in enumerate(rows) if row[:1] == ["Flow (gpm)"])
    assert (rows[heading][-1], rows[heading + 1][-1]) == ("Pump head: Pump curve (ft)", "10")

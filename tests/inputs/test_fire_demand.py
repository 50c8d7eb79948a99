"""Demand and supply as fire protection states them."""

import pytest
from epanet_engine import solve_file
from helpers import PLAIN, PSI_PER_FOOT, Html, errors, fields_of, reply, results, warnings
from pytest import approx
from visit import Visit

HEAD = "equation=nfpa13&pipe=steel-40&size=1&length=10&outlet=K5.6"
TESTED = f"{PLAIN}&pressure=90&test_pressure=65"
GPM_PER_LITRE_A_MINUTE = 1 / 3.785411784


@pytest.mark.parametrize(
    ("typed", "gpm"),
    [
        ("0.15 gpm/ft2 x 130 ft2", 19.5),
        ("0.15 GPM/ft² × 130 ft²", 19.5),
        (".15 gpm per sq. ft. over 130 sq ft", 19.5),
        ("0.15gpm/sf*130sf", 19.5),
        ("130 ft^2 @ 0.15 gpm/ft^2", 19.5),
        ("0.15 x 130", 19.5),
        ("0.15 x 10 ft x 13 ft", 19.5),
        ("0.15 x 120 x 156 in", 19.5),
        ("5 mm/min x 12 m2", 60 * GPM_PER_LITRE_A_MINUTE),
        ("7,5 L/min/m² x 12 m²", 90 * GPM_PER_LITRE_A_MINUTE),
        ("1.95 x 10^1", 19.5),
    ],
)
def test_density_times_area(typed, gpm):
    assert results(HEAD, end_flow=typed)["flow"] == approx(gpm)


def test_bare_density_and_area_follow_the_units():
    assert results(HEAD, units="si-bar", outlet="K80", end_flow="5 x 12")["flow"] == approx(60)


def test_a_design_area_given_for_one_head_is_questioned():
    assert "whole design area" in " ".join(reply(HEAD, end_flow="0.15 x 1,500 ft2")["notes"])


@pytest.mark.parametrize(
    ("typed", "gpm"),
    [
        ("pitot 28 psi, 2.5 in, cd 0.8", 789.5),
        ('Pitot: 28psi 2 1/2" Cd=0,8', 789.5),
        ("pitot 28, 2.5, 0.8", 789.5),
        ("2-1/2 in outlet, 28 psi pitot, c 0.8", 789.5),
        ("pitot 1,93053 bar; 63,5 mm; cd 0,8", 789.5),
        ("pitot 25 psi @ 2 in", 29.84 * 0.9 * 4 * 5),
        ("pitot 25, 2 + pitot 16, 2, cd 1", 29.84 * 4 * (0.9 * 5 + 4)),
    ],
)
def test_a_pitot_reading_gives_the_tests_flow(typed, gpm):
    # With 20 psi left in the test, the flow at 20 psi is the test's own.
    assert results(TESTED, test_pressure="20", test_flow=typed)["flow_at_20_psi"] == approx(gpm, rel=1e-4)


@pytest.mark.parametrize(
    ("field", "typed", "words"),
    [
        ("end_flow", "0.15 gpm/ft2", "density times the area of one head"),
        ("end_flow", "0.15 gpm x 130 ft2", "is unclear"),
        ("end_flow", "0.15 gpm/ft2 x 130 ft", "is unclear"),
        ("end_flow", "130 x 0.15", "at most 10 gpm/ft²"),
        ("end_flow", "0.15 x -130", "the area that of one head"),
        ("end_flow", "0.15 x -10 x -13", "the area that of one head"),
        ("test_flow", "pitot 28", "needs a pressure and the outlet’s bore"),
        ("test_flow", "pitot 28,2.5", "needs a pressure and the outlet’s bore"),
        ("test_flow", "pitot 28, 65", "between 0.25 in and 12 in"),
        ("test_flow", "pitot 28, 2.5, cd 90", "the discharge coefficient is wrong"),
        ("hose_allowance", "-5", "cannot be negative"),
    ],
)
def test_refusals(field, typed, words):
    assert words in errors(f"{HEAD}&pressure=90&test_pressure=65&test_flow=900", **{field: typed})[field]


def test_the_flow_at_20_psi(client):
    assert results(TESTED, test_flow=1000)["flow_at_20_psi"] == approx(1744, rel=1e-3)
    assert results(TESTED, test_flow=1000, hose_allowance=250)["flow_at_20_psi"] == approx(1744, rel=1e-3)
    assert results(TESTED, test_flow=1000, pressure=20, test_pressure=5)["flow_at_20_psi"] == 0
    assert "flow_at_20_psi" not in results(TESTED, test_flow=1000, test_pressure=90) | results(PLAIN, pressure=90)
    assert "Flow at 20 psi 1745 gpm" in Html(client.get(f"/?{TESTED}&test_flow=1000").text).text


def test_hose_lowers_the_supply_and_passes_through_no_pipe():
    without, found = (results(TESTED, test_flow=1000, end_pressure=60, hose_allowance=hose) for hose in ("", "450"))
    assert found["supply_pressure"] == approx(90 - 25 * 0.5**1.85)
    assert (found["flow"], found["total_loss"]) == (50, without["total_loss"])
    available = found["available_flow"]
    needed = 60 + found["pressure_loss"] * (available / 50) ** 1.852
    assert 90 - 25 * ((available + 450) / 1000) ** 1.85 == approx(needed)
    assert "with the hose allowance, 1050 gpm" in warnings(TESTED, test_flow=1000, hose_allowance=1000)["beyond-curve"]


def test_a_pump_carries_the_hose_too_and_epanet_agrees(client):
    fields = fields_of(HEAD) | {"equation": "epanet", "pump": "0:200;100:180;200:120;300:20", "hose_allowance": "100"}
    found = results(**fields)
    head = 180 - 0.6 * found["flow"]
    assert found["supply_pressure"] == approx(head * PSI_PER_FOOT, rel=1e-3)
    assert found["water_power"] == approx((found["flow"] + 100) * head / 3960, rel=2e-3)
    _, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    assert (flows["P1"], flows["Pump"]) == approx((found["flow"], found["flow"] + 100), rel=1e-3)


def test_hose_on_a_fixed_pressure_is_said_to_change_nothing():
    assert "changes no pressure" in " ".join(reply(PLAIN, pressure=50, hose_allowance=100)["notes"])


@pytest.mark.parametrize(
    "typed",
    ["end_flow=0.15 x 130&test_flow=pitot 28, 2.5, cd 0.8", "end_flow=.15 x 10 x 13&test_flow=pitot 28, 2.5 in"],
)
def test_they_keep_their_meaning_when_the_units_change(client, typed):
    visit = Visit(client, f"{HEAD}&pressure=90&test_pressure=65&hose_allowance=100&{typed}")
    before, after = results(**visit.link), results(**visit.edit(action="units:si-bar").link)
    for key in ("flow", "flow_at_20_psi", "available_flow"):
        assert after[key] * GPM_PER_LITRE_A_MINUTE == approx(before[key], rel=1e-5)


AT_20_PSI = f"{PLAIN}&pressure=60&test_pressure=20"  # so that the flow at 20 psi is the test's own


@pytest.mark.parametrize(
    "text",
    [
        "pitot 10 psi, 4 in pumper",
        "pitot 10, 4 pumper, cd 0.9",
        "Pitot 10 psi, 4 in, cd 0.9, pumper",
        'pitot 10 psi on 4" steamer port',
        "pitot 10 psi, 4 in (pumper outlet)",
        "pumper pitot 10 psi, 4 in",
    ],
)
def test_a_reading_at_a_pumper_outlet_is_reduced(text):
    assert results(AT_20_PSI, test_flow=text)["flow_at_20_psi"] == approx(0.83 * 29.84 * 0.9 * 4**2 * 10**0.5)
    assert "pumper-outlet" not in warnings(AT_20_PSI, test_flow=text)


def test_a_large_outlet_keeps_its_flow_and_is_warned_of(client):
    fields = {"test_flow": "pitot 10, 4"}
    assert results(AT_20_PSI, **fields)["flow_at_20_psi"] == approx(1358.8, abs=0.05)
    assert "the test flow is 1128 gpm and not 1359 gpm" in warnings(AT_20_PSI, **fields)["pumper-outlet"]
    assert "pumper-outlet" not in warnings(AT_20_PSI, test_flow="pitot 10, 2.5")

    visit = Visit(client, f"{AT_20_PSI}&test_flow=pitot 10, 4").press("It is a pumper outlet").press("SI")
    assert visit.link["test_flow"] == "pitot 68.9476, 101.6 pumper"


def test_a_low_reading_at_a_pumper_outlet_gets_a_note():
    assert "7 psi or more" in " ".join(reply(AT_20_PSI, test_flow="pitot 4 psi, 4.5 in pumper")["notes"])

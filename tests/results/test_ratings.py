"""Whether the pipe holds: its rating, the warning, and the notes."""

import pytest
from helpers import PLAIN, reply, values, warnings
from pytest import approx
from visit import Visit

GRAVITY_MAIN = "flow=10&pipe=pvc-sdr26&size=1&length=3000&rise=-500&pressure=0"
WELL = "solve=pump-head&flow=10&end_pressure=50&pipe=pe-sidr&size=1-1/4&length=300&rise=160"
PEX = "flow=5&pipe=pex&size=1"


def ratings(query, **more):
    return [values(segment).get("rating") for segment in reply(query, **more)["segments"]]


def notes(query, **more):
    return " ".join(reply(query, **more)["notes"])


@pytest.mark.parametrize(
    ("pipe", "size", "temperature", "psi"),
    [
        ("pvc-80", "10", "120", 4000 / (10.75 / 0.593 - 1) * 0.4),  # 93.4; Harvel rounds first, and prints 92
        ("pvc-80", "6", "140", 4000 / (6.625 / 0.432 - 1) * 0.22),  # 61.4; Harvel prints 62
        ("pvc-sdr26", "2", "73", 160),
        ("pvc-sdr21", "3/4", "40", 200),  # its wall is thicker than its SDR's, but its rating is the same
        ("pvc-sdr21", "2", "105", 200 * (0.62 + 0.5) / 2),
        ("c900-dr18", "8", "60", 235),
        ("cpvc-cts", "1", "180", 100),
        ("cpvc-sprinkler", "1", "150", 175),
        ("pex", "1", "180", 100),
        ("pex", "1", "93.3333 C", 80),
        ("hdpe-dr11", "4", "40 C", 200 * 0.74),
        ("pe100-sdr17", "63", "20 C", 145.04),
        ("multilayer", "16", "70 C", 145.04),
        ("ductile-350", "8", "200", 350),
    ],
)
def test_a_family_brings_its_rating_reduced_for_temperature(pipe, size, temperature, psi):
    assert ratings("flow=1", pipe=pipe, size=size, temperature=temperature) == [approx(psi, abs=0.05)]


@pytest.mark.parametrize(
    ("pipe", "size"),
    [("steel-40", 2), ("copper-l", 1), ("pvcu-sdr21", 63), ("pe-sidr", 1), ("drip-poly", 0.6), ("hose", "5/8")],
)
def test_no_rating_is_guessed(pipe, size):
    query = f"flow=1&pipe={pipe}&size={size}"
    assert ratings(query) == [None]
    assert "rated" not in notes(query, pressure=80)
    assert "Buy pipe and fittings that are rated for 500.0 psi or more." in notes(query, pressure=500)
    assert "over-rating" not in warnings(query, pressure=500)


def test_the_catalogue_lists_cold_ratings(client):
    sizes = {family["pipe"]: family["sizes"][0] for family in client.get("/api/v1/pipes").json["pipes"]}
    assert sizes["pex"]["rating"] == {"value": 160, "unit": "psi"}
    assert sizes["pe100-sdr17"]["rating"] == {"value": 10, "unit": "bar"}


def test_the_warning_gives_the_place_the_amount_and_the_lightest_pipe_that_holds():
    message = warnings(GRAVITY_MAIN)["over-rating"]
    assert "216.6 psi at the far end, with the end shut. That is 56.55 psi too much" in message
    assert "rated for 160 psi" in message
    assert "1 in PVC, SDR 13.5 (Class 315), rated for 315 psi" in message  # SDR 21 holds only 200
    assert "fittings and joints may be rated lower" in message


def test_its_button_changes_the_pipe(client):
    visit = Visit(client, f"{GRAVITY_MAIN}&s2.length=10&s2.rise=-5").press("Use PVC, SDR 13.5 (Class 315)")
    assert (visit.link["pipe"], visit.link["s2.pipe"], visit.link["s2.size"]) == ("pvc-sdr26", "pvc-sdr13.5", "1")


def test_a_pipe_of_the_same_outside_diameter_is_named_first():
    assert "8 in PVC C900, DR 18" in warnings("flow=500&pipe=c900-dr25&size=8&pressure=180")["over-rating"]


def test_the_stronger_pipe_is_derated_too():
    # At 100 °F, SDR 21 holds 124 psi and SDR 13.5 holds 195.
    message = warnings("flow=5&pipe=pvc-sdr26&size=1&pressure=130&temperature=100")["over-rating"]
    assert "rated for 99.2 psi at 100 °F" in message
    assert "SDR 13.5 (Class 315), rated for 195.3 psi" in message


def test_where_no_pipe_of_the_material_holds_it_says_so():
    assert "No pipe of that material and size" in warnings(PEX, pressure=200)["over-rating"]


def test_the_worst_segment_is_the_one_furthest_over_its_own_rating():
    query = "flow=5&pipe=pvc-sdr21&size=1&pressure=210&s2.pipe=pex&s2.size=1&s2.length=10&s2.rise=5&s2.label=Riser"
    assert "in segment 2 (Riser) (and in segment 1) is over" in warnings(query)["over-rating"]


def test_sizing_keeps_its_size_and_warns():
    query = "units=si-bar&solve=diameter&flow=60&pipe=pe100-sdr17&length=1500&rise=-150&pressure=0"
    assert reply(query)["size"] == reply(query, rise=-75, length=750)["size"]
    assert "14.70 bar" in warnings(query)["over-rating"]
    assert "PE100, SDR 11 (PN16), rated for 16 bar" in warnings(query)["over-rating"]


def test_a_pressure_at_the_rating_is_only_noted():
    assert "over-rating" not in warnings(PEX, pressure=160)
    assert "100% of the pipe’s rating of 160 psi" in notes(PEX, pressure=160)
    assert "rating" not in notes(PEX, pressure=119)


@pytest.mark.parametrize(
    ("pipe", "size", "hottest"),
    [("pvc-40", 1, 140), ("pvcu-sdr21", 63, 140), ("cpvc-cts", 1, 180), ("cpvc-sprinkler", 1, 150), ("pex", 1, 200)],
)
def test_a_plastic_past_its_temperature(pipe, size, hottest):
    query = f"flow=1&pipe={pipe}&size={size}"
    assert "over-rating" not in warnings(query, temperature=hottest)
    assert f"must not be used above {hottest} °F" in warnings(query, temperature=hottest + 1)["over-rating"]
    assert ratings(query, temperature=hottest + 1) == [None]


def test_past_its_table_pp_r_has_no_rating_but_can_hold_no_more():
    hot = "units=si-bar&flow=20&pipe=ppr-sdr11&size=32&temperature=60"
    assert ratings(hot) == [None]
    assert "no pressure rating for PP-R above 30 °C" in notes(hot)
    assert "rated for 6.000 bar or more at 60 °C" in notes(hot, pressure=6)
    assert "over-rating" not in warnings(hot, pressure=6)
    assert "rated for at most 8.5 bar at 60 °C" in warnings(hot, pressure=9)["over-rating"]


def test_the_well_pump_is_told_what_to_buy():
    assert "121.2 psi at the pump’s outlet" in notes(WELL)
    assert "rated for 121.2 psi or more" in notes(WELL)
    assert "its shut-off head gives more than 121.2 psi" in notes(WELL)


def test_a_pumps_shut_off_is_a_note_and_no_warning():
    query = f"{PEX}&pump=0:400;5:200;10:0"
    assert "over-rating" not in warnings(query)
    assert "gives 173.2 psi at the pump’s outlet. That is too much for the pipe." in notes(query)
    assert "Its rating there is 160 psi." in notes(query)
    assert "its shut-off head gives 43.31 psi" in notes(f"{PLAIN}&pump=0:100;100:0")


def test_a_pumps_shut_off_counts_in_a_closed_circuit():
    query = f"{PEX}&circuit=closed&pump=0:400;5:200;10:0&pressure=12"
    assert "185.2 psi at the pump’s outlet, with the pump running against a shut" in warnings(query)["over-rating"]
    assert "pressure switch" not in notes(query)


def test_a_tall_circuit_is_warned_of_without_its_fill_pressure():
    assert "reaches at least" in warnings(f"{PEX}&circuit=closed&length=800&rise=400")["over-rating"]


def test_a_pressure_reducing_valve_is_not_counted_on():
    query = "flow=5&pipe=steel-40&size=1&pressure=200&device=140 psi&s2.pipe=pex&s2.size=1&s2.length=50"
    assert "No device is counted on" in warnings(query)["over-rating"]


# 250 ft of head on top of a main at 90 psi is 90 + 250 × 0.4331 = 198.3 psi at shut-off.
FIRE_PUMP = "equation=nfpa13&flow=500&pipe=steel-40&size=6&pressure=90&pump=0:250;500:180;750:120"


def test_the_rating_to_buy_covers_the_pumps_shut_off():
    assert "rated for 198.3 psi or more" in notes(FIRE_PUMP)
    assert "rated for 198.3 psi or more" in notes(FIRE_PUMP, equation="hazen-williams")
    assert "over-rating" not in warnings(FIRE_PUMP, rating=198.3)


def test_no_pressure_switch_stops_a_fire_pump():
    assert "198.3 psi at the pump’s outlet" in warnings(FIRE_PUMP, rating=175)["over-rating"]
    assert "pressure switch" not in notes(FIRE_PUMP, rating=175)
    assert values(reply(FIRE_PUMP)["results"])["highest_pressure"] == approx(90 + 180 * 0.4331, abs=0.02)

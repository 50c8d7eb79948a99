"""Water hammer from a valve at the far end."""

import re
from math import sqrt

import pytest
from helpers import PLAIN, checks, errors, reply, results, warnings
from pytest import approx
from visit import Visit

MAIN = "flow=7 ft/s&pipe=c900-dr18&size=8&pressure=160"
STEEL = "flow=6 ft/s&pipe=steel-40&size=1&length=100"
UNLIKE = "flow=100&pipe=steel-40&size=4&length=1000&pressure=100&s2.pipe=hdpe-dr11&s2.size=3&s2.length=500"
SLUGS = 1.9384  # in a cubic foot of water at 60 °F


def wave_speed(modulus, outside, wall):
    return sqrt(300_000 * 144 / SLUGS) / sqrt(1 + 300_000 / modulus * (outside / wall - 2))


def velocity(gpm, bore):
    return 0.4085 * gpm / bore**2


def surge(query, **more):
    return results(query, **more)["surge"]


def test_the_printed_example_of_a_sudden_stop(client):
    # Buried Pipe Design, example 4.2: 1,311 ft/s and 122 psi, with 376 psi allowed.
    assert surge(MAIN, closing_time=0) == approx(122, rel=0.02)
    assert "surge" not in warnings(MAIN, closing_time=0)
    text = Visit(client, f"{MAIN}&closing_time=0").page.text
    speed, seconds = re.search(r"Wave speed .* ([0-9.]+) ft/s Wave’s return 2L/a = .*? ([0-9.]+) s ", text).groups()
    assert (float(speed), float(seconds)) == approx((1311, 200 / 1311), rel=0.005)
    assert "The surge is within the limit: the pipe has to hold 283.4 psi, and is allowed 376 psi." in text


def test_a_slow_stop_is_michauds():
    assert surge(STEEL, closing_time=1) == approx(2 * SLUGS * 100 * 6 / 144, rel=1e-4)  # 16.2 psi
    assert "surge" not in results(STEEL)


@pytest.mark.parametrize(
    ("pipe", "size", "modulus", "outside", "wall"),
    [
        ("pvc-40", "2", 400e3, 2.375, 0.154),
        ("cpvc-cts", "3/4", 360e3, 0.875, 0.08),
        ("pe100-sdr11", "63", 150e3, 63, 5.8),
        ("pex", "1/2", 67_425, 0.625, 0.075),
        ("ductile-350", "3", 24e6, 3.96, 0.25),
        ("steel-40", "1", 29e6, 1.315, 0.133),
        ("copper-l", "1", 17e6, 1.125, 0.05),
    ],
)
def test_a_sudden_stop_in_each_material(pipe, size, modulus, outside, wall):
    expected = SLUGS * wave_speed(modulus, outside, wall) * 5 / 144
    assert surge("flow=5 ft/s&closing_time=0", pipe=pipe, size=size) == approx(expected, rel=1e-3)


@pytest.mark.parametrize("query", [STEEL, UNLIKE])
def test_a_slower_stop_never_gives_more(query):
    surges = [surge(query, closing_time=0.001 * 1.5**power) for power in range(25)]
    assert surges == sorted(surges, reverse=True)
    assert surges[0] == surge(query, closing_time=0)


def test_unlike_pipes_take_the_worst_and_are_an_estimate():
    in_steel = velocity(100, 4.026)
    in_hdpe = velocity(100, results("flow=1&pipe=hdpe-dr11&size=3")["diameter"])
    assert surge(UNLIKE, closing_time=0) == approx(SLUGS * wave_speed(29e6, 4.5, 0.237) * in_steel / 144, rel=1e-3)
    assert surge(UNLIKE, closing_time=5) == approx(2 * SLUGS * (1000 * in_steel + 500 * in_hdpe) / 5 / 144, rel=1e-3)
    assert any("the surge is an estimate" in note for note in reply(UNLIKE, closing_time=0)["notes"])


def test_one_pipe_in_two_segments_is_no_estimate():
    halves = reply(STEEL, length=50, closing_time=1, **{"s2.length": 50})
    assert halves["results"]["surge"]["value"] == approx(surge(STEEL, closing_time=1))
    assert not any("estimate" in note for note in halves["notes"])


def test_a_line_of_outlets_slows_as_it_goes():
    line = "pipe=steel-40&size=1&length=100&outlet=5 gpm&outlets=2&closing_time=1"
    assert surge(line) == approx(2 * SLUGS * 50 * (velocity(10, 1.049) + velocity(5, 1.049)) / 144, rel=1e-3)
    assert any("all the flow stopping" in note for note in reply(line)["notes"])


def test_a_size_that_is_chosen_has_its_own_wall():
    sized = "flow=100&pipe=pvc-40&size=auto&max_velocity=5&closing_time=0"
    assert surge(sized) == surge(sized, size=reply(sized)["size"])


@pytest.mark.parametrize(
    ("pipe", "rating", "allowed"),
    [
        ("c900-dr18", "", 376),
        ("hdpe-dr11", "", 400),
        ("ductile-350", "", 450),
        ("pvc-sdr21", "", 200),
        ("steel-40", 175, 175),
    ],
)
def test_what_each_family_is_allowed(pipe, rating, allowed):
    query = f"flow=1 ft/s&pipe={pipe}&size=8&rating={rating}&closing_time=0"
    room = allowed - surge(query)
    assert "surge" not in warnings(query, pressure=room - 1)
    assert f"1.000 psi more than the {allowed} psi" in warnings(query, pressure=room + 1)["surge"]


def test_a_pipe_with_no_rating_is_told_what_to_buy_for_the_surge():
    body = reply(STEEL, pressure=70, closing_time=1)
    assert any("86.15 psi at the far end, with the surge" in note for note in body["notes"])
    assert any("rated for 86.15 psi or more" in note for note in body["notes"])
    assert body["results"]["highest_pressure"]["value"] == 70


def test_the_drop_that_follows_parts_the_water():
    # Water boils at -14.44 psi, and the surge is 123.4 psi.
    assert "surge" not in warnings(MAIN, pressure=110, closing_time=0)
    message = warnings(MAIN, pressure=108, closing_time=0)["surge"]
    assert "at the valve drops by 123.4 psi from 108.0 psi" in message
    assert "The water parts" in message


def test_the_water_parts_at_a_crest_before_it_does_at_the_valve():
    hill = f"{MAIN}&pressure=60&length=3000&rise=100&s2.length=1000&s2.rise=-200"
    # A slow stop's 75.38 psi fades to three quarters of that at the crest, where the static pressure is 16.69 psi.
    assert "3000 ft from the inlet drops by 56.54 psi from 16.69 psi" in warnings(hill, closing_time=10)["surge"]


def test_a_sudden_stop_reaches_the_top_of_a_gravity_main_but_a_slow_one_does_not():
    falling = f"{MAIN}&pressure=0&length=3000&rise=-400"
    assert "near the inlet drops" in warnings(falling, closing_time=0)["surge"]
    assert "surge" not in warnings(falling, closing_time=5)


@pytest.mark.parametrize(
    "query",
    [
        f"{MAIN}&pipe=pvc-sdr21&length=2000",
        f"{MAIN}&pressure=20&length=2000",
        f"{MAIN}&pressure=0&length=3000&rise=-400",
        f"{UNLIKE}&flow=300",
    ],
)
def test_the_closing_time_that_is_advised_will_do_and_is_not_much_too_long(query):
    advised = float(re.search(r"over ([0-9.]+) s or more", warnings(query, closing_time=0)["surge"])[1])
    assert "surge" not in warnings(query, closing_time=advised)
    assert "surge" in warnings(query, closing_time=advised / 2)


def test_a_vacuum_that_no_surge_reaches_is_not_blamed_on_the_valve():
    found = warnings(f"{MAIN}&pressure=0&length=0&rise=50&s2.length=1000&s2.rise=-400&closing_time=30")
    assert "negative-pressure" in found and "surge" not in found


def test_no_closing_time_is_advised_for_a_pipe_that_is_over_already():
    assert "is not enough to cure it" in warnings(f"{MAIN}&pressure=400&closing_time=10")["surge"]


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        (f"{STEEL}&to=A&s2.length=5&s2.draw=1&s3.from=A&s3.length=5", "only for pipes in series"),
        (f"{STEEL}&liquid=propylene-glycol&concentration=30", "known here only for water"),
        (f"{STEEL}&density=sg 0.9&viscosity=10", "known here only for water"),
        (PLAIN, "The pipe has only a bore"),
        ("solve=diameter&flow=5&c=130&loss=3", "The pipe has only a bore"),
        (f"{STEEL}&s2.length=5&s2.pipe=ppr-sdr11&s2.size=32", "not known for PP-R, SDR 11 (PN10) in segment 2"),
        *(
            (f"flow=1&pipe={pipe}&size=auto&max_velocity=5", "not known for")
            for pipe in ("multilayer", "drip-poly", "hose", "fire-hose", "pe-sidr")
        ),
    ],
)
def test_a_surge_that_cannot_be_worked_out_is_a_doubtful_check(query, reason):
    outcome, message = checks(query, closing_time=1)["surge"]
    assert outcome == "doubtful" and reason in message
    assert results(query, closing_time=1) == results(query)


def test_a_pipe_that_is_misspelled_is_the_only_error():
    assert list(errors(STEEL, pipe="stele-40", closing_time=1)) == ["pipe"]


@pytest.mark.parametrize("text", ["1.5", "1,5 s", "1.5 Seconds", "1500 ms", "0.025 min", "1 1/2 sec."])
def test_ways_to_write_the_time(text):
    assert surge(STEEL, closing_time=text) == approx(surge(STEEL, closing_time=1.5))


@pytest.mark.parametrize("text", ["-1", "2 m", "1-2", "fast", "3 psi"])
def test_what_is_no_time_is_refused(text):
    assert errors(STEEL, closing_time=text)["closing_time"].startswith("Valve closing time: ")


def test_it_is_offered_only_in_series(client):
    offer = "Add Valve closing time, for water hammer"
    assert "Surge 16.15 psi" in Visit(client, STEEL).press(offer).edit(closing_time="1").page.text
    assert offer not in Visit(client, f"{STEEL}&to=A&s2.length=5&s2.draw=1&s3.from=A&s3.length=5").page.buttons


def test_it_changes_no_other_material_in_the_comparison(client):
    assert "PP-R" in Visit(client, "flow=9&pipe=pe100-sdr11&size=32&closing_time=1").page.text.partition("Other mat")[2]


def test_it_comes_back_from_a_workbook(client):
    workbook = client.get(f"/export.xlsx?{STEEL}&closing_time=500 ms").data
    assert surge("", **client.post("/api/v1/schedule", data=workbook).json["fields"]) == approx(32.31, abs=0.01)


def test_the_surge_goes_on_top_of_a_pumps_shut_off():
    main = "flow=250&pipe=pvc-sdr26&size=4&length=3000&pump=0:350;250:260;350:160&end_pressure=50"
    michaud = 2 * SLUGS * 3000 * velocity(250, 4.154) / 11 / 144
    reached = re.search(r"reaches ([0-9.]+) psi", warnings(main, closing_time=11)["surge"])[1]
    assert float(reached) == approx(350 * 0.4331 + michaud, abs=0.1)

"""How much the pipe holds, and how long water takes to pass through it."""

from helpers import Html, results
from pytest import approx
from systems import as_fields, pipe

PEX = "flow=1.5&pipe=pex&size=3/4&length=40"
GALLONS_PER_FOOT = 0.163200  # of 2 in bore: π in² × 12 in / 231 in³


def test_the_wait_for_hot_water():
    found = results(PEX)
    assert (found["volume"], found["travel_time"]) == approx((0.735, 29.4), rel=2e-3)


def test_the_volume_is_in_litres_under_si():
    found = results("units=si&flow=1&diameter=100&c=130&length=10")
    assert (found["volume"], found["travel_time"]) == approx((78.54, 78.54), rel=1e-4)


def test_fittings_and_extra_length_hold_nothing():
    assert results(PEX, fittings="9 elbows", extra_length="50")["volume"] == results(PEX)["volume"]


def test_the_volume_counts_every_branch_and_the_time_only_the_path():
    segments = [pipe("A", "B", 100, diameter=2, c=130), pipe("B", "C", 300, draw=20), pipe("B", "D", 50, draw=5)]
    found = results(**as_fields(segments))
    assert found["volume"] == approx(450 * GALLONS_PER_FOOT, rel=1e-5)
    assert found["travel_time"] == approx(60 * GALLONS_PER_FOOT * (100 / 25 + 300 / 20), rel=1e-5)


def test_water_slows_past_each_outlet_and_a_dead_tail_is_left_out():
    found = results("diameter=2&c=130&length=100&outlet=5 gpm&outlets=2&s2.length=70")
    assert found["travel_time"] == approx(60 * GALLONS_PER_FOOT * (50 / 10 + 50 / 5), rel=1e-5)


def test_still_water_has_no_travel_time():
    found = results("flow=0&diameter=2&c=130")
    assert "travel_time" not in found
    assert found["volume"] == approx(100 * GALLONS_PER_FOOT, rel=1e-5)


def test_both_are_among_the_further_figures_but_not_on_the_bare_page(client):
    assert "Pipe volume 0.735 gal Travel time 29.39 s" in Html(client.get(f"/?{PEX}").text).text
    assert "more-figures" not in Html(client.get("/").text).by_id
    assert "more-figures" not in Html(client.get("/?flow=9&diameter=1&c=130&length=100").text).by_id
    assert "more-figures" in Html(client.get("/?flow=9&diameter=1&c=130&length=40").text).by_id


def test_a_long_time_is_also_given_in_minutes(client):
    text = Html(client.get("/?flow=4&diameter=2&c=130").text).text
    assert "Travel time 244.8 s 4.08 min" in text

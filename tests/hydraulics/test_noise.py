"""Terms that cancel leave zero, not rounding noise."""

import random
import re

import pytest
from helpers import Html, reply, results, warnings
from hypothesis import given, settings
from hypothesis import strategies as st
from systems import as_fields, pipe

NOISE = re.compile(r"[0-9]e-(?:09|[1-9][0-9])|-0\.0\b(?!%)")
tenths = st.integers(1, 400).map(lambda count: count / 10)


def assert_no_noise(client, fields):
    for path in ("/", "/api/v1/head-loss", "/export.csv", "/export.inp"):
        response = client.get(path, query_string=fields)
        assert response.status_code == 200
        shown = response.text
        if path == "/":
            page = Html(shown)
            shown = page.text + page.by_id["chart-card"]["data-charts"]
        assert NOISE.findall(shown) == [], path


def test_a_gravity_line_is_not_short():
    found = reply("solve=flow&pipe=pvc-40&size=3/4&length=50&rise=-5&pressure=0")
    assert [found["results"][key]["value"] for key in ("margin", "required_pressure", "outlet_pressure")] == [0, 0, 0]
    assert "supply-short" not in [warning["code"] for warning in found["warnings"]]


@settings(max_examples=40)
@given(
    tenths,
    tenths,
    st.sampled_from(["us", "si", "si-bar"]),
    st.sampled_from(["hazen-williams", "nfpa13", "darcy-weisbach"]),
    st.sampled_from([{"pressure": 0}, {"pump": "0:30;5:20;9:0"}, {"pressure": 3, "end_pressure": 3}]),
)
def test_flow_from_a_supply_shows_no_noise(client, length, fall, units, equation, supply):
    fields = {"solve": "flow", "diameter": "1 in", "c": 150, "roughness": 0, "length": length, "rise": -fall}
    fields |= supply | {"units": units, "equation": equation}
    assert results(**fields)["margin"] == 0
    assert_no_noise(client, fields)


@settings(max_examples=25)
@given(tenths, tenths, st.sampled_from(["us", "si"]))
def test_rises_and_draws_that_cancel_show_no_noise(client, first, second, units):
    both = f"{first + second:.1f}"
    fields = {"units": units, "flow": both, "diameter": "1 in", "c": 150, "temperature": "32 F"}
    fields |= {"rise": first, "draw": first, "s2.length": 5, "s2.rise": second, "s2.draw": second}
    assert_no_noise(client, fields | {"s3.length": 5, "s3.rise": f"-{both}"})


@pytest.mark.parametrize("feet", range(1, 12))
def test_a_supply_that_just_holds_the_water_up(feet):
    query = f"flow=0&diameter=1&c=150&rise={feet}&pressure={feet * 0.3048:.4f} m"
    assert (results(query)["available_flow"], warnings(query)) == (0, {})


def test_a_small_shortfall_is_still_one():
    assert results("flow=0&diameter=1&c=150&pressure=50&end_pressure=50.000001")["margin"] == pytest.approx(-1e-6)


@pytest.mark.parametrize("obstacle", ["rise=23", "device=10 psi"])
def test_a_flow_too_small_for_a_float_is_none(client, obstacle):
    # H = 100 - 99.99 Q^0.0000434 ft leaves 23 ft at about 10^-2600 gpm.
    query = f"pump=0:100;1:0.01;10:0&pipe=steel-10&size=1/4&length=30&outlet=K1&{obstacle}"
    assert results(query)["available_flow"] == 0
    assert [client.get(f"{path}?{query}").status_code for path in ("/", "/export.csv")] == [200, 200]


def flows_in(body):
    return [segment["flow"]["value"] for segment in body["segments"]]


def test_an_idle_ring_has_no_flow():
    ring = [pipe("A", "B", 50), pipe("B", "C", 30), pipe("C", "A", 60)]
    body = reply(**as_fields([pipe("S", "A", 100, pipe="pvc-40", size=2, draw=30), *ring]))
    assert flows_in(body) == [30, 0, 0, 0]
    assert [warning["code"] for warning in body["warnings"]] == ["dead-end"]
    assert body["path"] == [1]
    # 30 gpm in a 2.067 in bore runs at 0.4085 × 30 / 2.067² = 2.868 ft/s.
    assert body["results"]["travel_time"]["value"] == pytest.approx(100 / 2.868, rel=1e-3)


@pytest.mark.parametrize("seed", range(60))
def test_an_idle_ring_of_any_pipe_has_no_flow(seed):
    rng = random.Random(seed)
    use = rng.choice([{"draw": 10 ** rng.uniform(-1, 2)}, {"outlet": "K5.6"}])
    joins = [("S", "A"), ("A", "B"), ("B", "C"), ("C", "A"), ("A", "Z")]
    segments = [pipe(*ends, 10 ** rng.uniform(0, 3), diameter=rng.choice([1, 2, 12]), c=130) for ends in joins]
    segments[-1] |= use
    assert flows_in(reply(**as_fields(segments, pressure=60)))[1:4] == [0, 0, 0]


@pytest.mark.parametrize("length", [7, 50, 300])
def test_a_bridge_between_two_equal_ways_has_no_flow(length):
    halves = [pipe("A", "L", 90), pipe("A", "R", 90), pipe("L", "Z", 40), pipe("R", "Z", 40, draw=30)]
    segments = [pipe("S", "A", 100, pipe="pvc-40", size=2), *halves, pipe("L", "R", length)]
    assert flows_in(reply(**as_fields(segments))) == [30, *[pytest.approx(15)] * 4, 0]


def test_a_capillary_beside_a_main_keeps_its_small_flow():
    segments = [pipe("A", "B", 1000, diameter=24, c=130), pipe("A", "B", 1000, diameter=0.05)]
    main, capillary = flows_in(reply(**as_fields(segments, flow=5000)))
    assert capillary / main == pytest.approx((0.05 / 24) ** (4.8655 / 1.852), rel=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_an_idle_ring_has_the_pressure_of_the_node_that_it_hangs_from(seed):
    rng = random.Random(seed)
    ring = [pipe(*ends, rng.randint(10, 500)) for ends in ("AB", "BC", "CA")]
    body = reply(**as_fields([pipe("S", "A", 100, pipe="pvc-40", size=2, draw=rng.randint(10, 60)), *ring]))
    assert [segment["pressure"]["value"] for segment in body["segments"]] == [0, 0, 0, 0]
    assert [warning["code"] for warning in body["warnings"]] == ["dead-end"]

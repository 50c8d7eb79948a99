"""Closed runs: published values, the three states, and balance."""

import random

import pytest
from helpers import PLAIN, PSI_PER_FOOT, errors, fields_of, reply, results, values, warnings
from pytest import approx

from calculators.inputs.conversion import convert_fields
from calculators.quantities.units import SI, SI_BAR, US

BRANCH = "equation=nfpa13&pipe=steel-40&size=1&length=0&outlet=K5.6&s2.length=12&s2.outlet=K5.6"
ESFR = (
    "equation=nfpa13&diameter=4.026&c=120&length=83.37&rise=3.29&outlet=K16.79"
    "&s2.length=45.61&s2.outlet=K16.79&s3.length=36.41&s3.outlet=K16.79&end_flow=130"
)
DRIP = "equation=epanet&diameter=0.6&c=150&length=300&rise=-6&outlet=1 gph @ 15 psi&outlets=150"
LATERAL = "diameter=3.9&c=120&length=1280&rise=12&outlet=5 gpm&outlets=33"


def outlets(query="", **more):
    return [values(outlet) for outlet in reply(query, **more)["outlets"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("units=si&pipe=pvc-40&size=2&length=2&rise=-10cm&pressure=0&fittings=entrance&outlet=open", {"flow": 2.001}),
        ("units=si&diameter=2in&c=150&length=58&rise=-20&pressure=0&outlet=nozzle 1/2 in", {"flow": 2.358}),
        ("units=si&diameter=2in&c=150&length=58&rise=-20&outlet=nozzle 1/2 in", {"flow": 2.358}),
        ("flow=250&diameter=3&c=150&length=0&outlet=nozzle 1-1/8", {"required_pressure": 45.63}),
        ("pipe=hose&size=5/8&length=100&pressure=40&outlet=open", {"flow": 10.81}),  # Iowa State Extension: 11
        (f"{BRANCH}&end_flow=26", {"flow": 53.49, "required_pressure": 24.09}),
        (ESFR, {"flow": 391.52, "required_pressure": 66.38, "equivalent_k": 48.06}),  # Sprinkler-CALC: 391.52, 66.40
        (f"{LATERAL}&pressure=60", {"outlet_pressure": 49.67, "flow": 165}),  # Irrigation Systems Management: 49.7
        (f"{DRIP}&pressure=15", {"flow": 2.4346}),
    ],
)
def test_published_values(query, expected):
    found = results(query)
    assert {key: found[key] for key in expected} == approx(expected, rel=5e-4)


def test_the_weakest_outlet_need_not_be_the_last():
    pressures = [outlet["pressure"] for outlet in outlets(DRIP, pressure=15)]
    assert (pressures.index(min(pressures)) + 1, min(pressures)) == (68, approx(13.88, abs=0.005))
    needed = outlets(DRIP, end_pressure=10)
    assert min(outlet["pressure"] for outlet in needed) == approx(10, rel=1e-9)
    assert needed[-1]["pressure"] > 10.5


@pytest.mark.parametrize("length", range(50, 60))
def test_of_outlets_at_one_pressure_the_furthest_is_the_weakest(length):
    manifold = f"diameter=0.6&c=140&length={length}&rise=-1.7&s2.length=0&s2.outlet=K0.1&s2.outlets=120"
    assert warnings(manifold, flow=3, end_pressure=7)["supply-short"].startswith("Outlet 120 gives 0.0250 gpm")


def test_spread_and_distances():
    found, (near, far) = results(BRANCH, end_flow=26), outlets(BRANCH, end_flow=26)
    low, high = (26 / 5.6) ** 2, 24.09
    assert (near["distance"], far["distance"], far["flow"]) == (0, 12, approx(26))
    assert found["pressure_variation"] == approx(100 * (high - low) / ((high + low) / 2), rel=2e-3)
    assert found["flow_variation"] == approx(100 * (27.49 - 26) / 27.49, rel=5e-3)
    assert (found["outlet_pressure"], found["outlet_head"]) == approx((low, low / PSI_PER_FOOT), rel=1e-4)
    assert [outlet["segment"] for outlet in reply(BRANCH, end_flow=26)["outlets"]] == [1, 2]


def test_which_state_is_shown():
    head = "diameter=1&c=120&length=0&outlet=K5&pressure=36"  # 30 gpm at the operating point
    for more, flow, margin in [
        ("&flow=10&end_pressure=16", 10, 32),
        ("&end_pressure=16", 20, 20),
        ("&end_pressure=16&end_flow=25", 25, 11),
        ("&end_flow=35", 35, -13),
        ("", 30, 0),
        ("&end_pressure=0", 30, 0),
        ("&end_pressure=16&solve=flow", 30, 0),
    ]:
        found = results(head + more)
        assert (found["flow"], found["margin"], found["available_flow"]) == approx((flow, margin, 30)), more
        assert (found["outlet_pressure"], found["supply_pressure"]) == approx(((flow / 5) ** 2, 36))


def test_fixed_outlets_are_draw_offs():
    spaced = results("diameter=1&c=150&length=100&rise=8&k=3&outlet=4 gpm&outlets=2&draw=1&pressure=40")
    drawn = results("flow=9&diameter=1&c=150&length=50&rise=4&k=3&draw=4&s2.length=50&s2.rise=4&pressure=40")
    for key in ("flow", "total_loss", "outlet_pressure", "margin", "required_pressure"):
        assert spaced[key] == approx(drawn[key], rel=1e-9)


def test_a_branch_line_as_one_outlet():
    whole = results(f"{BRANCH}&end_flow=26")
    found = results("diameter=1&c=120&length=0", outlet=f"K{whole['equivalent_k']}", end_flow=whole["flow"])
    assert found["required_pressure"] == approx(24.09, abs=0.005)


@pytest.mark.parametrize(
    ("outlet", "gpm"),
    [
        *[(text, 28) for text in ("K5.6", "k 5.6", "K-5.6", "K=5,6", "K-factor 5.6", "14 gpm at 6.25 psi", "14@6.25")],
        ("1 gph @ 100 psi ^0.42", 0.25**0.42 / 60),
        ("2 gph", 2 / 60),
        ("2 gph @ 15 psi ^0", 2 / 60),
        *[(text, 29.84 * 0.98 * 0.25 * 5) for text in ("nozzle 1/2", '1/2" nozzle', "Nozzle 12.7 mm")],
        ("nozzle 1/2 cd 0.62", 29.84 * 0.62 * 0.25 * 5),  # the hydrant formula, 29.84 c d² √p
        ("Open end", 29.84 * 4 * 5),
    ],
)
def test_ways_to_write_an_outlet(outlet, gpm):
    fields = fields_of("diameter=2&c=130&length=0&pressure=25") | {"outlet": outlet}
    assert results(**fields)["flow"] == approx(gpm, rel=1e-3)
    assert results(**convert_fields(fields, US, SI_BAR))["flow"] == approx(gpm * 3.785412, rel=1e-3)


def test_k_is_metric_under_si():
    assert results("units=si&diameter=50&c=130&length=0&pressure=400&outlet=K80")["flow"] == approx(160 / 60)
    there = convert_fields({"outlet": "K5.6"}, US, SI)
    assert (there["outlet"][:5], convert_fields(there, SI, US)["outlet"]) == ("K80.7", "K5.6")


@pytest.mark.parametrize(
    ("more", "field", "cause"),
    [
        ("outlet=shower", "outlet", "not a kind of outlet"),
        ("outlet=5.6", "outlet", "could be K5.6 or 5.6 gpm"),
        ("outlet=K0", "outlet", "more than zero"),
        ("outlet=nozzle", "outlet", "enter the nozzle bore"),
        ("outlet=nozzle 1/2&units=si", "outlet", "would be millimetres"),
        ("outlet=nozzle 1 cd 62", "outlet", "more than 1"),
        ("outlet=5 gpm @ 0 psi", "outlet", "more than zero"),
        ("outlet=open&s2.length=5", "outlet", "only the last segment"),
        ("outlet=open&outlets=2", "outlets", "one open end"),
        ("outlets=5", "outlet", "say what the 5 outlets are"),
        ("outlet=K1&outlets=2.5", "outlets", "whole number"),
        ("outlet=K1&outlets=2001", "outlets", "between 1 and 2000"),
        ("outlet=K1&outlets=1500&s2.length=1&s2.outlet=K1&s2.outlets=501", "s2.outlets", "the limit is 2000"),
        ("outlet=K5.6&flow=", "flow", "give a supply"),
        ("outlet=5 gpm", "flow", "take 5 gpm"),
        ("outlet=60 gpm&s2.length=1&s2.outlet=K1", "flow", "too small"),
        ("outlet=5 gpm&flow=&end_flow=6", "end_flow", "gives only 5 gpm"),
        ("end_flow=6", "end_flow", "this run has none"),
        ("outlet=1 gph @ 10 psi ^0.001&flow=&end_flow=5", "end_flow", "more than 10000000 psi"),
        ("outlet=K5.6&outlets=2000&length=9000&flow=&end_pressure=7", "end_pressure", "more than 10000000 psi"),
    ],
)
def test_bad_outlets(more, field, cause):
    found = errors(f"{PLAIN}&{more}")
    assert list(found) == [field]
    assert cause in found[field]


def awkward_line(seed):
    """Starved, falling or partly dry, and often all three."""
    rng = random.Random(seed)
    segments = [
        {
            "diameter": 10 ** rng.uniform(-0.6, 0.3),
            "length": 10 ** rng.uniform(1.5, 3.5),
            "rise": rng.choice([0, -1, -1, 1]) * 10 ** rng.uniform(0, 2),
            "outlets": rng.choice([1, 3, 40, 150]),
            "rated": 10 ** rng.uniform(-2, 0.5),
            "exponent": rng.choice([0.5, 0.5, 0.1, 0.2, 1]),
        }
        for _ in range(rng.choice([1, 1, 2, 3]))
    ]
    rated = sum(segment["rated"] * segment["outlets"] for segment in segments)
    fed = rng.choice([{"pressure": rng.uniform(0, 40)}, {"flow": min(rated, 9) * rng.uniform(0.02, 1)}])
    fields = {"equation": "epanet", "c": 140} | fed
    for number, segment in enumerate(segments, 1):
        own = {name: segment[name] for name in ("diameter", "length", "rise", "outlets")}
        own["outlet"] = f"{segment['rated']} gpm @ 15 psi ^{segment['exponent']}"
        fields |= {(f"s{number}.{name}" if number > 1 else name): value for name, value in own.items()}
    return fields, segments


def check_balance(seed):
    fields, segments = awkward_line(seed)
    body = reply(**fields)
    found, listed = values(body["results"]), [values(outlet) for outlet in body["outlets"]]
    weight = found["pressure_loss"] / found["total_loss"] if found["total_loss"] else PSI_PER_FOOT
    pressure, flow = fields.get("pressure", found["required_pressure"]), fields.get("flow", found["flow"])
    scale = max(abs(pressure), *(abs(outlet["pressure"]) for outlet in listed), weight * found["total_loss"])
    assert sum(outlet["flow"] for outlet in listed) == approx(flow, rel=1e-6)
    onward = flow
    for outlet, segment in zip(listed, [each for each in segments for _ in range(each["outlets"])], strict=True):
        cfs, feet = max(onward, 0) * 231 / 1728 / 60, segment["diameter"] / 12
        gradient = 4.727 * cfs**1.852 / (140**1.852 * feet**4.871)
        pressure -= weight * (gradient * segment["length"] + segment["rise"]) / segment["outlets"]
        assert outlet["pressure"] == approx(pressure, abs=(1e-6 if found["total_loss"] else 1e-4) * scale)
        for_its_flow = 15 * (outlet["flow"] / segment["rated"]) ** (1 / segment["exponent"])
        assert max(outlet["pressure"], 0) == approx(for_its_flow, abs=1e-6 * scale)
        onward -= outlet["flow"]


@pytest.mark.parametrize("seed", [*range(80), 654, 964, 1995])  # on the last three, full steps go round in circles
def test_flow_and_head_balance(seed):
    check_balance(seed)

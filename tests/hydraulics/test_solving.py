"""Solving backwards."""

import pytest
from helpers import PLAIN, errors, reply, results
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

EQUATIONS = st.sampled_from(["hazen-williams", "nfpa13", "epanet", "darcy-weisbach"])
PVC = "flow=100&pipe=pvc-40&length=300&solve=diameter"


def magnitudes(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


@settings(max_examples=400)
@given(
    EQUATIONS,
    st.sampled_from(["flow", "diameter", "c", "length"]),
    st.fixed_dictionaries(
        {
            "flow": magnitudes(-4, 5),
            "diameter": magnitudes(-1, 2.5),
            "c": st.floats(10, 200),
            "length": magnitudes(0, 5),
            "k": st.sampled_from([0, 3]),
            "fittings": st.sampled_from(["", "elbow-90:4,gate-valve:1", "butterfly-valve:2"]),
        }
    ),
)
def test_solving_backwards_returns_the_input(equation, unknown, fields):
    assume((equation, unknown) != ("darcy-weisbach", "c"))
    fields |= {"equation": equation, "roughness": 0.0018}
    loss = results(**fields)["total_loss"]
    found = results(**fields | {unknown: "ignored"}, solve=unknown, loss=loss)
    assert found["total_loss"] == approx(loss, rel=1e-8)
    if unknown == "diameter" and equation == "nfpa13" and fields["fittings"]:
        # Where the chart jumps upwards two bores lose the same, and the smaller is given.
        assert found[unknown] <= fields[unknown] * (1 + 1e-6)
    else:
        assert found[unknown] == approx(fields[unknown], rel=1e-6)


@given(EQUATIONS, st.floats(30, 900))
def test_flow_through_a_whole_run(equation, flow):
    run = "pipe=steel-40&size=4&draw=30&fittings=tee-run:1&s2.size=2&s2.length=80&s2.k=4"
    loss = results(run, equation=equation, flow=flow)["total_loss"]
    assert results(run, equation=equation, solve="flow", loss=loss)["flow"] == approx(flow, rel=1e-6)


def test_flow_from_a_supply_is_the_available_flow():
    found = reply("equation=epanet&pump=0:120;500:100;800:60&length=1000&diameter=6&c=130&rise=50&solve=flow")
    assert found["results"]["flow"]["value"] == approx(648.6, abs=0.05)
    assert (found["results"]["margin"]["value"], found["warnings"]) == (0, [])


def test_sizing_from_the_catalogue():
    found = reply(PVC, loss="10 psi", size="12")
    assert (found["size"], found["governed_by"]) == ("2-1/2", ["loss"])
    assert found["results"]["pressure_loss"]["value"] == approx(7.95, abs=0.005)


# 100 gpm runs at 9.56 ft/s in 2 in, 6.70 in 2-1/2 in and 4.34 in 3 in.
@pytest.mark.parametrize(
    ("limits", "size", "governed_by"),
    [
        ({"max_velocity": 5}, "3", ["max_velocity"]),
        ({"max_velocity": 5, "loss": "10 psi"}, "3", ["max_velocity"]),
        ({"max_velocity": 10, "loss": "10 psi"}, "2-1/2", ["loss"]),
        ({"max_velocity": 7, "loss": "10 psi"}, "2-1/2", ["loss", "max_velocity"]),
        ({"max_velocity": 500}, "1/2", None),
    ],
)
def test_sizing_says_which_limit_governed(limits, size, governed_by):
    found = reply(PVC, **limits)
    assert (found["size"], found.get("governed_by")) == (size, governed_by)


def test_a_free_diameter_meets_a_velocity_limit():
    found = reply("flow=100&c=150&solve=diameter&max_velocity=5")
    assert found["results"]["diameter"]["value"] == approx((0.4085 * 100 / 5) ** 0.5, rel=1e-4)
    assert found["warnings"] == []


@pytest.mark.parametrize(
    ("query", "field", "cause"),
    [
        ("flow=900&pipe=pex&solve=diameter&loss=1", "loss", "no size of PEX"),
        ("flow=900&pipe=pex&solve=diameter&max_velocity=5", "max_velocity", "no size of PEX"),
        (PVC, "loss", "velocity limit, or both"),
        (f"{PLAIN}&solve=flow", "loss", "enter the loss"),
        (f"{PLAIN}&solve=c&loss=0.01", "loss", "Even C = 200"),
        (f"{PLAIN}&solve=c&loss=9999", "loss", "Even C = 10"),
        (f"{PLAIN}&solve=c&loss=5&equation=darcy-weisbach&roughness=0", "solve", "has no C"),
        (f"{PLAIN}&solve=c&loss=5&length=0&k=2", "length", "too little resistance"),
        (f"{PLAIN}&solve=length&loss=1&k=10", "loss", "fittings alone"),
        (f"{PLAIN}&solve=length&loss=1&flow=0", "flow", "more than zero"),
        (f"{PLAIN}&solve=diameter&loss=0", "loss", "no bore will do"),
        (f"{PLAIN}&solve=diameter&loss=1&length=0", "loss", "sets no size"),
        (f"{PLAIN}&solve=flow&loss=1&draw=50", "loss", "flows used alone"),
        (f"{PLAIN}&solve=flow&pump=50:30&rise=100", "pump", "cannot lift"),
        (f"{PLAIN}&solve=length&loss=1&s2.length=5", "solve", "one segment only"),
    ],
)
def test_no_answer_is_explained(query, field, cause):
    assert cause in errors(query)[field]

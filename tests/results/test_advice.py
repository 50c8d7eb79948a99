"""Advice works when it is followed. Each test takes a button or a figure from a message, and applies it."""

import re
from urllib.parse import urlencode

import pytest
from checked_jobs import steady_job, surge_job
from helpers import PLAIN, PSI_PER_FOOT, checks, errors, outcomes, reply, results, warnings
from pytest import approx
from visit import Visit

from calculators.catalog.pipes import FAMILIES

PUMPED_MAIN = "flow=250&pipe=pvc-sdr26&size=4&length=3000&pump=0:350;250:260;350:160&end_pressure=50"
OVERDRIVEN = "pipe=pvc-sdr21&size=2&length=600&pressure=120&outlet=40 gpm @ 40 psi&end_pressure=40"
GRAVITY = "solve=flow&pipe=pvc-sdr21&size=2&length=1000&rise=-250&pressure=30"
LAWN = "pipe=pvc-40&size=1&length=100&outlet=2 gpm @ 30 psi&outlets=6&end_pressure=30&pressure=55"
LOOP = "circuit=closed&pipe=copper-l&size=1/2&length=60&pump=0:40;8:32;16:0"
WEAK_PUMP = "pipe=pvc-40&size=1&pump=0:90;20:80;40:60&rise=120"


def advised(before, message):
    """The figure that follows these words, with its unit."""
    return re.search(rf"{before} ([-0-9.\u202f]+ \S+?)[ .](?!\d)", message)[1]


def in_units(client, query, units):
    return Visit(client, query).edit(action=f"units:{units}").link


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    ("query", "code"),
    [
        (GRAVITY, "velocity"),
        (f"{GRAVITY}&closing_time=0", "surge"),
        (f"{GRAVITY}&outlet=open&closing_time=2", "surge"),
        (f"{GRAVITY}&length=500&draw=30&s2.length=500&s2.size=1-1/2", "velocity"),
        (f"{OVERDRIVEN}&closing_time=0", "surge"),
        (f"{LAWN}&max_velocity=5", "velocity"),
        (f"{LOOP}&solve=flow&max_velocity=4", "velocity"),
    ],
)
def test_where_the_supply_sets_the_flow_it_is_to_be_throttled(client, query, code, units):
    fields = in_units(client, query, units)
    message = warnings(**fields)[code]
    assert "larger pipe" not in message
    number, unit = advised("throttle the flow to", message).split()
    held = fields | {"solve": "loss"}
    assert code not in warnings(**held | {"flow": f"{number} {unit}"})
    assert code in warnings(**held | {"flow": f"{1.1 * float(number)} {unit}"})


def test_a_larger_pipe_is_advised_only_where_it_slows_the_flow():
    assert "use a larger pipe." in warnings(f"{PLAIN}&flow=150&pressure=90")["velocity"]
    assert "velocity" not in warnings(f"{PLAIN}&flow=150&pressure=90&diameter=3")
    # The heads need more than the pipe can carry at 3 ft/s, so throttling alone would starve them.
    assert "use a larger pipe, and throttle" in warnings(LAWN, max_velocity=3)["velocity"]
    assert "velocity" not in warnings(LAWN, max_velocity=3, size="1-1/4", flow=12.1)


@pytest.mark.parametrize("seed", range(60))
def test_the_closing_time_that_is_advised_gives_a_yes(seed):
    fields = surge_job(seed)
    said = warnings(**fields).get("surge", "") + checks(**fields)["surge"][1]
    if "evenly over" in said:
        outcome, message = checks(**fields | {"closing_time": advised("evenly over", said)})["surge"]
        assert outcome == "yes" or "extrapolated" in message
    else:
        assert "not enough to cure it" in said or said.startswith("The surge is within")


@pytest.mark.parametrize(
    "query",
    [
        f"{PLAIN}&diameter=&pipe=pvc-40&size=1&pressure=50&end_pressure=35",
        f"{PUMPED_MAIN}&closing_time=11",
        f"{OVERDRIVEN}&closing_time=0",
        f"{LAWN}&max_velocity=5",
        f"{LAWN}&max_velocity=5&size=auto",
        f"{LAWN}&size=1/2&max_variation=5",
        f"{LOOP}&flow=10",
        "solve=diameter&flow=50&pipe=pvc-40&loss=5 psi&pressure=36&end_pressure=35",
    ],
)
def test_a_no_for_one_pipe_names_the_size_that_would_do(client, query):
    (message,) = (message for _, message in checks(query).values() if "would do" in message)
    visit = Visit(client, query)
    link = visit.press(f"Use {message.partition('would do is ')[2].removesuffix('.')}").link
    assert "no" not in outcomes(**link).values()
    sizes = [size.name for size in FAMILIES[link["pipe"]].sizes]
    assert "no" in outcomes(**link | {"size": sizes[sizes.index(link["size"]) - 1]}).values()


@pytest.mark.parametrize("query", [f"{WEAK_PUMP}&flow=5", f"{GRAVITY}&max_velocity=5", f"{LAWN}&s2.length=5&rating=50"])
def test_no_size_is_named_where_none_would_do(query):
    assert "no" in outcomes(query).values()
    assert "would do" not in str(checks(query))


def marks(client, query):
    """What the table of other sizes says against each size."""
    table = client.get(f"/?{query}").text.partition('id="sizes"')[2].partition("</section>")[0]
    rows = re.findall(r'value="size:([^"]+)"(.*?)</tr>', table, re.S)
    return {size: "".join(re.findall(r"<small>(.*?)</small>", row)) for size, row in rows}


def test_other_sizes_marks_each_size_that_fails_a_check(client):
    query = "flow=40&pipe=pvc-40&size=2&length=400&pressure=200&end_pressure=185&closing_time=0"
    found = marks(client, query)
    assert {size for size, mark in found.items() if not mark} == {
        size for size in found if "no" not in outcomes(query, size=size).values()
    }
    assert found["1-1/2"] == "low pressure, too much surge"
    assert found["6"] == "over its rating, too much surge"  # 6 in Schedule 40 is rated for 176.5 psi


def test_other_sizes_each_get_their_own_flow_from_the_supply(client):
    larger = results(GRAVITY, size="2-1/2")
    assert f"{larger['velocity']:.2f} {larger['flow']:.1f}" in Visit(client, GRAVITY).page.text


@pytest.mark.parametrize(
    ("query", "offered"),
    [
        ("flow=20&pipe=pvc-sdr26&size=2&pressure=190", "PVC, SDR 21 (Class 200)"),
        # With the surge, SDR 21 would have to hold 190 + 29 psi.
        ("flow=20&pipe=pvc-sdr26&size=2&pressure=190&closing_time=0", "PVC, Schedule 40"),
        # The pump's shut-off is 520 × 0.4331 = 225 psi.
        ("flow=20&pipe=pvc-sdr26&size=2&pump=0:520;20:420;40:0", "PVC, Schedule 40"),
    ],
)
def test_the_pipe_that_is_offered_holds(client, query, offered):
    link = Visit(client, query).press(f"Use {offered}").link
    assert set(outcomes(**link).values()) <= {"yes"}


def test_a_weaker_pipe_is_never_offered():
    message = warnings("flow=20&pipe=pvc-80&size=2&pressure=220&rating=200")["over-rating"]
    assert "Schedule 40" not in message and "check the rating that you gave" in message


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    "query",
    [
        "flow=20&pipe=steel-40&size=2&pressure=123.456&rise=-20",
        "flow=20&pipe=steel-40&size=2&pump=0:400;20:300;40:0&rise=-20",
        "flow=20&pipe=steel-40&size=2&pump=0:400;20:300;40:0&closing_time=1",
        "flow=10&pipe=steel-40&size=2&pressure=250&s2.size=1-1/2&s2.length=80&closing_time=0",
        "pipe=copper-l&size=2&pressure=150&outlet=10 gpm @ 40 psi&end_pressure=40&closing_time=0",
    ],
)
def test_the_rating_to_buy_gives_a_yes(client, query, units):
    fields = in_units(client, query, units)
    to_buy = advised("rated for", " ".join(reply(**fields)["notes"]))
    if "s2.size" in fields:
        fields["s2.rating"] = to_buy
    assert set(outcomes(**fields, rating=to_buy).values()) == {"yes"}
    if "s2.size" not in fields:
        assert advised("use pipe rated for", warnings(**fields, rating="100 psi")["over-rating"]) == to_buy


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("flow", range(51, 58))
@pytest.mark.parametrize(
    ("query", "code", "words", "field"),
    [
        (f"{PLAIN}&length=1700&pressure=41.3", "supply-short", "it can deliver", "flow"),
        (f"{PLAIN}&rise=60&pressure=20&s2.length=70&s2.rise=-70", "negative-pressure", "pressure to", "pressure"),
        (f"{PLAIN}&circuit=closed&rise=41&pressure=5", "negative-pressure", "pressure above", "pressure"),
    ],
)
def test_a_figure_that_is_advised_is_rounded_the_safe_way(client, query, code, words, field, flow, units):
    fields = in_units(client, f"{query}&flow={flow}&c={2 * flow}", units)
    assert code not in warnings(**fields | {field: advised(words, warnings(**fields)[code])})


def test_larger_pipe_is_not_advised_for_outlets_that_no_pipe_would_feed():
    assert "A larger pipe will not help" in warnings(LAWN, pressure=25)["supply-short"]


def test_larger_pipe_is_advised_for_a_flow_that_the_lower_outlets_can_take():
    hill = "pipe=pvc-40&size=1/2&length=100&rise=60&outlet=K5.6&outlets=6&flow=20&pressure=20"
    assert "Use larger pipe" in warnings(hill)["supply-short"]
    assert "supply-short" not in warnings(hill, size="3/4")


@pytest.mark.parametrize(
    ("query", "gives", "takes"),
    [
        (f"{WEAK_PUMP}&solve=flow", 90, 120),
        (f"{WEAK_PUMP}&solve=flow&pressure=10 ft&end_pressure=10", 90, 110 + 10 / PSI_PER_FOOT),
        (f"{WEAK_PUMP}&solve=diameter&flow=20", 80, 120),
        (f"{WEAK_PUMP}&solve=diameter&flow=20&pipe=&size=&c=130", 80, 120),
        (f"{WEAK_PUMP}&size=auto&length=0&draw=20&s2.length=0", 80, 120),
        (f"{WEAK_PUMP}&solve=length&flow=20&loss=supply", 80, 120),
        (f"{LOOP}&solve=flow&device=55 ft", 40, 55),
    ],
)
def test_a_pump_that_is_too_weak_is_refused_with_figures(query, gives, takes):
    figures = re.search(r"the pump gives ([0-9.]+) ft, and the job takes ([0-9.]+) ft", errors(query)["pump"])
    assert tuple(map(float, figures.groups())) == approx((gives, takes), abs=0.06)


def test_a_pump_that_reaches_no_outlet_is_warned_of_with_figures():
    assert "gives 90.00 ft, and the job takes 120.0 ft" in warnings(WEAK_PUMP, outlet="open")["supply-short"]


@pytest.mark.parametrize(
    ("query", "label", "code"),
    [
        (
            f"{PLAIN}&units=si&diameter=200&roughness=0.00015",
            "Read the roughness in metres",
            "implausible",
        ),
        (f"{PLAIN}&from=A&s2.length=50&s2.to=A", "It is a closed circuit", "circuit"),
        (f"{PLAIN}&flow=3 L/s&pump=0:100;5:80;10:20", "Read the curve in L/s", "pump-units"),
        (f"{PLAIN}&pump=100:40", "They are its “up to” figures", "pump-point"),
        (
            f"{PLAIN}&pressure=70&test_pressure=50&test_flow=pitot 20 psi 4.5 in cd 0.9",
            "It is a pumper outlet",
            "pumper-outlet",
        ),
        (
            f"{PLAIN}&end_pressure=30&rise=60&draw=5&s2.length=70&s2.rise=-60",
            "Every point of use needs it",
            "low-pressure",
        ),
        (f"{PLAIN}&solve=inlet-pressure&rise=60&s2.length=70&s2.rise=-60", "Keep that point full", "negative-pressure"),
    ],
)
def test_a_warnings_button_clears_it(client, query, label, code):
    assert code in warnings(query)
    assert code not in warnings(**Visit(client, query).press(label).link)


@pytest.mark.parametrize("seed", range(60))
def test_on_seeded_jobs_each_button_leaves_less_wrong(client, seed):
    fields = steady_job(seed) | {"rating": ""} if seed % 2 else surge_job(seed)
    query = urlencode(fields)
    before = reply(query)
    for label, action in Visit(client, query).page.buttons.items():
        if action and action.startswith("set:"):
            after = reply(**Visit(client, query).press(label).link)
            assert failed(after) <= failed(before) | {"pressure"}, label  # a thicker wall has a smaller bore
            assert (after["checks"], after["warnings"]) != (before["checks"], before["warnings"]), label


def failed(body):
    return {check["code"] for check in body["checks"] if check["outcome"] == "no"}

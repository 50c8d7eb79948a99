"""The pressure that each point needs, and all that follows from it."""

import random

import pytest
from helpers import PSI_PER_FOOT, errors, fields_of, reply, results, values, warnings
from needy_jobs import CREST, HILL, HILL_TO_SIZE, TANK_AND_SPRAYERS, friction_in_pvc
from pytest import approx
from systems import as_fields, pipe

EVERY_DRAW_OFF = {"needed_at": "draw-offs"}
LOST_TO_HILL = friction_in_pvc(100, 3.068, 2000)
ON_THE_HILL = 60 - (50 + LOST_TO_HILL) * PSI_PER_FOOT


def end_pressures(body):
    return [segment["pressure"]["value"] for segment in body["segments"]]


def sizes(body):
    return [segment["size"] for segment in body["segments"]]


def test_a_draw_off_beside_outlets_sets_the_pump():
    body = reply(**TANK_AND_SPRAYERS | EVERY_DRAW_OFF)
    assert body["results"]["total_dynamic_head"]["value"] == approx(212.2, abs=0.05)
    assert body["results"]["flow"]["value"] == approx(22.03, abs=0.005)
    assert (body["governing_point"], body["path"]) == ("House", [1, 2])
    assert end_pressures(body)[1] == approx(30)
    assert "low-pressure" not in warnings(**TANK_AND_SPRAYERS | EVERY_DRAW_OFF)


def test_a_released_link_keeps_its_pump_and_is_told_the_other():
    assert results(**TANK_AND_SPRAYERS)["total_dynamic_head"] == approx(155.5, abs=0.05)
    message = warnings(**TANK_AND_SPRAYERS)["low-pressure"]
    assert "House has only 6.1" in message and "212.2 ft" in message


def test_a_draw_off_on_a_hill_sets_the_sizes():
    assert sizes(reply(HILL_TO_SIZE, **EVERY_DRAW_OFF)) == ["5", "1-1/2"]
    assert sizes(reply(HILL_TO_SIZE)) == ["3", "2"]
    message = warnings(HILL_TO_SIZE)["low-pressure"]
    assert f"only {ON_THE_HILL:.2f} psi" in message and "5, 1-1/2 in" in message


def test_the_margin_the_path_and_the_available_flow_follow_the_hill():
    body = reply(HILL, **EVERY_DRAW_OFF)
    found = results(HILL, **EVERY_DRAW_OFF)
    assert (body["governing_point"], body["path"]) == ("J1", [1])
    assert found["margin"] == approx(ON_THE_HILL - 35, abs=0.01)
    assert found["total_loss"] == approx(LOST_TO_HILL)
    assert "supply-short" in warnings(HILL, **EVERY_DRAW_OFF)

    available = results(HILL, need="15")["available_flow"]
    assert friction_in_pvc(available, 3.068, 2000) == approx(45 / PSI_PER_FOOT - 50, rel=1e-3)


def test_a_need_of_zero_keeps_a_crest_full():
    assert results(CREST, need="0")["total_dynamic_head"] == approx(60 + friction_in_pvc(50, 2.067, 300))
    assert results(CREST, need="0")["total_dynamic_head"] == approx(72.08, abs=0.005)
    assert warnings(CREST, need="0") == {}


def test_a_rows_need_replaces_the_one_at_the_end():
    line = "flow=50&pipe=pvc-40&size=2&end_pressure=40&s2.length=200"
    lost = friction_in_pvc(50, 2.067, 300) * PSI_PER_FOOT
    assert results(f"{line}&s2.need=10")["required_pressure"] == approx(10 + lost, abs=0.01)
    assert "low-pressure" not in warnings(HILL, need="15")


def test_each_rows_outlets_may_have_their_own_need():
    zones = [
        pipe("Valve", "Sprays", 50, pipe="pvc-40", size="1", outlet="1 gpm @ 30 psi", outlets=3),
        pipe("Valve", "Rotors", 90, outlet="2 gpm @ 45 psi", outlets=2, need=45),
    ]
    body = reply(**as_fields(zones, end_pressure="30"))
    assert body["governing_point"] == "Rotors"
    assert body["outlets"][-1]["flow"]["value"] == approx(2)
    starved = warnings(**as_fields(zones, end_pressure="30", pressure="40", solve="flow"))["supply-short"]
    assert "short of the 45 psi needed" in starved


def test_an_allowed_loss_is_that_of_the_whole_line():
    line = "solve=flow&loss=20&pipe=pvc-40&size=2&length=300&rise=60&need=0&s2.length=300&s2.rise=-80"
    assert friction_in_pvc(results(line)["flow"], 2.067, 600) == approx(20)


def test_a_need_is_checked_where_the_supply_drives_the_outlets():
    driven = TANK_AND_SPRAYERS | EVERY_DRAW_OFF | {"solve": "flow", "pressure": "70"}
    assert "short of the 30 psi needed there" in warnings(**driven)["low-pressure"]
    assert "low-pressure" not in warnings(**driven | {"pressure": "95"})


def test_a_need_before_the_pump_is_checked_and_changes_no_head():
    booster = "flow=50&pipe=pvc-40&size=2&length=300&pressure=22&pump_at=2&s2.length=50&s2.rise=100"
    assert results(booster, need="20") == results(booster)
    assert "before the pump" in warnings(booster, need="20")["low-pressure"]
    assert "low-pressure" not in warnings(booster, need="15")  # 300 ft lose 5.2 psi
    assert sizes(reply(booster, need="20", size="auto", max_velocity="10"))[0] == "3"  # 2-1/2 in loses 2.2 psi


def test_a_closed_circuit_refuses_a_need():
    assert list(errors("circuit=closed&flow=5&diameter=1&c=130&s2.length=5&s2.need=10")) == ["s2.need"]


@pytest.mark.parametrize("seed", range(40))
def test_every_point_of_a_random_tree_has_its_need_and_one_has_no_more(seed):
    chance = random.Random(seed)
    rows = []
    for number in range(1, 7):
        start = f"N{number - 1 if seed % 2 else chance.randrange(number)}"
        row = pipe(start, f"N{number}", chance.randint(20, 300), diameter=2, c=140, rise=chance.randint(-30, 40))
        row |= chance.choice([{"draw": 8}, {"draw": 3}, {"outlet": "K2.8" if seed % 3 else "2 gpm"}, {}])
        row |= chance.choice([{"need": chance.randint(0, 50)}, {}, {}])
        rows.append(row)
    rows[-1]["draw"] = 5

    flow = "" if any("outlet" in row for row in rows) else sum(row.get("draw", 0) for row in rows)
    body = reply(**as_fields(rows, end_pressure="20", flow=flow, **EVERY_DRAW_OFF))
    spare = [
        pressure - row.get("need", 20)
        for row, pressure in zip(rows, end_pressures(body), strict=True)
        if row.keys() & {"draw", "outlet", "need"}
    ]
    assert min(spare) == approx(0, abs=1e-6)


BATH_AND_BIBB = [
    pipe("Meter", "Tee", 40, pipe="copper-l", size="auto"),
    pipe("Tee", "Bath", 60, rise=10, draw="12 wsfu"),
    pipe("Tee", "Bibb", 30, outlet="5 gpm"),
]
TANK_AND_HEADS = [BATH_AND_BIBB[0], BATH_AND_BIBB[1] | {"draw": 12}, BATH_AND_BIBB[2] | {"outlet": "K1", "outlets": 3}]


@pytest.mark.parametrize(
    "fields",
    [
        as_fields(BATH_AND_BIBB, pressure="60", end_pressure="20"),
        as_fields(TANK_AND_HEADS, pressure="60", end_pressure="20"),
        as_fields(TANK_AND_HEADS, pressure="60", flow="25"),
        as_fields(TANK_AND_HEADS, pressure="60", max_variation="10"),
        as_fields(TANK_AND_HEADS, end_pressure="20", max_variation="10"),
        fields_of(HILL_TO_SIZE) | {"end_pressure": "0", "pressure": "30"},
    ],
)
def test_sizing_leaves_no_draw_off_below_atmospheric(fields):
    assert min(end_pressures(reply(**fields))) >= 0


def test_sizing_is_refused_where_no_pipe_can_feed_a_draw_off():
    assert "short at the end of segment 1" in errors(HILL_TO_SIZE, end_pressure="0", pressure="20")["pressure"]


LAWN = "solve=end-pressure&pipe=pvc-sdr21&size=3/4&length=80&outlet=1.8 gpm @ 30 psi&outlets=5"


def test_the_pressure_at_the_end_comes_from_the_supply_and_the_need_is_a_check(client):
    assert results(LAWN, pressure="55", end_pressure="30")["outlet_pressure"] == approx(52.80, abs=0.005)
    assert results(LAWN, pressure="55", end_pressure="30") == results(LAWN, pressure="55")
    assert "22.80 psi more than the 30 psi needed" in client.get(f"/?{LAWN}&pressure=55&end_pressure=30").text
    assert "supply-short" in warnings(LAWN, pressure="30", end_pressure="30")
    assert "supply-short" in warnings(LAWN, pressure="30", end_flow="1.8")


def test_draw_offs_in_one_line_set_a_blank_flow():
    line = "pipe=pvc-40&size=2&length=200&draw=30&s2.length=100&s2.draw=20"
    assert results(line)["flow"] == 50
    assert results(line)["total_loss"] == approx(friction_in_pvc(50, 2.067, 200) + friction_in_pvc(20, 2.067, 100))
    assert warnings(line) == {}
    assert "no flow in segment 3" in warnings(f"{line}&s3.length=10")["dead-end"]
    assert errors("pipe=pvc-40&size=2&s2.length=100") == {
        "flow": "Flow: enter a value, or give the flow used in each row."
    }


def test_a_supply_that_is_enough_is_not_called_gravity():
    message = warnings(**TANK_AND_SPRAYERS | {"pressure": "120"})["low-pressure"]
    assert message.endswith("If every point of use needs it too, this flow needs no pump.")


# 20 gpm is used at the end of the first pipe, and a capped stub goes on up 40 ft.
STUB = "diameter=2&c=130&length=100&draw=20&s2.length=50&s2.rise=40&end_pressure=35&needed_at=draw-offs"
STUB_FRICTION = 4.52 * 20**1.85 / (130**1.85 * 2**4.87) * 100


@pytest.mark.parametrize("shape", ["", "&from=S&to=A&s2.from=A&s2.to=B&s3.from=A&s3.to=C&s3.length=9&s3.rise=200"])
def test_a_capped_stub_is_not_held_to_the_need_of_the_draw_offs(shape):
    body = reply(STUB + shape, equation="nfpa13")
    assert values(body["results"])["required_pressure"] == pytest.approx(35 + STUB_FRICTION, rel=1e-4)
    assert [warning["code"] for warning in body["warnings"]] == ["dead-end"]


def test_a_supply_that_cannot_reach_a_stub_still_feeds_the_draw_offs():
    found = results(STUB, equation="nfpa13", pressure=40)
    assert found["margin"] == pytest.approx(5 - STUB_FRICTION, rel=1e-3)
    assert found["available_flow"] == pytest.approx(20)  # any more would leave by the stub, which takes 52 psi
    assert results(STUB, pressure=40, solve="flow")["flow"] == pytest.approx(20)


@pytest.mark.parametrize("change", [{"flow": 21}, {"needed_at": "ends"}, {"s2.need": 35}])
def test_a_far_end_that_is_used_or_named_keeps_its_need(change):
    assert results(STUB, **change)["required_pressure"] > 35 + 40 * PSI_PER_FOOT

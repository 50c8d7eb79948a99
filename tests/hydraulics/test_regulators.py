"""Regulators: the pressure that they hold, under every question, against arithmetic and against EPANET."""

import random
from itertools import product

import pytest
from epanet_engine import solve_with_valves
from helpers import PSI_PER_FOOT, checks, errors, fields_of, outcomes, reply, results, values, warnings
from pytest import approx
from regulated import DRIP, HOUSE, direct_gap, fields_from, gap_to_epanet, regulated_rows, two_floors
from systems import as_fields, pipe

from calculators import InputError
from calculators.catalog.pipes import FAMILIES

# 8 gpm through 60 ft of 0.785 in bore, at C = 150.
HOUSE_LOSS = 0.2083 * (100 / 150) ** 1.852 * 8**1.852 / 0.785**4.8655 * 0.6 * PSI_PER_FOOT
SEEDS = range(60)


def drops(query="", **more):
    return [values(segment).get("regulator_drop") for segment in reply(query, **more)["segments"]]


@pytest.mark.parametrize(
    ("changes", "at_end", "taken"),
    [
        ({}, 71.10, 20),
        ({"pressure": "60"}, 56.10, 0),
        ({"pressure": "75"}, 71.10, 0),
        ({"device": "PRV 75 psi; 7 psi @ 8 gpm"}, 64.10, 20),
        ({"device": "7 psi @ 8 gpm; PRV 75 psi"}, 71.10, 13),
        ({"device": "25 psi; PRV 75 psi"}, 66.10, 0),
        ({"device": "PRV 85; 2 psi; PRV 50"}, 46.10, 10 + 33),
        ({"device": "PRV 50; 2 psi; PRV 85"}, 44.10, 45),
        ({"rise": "20"}, 71.10 - 20 * PSI_PER_FOOT, 20),
        ({"test_pressure": "85", "test_flow": "8"}, 71.10, 10),
        ({"pressure": "10", "pump": "0:250;8:200;16:100"}, 71.10, 10 + 200 * PSI_PER_FOOT - 75),
    ],
)
def test_the_devices_act_in_their_order(changes, at_end, taken):
    assert results(HOUSE, **changes)["outlet_pressure"] == approx(at_end, abs=0.005)
    assert drops(HOUSE, **changes) == [approx(taken, abs=0.005)]


def test_what_a_regulator_takes_is_no_part_of_the_loss():
    assert results(HOUSE)["pressure_loss"] == approx(HOUSE_LOSS, rel=1e-4)
    assert drops(HOUSE, device="5 psi") == [None]


def test_the_same_job_in_si():
    metric = {"units": "si-bar", "flow": "8 gpm", "length": "60 ft", "pressure": "6.5", "device": "PRV 5"}
    assert results(HOUSE, **metric)["outlet_pressure"] == approx(5 - HOUSE_LOSS / 14.5038, rel=1e-4)


def test_drippers_behind_a_regulator():
    body = reply(DRIP)
    found = values(body["results"])
    assert (found["flow"], body["outlets"][-1]["pressure"]["value"]) == approx((1.457, 9.086), rel=2e-3)
    # Only the regulator takes the other 50 psi, so the run does not require it.
    assert (found["required_pressure"], found["margin"]) == approx((10, 50))
    assert "equivalent_k" not in found


def test_a_booster_for_the_high_branch_leaves_the_low_one_at_its_setting():
    body = reply(**two_floors())
    assert values(body["results"])["total_dynamic_head"] == approx(60.50, rel=2e-3)
    assert values(body["segments"][1])["pressure"] == approx(44.99, rel=2e-3)
    # At the tee there is 85.35 psi with the pump, and 59.15 without it.
    assert drops(**two_floors(pump_at="1"))[1] == approx(35.35, abs=0.01)
    assert any("takes 35.35 psi" in note and "with the pump running" in note for note in body["notes"])


def test_the_weakest_point_need_not_be_the_one_that_sets_the_required_pressure():
    body = reply(**two_floors(solve="end-pressure", pressure="120"))
    found = values(body["results"])
    assert body["governing_point"] == "Low"
    assert found["outlet_pressure"] == approx(44.99, abs=0.005)
    assert found["required_pressure"] == approx(60 + 60.50 * PSI_PER_FOOT, abs=0.01)


@pytest.mark.parametrize(("pressure", "spare"), [("95", 75 - 60), ("70", 70 - 60)])
def test_a_flow_a_length_and_a_bore_spend_the_lesser_of_the_supply_and_the_setting(pressure, spare):
    job = {"pressure": pressure, "end_pressure": "60"}
    share = spare / HOUSE_LOSS
    assert results(HOUSE, **job, solve="flow")["flow"] == approx(8 * share ** (1 / 1.852), rel=1e-4)
    assert results(HOUSE, **job)["available_flow"] == approx(8 * share ** (1 / 1.852), rel=1e-4)
    assert results(HOUSE, **job, solve="length", loss="supply")["length"] == approx(60 * share, rel=1e-4)
    assert results(HOUSE, **job, solve="c", loss="supply")["c"] == approx(150 / share ** (1 / 1.852), rel=1e-4)
    any_bore = {"solve": "diameter", "pipe": "", "size": "", "c": "150"}
    assert results(HOUSE, **job, **any_bore)["diameter"] == approx(0.785 / share ** (1 / 4.8655), rel=1e-4)


def test_a_size_is_held_to_the_setting_even_with_no_supply():
    body = reply(HOUSE, solve="diameter", pressure="", end_pressure="72", max_velocity="20")
    assert (body["size"], body["governed_by"]) == ("1", ["device"])  # 3/4 in leaves 71.10 psi


@pytest.mark.parametrize("seed", SEEDS)
def test_systems_agree_with_epanet(seed):
    assert direct_gap(seed) < 2e-3


def test_those_systems_have_regulators_in_both_states():
    taken = [drop for seed in SEEDS for drop in drops(**fields_from(regulated_rows(seed), pressure="75"))]
    assert min(taken.count(0), sum(bool(drop) for drop in taken)) > 40


@pytest.mark.parametrize("seed", SEEDS)
def test_epanet_meets_the_needs_with_the_pressure_required_and_with_no_less(seed):
    rows = regulated_rows(seed)
    # One far point needs much more than the rest, so that the other branches' regulators have work to do.
    rows.append(
        pipe("In", "Far", 200, diameter=2, c=130, rise=10, k="", draw=3, need=random.Random(seed).randint(5, 80))
    )
    body = reply(**fields_from(rows, solve="inlet-pressure", end_pressure="15"))
    required = body["results"]["required_pressure"]["value"]
    assert gap_to_epanet(rows, body, required) < 2e-3
    spares = [each["pressure"]["value"] - 15 for each in body.get("outlets", [])]
    ends = zip(rows, body["segments"], strict=True)
    spares += [each["pressure"]["value"] - row.get("need", 15) for row, each in ends if "draw" in row]
    assert min(spares) == approx(0, abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS[1::2])
def test_the_flow_that_a_supply_drives_requires_that_supply(seed):
    rows = [*regulated_rows(seed), pipe("In", "Open", 200, diameter=2, c=130, rise=0, k="", rated=3)]
    flow = results(**fields_from(rows, pressure="75"))["flow"]
    body = reply(**fields_from(rows, flow=repr(flow)))
    assert body["results"]["required_pressure"]["value"] == approx(75, rel=1e-5)
    assert gap_to_epanet(rows, body, 75) < 2e-3


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_epanet_just_meets_the_needs_at_the_available_flow(seed):
    rows = regulated_rows(seed)
    found = results(**fields_from(rows, pressure="75", end_pressure="15"))
    rows[-1]["draw"] = rows[-1].get("draw", 0) + found["available_flow"] - found["flow"]
    pressures, _ = solve_with_valves(rows, 75)
    assert min(pressures) == approx(15, abs=0.15)


@pytest.mark.parametrize("seed", range(12))
def test_sizing_finds_the_least_pipe_of_all_that_would_do(seed):
    rng = random.Random(seed)
    use = [{"draw": rng.randint(4, 14)}, {"outlet": f"{rng.randint(4, 9)} @ 30", "outlets": 2}][seed % 2]
    rows = [
        pipe("In", "Tee", rng.randint(50, 300), pipe="pvc-40", device=rng.choice(["", "PRV 60"])),
        pipe("Tee", "Low", rng.randint(50, 300), device=f"PRV {rng.randint(36, 45)}", **use),
        pipe("Tee", "High", rng.randint(50, 300), rise=rng.randint(0, 40), **use),
    ]
    job = {"pressure": "80", "end_pressure": "30"}
    bores = {size.name: size.bore for size in FAMILIES["pvc-40"].sizes[:7]}

    def pipe_in(sizes):
        return sum(row["length"] * bores[size] for row, size in zip(rows, sizes, strict=True))

    def will_do(sizes):
        sized = [row | {"size": size} for row, size in zip(rows, sizes, strict=True)]
        try:
            return results(**as_fields(sized, **job))["margin"] >= 0
        except InputError:
            return False

    chosen = [each["size"] for each in reply(**as_fields([row | {"size": "auto"} for row in rows], **job))["segments"]]
    tapering = (sizes for sizes in product(bores, repeat=3) if bores[sizes[0]] >= max(map(bores.get, sizes)))
    assert will_do(chosen)
    assert not any(will_do(sizes) for sizes in tapering if pipe_in(sizes) < 0.98 * pipe_in(chosen))


def test_a_setting_that_is_too_low_fails_on_any_supply():
    for pressure in ("95", "500", "74"):
        job = {"end_pressure": "73", "pressure": pressure}
        assert outcomes(HOUSE, **job)["pressure"] == "no"
        assert results(HOUSE, **job)["margin"] < 0
        assert "supply-short" not in warnings(HOUSE, **job)
        assert "Raise the setting to 76.91 psi" in warnings(HOUSE, **job)["low-setting"]  # 73 psi and the loss
    assert outcomes(HOUSE, end_pressure="73", device="PRV 76.91")["pressure"] == "yes"


@pytest.mark.parametrize("solve", ["inlet-pressure", "pump-head", "flow", "diameter", "length"])
def test_no_question_is_answered_that_no_supply_could_meet(solve):
    (message,) = errors(HOUSE, solve=solve, end_pressure="76", loss="supply").values()
    assert "set too low" in message
    assert "No supply or pump will help" in message


def test_the_setting_that_outlets_need_allows_for_their_larger_flow():
    unregulated = results(DRIP, device="", solve="inlet-pressure", end_pressure="9.5")["required_pressure"]
    assert 10.45 < unregulated <= 10.46
    assert "setting to 10.46 psi" in errors(DRIP, solve="inlet-pressure", end_pressure="9.5")["device"]
    assert "setting to 10.46 psi" in warnings(DRIP, end_pressure="9.5")["low-setting"]


def test_the_regulator_to_blame_is_the_one_that_holds_the_point_back():
    rows = [pipe("A", "B", 0, diameter=2, c=130, device="PRV 40"), pipe("B", "C", 0, device="PRV 60")]
    job = as_fields(rows, solve="inlet-pressure", flow="5", end_pressure="50")
    assert list(errors(**job)) == ["device"]
    assert list(errors(**job | {"device": "PRV 70", "s2.device": "PRV 45"})) == ["s2.device"]


def test_no_more_flow_can_be_forced_through_outlets_than_their_setting_gives():
    assert "at most 1.457 gpm" in errors(DRIP, solve="inlet-pressure", flow="2")["flow"]
    assert results(DRIP, solve="inlet-pressure", flow="1.457")["required_pressure"] == approx(10, abs=0.01)


def test_a_flow_that_is_forced_through_outlets_keeps_its_head_though_the_setting_is_too_low(client):
    job = fields_of(DRIP) | {"solve": "pump-head", "pressure": "", "flow": "1.457", "end_pressure": "9.5"}
    assert results(**job)["total_dynamic_head"] == approx(10 / PSI_PER_FOOT, rel=1e-3)
    assert "low-setting" in warnings(**job)
    assert client.get("/", query_string=job | {"solve": "inlet-pressure"}).status_code == 200


def test_fixed_outlets_get_nothing_from_a_setting_that_is_too_low():
    job = {"outlet": "1 gph", "solve": "end-pressure", "end_pressure": "9"}
    assert results(DRIP, **job)["available_flow"] == 0
    assert results(DRIP, **job, device="PRV 25")["available_flow"] == approx(5)


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        ({"s3.to": "Low", "s3.rise": ""}, "s2.device", "within a loop"),
        ({"s2.draw": "", "s2.from": "Tee", "s3.from": "Low", "pump_at": "3"}, "s2.device", "before the pump"),
    ],
)
def test_a_regulator_is_refused_where_it_is_not_the_only_way(changes, field, cause):
    assert cause in errors(**two_floors(**changes))[field]


def test_a_regulator_is_refused_in_a_closed_circuit_and_past_the_limit():
    assert "closed circuit" in errors(HOUSE, circuit="closed")["device"]
    rows = [{"diameter": 2, "c": 130, "length": 10, "device": f"PRV {90 - number}"} for number in range(11)]
    assert "at most 10" in errors(**as_fields(rows, flow="5"))["s11.device"]


GRAVITY_MAIN = as_fields(
    [
        {"pipe": "hdpe-dr17", "size": "3", "length": 3000, "rise": -230},
        {"length": 1500, "rise": -170, "device": "PRV 20"},
    ],
    flow="80",
    pressure="0",
)


def test_the_static_pressure_starts_from_the_setting():
    body = reply(**GRAVITY_MAIN)
    highest = [values(segment)["highest_pressure"] for segment in body["segments"]]
    assert highest == approx([230 * PSI_PER_FOOT, 20 + 170 * PSI_PER_FOOT], rel=1e-4)
    assert "over-rating" not in warnings(**GRAVITY_MAIN)
    (note,) = (note for note in body["notes"] if "fails open" in note)
    assert f"{400 * PSI_PER_FOOT:.1f} psi" in note
    assert "rated for only 125 psi" in note


def test_a_supply_under_the_setting_gives_the_static_pressure():
    assert results(HOUSE, pressure="60", rise="-10")["highest_pressure"] == approx(60 + 10 * PSI_PER_FOOT, rel=1e-4)
    assert not any("fails open" in note for note in reply(HOUSE, pressure="60")["notes"])


def test_a_pump_at_shut_off_is_held_back_too():
    body = reply(HOUSE, pressure="0", pump="0:300;8:250;16:100")
    assert values(body["results"])["shut_off_pressure"] == approx(75)
    assert any(f"fails open, the pressure reaches {300 * PSI_PER_FOOT:.1f} psi" in note for note in body["notes"])


def test_a_surge_through_a_regulator_is_doubtful():
    outcome, message = checks(**GRAVITY_MAIN, closing_time="20")["surge"]
    assert outcome == "doubtful"
    assert "regulator" in message
    assert "surge" not in results(**GRAVITY_MAIN, closing_time="20")


@pytest.mark.parametrize(
    "text",
    [
        "prv 75",
        "PRV75psi",
        "PRV: 75 psi",
        "PRV = 75 psi",
        "PRV @ 75 psi",
        "PRV set to 75 psi",
        "P.R.V. 75 psi",
        "PRV-1 75 psi",
        "Zone 2 PRV: 75 psi",
        "house: PRV 75",
        "regulator 5.171 bar",
        "Pressure regulator at 75 psi",
        "pressure-reducing valve 75 psi",
        "75 psi regulator",
        "75 psi PRV",
    ],
)
def test_a_regulator_as_people_type_it(text):
    assert results(HOUSE, device=text)["outlet_pressure"] == approx(71.10, abs=0.005)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("PRV", "enter the setting"),
        ("PRV -5", "cannot be negative"),
        ("PRV 50 psi @ 8 gpm", "fall-off"),
        ("PRV 25-75 psi", "range"),
        ("flow regulator 5 psi", "by its drop"),
        ("back pressure regulator 50 psi", "by its drop"),
    ],
)
def test_what_is_no_setting_is_refused(text, cause):
    assert cause in errors(**fields_of(HOUSE) | {"device": text})["device"]

"""Balancing a closed circuit to its zones' design flows."""

import random
from itertools import pairwise, product

import pytest
from circuits import random_zones, three_zones, zone_gap
from helpers import PSI_PER_FOOT, errors, outcomes, reply, results, values, warnings
from pytest import approx
from systems import as_fields, pipe

from calculators.catalog.pipes import FAMILIES

NO_ZONES = {f"s{number}.design_flow": "" for number in (2, 3, 4)}
SEEDS = range(40)


def feet_lost(gpm, bore, length):
    return 0.2083 * (100 / 150) ** 1.852 * gpm**1.852 / bore**4.8655 * length / 100


def segments_of(fields):
    return list(map(values, reply(**fields)["segments"]))


def test_the_pump_s_head_the_index_zone_and_the_valves():
    body = reply(**three_zones())
    hall, middle, attic = map(values, body["segments"][1:4])
    assert values(body["results"])["flow"] == approx(10)
    assert values(body["results"])["total_dynamic_head"] == approx(20.68, rel=2e-3)
    assert (body["index_zone"], body["path"]) == (4, [1, 4, 5])
    assert (hall["balancing_cv"], middle["balancing_cv"]) == approx((0.784, 1.313), rel=2e-3)
    assert hall["balancing_drop"] == approx(
        (feet_lost(5, 0.785, 250) - feet_lost(2, 0.785, 60)) * PSI_PER_FOOT, rel=1e-4
    )
    assert hall["total_loss"] == approx(feet_lost(2, 0.785, 60), rel=1e-6)
    assert attic["balancing_drop"] == 0
    assert "balancing_cv" not in attic
    assert attic["unbalanced_flow"] == approx(2.23, rel=2e-3)


def test_without_design_flows_the_head_is_said_to_be_unbalanced():
    body = reply(**three_zones(flow="10", **NO_ZONES))
    assert values(body["results"])["total_dynamic_head"] == approx(8.49, rel=2e-3)
    assert any("as it stands, unbalanced" in note for note in body["notes"])
    assert not any("unbalanced" in note for note in reply("circuit=closed&flow=5&diameter=1&c=150")["notes"])


def test_caleffi_s_printed_example():
    rows = [
        pipe("Pump", "Back", 0, diameter=1, c=150, design_flow=0.7, device="1.17 psi @ 0.7"),
        pipe("Pump", "Back", 0, design_flow=1.3, device="7.06 psi @ 1.3; Cv 1.33"),
        pipe("Pump", "Back", 0, design_flow=1.0, device="4.41 psi @ 1"),
    ]
    drops = [each["balancing_drop"] for each in segments_of(as_fields(rows, circuit="closed"))]
    assert drops == approx([6.85, 0, 3.61], abs=0.01)


def test_the_index_zone_need_not_have_the_largest_flow():
    body = reply(**three_zones(**{"s2.length": "3000"}))
    assert (body["index_zone"], body["path"]) == (2, [1, 2, 5])
    head = feet_lost(10, 1.025, 80) + feet_lost(2, 0.785, 3000)
    assert values(body["results"])["total_dynamic_head"] == approx(head, rel=1e-6)


def test_zones_that_lose_the_same_need_no_valve():
    alike = three_zones(**{"s3.length": "250", "s3.design_flow": "5"})
    assert [("balancing_cv" in each, each["balancing_drop"] > 0) for each in segments_of(alike)[1:4]] == [
        (True, True),
        (False, False),
        (False, False),
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_valves_typed_in_give_the_design_flows(seed):
    liquid = [{}, {"equation": "darcy-weisbach", "roughness": "0.002", "temperature": "170"}][seed % 2]
    fields = random_zones(seed) | liquid
    if seed % 4 == 3:
        fields |= {"liquid": "propylene-glycol", "concentration": "40"}
    balanced = reply(**fields)
    typed = {name: text for name, text in fields.items() if not name.endswith("design_flow")}
    for number, segment in enumerate(map(values, balanced["segments"]), 1):
        if cv := segment.get("balancing_cv"):
            typed[f"s{number}.device"] = f"{typed.get(f's{number}.device', '')}; Cv {cv!r}"
    plain = reply(**typed | {"flow": repr(balanced["results"]["flow"]["value"])})
    for number, segment in enumerate(plain["segments"], 1):
        if design_flow := fields.get(f"s{number}.design_flow"):
            assert segment["flow"]["value"] == approx(float(design_flow), rel=1e-6)
    assert values(plain["results"])["total_loss"] == approx(values(balanced["results"])["total_loss"], rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_epanet_gives_the_design_flows_on_the_exported_file(client, seed):
    assert zone_gap(client, seed) < 2e-3


def test_a_main_that_is_drawn_against_its_flow():
    rows = [
        pipe("Pump", "S", 50, pipe="copper-l", size="1"),
        pipe("S", "R1", 100, design_flow=2),
        pipe("S", "R2", 100, design_flow=6),
        pipe("R1", "R2", 70),
        pipe("R1", "Pump", 50),
    ]
    found = segments_of(as_fields(rows, circuit="closed"))
    assert [each["flow"] for each in found] == approx([8, 2, 6, -6, 8])
    spare = feet_lost(6, 1.025, 170) - feet_lost(2, 1.025, 100)
    assert found[1]["balancing_drop"] == approx(spare * PSI_PER_FOOT, rel=1e-4)


def test_heat_loads_and_a_kv_in_si():
    loads = {"s2.design_flow": "4 kW @ 10 K", "s3.design_flow": "6 kW @ 10 K", "s4.design_flow": "0.3"}
    body = reply(**three_zones(units="si", temperature="70", **loads))
    hall = values(body["segments"][1])
    assert hall["flow"] == approx(4 / (0.9778 * 4.188 * 10), rel=1e-3)  # water at 70 °C
    assert body["segments"][1]["balancing_cv"]["unit"] == "Kv"
    assert hall["balancing_cv"] == approx(
        3.6 * hall["flow"] * (0.9778 / 0.999 / (hall["balancing_drop"] / 100)) ** 0.5, rel=1e-3
    )
    assert "implausible" in warnings(**three_zones(**{"s2.design_flow": "20000 Btu/h @ 180 F"}))


@pytest.mark.parametrize("solve", ["pump-head", "flow"])
@pytest.mark.parametrize(("head", "outcome"), [(25, "yes"), (21, "doubtful"), (20, "no"), (9, "no")])
def test_the_pump_is_judged_on_the_balanced_duty(solve, head, outcome):
    # Any of these curves would drive 10 gpm round the unbalanced loop. Darcy-Weisbach would take more than 21 ft.
    job = three_zones(solve=solve, pump=f"0:30;10:{head};15:2")
    assert outcomes(**job)["pump"] == outcome


def test_the_operating_point_is_that_with_the_valves_set():
    job = three_zones(pump="0:60;10:50;20:20")
    typed = three_zones(pump="0:60;10:50;20:20", solve="flow", **NO_ZONES)
    typed |= {"s2.device": "Cv 0.78385", "s3.device": "Cv 1.3127"}
    assert results(**job)["available_flow"] == approx(results(**typed)["flow"], rel=1e-4)
    assert results(**job | {"solve": "flow"})["flow"] == approx(results(**typed)["flow"], rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "faults"),
    [
        ({"s3.design_flow": ""}, {"s3.design_flow": "way round by segments 1, 3, 5 has none"}),
        ({"design_flow": "10", "s3.design_flow": "", "s4.design_flow": ""}, {"s2.design_flow": "of segment 1 too"}),
        ({"s5.design_flow": "10"}, {"s5.design_flow": "of segment 2 too"}),
        ({"s3.from": "Return", "s3.to": "Supply"}, {"s3.design_flow": "Swap its From and To"}),
        ({"s3.to": "Nowhere"}, {"s3.design_flow": "nothing goes on from “Nowhere”"}),
        ({"s3.design_flow": "0"}, {"s3.design_flow": "more than zero"}),
        ({"s3.design_flow": "0 kW @ 10 K"}, {"s3.design_flow": "more than zero"}),
        ({"s3.design_flow": "9000 Btu/h"}, {"s3.design_flow": "temperature drop"}),
        ({"flow": "12"}, {"flow": "design flows set it, at 10 gpm"}),
    ],
)
def test_every_way_round_passes_exactly_one(changes, faults):
    found = errors(**three_zones(**changes))
    assert found.keys() == faults.keys()
    assert all(faults[name] in found[name] for name in faults)


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 3])
def test_design_flows_are_asked_for_where_they_would_do(seed):
    fields = random_zones(seed)
    first, *others = (name for name in fields if name.endswith("design_flow"))
    assert "Turn Closed circuit on" in errors(**fields | {"circuit": ""})[first]
    if left_out := dict.fromkeys(random.Random(seed).sample(others, k=min(len(others), 2)), ""):
        asked = errors(**fields | left_out)
        assert len(asked) == len(left_out)
        assert "index_zone" in reply(**fields | left_out | dict.fromkeys(asked, "3"))


def test_the_zone_at_the_end_of_a_main_is_asked_and_not_the_main():
    rows = [pipe("Pump", "S1", 20, diameter=1, c=150), pipe("S1", "R", 90, design_flow=2), pipe("S1", "S2", 20)]
    rows += [pipe("S2", "R", 90), pipe("R", "Pump", 200)]
    assert list(errors(**as_fields(rows, circuit="closed"))) == ["s4.design_flow"]


def test_a_zone_whose_flow_is_lost_in_rounding():
    assert results(**three_zones(**{"s2.design_flow": "1e-30"}))["flow"] == approx(8)


def test_a_flow_that_agrees_is_accepted():
    assert results(**three_zones(flow="10.004")) == results(**three_zones())


def test_pipes_in_parallel_are_sized_to_a_velocity():
    # At 4 ft/s, 2 gpm needs a bore of 0.452 in, 3 gpm 0.554, 5 gpm 0.715 and 10 gpm 1.011.
    body = reply(**three_zones(solve="diameter", max_velocity="4"))
    assert [each["size"] for each in body["segments"]] == ["1", "1/2", "5/8", "3/4", "1"]
    assert (
        "Or give each zone its design flow"
        in errors(**three_zones(flow="10", **NO_ZONES, **{"s2.size": "auto"}, max_velocity="4"))["s2.size"]
    )


def sizing_excess(seed):
    """How much more pipe is chosen than the least that the head allows, by arithmetic on every combination."""
    rng = random.Random(seed)
    flows = [rng.randint(1, 8) for _ in range(3)]
    total, head = sum(flows), rng.randint(6, 25)
    rows = [pipe("Pump", "S1", rng.randint(20, 100), pipe="copper-l"), pipe("S1", "S2", rng.randint(20, 100))]
    zones = zip(("S1", "S2", "S2"), flows, strict=True)
    rows += [pipe(start, "R", rng.randint(50, 300), design_flow=flow) for start, flow in zones]
    rows.append(pipe("R", "Pump", rng.randint(20, 100)))
    carried = [total, total - flows[0], *flows, total]
    bores = {size.name: size.bore / 0.0254 for size in FAMILIES["copper-l"].sizes[:9]}

    def head_in(chosen):
        lost = [feet_lost(*each, row["length"]) for *each, row in zip(carried, chosen, rows, strict=True)]
        return lost[0] + max(lost[2], lost[1] + max(lost[3:5])) + lost[5]

    def tapers(chosen):
        return chosen[0] >= max(chosen[1:3]) and chosen[1] >= max(chosen[3:5])

    def pipe_in(chosen):
        return sum(bore * row["length"] for bore, row in zip(chosen, rows, strict=True))

    body = reply(**as_fields(rows, circuit="closed", solve="diameter", loss=head))
    found = [each["diameter"]["value"] for each in body["segments"]]
    assert values(body["results"])["total_dynamic_head"] == approx(head_in(found), rel=1e-6)
    assert head_in(found) <= head
    enough = [
        [bore for bore in bores.values() if feet_lost(flow, bore, row["length"]) < head]
        for flow, row in zip(carried, rows, strict=True)
    ]
    designs = (each for each in product(*enough) if tapers(each) and head_in(each) <= head)
    return pipe_in(found) / min(map(pipe_in, designs)) - 1


@pytest.mark.parametrize("seed", range(10))
def test_pipes_in_parallel_are_sized_to_a_head(seed):
    assert sizing_excess(seed) < 0.03


@pytest.mark.parametrize("is_reversed", [False, True])
def test_many_zones_take_less_pipe_than_one_friction_rate_gives_and_their_mains_taper(is_reversed):
    count = 20
    returns = [f"R{zone}" for zone in range(count)][:: 1 if is_reversed else -1]
    supply = [pipe(f"S{zone - 1}" if zone else "Pump", f"S{zone}", 12, pipe="copper-l") for zone in range(count)]
    zones = [pipe(f"S{zone}", f"R{zone}", 100 + zone, design_flow=2 + zone % 3) for zone in range(count)]
    back = [pipe(start, end, 12) for start, end in pairwise([*returns, "Pump"])]
    job = as_fields([*supply, *zones, *back], circuit="closed", solve="diameter")
    by_rate = reply(**job, loss="4 ft/100 ft")
    head = values(by_rate["results"])["total_dynamic_head"]
    by_head = reply(**job, loss=repr(head))
    pipe_used = [
        sum(each["length"] * each["diameter"] for each in map(values, body["segments"])) for body in (by_head, by_rate)
    ]
    assert pipe_used[0] < pipe_used[1]
    bores = [each["diameter"]["value"] for each in by_head["segments"]]
    assert bores[:count] == sorted(bores[:count], reverse=True)
    assert bores[-count:] == sorted(bores[-count:])


@pytest.mark.parametrize("zones", [{}, NO_ZONES | {"flow": "10"}])
@pytest.mark.parametrize("row", ["s2", "s3", "s4"])
def test_a_zone_s_rise_is_a_height_reached_on_the_way(zones, row):
    level = three_zones(pressure="12", rise="5", **zones)
    upstairs = level | {f"{row}.rise": "20"}
    assert results(**upstairs)["top_pressure"] == approx(12 - 25 * PSI_PER_FOOT, rel=1e-3)
    assert results(**upstairs)["total_dynamic_head"] == approx(results(**level)["total_dynamic_head"])
    if not zones:
        assert [each["pressure"] for each in segments_of(upstairs)] == approx(
            [e["pressure"] for e in segments_of(level)]
        )


def test_zones_on_three_floors():
    job = three_zones(pressure="12", **{"s2.rise": "30", "s3.rise": "-10", "s4.rise": "0"})
    assert "negative-pressure" in warnings(**job)  # 30 ft takes 13 psi
    basement = results(**job)["total_dynamic_head"] * PSI_PER_FOOT + 12 + 10 * PSI_PER_FOOT
    assert segments_of(job)[2]["highest_pressure"] == approx(basement, rel=1e-4)


def test_a_ring_main_s_rises_must_still_add_up():
    assert "s3.rise" in errors(**three_zones(circuit="", flow="10", **NO_ZONES, **{"s3.rise": "20"}))

"""Branches, parallel pipes and loops, from their fields."""

import random

import pytest
from helpers import PLAIN, PSI_PER_FOOT, errors, reply, results, values, warnings
from pytest import approx
from systems import as_fields, pipe, random_segments, reference_rows, side_by_side, sprinkler_tree, two_loops

FIRST = {"diameter": 2, "c": 130}
TEE = [pipe("A", "B", 100, **FIRST), pipe("B", "C", 100, draw=30), pipe("B", "D", 50, draw=20)]


def loss(gpm, feet, bore=2, c=130):
    """In feet, by the handbook form."""
    return 0.2083 * (100 / c) ** 1.852 * gpm**1.852 / bore**4.8655 * feet / 100


def column(body, key):
    return [segment[key]["value"] for segment in body["segments"]]


def pressures(segments, **fields):
    body = reply(**as_fields(segments, **fields))
    return {segment["to"]: segment["pressure"]["value"] for segment in body["segments"]}


def test_the_sprinkler_tree_matches_its_printout():
    body, rows = reply(**sprinkler_tree()), reference_rows("sprinkler_tree")
    found = values(body["results"])
    assert (found["flow"], found["required_pressure"]) == approx((708.3, 89.75), rel=1e-3)
    assert column(body, "pressure") == approx([float(row["printed_psi_at_to"]) for row in rows], abs=0.06)
    assert column(body, "flow") == approx([float(row["printed_gpm"]) for row in rows], rel=1e-3)
    assert (body["governing_point"], body["path"]) == ("405", [1, 2, 5, 8, 9, 10, 15])
    assert found["pressure_loss"] == approx(89.76 - 69.85 - 30.62 * PSI_PER_FOOT, abs=0.06)
    on_supply = results(**sprinkler_tree(), pressure=120, test_pressure=119, test_flow=1500)
    assert on_supply["margin"] == approx(29.99, rel=1e-3)


def test_two_loops_match_epanet():
    body, rows = reply(**two_loops()), reference_rows("two_loops")
    flows = [3.6 * flow for flow in column(body, "flow")]
    assert flows == approx([float(row["flow_m3h"]) for row in rows], rel=1e-3, abs=5e-4)
    heads = [pressure / 9.797 for pressure in column(body, "pressure")]  # kPa per m at 60 °F
    assert heads == approx([float(row["pressure_head_m_at_to"]) for row in rows], rel=1e-3)
    assert column(body, "rise")[-2:] == approx([-10, 10])
    assert (body["governing_point"], body["path"]) == ("6", [1, 3, 5])
    assert min(column(body, "velocity") + column(body, "total_loss")) > 0


def test_parallel_pipes_share_the_flow():
    body = reply(**side_by_side())
    assert column(body, "flow") == approx([2000, 1532.4, 467.6], abs=0.05)
    assert (values(body["results"])["total_loss"], body["path"]) == (approx(44.80, abs=0.005), [1, 2])


@pytest.mark.parametrize("given", [{"loss": 44.80}, {"pressure": f"{44.80 + 100} ft", "end_pressure": "100 ft"}])
def test_the_flow_through_parallel_pipes_is_found(given):
    assert results(**side_by_side(solve="flow", **given))["flow"] == approx(2000, rel=1e-4)


def test_a_blank_flow_is_the_sum_of_the_draw_offs_and_the_worst_governs():
    body = reply(**as_fields(TEE, end_pressure=20))
    found, lost = values(body["results"]), loss(50, 100) + loss(30, 100)
    assert (found["flow"], found["total_loss"], found["length"]) == approx((50, lost, 200))
    assert found["required_pressure"] == approx(20 + lost * PSI_PER_FOOT, rel=1e-4)
    assert (body["governing_point"], body["path"], body["warnings"]) == ("C", [1, 2], [])
    uphill = reply(**as_fields(TEE, end_pressure=20), **{"s3.rise": 10})
    assert (uphill["governing_point"], uphill["path"], column(uphill, "pressure")[2]) == ("D", [1, 3], approx(20))


def test_what_is_not_drawn_off_leaves_at_the_last_row():
    body = reply(**as_fields(TEE, flow=60))
    assert column(body, "flow") == approx([60, 30, 30])
    assert "The 10.00 gpm that is not used on the way leaves at D, on the last row." in body["notes"]


def test_the_available_flow_keeps_every_draw_off_at_its_pressure():
    supply = 20 + (loss(60, 100) + loss(30, 100)) * PSI_PER_FOOT
    assert results(**as_fields(TEE, end_pressure=20, pressure=supply))["available_flow"] == approx(60, rel=1e-3)


def test_a_ring_may_close_on_the_inlet():
    ring = [pipe("", "B", 100, **FIRST), pipe("", "C", 100, draw=40), pipe("", "inlet", 200)]
    body = reply(**as_fields(ring, pressure=loss(30, 200) * PSI_PER_FOOT))
    assert column(body, "flow") == approx([20, 20, -20])
    assert values(body["results"])["available_flow"] == approx(60, rel=1e-3)


def test_a_line_fed_from_both_ends_is_governed_between_them():
    line = pipe("A", "B", 400, **FIRST, outlet="10 gpm", outlets=4)
    body = reply(**as_fields([line, pipe("A", "B", 0.001, diameter=20)], end_pressure=10))
    assert column(body, "flow") == approx([15, 25], rel=1e-4)
    assert body["governing_point"] == "outlet 2 between A and B"
    found = values(body["results"])
    assert (found["total_loss"], found["length"]) == approx((loss(15, 100) + loss(5, 100), 200), rel=1e-3)
    assert [outlet["distance"]["value"] for outlet in body["outlets"]] == approx([100, 200, 100, 0], abs=0.01)


def test_the_outlet_with_least_to_spare_governs_not_the_lowest():
    heads = [TEE[0], pipe("B", "Far", 200, outlet="K8"), pipe("B", "Near", 1, outlet="K5.6")]
    body = reply(**as_fields(heads, end_flow=28))
    assert (body["governing_point"], values(body["results"])["outlet_pressure"]) == ("Near", approx((28 / 5.6) ** 2))


def test_two_outlets_may_share_a_node():
    twins = [pipe("A", "B", 100, **FIRST, outlet="K5"), pipe("A", "B", 100, outlet="K5")]
    found = results(**as_fields(twins, end_pressure=16))
    assert (found["flow"], found["total_loss"]) == approx((40, loss(20, 100)))


def test_a_run_in_series_is_the_same_named_and_in_any_order():
    rows = [pipe("a", "Tee 1", 10, **FIRST), pipe("c", "d", 30, rise=4), pipe(" TEE  1", "C", 20, draw=5)]
    plain = results("flow=50&diameter=2&c=130&length=10&s2.length=20&s2.draw=5&s3.length=30&s3.rise=4")
    assert results(**as_fields(rows, flow=50)) == approx(plain)
    assert reply(**as_fields(rows, flow=50))["path"] == [1, 3, 2]


def test_unnamed_nodes_are_named_in_the_reply():
    body = reply(f"{PLAIN}&s2.length=5&s2.to=j1&s3.length=5")
    assert [(each["from"], each["to"]) for each in body["segments"]] == [("Inlet", "J2"), ("J2", "j1"), ("j1", "J3")]
    assert "governing_point" not in body


@pytest.mark.parametrize("shape", ["tree", "loops", "grid"])
@pytest.mark.parametrize("seed", range(6))
def test_neither_the_order_of_rows_nor_a_pipes_direction_matters(shape, seed):
    first, *rest = random_segments(seed, shape)
    expected = pressures([first, *rest], pressure=70)
    random.Random(seed).shuffle(rest)
    for segment in rest:
        ends_there_too = sum(other["to"] == segment["to"] for other in (first, *rest)) > 1
        if ends_there_too and not {"draw", "outlet"} & segment.keys():
            segment |= {"from": segment["to"], "to": segment["from"], "rise": -segment["rise"]}
    assert pressures([first, *rest], pressure=70) == approx(expected, rel=1e-7)


def test_a_size_change_is_from_the_segment_that_feeds_it():
    rows = [
        TEE[0],
        pipe("B", "C", 1, diameter=4, draw=1),
        pipe("B", "D", 1, diameter=1, fittings="size-change", draw=1),
    ]
    assert column(reply(**as_fields(rows)), "k")[2] == approx(0.5 * (1 - 0.5**2))


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"to": "Tee-1", "s2.from": "tee-1", "s3.from": "Tee1"}, "s3.from", "Did you mean “Tee-1”?"),
        ({"s3.from": "C"}, "s3.to", "starts at “C” too"),
        ({"s2.from": "X", "s2.to": "Y", "s3.from": "Y", "s3.to": "X"}, "s2.from", "“X” is cut off"),
        ({"s3.from": '"'}, "s3.from", "does not name a node"),
        ({"s3.to": "x" * 201}, "s3.to", "the limit is 200"),
        ({"s2.rise": 5, "s3.rise": 4}, "s3.rise", "the rise from “B” to “C” is 5 ft"),
        ({"s3.rise": 4}, "s3.rise", "is 0 ft"),
        ({"s2.device": "5 psi"}, "s2.device", "within a loop"),
        ({"s3.outlet": "open"}, "s3.outlet", "last segment of a branch"),
        ({"s4.length": 1, "s4.fittings": "size-change"}, "s4.fittings", "several segments end at “C”"),
        ({"flow": ""}, "flow", "or give the flow used"),
        ({"flow": "2 ft/s", "s3.from": "A"}, "flow", "several segments join the inlet"),
        ({"s2.draw": 1500, "s3.draw": 600}, "flow", "come to 2100 gpm"),
    ],
)
def test_a_fault_is_told_at_its_field_alone(changes, field, words):
    found = errors(**side_by_side(**changes))
    assert list(found) == [field] and words in found[field]


def test_a_loss_that_no_governing_path_has_is_refused():
    # C governs by its height, at a small loss, until D has lost 20 ft more.
    rows = [pipe("A", "C", 1, **FIRST, rise=20, draw=1), pipe("A", "D", 100)]
    assert "weakest point changes" in errors(**as_fields(rows, solve="flow", loss=10))["loss"]


def test_rises_and_devices_that_a_loop_allows():
    assert column(reply(**side_by_side(**{"s2.rise": "1 m", "s3.rise": 3.281})), "rise")[2] == approx(1 / 0.3048)
    with_devices = results(**side_by_side(device="10 ft", **{"s3.device": "Cv 1e9"}))
    assert with_devices["total_loss"] == approx(54.80, abs=0.005)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ([pipe("B", "Stub", 5)], "Nothing leaves at Stub, so there is no flow in segment 4."),
        ([pipe("C", "X", 5), pipe("X", "Y", 5), pipe("Y", "C", 5)], "(and in segments 4, 5)"),
    ],
)
def test_a_branch_from_which_nothing_leaves_is_a_dead_end(more, words):
    assert words in warnings(**as_fields([*TEE, *more]))["dead-end"]


def test_the_last_row_is_no_dead_end_while_flow_is_left_for_it():
    assert "dead-end" not in warnings(**as_fields([*TEE, pipe("B", "Stub", 5)], flow=60))


def test_an_idle_cross_connection_is_no_dead_end():
    rows = [pipe("A", "B", 10, **FIRST, draw=20), pipe("A", "C", 10, draw=20), pipe("B", "C", 10)]
    body = reply(**as_fields(rows))
    assert (column(body, "flow"), body["warnings"]) == ([approx(20), approx(20), 0], [])


def test_a_check_valve_that_would_pass_water_backwards_is_warned_of():
    turned = {"s2.from": "C", "s2.to": "B", "s2.fittings": "check valve"}
    assert "from B to C, through the check valve in segment 2" in warnings(**side_by_side(**turned))["backflow"]
    assert "backflow" not in warnings(**side_by_side(**{"s3.fittings": "check valve"}))


def test_a_bypass_that_loses_nothing_takes_all_the_flow():
    rows = [pipe("A", "B", 10, **FIRST), pipe("B", "C", 100), pipe("A", "B", 0, draw=5)]
    body = reply(**as_fields(rows, flow=5, pressure=60))
    assert column(body, "flow") == approx([0, 0, 5], abs=1e-6)


def test_a_trickle_is_shared_as_a_flood_is_under_any_pressure():
    assert column(reply(**side_by_side(flow=2e-6, pressure=1000)), "flow")[1] == approx(1532.4e-9, rel=1e-4)

"""Closed circuits: the pump's head, the flow, sizes, and the pressures that the fill leaves."""

import pytest
from circuits import CLOSED, ONE_PIPE, OUT_AND_BACK, two_zones
from helpers import PSI_PER_FOOT, errors, reply, results, warnings
from pytest import approx
from systems import as_fields, pipe

# At 50 gpm, 100 ft of this pipe loses 6.1588 ft.
PLAIN_LOOP = "circuit=closed&flow=50&diameter=2&c=130&length=100"


def column(body, key):
    return [segment[key]["value"] for segment in body["segments"]]


@pytest.mark.parametrize(
    "more",
    [
        "",
        "rise=20",
        "rise=-300",
        "pressure=15",
        "s2.to=Inlet",
        "s2.to=inlet&rise=20&pressure=15",
        "s2.to=Inlet&rise=20&s2.rise=-20",
        "s2.to=Inlet&rise=20&s2.rise=-5",
        "rise=20&s2.rise=30",
        "pump_at=2&rise=20&pressure=15",
        "end_pressure=0&draw=0 gpm",
    ],
)
def test_the_head_is_the_same_whatever_the_height_the_fill_or_the_drawing(more):
    body = reply(f"{CLOSED}&{more}")
    assert body["results"]["total_dynamic_head"]["value"] == approx(10.35, rel=2e-3)
    assert column(body, "flow") == approx([2, 2])
    assert sum(column(body, "rise")) == approx(0)
    assert body["warnings"] == []


@pytest.mark.parametrize("solve", ["", "loss", "end-pressure", "inlet-pressure"])
def test_any_question_about_pressure_gives_the_pumps_head(solve):
    assert results(CLOSED, solve=solve) == results(CLOSED)


@pytest.mark.parametrize("more", ["", "rise=20", "pressure=15", "to=Inlet", "from=Pump&to=pump&rise=-9"])
def test_a_circulators_flow_round_one_pipe(more):
    found = results(f"{ONE_PIPE}&{more}")
    assert found["flow"] == approx(4.312, rel=2e-3)
    assert found["total_dynamic_head"] == approx(10 * (1 - 4.312 / 23), rel=2e-3)


@pytest.mark.parametrize(
    ("pumps", "same_curve"),
    [
        ({"pumps": "2 parallel"}, "max 46 gpm, max 10 ft"),
        ({"pumps": "2 series"}, "max 23 gpm, max 20 ft"),
        ({"speed": "50"}, "max 11.5 gpm, max 2.5 ft"),
    ],
)
def test_several_pumps_and_speed(pumps, same_curve):
    as_level_pipe = results(ONE_PIPE, circuit="", pump=same_curve)
    assert results(ONE_PIPE, rise="30", pressure="20", **pumps)["flow"] == approx(as_level_pipe["flow"])


@pytest.mark.parametrize("back_to", ["Pump", "End", ""])
def test_parallel_circuits_share_the_flow(back_to):
    body = reply(**two_zones(back_to))
    assert column(body, "flow") == approx([2.5, 1.394, 1.106, 2.5], rel=2e-3)
    assert body["results"]["total_dynamic_head"]["value"] == approx(14.10, rel=2e-3)
    assert (body["path"], body["warnings"], "governing_point" in body) == ([1, 2, 4], [], False)


@pytest.mark.parametrize("back_to", ["Pump", "End"])
def test_the_return_need_not_be_the_last_row(back_to):
    segments = [
        pipe("Pump", "A", 100, diameter=2, c=130, rise=5),
        pipe("B", back_to, 100),
        pipe("A", "B", 100, rise=10),
        pipe("A", "B", 100),
    ]
    body = reply(**as_fields(segments, circuit="closed", flow="50"))
    assert body["results"]["total_dynamic_head"]["value"] == approx(6.1588 * (2 + 0.5**1.852), rel=1e-4)
    assert column(body, "rise") == [5, -15, 10, 10]


def test_loops_may_each_leave_the_inlet_and_come_back_to_it():
    loops = [pipe("Manifold", "Manifold", 100, diameter=2, c=130, rise=rise) for rise in (0, 12)]
    found = results(**as_fields(loops, circuit="closed", flow="100", pressure="12 ft"))
    assert (found["total_dynamic_head"], found["top_pressure"]) == approx((6.1588, 0), abs=1e-4)


def test_a_fixed_drop_is_taken_where_the_flow_cannot_reverse():
    found = results(**two_zones(**{"s4.device": "2 ft"}))
    assert found["total_dynamic_head"] == approx(16.10, rel=2e-3)


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ("rise=20", "The return in segment 2 takes the 20 ft of fall that is left over."),
        ("rise=20&s2.rise=-5", "takes the 15 ft of fall"),
        ("rise=-300", "takes the 300 ft of rise"),
        ("rise=20&s2.rise=-20", "works only against friction. No fill"),
    ],
)
def test_the_result_says_that_height_cancels(more, said):
    notes = " ".join(reply(f"{CLOSED}&{more}")["notes"])
    assert notes.startswith("Height cancels in a closed circuit") and said in notes


def test_pressures_start_from_the_fill_at_the_pumps_inlet():
    body = reply(f"{PLAIN_LOOP}&rise=20&s2.length=100&pressure=15")
    assert column(body, "pressure") == approx([15 + (6.1588 - 20) * PSI_PER_FOOT, 15], rel=1e-4)
    assert body["results"]["top_pressure"]["value"] == approx(15 - 20 * PSI_PER_FOOT, rel=1e-4)


def test_the_fill_is_at_the_pump_wherever_that_stands():
    body = reply(f"{PLAIN_LOOP}&rise=20&s2.length=100&pressure=15&pump_at=2")
    assert column(body, "pressure") == approx([15, 15 + (6.1588 + 20) * PSI_PER_FOOT], rel=1e-4)
    assert body["results"]["top_pressure"]["value"] == approx(15)
    # The air gives 14.696 psi, and water at 60 °F boils at 0.256 psi absolute.
    assert body["results"]["npsh_available"]["value"] == approx((15 + 14.696 - 0.256) / PSI_PER_FOOT, rel=1e-4)


def test_a_pump_with_head_to_spare_is_throttled():
    body = reply(f"{PLAIN_LOOP}&pump=50:10&pressure=15")
    assert body["results"]["margin"]["value"] == approx((10 - 6.1588) * PSI_PER_FOOT, rel=1e-4)
    assert column(body, "pressure") == approx([15])
    assert any("a balancing valve must take 3.841 ft" in note for note in body["notes"])


def test_a_weak_pump_is_not_helped_by_the_fill():
    assert "1.159 ft short" in warnings(f"{PLAIN_LOOP}&pump=50:5&pressure=60")["supply-short"]
    assert "too little head" in errors(ONE_PIPE, device="11 ft", pressure="60")["pump"]


@pytest.mark.parametrize("drawing", ["rise=40", "rise=40&s2.length=100", "rise=10&s2.length=100&s2.rise=30"])
def test_too_low_a_fill_is_warned_of(drawing):
    # 40 ft of water is 17.32 psi.
    message = warnings(f"{PLAIN_LOOP}&{drawing}&pressure=12")["negative-pressure"]
    assert "40 ft above the pump, is -5.324 psi. That is below atmospheric" in message
    assert message.endswith("Raise the fill pressure above 17.32 psi.")
    assert warnings(f"{PLAIN_LOOP}&{drawing}&pressure=17.4") == {}


def test_without_a_fill_no_vacuum_is_warned_of():
    body = reply(f"{PLAIN_LOOP}&rise=200&s2.length=300&pump_at=2")
    assert body["warnings"] == []
    assert {"top_pressure", "npsh_available", "outlet_pressure"}.isdisjoint(body["results"])
    assert any("relative to the pump’s inlet" in note for note in body["notes"])


def test_hot_water_at_altitude_boils_above_atmospheric():
    # Water at 210 °F boils at 14.14 psi absolute, and the air at 5,000 ft gives 12.23 psi.
    message = warnings(CLOSED, temperature="210", altitude="5000", pressure="1")["negative-pressure"]
    assert "would boil" in message and "above 1.9" in message
    assert warnings(CLOSED, temperature="210", altitude="5000", pressure="2") == {}


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("draw", "1", "no water leaves a closed circuit"),
        ("s2.draw", "4 wsfu", "no water leaves a closed circuit"),
        ("s2.outlet", "open", "no water leaves a closed circuit"),
        ("outlet", "K5.6", "Give a coil or a radiator as a device"),
        ("hose_allowance", "50", "no water leaves a closed circuit"),
        ("end_pressure", "20", "ends back at its pump"),
        ("end_flow", "0.15 x 130", "a closed circuit has none"),
        ("test_flow", "500", "driven by its pump"),
        ("circuit", "shut", "not one of open, closed"),
    ],
)
def test_what_a_circuit_cannot_have_is_refused_with_the_cause(name, text, cause):
    refused = errors(CLOSED, **{name: text})
    assert list(refused) == [name] and cause in refused[name]


@pytest.mark.parametrize(
    ("more", "asked_for"),
    [
        ({"solve": "flow", "pressure": "15", "rise": "-20"}, "pump"),
        ({"solve": "diameter", "pressure": "15"}, "loss"),
        ({"npsh_required": "5"}, "pressure"),
        ({"flow": ""}, "flow"),
        ({"to": "A", "s3.length": "5", "s3.to": "A"}, "circuit"),
    ],
)
def test_a_circuit_asks_for_what_it_lacks(more, asked_for):
    assert list(errors(CLOSED, **more)) == [asked_for]


def test_a_faulty_circuit_field_that_starts_with_closed_is_still_only_refused():
    assert "the limit is 200" in errors(CLOSED, solve="flow", circuit=f"closed{' ' * 300}x")["circuit"]


def test_an_open_pipe_from_the_inlet_to_itself_is_told_of_closed_circuits():
    assert "turn Closed circuit on" in errors(PLAIN_LOOP, circuit="", to="Inlet")["to"]


def test_a_part_that_joins_only_the_return_is_cut_off():
    island = [pipe("X", "Y", 5), pipe("Y", "X", 5), pipe("Y", "Pump", 5)]
    fields = as_fields([pipe("Pump", "Pump", 10, diameter=2, c=130), *island], circuit="closed", flow="5")
    assert "is cut off" in errors(**fields)["s2.from"]


def test_a_branch_that_does_not_come_back_is_warned_of():
    message = warnings(**two_zones(**{"s3.to": "Retrun"}))["dead-end"]
    assert message.startswith("Nothing goes on from Retrun to the return, so there is no flow in segment 3.")


def test_the_speed_of_the_returning_water_is_not_taken_for_an_exit():
    narrowing = f"{PLAIN_LOOP}&length=1&s2.diameter=1&s2.length=1"
    assert "velocity-head" in warnings(narrowing, circuit="")
    assert "velocity-head" not in warnings(narrowing)


def sizes(**fields):
    return [segment["size"] for segment in reply(**fields)["segments"]]


def test_the_mains_are_sized_and_the_parallel_circuits_are_kept():
    # 2.5 gpm runs at 3.44 ft/s in 1/2 in Type L, and at 5.52 ft/s in 3/8 in.
    assert sizes(**two_zones(solve="diameter", max_velocity="4")) == ["1/2"] * 4
    assert "within a loop" in errors(**two_zones(max_velocity="4", **{"s2.size": "auto"}))["s2.size"]


@pytest.mark.parametrize("more", [{}, {"pressure": "50", "rise": "30"}, {"pressure": "12", "pump_at": "4"}])
def test_the_mains_are_sized_to_the_pumps_head(more):
    # The zones lose 13.7 ft. 40 ft of main loses 0.2 ft in 1 in, 0.7 ft in 3/4 in and 1.6 ft in 5/8 in.
    assert sizes(**two_zones(solve="diameter", pump="2.5:15.3", **more)) == ["3/4", "1/2", "1/2", "3/4"]


def test_a_narrow_coil_does_not_limit_the_size_of_the_return():
    coil = f"circuit=closed&{OUT_AND_BACK}&s3.size=auto&s3.length=20&loss=11"
    # The first two segments lose 10.35 ft. 20 ft more loses 1.3 ft in 1/2 in, and 0.5 ft in 5/8 in.
    assert [segment["size"] for segment in reply(coil)["segments"]] == ["1", "1/2", "5/8"]


def test_the_longest_loop_that_a_circulator_can_serve():
    found = results(PLAIN_LOOP, solve="length", pump="50:12.3176", loss="supply", rise="40", pressure="30")
    assert found["length"] == approx(200, rel=1e-4)

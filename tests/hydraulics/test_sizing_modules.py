"""The limits and each stage of sizing, called directly, so that a failure points at one module."""

import random
import re
from dataclasses import replace
from itertools import product

import pytest
from fluids.constants import foot, inch
from helpers import PSI_PER_FOOT, fields_of, reply
from problems import SIZES, head_lost, problem, segment
from pytest import approx
from sized_trees import Tree

from calculators.catalog.pipes import FAMILIES
from calculators.hydraulics.solving import solution
from calculators.hydraulics.solving.limits import Limit, NothingFits, conditions_in, limits_broken, readings
from calculators.hydraulics.solving.problem import LossLimit
from calculators.hydraulics.solving.sizing.bore import solve_bore
from calculators.hydraulics.solving.sizing.choices import Choices
from calculators.hydraulics.solving.sizing.plan import plan
from calculators.hydraulics.solving.sizing.predictions import HeldFlows, RebalancedFlows
from calculators.hydraulics.solving.sizing.search import choose_sizes
from calculators.hydraulics.solving.state import State
from calculators.pipeline import answer_for

BORES = [size.bore / inch for size in SIZES]


def two_rows(supply):
    """300 ft carries 12 gpm, and then 100 ft carries 4 gpm. Both outlets need 20 psi."""
    rows = [segment(300, outlet=8), segment(100, outlet=4)]
    return problem(rows, supply=supply, need=20, keeps_to_supply=True, to_size=(0, 1))


def least_bores(supply):
    """Tries every pair of sizes for `two_rows`, in arithmetic of its own."""
    fitting = [
        (first, second)
        for first, second in product(BORES, BORES)
        if first >= second and PSI_PER_FOOT * (head_lost(12, first, 300) + head_lost(4, second, 100)) <= supply - 20
    ]
    return min(fitting, key=lambda pair: 300 * pair[0] + 100 * pair[1])


def test_each_limit_is_read_where_it_is_worst():
    rows = [segment(100, 1.5, outlet=8), segment(100, 0.5, outlet=4)]
    limits = {"loss_limit": LossLimit.TOTAL, "loss": 10 * foot, "max_velocity": 5 * foot, "max_variation": 0.2}
    posed = problem(rows, supply=60, need=20, keeps_to_supply=True, **limits)
    found = readings(posed, conditions_in(State(posed)))
    lost = [head_lost(12, 1.5, 100), head_lost(12, 1.5, 100) + head_lost(4, 0.5, 100)]
    first, last = (60 - PSI_PER_FOOT * head for head in lost)
    assert found[Limit.SUPPLY].most / foot == approx(40 / PSI_PER_FOOT, rel=1e-3)
    assert found[Limit.LOSS].value / foot == approx(lost[1], rel=1e-5)
    assert found[Limit.VELOCITY].value / foot == approx(0.4085 * 4 / 0.5**2, rel=1e-3)
    assert found[Limit.VARIATION].value == approx((first - last) / ((first + last) / 2), rel=1e-3)
    assert {reading.at.segment for reading in found.values()} == {1}
    assert list(limits_broken(posed, conditions_in(State(posed)))) == [Limit.LOSS, Limit.VELOCITY, Limit.VARIATION]


@pytest.mark.parametrize("supply", [None, 70])
@pytest.mark.parametrize("seed", range(10))
def test_held_flows_predict_what_the_solver_finds(seed, supply):
    rng = random.Random(seed)
    ends = [(0, 1), *((rng.randint(1, node - 1), node) for node in range(2, 7))]
    rows = [segment(rng.uniform(20, 200), 1.5, rng.uniform(-5, 5), outlet=rng.uniform(1, 4)) for _ in ends]
    limits = {"loss_limit": LossLimit.TOTAL, "loss": 30 * foot, "max_variation": 0.3}
    posed = problem(rows, ends, supply=supply, need=20, keeps_to_supply=supply is not None, **limits)
    index = rng.randrange(len(rows))
    smaller = posed.in_sizes({index: SIZES[1]})
    predicted = HeldFlows(posed, State(posed)).conditions_with(index, smaller.run.segments[index])
    solved = conditions_in(State(smaller))
    assert predicted.pressures == approx(solved.pressures)
    by_prediction, by_solver = (readings(posed, each) for each in (predicted, solved))
    assert list(by_prediction) == list(by_solver)
    assert [each.overshoot for each in by_prediction.values()] == approx([x.overshoot for x in by_solver.values()])


@pytest.mark.parametrize("limit", ["loss=6 psi", "loss=2 psi/100 ft", "max_variation=10"])
@pytest.mark.parametrize("seed", range(4))
def test_rebalanced_flows_predict_what_a_whole_state_finds(seed, limit):
    tree = Tree(seed, "sprinklers", 7, ("steel-40",), reach=seed)
    several = {"s4.outlet": "K1.4", "s4.outlets": 3, "s4.fittings": "2 elbows", "max_velocity": 8}
    posed = answer_for((tree.fields(["1-1/2"] * 7) | several | fields_of(limit)).items()).job.problem
    posed = replace(posed, keeps_to_supply=True)
    predictor = RebalancedFlows(posed, State(posed))
    for index in range(7):
        smaller = posed.in_sizes({index: FAMILIES["steel-40"].size_named("3/4")})
        predicted = readings(posed, predictor.conditions_with(index, smaller.run.segments[index]))
        solved = readings(posed, conditions_in(State(smaller)))
        overshoots = [each.overshoot for each in solved.values()]
        assert [each.overshoot for each in predicted.values()] == approx(overshoots, abs=1e-5)
        assert [each.at.stretch for each in predicted.values()] == [each.at.stretch for each in solved.values()]


@pytest.mark.parametrize("pump_at", [1, 2])
@pytest.mark.parametrize("seed", range(3))
def test_rebalanced_flows_predict_the_pressures_on_both_sides_of_a_pump(seed, pump_at):
    tree = Tree(seed, "sprinklers", 6, ("steel-40",), reach=0)
    tree.flows[0] = 0
    pumped = {"pump": "0:150;40:130;80:70", "pump_at": pump_at, "pressure": 5, "need": 3}
    posed = answer_for((tree.fields(["1-1/2"] * 6) | pumped).items()).job.problem
    predictor = RebalancedFlows(posed, State(posed))
    for index in range(6):
        smaller = posed.in_sizes({index: FAMILIES["steel-40"].size_named("1")})
        predicted = predictor.conditions_with(index, smaller.run.segments[index])
        solved = conditions_in(State(smaller))
        assert [*predicted.pressures, predicted.margin] == approx([*solved.pressures, solved.margin], abs=1)  # Pa


SIZED_ON_A_PUMP = (
    "equation=epanet&pipe=steel-40&size=auto&c=150&length=100&draw=5&rise=40&s2.length=100&s2.rise=-40"
    "&s3.length=0&s4.length=0&s5.length=0&s6.length=0&s6.draw=5&end_pressure=30&pump=40:60"
)


def test_warnings_judge_a_run_of_many_sizes_in_its_own_sizes_and_do_not_size_it_again(monkeypatch):
    searches = []
    monkeypatch.setattr(solution, "choose_sizes", lambda posed: searches.append(posed) or choose_sizes(posed))
    found = reply(SIZED_ON_A_PUMP)
    first, second = (each["diameter"]["value"] for each in found["segments"][:2])
    shortfalls = {each["code"]: re.findall(r"([0-9.]+) psi short", each["message"]) for each in found["warnings"]}
    # One point at 40 gpm and 60 ft gives 80 ft at shut-off, falling with the square of the flow.
    at_first_draw = PSI_PER_FOOT * (80 - 20 * (10 / 40) ** 2 - head_lost(10, first, 100) - 40)
    assert float(*shortfalls["low-pressure"]) == approx(30 - at_first_draw, rel=2e-3)
    # As two maxima, they are joined by a straight line.
    at_far_end = PSI_PER_FOOT * (60 * (1 - 10 / 40) - head_lost(10, first, 100) - head_lost(5, second, 100))
    assert float(*shortfalls["pump-point"]) == approx(30 - at_far_end, rel=2e-3)
    assert len(searches) == 1


def test_a_size_is_stopped_by_every_limit_that_the_next_size_down_breaks():
    job = (
        "equation=epanet&pressure=58&end_pressure=20&max_variation=50&pipe=steel-40&size=auto&c=150&length=221&rise=4"
        "&outlet=7.4 gpm&s2.length=75&s2.outlet=3.5 gpm"
    )
    # In 1/4 in pipe (0.364 in) the second row would leave its outlet dry: a spread of 200%.
    at_first_outlet = 58 - PSI_PER_FOOT * (head_lost(10.9, 0.824, 221) + 4)
    assert PSI_PER_FOOT * head_lost(3.5, 0.364, 75) > 0.9 * at_first_outlet
    second_row = reply(job)["segments"][1]
    assert (second_row["size"], second_row["stopped_by"]) == ("3/8", ["supply", "max_variation"])


def test_choices_keep_sizes_from_growing_past_one_that_is_given():
    rows = [segment(10), segment(10, 1), segment(10, outlet=1)]
    choices = Choices(problem(rows, to_size=(0, 2)))
    assert [BORES[place] for place in choices.places(0)] == approx([1, 1.5, 2])
    assert [BORES[place] for place in choices.places(2)] == approx([0.5, 0.75, 1])
    assert choices.held_down_by(2) == 1


@pytest.mark.parametrize("supply", [24, 30, 40, 60, 90])
def test_the_plan_and_the_search_find_the_least_pipe(supply):
    posed = two_rows(supply)
    choices = Choices(posed)
    at_largest = posed.in_sizes(choices.sizes(choices.largest))
    planned = plan(choices, at_largest, State(at_largest), allowance=1)
    assert [BORES[place] for place in planned] == approx(least_bores(supply))
    assert [each.size.bore / inch for each in choose_sizes(posed).values()] == approx(least_bores(supply))


def test_the_search_says_what_even_the_largest_sizes_break():
    with pytest.raises(NothingFits) as refusal:
        choose_sizes(two_rows(supply=20.1))
    assert list(refusal.value.broken) == [Limit.SUPPLY]


def test_a_free_bore_just_meets_its_limit():
    limit = {"loss_limit": LossLimit.TOTAL, "loss": head_lost(12, 1.2, 200) * foot}
    solved, governing_limit = solve_bore(problem([segment(200)], flow=12, **limit))
    assert (solved.run.segments[0].bore / inch, governing_limit) == (approx(1.2, rel=1e-5), Limit.LOSS)

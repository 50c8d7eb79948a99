"""The most outlets that one pipe can feed, and outlets that are given by their spacing."""

import random

import pytest
from helpers import errors, outcomes, reply, results
from pytest import approx

HEADS = "solve=outlets&pipe=pvc-40&size=1&length=100&outlet=2 gpm @ 30 psi"
TAP = "pressure=55&test_pressure=30&test_flow=5 gal in 23 s"
TAPE = "diameter=0.625&c=140&spacing=12 in&outlet=0.45 gpm per 100 ft @ 8 psi"
PSI_PER_FOOT = 0.43310


def test_six_heads_on_a_tap():
    found = reply(f"{HEADS}&{TAP}&end_pressure=30")
    assert found["results"]["outlet_count"]["value"] == len(found["outlets"]) == 6
    assert found["outlets"][-1]["pressure"]["value"] == approx(31.11, rel=2e-3)
    assert any("with 7, the weakest gets only 27.05 psi" in note for note in found["notes"])
    assert outcomes(f"{HEADS}&{TAP}&end_pressure=30") == {"pressure": "yes"}


class Line:
    """A seeded line on a flow test, worked back from its last outlet with nothing of Headloss's."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.bore, self.gpm = rng.uniform(0.6, 1.1), rng.uniform(0.3, 1.5)
        self.exponent = rng.choice([0.5, 0.5, 0])
        self.static, self.tested = rng.uniform(40, 60), rng.uniform(15, 60)
        self.spacing, self.length = rng.choice([None, rng.uniform(5, 30)]), rng.uniform(50, 400)
        self.rise = rng.choice([0, rng.uniform(0, 15), -rng.uniform(0, 40)])
        self.need = rng.uniform(10, 25)
        self.velocity, self.spread = rng.choice([None, rng.uniform(4, 9)]), rng.choice([None, rng.uniform(8, 25)])

    @property
    def fields(self):
        return {
            "solve": "outlets",
            "equation": "nfpa13",
            "diameter": self.bore,
            "c": 150,
            "length": self.length,
            "spacing": self.spacing,
            "rise": self.rise,
            "outlet": f"{self.gpm} gpm @ 30 psi ^{self.exponent}",
            "pressure": self.static,
            "test_flow": f"{self.tested} gal in 1 min",
            "end_pressure": self.need,
            "max_velocity": self.velocity,
            "max_variation": self.spread,
        }

    def _from_last(self, count, last):
        gap = self.spacing or self.length / count
        pressures, flow, pressure = [], 0.0, last
        for _ in range(count):
            pressures.append(pressure)
            flow += self.gpm * (max(pressure, 0) / 30) ** self.exponent
            pressure += gap * 4.52 * flow**1.85 / (150**1.85 * self.bore**4.87) + PSI_PER_FOOT * self.rise / count
        return pressures, flow, pressure

    def passes(self, count):
        low, high = 0.0, 100.0
        for _ in range(40):
            middle = (low + high) / 2
            pressures, flow, at_inlet = self._from_last(count, middle)
            is_fed = at_inlet <= self.static * (1 - (flow / self.tested) ** 1.85)
            low, high = (middle, high) if is_fed else (low, middle)
        if min(pressures) < self.need:
            return False
        spread = 100 * (max(pressures) - min(pressures)) * count / sum(pressures)
        return 0.4085 * flow / self.bore**2 <= (self.velocity or 1e9) and spread <= (self.spread or 1e9)


@pytest.mark.parametrize("seed", range(40))
def test_it_is_the_largest_of_all_the_counts_that_pass(seed):
    line = Line(seed)
    most = max(count for count in range(1, 110) if line.passes(count))
    found = results(**line.fields)
    assert found["outlet_count"] == most
    assert found["length"] == approx(most * line.spacing if line.spacing else line.length)


def test_a_long_falling_line_passes_where_a_shorter_one_is_uneven():
    line = f"{TAPE}&pressure=10&rise=-8&max_variation=20"
    assert outcomes(line, length=100)["spread"] == "no"
    most = results(line, solve="outlets")["outlet_count"]
    assert most > 100
    assert [outcomes(line, length=each)["spread"] for each in (most, most + 1)] == ["yes", "no"]


@pytest.mark.parametrize(
    "supply",
    [
        "pump=0:120;30:60",
        "pump=0:40;30:20&pressure=35&test_flow=5 gal in 8 s",
        "pressure=80&device=PRV 35",
        "units=si&length=30&pressure=400&end_pressure=30 psi",
    ],
)
def test_the_checks_pass_at_that_count_and_fail_at_one_more(supply):
    job = f"{HEADS}&end_pressure=30&{supply}"
    most = results(job)["outlet_count"]
    found = [outcomes(job, solve="flow", outlets=each)["pressure"] for each in (most, most + 1)]
    assert found == ["yes", "no"]


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ("max_velocity=5&end_pressure=30", "with 7, the pipe runs at"),
        ("loss=3 psi&end_pressure=30", "the pipe loses"),
        ("max_variation=5&pressure=40", "a spread of"),
        ("pressure=35&end_flow=2", "of the 2 gpm needed"),
    ],
)
def test_it_says_what_stops_one_more(limit, words):
    assert any(words in note for note in reply(f"{HEADS}&{limit}")["notes"])


@pytest.mark.parametrize(
    ("fields", "at_fault", "cause"),
    [
        ("pressure=50", "end_pressure", "each outlet needs"),
        ("end_pressure=30", "pressure", "or give a limit"),
        ("pressure=20&end_pressure=30", "pressure", "even one outlet"),
        ("end_pressure=30&max_velocity=0.1", "max_velocity", "even one outlet"),
        ("pressure=50&end_pressure=30&flow=9", "flow", "Leave it blank"),
        ("pressure=50&end_pressure=30&outlet=", "outlet", "each outlet is"),
        ("pressure=50&end_pressure=30&outlet=open", "outlet", "one open end"),
        ("pressure=50&end_pressure=30&s2.length=5", "solve", "one segment only"),
        ("pressure=50&end_pressure=30&size=auto", "size", "cannot be Auto"),
        ("pressure=50&end_pressure=30&size=24", "solve", "2000 outlets or more"),
        ("pump_at=1&end_pressure=30", "pump_at", "no curve"),
    ],
)
def test_a_count_that_nothing_settles_is_refused(fields, at_fault, cause):
    found = errors(f"{HEADS}&{fields}")
    assert list(found) == [at_fault] and cause in found[at_fault]


@pytest.mark.parametrize(
    "outlet",
    ["0.45 gpm per 100 ft @ 8 psi", "0.45 GPM/100' at 8 psi", "0.27 gph per ft @ 8 psi", "27 gph / 100 feet @ 8"],
)
def test_a_spacing_gives_the_number_and_shares_out_the_lines_flow(outlet):
    counted = results(f"{TAPE}&length=300&pressure=10", spacing="", outlets=300, outlet="0.0045 gpm @ 8 psi")
    assert results(f"{TAPE}&length=300&pressure=10", outlet=outlet) == approx(counted | {"outlet_count": 300})


def test_a_metric_line_of_fixed_drippers_in_a_branch():
    run = "units=si&diameter=25&c=150&to=T&s2.length=30&s2.spacing=30 cm&s2.outlet=5 L/h/m&s3.from=T&s3.length=12"
    found = results(run, **{"s3.outlet": "2 L/h", "s3.spacing": "0.5"})
    assert (found["outlet_count"], found["flow"] * 3600) == approx((100 + 24, 30 * 5 + 24 * 2))


def test_a_length_with_some_left_over_says_how_the_outlets_are_laid():
    found = reply("pipe=pvc-40&size=1&length=50&spacing=12&outlet=2 gpm")
    assert found["results"]["outlet_count"]["value"] == 4
    assert any("12.5 ft apart" in note for note in found["notes"])


@pytest.mark.parametrize(
    ("fields", "at_fault", "cause"),
    [
        ("outlets=5", "outlets", "not both"),
        ("spacing=", "outlet", "needs the outlets’ spacing"),
        ("spacing=0", "spacing", "more than zero"),
        ("spacing=200", "spacing", "more than the length"),
        ("spacing=0.01", "spacing", "the limit is 2000"),
        ("outlet=0.45 per 100 ft @ 8 psi", "outlet", "needs its unit"),
        ("outlet=open", "spacing", "one open end"),
        ("outlet=&flow=1", "outlet", "clear their spacing"),
        ("solve=length&end_pressure=8", "solve", "find the number of outlets"),
    ],
)
def test_a_spacing_that_does_not_fit_is_refused(fields, at_fault, cause):
    found = errors(f"{TAPE}&pressure=10&{fields}")
    assert list(found) == [at_fault] and cause in found[at_fault]


@pytest.mark.parametrize(
    "supply",
    ["pressure=55&test_flow=5 gal in 23 s", "pump=0:120;15:20", "pressure=55&device=10 psi @ 5", "pressure=55&k=400"],
)
def test_a_spread_alone_counts_no_outlets_on_a_supply_that_sags(supply):
    # Fourteen of these 30 psi heads are within 20% of each other, at under 8 psi.
    sagging = results(f"{HEADS}&{supply}", solve="flow", outlets=14)
    assert sagging["pressure_variation"] < 20 and sagging["outlet_pressure"] < 8
    assert list(errors(f"{HEADS}&{supply}&max_variation=20")) == ["end_pressure"]


def test_a_count_with_no_need_says_so():
    assert any("No minimum pressure" in note for note in reply(f"{HEADS}&pressure=55&max_variation=20")["notes"])


@pytest.mark.parametrize("source", ["length=900&rise=-300&end_pressure=3", "pump_at=1&pressure=90&end_pressure=20"])
def test_the_limits_hold_at_the_flow_that_a_fall_or_a_pumps_source_drives(source):
    job = f"{HEADS}&max_velocity=5&{source}"
    most = results(job)["outlet_count"]
    at_most, one_more = (outcomes(job, solve="", outlets=each)["velocity"] for each in (most, most + 1))
    assert at_most != "no" and one_more == "no"

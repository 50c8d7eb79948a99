"""A flow that is given as a volume in a time, or for a day."""

import pytest
from helpers import PLAIN, errors, reply, results
from pytest import approx
from visit import Visit

LITRES_PER_GALLON = 3.785411784


@pytest.mark.parametrize(
    ("text", "gpm"),
    [
        ("5 gallons in 23 seconds", 5 * 60 / 23),
        ("5gal/23s", 5 * 60 / 23),
        ("5 gal per 23 sec.", 5 * 60 / 23),
        ("5-gallon bucket in 23 secs", 5 * 60 / 23),
        ("5 GAL IN 1 MIN 10 S", 5 * 60 / 70),
        ("5 gal in 1½ minutes", 5 / 1.5),
        ("2 imp gal in a minute", 2 * 4.54609 / LITRES_PER_GALLON),
        ("1,000 litres in 15 minutes", 1000 / 15 / LITRES_PER_GALLON),
        ("7000 L in 2 h", 7000 / 120 / LITRES_PER_GALLON),
        ("1 m³ in an hour", 1000 / 60 / LITRES_PER_GALLON),
        ("500 ml in 3 s", 10 / LITRES_PER_GALLON),
        ("7000 L/day", 7000 / 1440 / LITRES_PER_GALLON),
        ("7000 lpd", 7000 / 1440 / LITRES_PER_GALLON),
        ("7000 litres a day", 7000 / 1440 / LITRES_PER_GALLON),
    ],
)
def test_a_volume_in_a_time_is_its_rate(text, gpm):
    assert results(PLAIN, flow=text)["flow"] == approx(gpm)


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        ("flow=20&draw={}&s2.length=10", "draw"),
        ("outlet={} @ 30 psi&end_pressure=20", "outlet"),
        ("outlet={}", "fixed outlet"),
        ("outlet=K5.6&end_flow={}", "end_flow"),
        ("flow=20&device=4 psi @ {}", "device"),
        ("solve=flow&pump=0:100;{}:50", "pump"),
        ("flow=20&pump=0:100;50:50&hose_allowance={}", "hose_allowance"),
        ("circuit=closed&design_flow={}", "design_flow"),
    ],
)
def test_every_flow_takes_one(fields, name):
    timed, as_rate = (results("diameter=1&c=130&" + fields.format(text)) for text in ("5 gal in 30 s", "10 gpm"))
    assert timed == approx(as_rate)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5 gal", "Give its time too"),
        ("5 gal in", "enter the time"),
        ("5 gal in 23", "unclear"),
        ("5 gal in 1:10", "unclear"),
        ("5 gal in 10 s 1 min", "unclear"),
        ("5 gal in 0 s", "more than zero"),
        ("5 gal in 1e300 d", "at most a year"),
        ("5 gal in 20-25 s", "is a range"),
        ("5 ML in 1 day", "megalitres"),
    ],
)
def test_an_unclear_one_is_refused(text, cause):
    assert cause in errors(PLAIN, flow=text)["flow"]


def test_the_page_says_what_flow_it_is_and_keeps_it_in_other_units(client):
    visit = Visit(client, "flow=1,000 gal in 50 min&diameter=2&c=130")
    assert "Read as 1000 gal in 50 min = 20 gpm" in visit.page.text
    assert visit.edit(action="units:si").link["flow"] == "1000 gal in 50 min"
    assert "= 1.2618 L/s" in visit.page.text


@pytest.mark.parametrize(
    "fields",
    [
        "flow=7000 L/day",
        "flow=900 gpd",
        "flow=9&draw=2 m3/d",
        "outlet=40 lpd",
        "flow=7000 litres in a day",
        "outlet=40 lpd&s2.length=5&s2.outlet=2 gpm",
    ],
)
def test_a_daily_flow_is_said_to_be_spread_over_the_day(fields):
    assert any("over 24 hours" in note for note in reply(f"diameter=1&c=130&{fields}")["notes"])


def test_a_flow_with_its_own_time_needs_no_such_note():
    assert not any("24 hours" in note for note in reply(PLAIN, flow="7000 L in 2 h")["notes"])

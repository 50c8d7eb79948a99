"""Results that cannot happen, and pipes that do not run full."""

import re
from math import pi

import pytest
from helpers import Html, fields_of, results, warnings
from needy_jobs import CREST, friction_in_pvc
from pytest import approx
from visit import Visit

GRAVITY_MAIN = "units=si&flow=6&pipe=pe100-sdr11&size=90&length=1600&rise=-150&outlet=open"


def headline(client, query):
    page = client.get("/", query_string=fields_of(query)).text
    return Html(re.search(r'<p id="headline".*?</p>', page, re.DOTALL)[0]).text


def test_a_crest_that_boils_is_said_at_the_headline_with_the_figure_kept_full(client):
    assert results(CREST)["total_dynamic_head"] == approx(friction_in_pvc(50, 2.067, 600) - 20)
    assert headline(client, CREST).endswith(
        "This cannot happen: the water would boil at the end of segment 1. "
        "With that point kept full, the answer is 72.08 ft."
    )
    assert "72.08 ft" in warnings(CREST)["negative-pressure"]

    visit = Visit(client, CREST)
    assert visit.page.text.startswith("Total dynamic head 4.15") and "(cannot happen)" in visit.page.text[:50]
    visit.press("Keep that point full")
    assert visit.link["need"] == "0"
    assert visit.page.text.startswith("Total dynamic head 72.08 ft ·")


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("flow=200&diameter=1&c=130&pressure=40", "the outlet"),
        ("solve=flow&diameter=2&c=130&rise=40&s2.length=100&s2.rise=-90", "the end of segment 1"),
        ("flow=20&diameter=2&c=130&length=50&rise=40&pump_at=2&s2.length=10", "the pump’s inlet"),
        ("flow=20&diameter=2&c=130&rise=40&s2.length=50&s2.rise=-40&pump_at=3&s3.length=10", "the end of segment 1"),
        ("circuit=closed&flow=5&diameter=1&c=130&rise=80&pressure=5", "the top of the circuit"),
    ],
)
def test_any_result_that_boils_says_so(client, query, place):
    assert f"This cannot happen: the water would boil at {place}." in headline(client, query)


def test_a_siphon_that_holds_and_a_plain_loss_are_not_called_impossible(client):
    siphon = "solve=flow&diameter=2&c=130&length=30&rise=5&s2.length=100&s2.rise=-20"
    assert "negative-pressure" in warnings(siphon)
    assert "cannot" not in headline(client, siphon)
    assert "cannot" not in headline(client, CREST.replace("solve=pump-head&", ""))


def test_a_gravity_main_with_head_to_spare_runs_part_full(client):
    assert results(GRAVITY_MAIN)["required_pressure"] == approx(-1067, abs=0.5)
    assert headline(client, GRAVITY_MAIN) == "None gravity is more than enough for 6.000 L/s, by 1067 kPa"

    message = warnings(GRAVITY_MAIN)["part-full"]
    assert "At 6 L/s it runs part full, unless a valve at the foot throttles it" in message
    full_flow = float(re.search(r"would carry ([0-9.]+) L/s", message)[1])
    bore = results(GRAVITY_MAIN)["diameter"]
    friction = friction_in_pvc(full_flow * 15.8503, bore / 25.4, 1600)
    leaving = (full_flow / 1000 / (pi / 4 * (bore / 1000) ** 2)) ** 2 / (2 * 9.80665)
    assert friction + leaving == approx(150, rel=2e-3)


@pytest.mark.parametrize(
    ("fields", "is_part_full"),
    [
        ("solve=inlet-pressure&flow=20", True),
        ("flow=20&outlet=open&pressure=0", True),
        ("solve=inlet-pressure&flow=20&end_pressure=10", False),  # whatever needs that pressure throttles it
        ("outlet=K5.6&end_pressure=10", False),
    ],
)
def test_no_negative_pressure_is_headlined_as_required(client, fields, is_part_full):
    query = f"diameter=2&c=130&length=200&rise=-100&{fields}"
    assert headline(client, query).startswith("None gravity is more than enough")
    assert ("part-full" in warnings(query)) == is_part_full

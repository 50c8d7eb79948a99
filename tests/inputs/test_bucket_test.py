"""A tap as the supply, known by its static pressure and the time that it takes to fill a bucket."""

import pytest
from helpers import Html, checks, errors, fields_of, reply, results, warnings
from pytest import approx
from visit import Visit

HOSE = "solve=flow&pressure=50&pipe=hose&size=3/4&length=400&outlet=open"
TAP = "pressure=50&test_flow=5 gal in 30 s"
PIPE = "pipe=pvc-40&size=1&length=50"


def test_a_hose_on_a_tap_gives_less_than_on_a_fixed_pressure():
    assert results(HOSE, test_flow="5 gal in 30 s")["flow"] == approx(6.659, rel=2e-3)
    assert results(HOSE)["flow"] == approx(9.393, rel=2e-3)


@pytest.mark.parametrize(("residual", "drop"), [("", 50), ("0", 50), ("30", 20)])
def test_it_has_the_hydrant_tests_curve_and_a_blank_residual_is_zero(residual, drop):
    found = results(f"{TAP}&{PIPE}&flow=8", test_pressure=residual)
    assert found["supply_pressure"] == approx(50 - drop * (8 / 10) ** 1.85)


@pytest.mark.parametrize(
    "job",
    [
        "flow=9.5&end_pressure=1",
        "flow=12&test_pressure=30&end_pressure=10",
        "flow=9&pump=0:100;20:50&hose_allowance=0.5",
        "flow=9&solve=pump-head&end_pressure=40&s2.length=20&pump_at=2",
        "equation=nfpa13&outlet=K1&outlets=2&end_pressure=7",
        "units=si&flow=0.5&pressure=350",
    ],
)
def test_it_has_none_of_the_fire_services_figures_or_words(client, job):
    fields = fields_of(f"{TAP}&{PIPE}&{job}")
    found = reply(**fields)
    assert "flow_at_20_psi" not in found["results"]
    assert "low-main" not in warnings(**fields)
    page = Html(client.get("/", query_string=fields).text).text.partition("Booster on a tested main")[2]
    for text in (str(found), page, client.get("/export.inp", query_string=fields).text):
        assert not any(words in text.lower() for words in ("hydrant", "the main", "main alone", "at 20 psi"))
    assert "bucket test, " in Html(client.get("/", query_string=fields).text).text


def test_a_yes_beyond_the_buckets_flow_is_doubtful():
    outcome, message = checks(f"{TAP}&{PIPE}&test_pressure=40&flow=12&end_pressure=20")["pressure"]
    assert outcome == "doubtful" and "bucket test" in message


def test_it_says_what_a_blank_residual_assumes():
    assert any("residual pressure is 0" in note for note in reply(f"{TAP}&{PIPE}&flow=5")["notes"])


@pytest.mark.parametrize(
    ("fields", "at_fault"),
    [
        ("test_flow=5 gal in 30 s", "pressure"),
        ("pressure=0&test_flow=5 gal in 30 s", "pressure"),
        ("pressure=50&test_flow=5 gal in 30 s&test_pressure=60", "test_pressure"),
        ("pressure=50&test_flow=5 gal in", "test_flow"),
        ("pressure=50&test_flow=10 gpm", "test_pressure"),
    ],
)
def test_an_incomplete_test_is_refused_in_one_field(fields, at_fault):
    assert list(errors(f"{PIPE}&flow=5&{fields}")) == [at_fault]


def test_the_form_builds_one_and_a_link_opens_on_it(client):
    visit = Visit(client, HOSE).live(supply="tap")
    assert not visit.is_red and "Bucket and time to fill" in visit.page.text
    assert visit.live(test_flow="5 gal in 30 s").link == fields_of(HOSE) | {"test_flow": "5 gal in 30 s"}
    assert Visit(client, f"{HOSE}&test_flow=5 gal in 30 s").page.form["supply"] == "tap"


@pytest.mark.parametrize(("kind", "flow"), [("tap", "10 gpm"), ("hydrant", "5 gal in 30 s")])
def test_the_form_never_answers_for_the_other_kind_of_test(client, kind, flow):
    visit = Visit(client, HOSE).live(supply=kind, test_flow=flow, test_pressure="20")
    assert "aria-invalid" in visit.page.by_id["test_flow"]
    assert visit.page.form["test_flow"] == flow


def test_swapped_pressures_are_refused_along_with_a_missing_flow():
    assert errors(f"{PIPE}&flow=5&pressure=40&test_pressure=60").keys() == {"test_flow", "test_pressure"}

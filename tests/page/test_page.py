"""The page as the server sends it, which is all there is without JavaScript."""

import json

import plotly.graph_objects as go
import pytest
from helpers import PLAIN, Html, fields_of, long_run, results
from pytest import approx

STEEL = "flow=100&pipe=steel-40&size=2"
HYDRANT = f"{STEEL}&equation=nfpa13&pressure=80&test_pressure=60&test_flow=400&end_pressure=30"


def page(client, query=""):
    return Html(client.get(f"/?{query}").text)


def charts(client, query):
    return json.loads(page(client, query).by_id["chart-card"]["data-charts"])


def submit(client, query, **changes):
    """Opens a link, edits the form and posts it. Gives the fields of the link that comes back."""
    response = client.post("/", data=page(client, query).form | changes)
    assert response.status_code in (303, 307), response.text
    return fields_of(response.location)


@pytest.mark.parametrize("query", ["", "utm_source=mail&fbclid=1"])
def test_the_bare_page_opens_on_the_example(client, query):
    found = page(client, query)
    assert "0.585 ft per 100 ft" in found.text
    assert "not used" not in found.text


def test_the_guide_works_its_example(client):
    text = page(client).text
    assert all(number in text for number in ("6.1588 ft per 100 ft", "1401.2", "5.1062 ft/s", "15.397 ft"))


def test_title_and_preview_state_the_result(client):
    found = page(client, PLAIN)
    assert found.text.startswith("Friction loss 6.159 ft per 100 ft · 50 gpm through 2 in bore")
    preview = {tag.get("property"): tag.get("content") for name, tag in found.tags if name == "meta"}
    assert "6.159" in preview["og:title"]
    assert "5.106 ft/s" in preview["og:description"]


def test_small_results_keep_their_figures(client):
    # 0.2083 (100/150)^1.852 / 24^4.8655 = 1.893e-8
    assert "1.89e-08 ft per 100 ft" in page(client, "flow=1&diameter=24&c=150").text


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("flow", "-5"),
        ("length", "-1"),
        ("diameter", "0"),
        ("c", ""),
        ("flow", "nan"),
        ("flow", "1e999"),
        ("equation", "manning"),
    ],
)
def test_bad_input_is_kept_and_marked(client, name, text):
    fields = fields_of(PLAIN) | {name: text}
    for response in (client.post("/", data=fields), client.get("/", query_string=fields)):
        found = Html(response.text)
        assert (response.status_code, found.form[name], found.by_id[name]["aria-invalid"]) == (400, text, "true")
        assert "headline" not in found.by_id


def test_post_redirects_to_a_short_link(client):
    response = client.post("/", data=page(client, PLAIN).form)
    assert (response.status_code, response.location) == (303, f"/?{PLAIN}")


def test_a_blank_form_does_not_link_to_the_example(client):
    link = Html(client.post("/", data={"flow": ""}).text).by_id["calculator"]["data-link"]
    assert client.get(link).status_code == 400


def test_unused_fields_are_named(client):
    assert "“lenght” is not a field. Did you mean “length”?" in page(client, f"{PLAIN}&lenght=250&utm_x=1").text


def test_a_repeated_field_stays_in_error_until_it_is_edited(client):
    form = page(client, f"{PLAIN}&flow=60").form
    assert form["flow"] == "50 or 60"
    assert client.post("/", data=form).status_code == 400


def test_an_overlong_list_of_fittings_stays_one_field(client):
    text = "exit," * 9000
    found = page(client, f"{PLAIN}&fittings={text}")
    assert (found.form["fittings"], "fittings.kind.0" in found.form) == (text, False)


def test_a_gap_in_segments_is_shown(client):
    assert "segment 2 is missing" in page(client, f"{PLAIN}&s3.length=5").text


@pytest.mark.parametrize("name", ["title", "label", "flow", "pipe", "size", "fittings", "pump", "units", "<img src=x>"])
def test_text_stays_text(client, name):
    attack = "'\"><img src=x onerror=alert(1)>"
    found = Html(client.get("/", query_string=fields_of(f"{PLAIN}&s2.length=5") | {name: attack}).text)
    assert not [tag for tag, attributes in found.tags if tag == "img" or "onerror" in attributes]
    assert "<img" not in found.by_id["chart-card"].get("data-charts", "").replace("\\u003c", "<")


def test_folds_open_when_a_link_uses_them(client):
    def opened(query):
        return {tag["id"] for name, tag in page(client, query).tags if name == "details" and "data-wanted" in tag}

    assert opened(STEEL) == set()
    assert opened(f"{HYDRANT}&rise=1&title=A") == {"segment-1-more", "equation-fold", "title-fold"}


def test_the_page_shows_how_a_value_was_read(client):
    text = page(client, "flow=1+L/s&diameter=1+1/2&c=130&length=1,500").text
    assert all(note in text for note in ("Read as 1 L/s = 15.85 gpm", "Read as 1.5 in", "Read as 1500 ft"))
    assert "It is 2.067 in inside, by ASME B36.10M." in page(client, STEEL).text


@pytest.mark.parametrize(
    ("query", "changes", "expected"),
    [
        (PLAIN, {"pipe": "steel-40"}, "flow=50&pipe=steel-40&size=2"),
        (PLAIN, {"pipe": "steel-40", "size": "3", "c": "100"}, "flow=50&pipe=steel-40&size=3&c=100"),
        (STEEL, {"pipe": ""}, "flow=100&diameter=2.067&c=120"),
        (STEEL, {"pipe": "", "diameter": "3"}, "flow=100&diameter=3&c=120"),
        (f"{STEEL}&c=100", {"pipe": "steel-10"}, "flow=100&pipe=steel-10&size=2&c=100"),
        (f"{STEEL}&c=100", {"pipe": "pex"}, "flow=100&pipe=pex&size=2"),
        ("flow=100&pipe=steel-40&size=20", {"pipe": "pe100-sdr11"}, "flow=100&pipe=pe100-sdr11&size=250"),
        (PLAIN, {"action": "c:100"}, "flow=50&diameter=2&c=100"),
        (PLAIN, {"action": "units:si"}, "units=si&flow=3.15451&diameter=50.8&c=130&length=30.48"),
        ("flow=100&pipe=pex&solve=diameter&loss=900", {"action": "size:1"}, "flow=100&pipe=pex&size=1"),
        (PLAIN, {"fittings.kind.0": "exit"}, f"{PLAIN}&fittings=exit:1"),
        (f"{PLAIN}&fittings=exit:1,tee-run:2", {"action": "remove-fitting:fittings:0"}, f"{PLAIN}&fittings=tee-run:2"),
        (HYDRANT, {"supply": "fixed"}, f"{STEEL}&equation=nfpa13&pressure=80&end_pressure=30&solve=end-pressure"),
    ],
)
def test_editing_the_form(client, query, changes, expected):
    assert submit(client, query, **changes) == fields_of(expected)


@pytest.mark.parametrize(
    ("action", "order"),
    [
        ("down:1", [1, 0, 2]),
        ("up:3", [0, 2, 1]),
        ("remove:1", [1, 2]),
        ("duplicate:2", [0, 1, 1, 2]),
        ("up:1", [0, 1, 2]),
    ],
)
def test_rearranged_segments_keep_what_they_carried_over(client, action, order):
    run = f"{STEEL}&c=100&s2.length=20&s3.diameter=3&s3.length=30"
    pipes = [(2.067, 100, 100), (2.067, 100, 20), (3, 100, 30)]
    body = client.get("/api/v1/head-loss", query_string=submit(client, run, action=action)).json
    found = [tuple(segment[key]["value"] for key in ("diameter", "c", "length")) for segment in body["segments"]]
    assert found == [pipes[index] for index in order]


@pytest.mark.parametrize(("supply", "field"), [("hydrant", "test_flow"), ("pump", "pump")])
def test_a_half_filled_supply_does_not_pass_for_a_fixed_one(client, supply, field):
    found = Html(client.post("/", data=page(client, f"{STEEL}&pressure=70").form | {"supply": supply}).text)
    assert ("awaited" in found.by_id[f"{field}-field"]["class"], "headline" in found.by_id) == (True, False)


def test_fifty_segments_go_through_the_form(client):
    query = client.post("/", data=long_run(50)).location.removeprefix("/?")
    assert results(**submit(client, query)) == results(**long_run(50))


@pytest.mark.parametrize(
    "query", [PLAIN, STEEL, HYDRANT, f"{PLAIN}&pump=60:90&draw=10&s2.length=5", "flow=0&diameter=2&c=130"]
)
def test_plotly_accepts_the_figures(client, query):
    for figure in charts(client, query).values():
        assert len(go.Figure(figure).data) >= 2


def test_flow_chart(client):
    traces = {trace["name"]: trace for trace in charts(client, STEEL)["flow"]["data"]}
    assert list(traces) == ["2 in", "1-1/2 in", "2-1/2 in", "10 ft/s limit", "Your flow"]
    curve = traces["2 in"]
    assert (curve["x"][0], curve["x"][-1]) == (0, 200)
    assert curve["y"] == approx([21.97 * (flow / 100) ** 1.852 for flow in curve["x"]], rel=3e-4)
    assert traces["10 ft/s limit"]["x"][0] == approx(10 * 2.067**2 / 0.4085, rel=1e-4)


def test_a_hydrant_test_is_straight_on_the_fire_axis_and_crosses_the_demand(client):
    traces = {trace["name"]: trace for trace in charts(client, HYDRANT)["supply"]["data"]}
    supply, crossing = traces["Supply"], traces["Available flow"]
    slope = (supply["y"][-1] - 80) / supply["x"][-1]
    assert supply["y"] == approx([80 + slope * x for x in supply["x"]], rel=1e-5)
    (flow,), (pressure,) = crossing["customdata"], crossing["y"]
    assert (
        pressure
        == approx(80 - 20 * (flow / 400) ** 1.85, rel=1e-4)
        == approx(30 + 9.396 * (flow / 100) ** 1.85, rel=1e-4)
    )


@pytest.mark.parametrize(
    ("query", "phrases"),
    [
        (
            "flow=100&pipe=steel-10&size=2&equation=nfpa13&fittings=elbow-90:2,exit",
            ["× 1 × 1.2307", "12.307 ft", "so K is used"],
        ),
        (f"{STEEL}&equation=darcy-weisbach", ["Colebrook, with ε / d = 0.00087083"]),
        (f"{STEEL}&fittings=elbow&fitting_k=crane", ["1 × 30 × 0.018", "Crane’s multiple"]),
        (f"{STEEL}&fittings=elbow", ["1 × 0.9, typical K"]),
        (f"{STEEL}&equation=epanet", ["0.2228 cfs, 0.17225 ft"]),
        (
            "flow=100&pipe=pvc-40&length=300&loss=10+psi&solve=diameter",
            ["2-1/2 in set by the allowed loss", "7.952 psi"],
        ),
        (f"{STEEL}&s2.length=100&s2.size=1&s2.label=Riser", ["Most is lost in segment 2 (Riser)"]),
    ],
)
def test_the_working_and_tables(client, query, phrases):
    text = page(client, query).text
    assert [phrase for phrase in phrases if phrase not in text] == []

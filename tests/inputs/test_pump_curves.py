"""Pump curves as data sheets give them."""

import pytest
from epanet_engine import solve_file
from helpers import PLAIN, PSI_PER_FOOT, Html, errors, fields_of, reply, results, warnings
from pytest import approx

SUMP = "solve=flow&pipe=pvc-40&size=1-1/2&length=30&rise=10"
POND = "flow=800 gph&diameter=1&c=150&length=15&rise=4&pump=0:12;500:10;850:2;1000:0"


@pytest.mark.parametrize(
    "curve",
    [
        "60 gpm @ 0 ft, 50 gpm @ 10 ft, 40 gpm @ 15 ft",
        "60gpm@0ft,50gpm@10ft,40gpm@15ft",
        "60 GPM at 0'; 50 GPM at 10'; 40 GPM AT 15'",
        "0 ft @ 60 gpm, 10 ft @ 50 gpm, 15 ft @ 40 gpm",
        "0 ft: 3,600 gph; 10 ft: 3,000 gph; 15 ft: 2,400 gph",
        "60\t0\r\n50\t10\r\n40\t15\r\n",
        "60\t0 50\t10 40\t15",  # as a one-line box takes a paste
        "60 gpm\t0 ft 50 gpm\t10 ft 40 gpm\t15 ft",
        "60 0\n50 10\n40 15",
        "60, 0\n50, 10\n40, 15",
        "Head (ft)\tFlow (gph)\n0\t3600\n10\t3000\n15\t2400",
        "Head\tGPM\n0\t60\n10\t50\n15\t40",
    ],
)
def test_ways_to_give_a_curve(curve):
    found = reply(SUMP, pump=curve)
    assert found["results"]["flow"]["value"] == approx(43.66, abs=0.005)
    assert results(found["url"])["flow"] == found["results"]["flow"]["value"]


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        ("0 ft @ 60 gpm, 10 @ 50", "unclear"),
        ("60 0 50 10 40 15", "flow:head"),
        ("F\tº", "flow:head"),
        ("Flow\tGPM\n1\t2", "a flow and a head"),
        ("Flow (bananas)\tHead\n1\t2", "flow:head"),
        ("0:50;10:40;20:40;30:10", "must fall"),
        ("0:50;10:50", "must fall"),
    ],
)
def test_unclear_curves(curve, cause):
    assert cause in errors(SUMP, pump=curve)["pump"]


@pytest.mark.parametrize("curve", ["0:50;20:50;60:30", "10:50;20:50;60:30", "0:50;10:50;20:50;60:30"])
@pytest.mark.parametrize(("flow", "head"), [(15, 50), (40, 40)])
def test_a_level_top(client, curve, flow, head):
    fields = fields_of(PLAIN) | {"pump": curve, "flow": flow}
    assert results(**fields)["supply_pressure"] == approx(head * PSI_PER_FOOT, rel=1e-4)
    heads, _ = solve_file(client.get("/export.inp", query_string=fields).data)
    assert heads["J0"] == approx(head, rel=1e-4)


def test_how_the_curve_was_read_is_shown(client):
    said = (
        "0 gpm at 12 ft; 500 gpm at 10 ft; 850 gpm at 2 ft; 1000 gpm at 0 ft. The points are joined by straight lines"
    )
    assert said in Html(client.get(f"/?{POND}").text).text
    assert any(said in note for note in reply(POND)["notes"])


def test_the_form_chooses_the_curves_units(client):
    link = client.post("/", data=Html(client.get(f"/?{POND}").text).form | {"pump.flow": "gph"}).location
    assert fields_of(link)["pump"] == "0 gph:12;500 gph:10;850 gph:2;1000 gph:0"
    assert 500 < results(link)["available_flow"] * 60 < 850
    form = Html(client.get(link).text).form
    assert (form["pump"], form["pump.flow"]) == ("0:12;500:10;850:2;1000:0", "gph")
    metric = fields_of(client.post("/", data=form | {"action": "units:si"}).location)
    assert metric["pump"].startswith("0 gph:3.6576;500 gph:3.048;")


@pytest.mark.parametrize("curve", ["1." * 15000, "1" + " " * 30000 + "1", "1 gph:2;" * 200 + "2 gph:1"], ids=range(3))
def test_an_overlong_curve_is_refused_and_kept_unread(client, curve):
    page = Html(client.get("/", query_string=fields_of(PLAIN) | {"pump": curve}).text)
    assert "the limit is 1000" in page.text
    assert (page.form["pump"], page.form["pump.flow"]) == (curve, "")


UTILITY = "solve=flow&pipe=pex&size=1-1/4&length=70"


@pytest.mark.parametrize(
    "maxima",
    [
        "max 17 gpm, max 19 ft",
        "Up to 17 GPM, up to 19 ft",
        "up to 19' and up to 1,020 gph",
        "max 17 max 19",
        "17 gpm max; 19 ft max",
        "Max. head: 19 / Max. flow: 17",
        "Hmax=19, Qmax=17",
        "max flow of 17 gal/min, max lift 19 feet",
        "up to 17 gpm, up to 19 ft of head",
        "Max flow\t17 gpm\nMax head\t19 ft",
    ],
)
def test_the_two_maxima(maxima):
    found = reply(UTILITY, pump=maxima)
    flow, loss = (found["results"][key]["value"] for key in ("flow", "total_loss"))
    assert (flow, loss) == (approx(12.14, abs=0.005), approx(19 * (1 - flow / 17)))
    assert found["warnings"] == []
    assert any("on the safe side" in note for note in found["notes"])


@pytest.mark.parametrize(
    "text", ["17 gpm, 19 ft", "max 17 gpm @ 19 ft", "max 17 gpm", "max 17 gpm, max 19 gpm", "max head 17, max head 19"]
)
def test_a_refusal_offers_the_maxima_first(text):
    assert errors(UTILITY, pump=text)["pump"].startswith(
        "Pump curve: if you have its maximum flow and its maximum head"
    )


def test_maxima_of_zero_are_refused():
    assert "above zero" in errors(UTILITY, pump="max 0, max 19")["pump"]


def test_the_form_offers_the_maxima_and_keeps_them(client):
    assert "max 17 gpm, max 19 ft" in Html(client.get("/?solve=flow").text).text
    form = Html(client.get(f"/?{UTILITY}&pump=max 1020, max 19").text).form
    link = client.post("/", data=form | {"pump.flow": "gph", "action": "units:si"}).location
    assert fields_of(link)["pump"] == "max 1020 gph, max 5.7912"
    assert results(link)["flow"] == approx(12.14 * 0.0630902, rel=5e-4)


def test_a_lone_point_far_from_the_answer_gives_the_other_reading(client):
    query = f"{UTILITY}&pump=17 gpm @ 19 ft"
    assert results(query)["flow"] == approx(21.3, abs=0.05)
    assert "the flow is 12.14 gpm" in warnings(query)["pump-point"]
    page = Html(client.get(f"/?{query}").text)
    (action,) = (tag["value"] for _, tag in page.tags if tag.get("value", "").startswith("set:pump"))
    assert results(client.post("/", data=page.form | {"action": action}).location)["flow"] == approx(12.14, abs=0.005)


@pytest.mark.parametrize(
    ("more", "reading"),
    [
        ("flow=50&length=0", "it gives 20.00 ft at this flow, which is 8.662 psi to spare"),  # 40 (1 - 50/100)
        ("flow=50&length=0&rise=30", "which is 4.331 psi short"),
        ("flow=111", "it cannot give this flow"),
        ("flow=50&solve=length&loss=supply", "the answer is 324.7 ft"),  # 20 ft at 6.1588 per 100
        ("solve=flow&rise=45", "it cannot do this job"),
    ],
)
def test_the_other_reading_answers_the_question_asked(more, reading):
    assert reading in warnings(f"{PLAIN}&pump=100:40&{more}")["pump-point"]


@pytest.mark.parametrize(("flow", "curve"), [(90, "100:40"), (110, "100:40"), (50, "0:53;100:40;200:0")])
def test_no_warning_near_the_point_or_with_a_curve(flow, curve):
    assert "pump-point" not in warnings(PLAIN, flow=flow, pump=curve)

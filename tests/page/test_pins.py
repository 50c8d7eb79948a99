"""Pins: other calculations that are kept beside the one in hand."""

import csv
import html
import io
import json
import re
from urllib.parse import urlencode

import pytest
from helpers import DATA, PLAIN, PSI_PER_FOOT, Html, errors, fields_of, long_run, packed, reply, results, values
from openpyxl import load_workbook
from pytest import approx
from visit import Visit

from calculators import InputError, pipeline
from calculators.page.examples import EXAMPLES

MAIN = "solve=pump-head&flow=600&pipe=steel-40&size=6&length=10000&efficiency=70&hours=4000&energy_price=0.12"
LARGER = MAIN.replace("size=6", "size=8")
HOUSE = "solve=end-pressure&flow=12&pipe=copper-l&size=3/4&length=150&rise=15&pressure=60&end_pressure=40"
LINKS = [json.loads(line)["link"] for line in (DATA / "share_links.jsonl").read_text(encoding="utf-8").splitlines()]


def with_pins(query, *pins):
    return f"{query}&{urlencode({f'pin{number}': pin for number, pin in enumerate(pins, 1)})}"


def table(visit):
    """Gives each row of the table of options by its heading, in its section."""
    card = re.search(r'<section id="options".*?</section>', visit.response.text, re.S)[0]
    sections = {}
    for body in re.findall(r"<tbody.*?</tbody>", card, re.S):
        (heading,), *rows = (
            [Html(cell).text for cell in re.findall(r"<t[hd].*?</t[hd]>", row)] for row in body.split("</tr>")[:-1]
        )
        sections[heading] = {label: cells for label, *cells in rows}
    return sections


def shown(client, query, *pins):
    return Visit(client, with_pins(query, *pins)).live()


def traces(visit, view):
    figure = json.loads(visit.page.by_id["chart-card"]["data-charts"])[view]
    return {(trace["name"], trace["mode"]): list(zip(trace["x"], trace["y"], strict=True)) for trace in figure["data"]}


def test_a_pin_stays_as_it_was_while_the_user_edits(client):
    visit = Visit(client, f"{MAIN}&project=Works&view=pressure").press("Pin").edit(size="8")
    assert (fields_of(visit.link["pin1"]), visit.link["size"]) == (fields_of(MAIN), "8")
    compared = table(visit)
    assert compared["Inputs that differ"] == {
        "Pipe": ["8 in Steel, Schedule 40", "6 in Steel, Schedule 40"],
        "Bore": ["7.981 in", "6.065 in"],
    }
    assert compared["Results"]["Cost in a year"] == ["6570", "24 985 +18 415 (+280.3%)"]


def test_the_bare_page_has_no_pin_until_it_is_changed(client):
    assert "hidden" in Visit(client).page.by_id["pin"]
    assert "hidden" not in Visit(client).live(flow="5").page.by_id["pin"]


def test_the_checks_and_warnings_are_side_by_side(client):
    checks = table(shown(client, HOUSE.replace("3/4", "1"), HOUSE, "flow=30&diameter=1&c=140"))["Checks"]
    yes, no, unchecked = checks["Enough pressure?"]
    assert (yes, unchecked) == ("Yes", "Not checked") and no.startswith("No ") and "32.83 psi" in no
    assert checks["Warnings"] == ["None", "None", "1 Velocity is 12.25 ft/s, over the limit of 10 ft/s."]


def test_the_same_job_written_in_another_way_has_no_input_that_differs(client):
    run = "flow=50&pipe=pex&size=1&s2.length=30"
    spelled_out = "units=si&flow=50 gpm&pipe=pex&size=1&c=150&length=30.48&s2.pipe=pex&s2.size=1&s2.length=9.144"
    compared = table(shown(client, run, spelled_out))
    assert "Inputs that differ" not in compared
    assert all(option.endswith("the same") for _, option in compared["Results"].values())


@pytest.mark.parametrize("link", LINKS[::3], ids=lambda link: link[2:50])
def test_any_input_that_changes_a_result_is_listed_as_differing(client, link):
    fields = {name: text for name, text in fields_of(link).items() if not name.startswith("pin")}
    whole = results(**fields)
    for name in [name for name in fields if name != "units"][:14]:
        without = {other: text for other, text in fields.items() if other != name}
        try:
            differs = results(**without) != approx(whole, rel=1e-4)
        except InputError:
            continue
        if differs:
            assert "Inputs that differ" in table(shown(client, urlencode(fields), urlencode(without))), name


def test_their_curves_share_the_charts_in_the_units_on_show(client):
    visit = shown(client, HOUSE.replace("3/4", "1"), HOUSE.replace("=60", "=55")).live(action="units:si")
    # The manual's first job loses 20.67 psi at 12 gpm, and needs 67.17 psi at its inlet.
    kilopascals, flow = 6.89476, 12 * 0.0630902
    assert traces(visit, "flow")["Option 1", "markers"] == [approx((flow, 20.67 / PSI_PER_FOOT * 0.3048), rel=1e-3)]
    supply = traces(visit, "supply")
    assert approx((flow, 67.17 * kilopascals), rel=1e-3) in supply["Option 1", "lines"]
    assert supply["Supply of Option 1", "lines"][0] == approx((0, 55 * kilopascals), rel=1e-4)
    at_the_end = traces(visit, "pressure")["Option 1", "lines"][-1]
    assert at_the_end == approx((150 * 0.3048, (15 + 27.83 / PSI_PER_FOOT) * 0.3048), rel=1e-3)
    assert visit.link["pin1"] == HOUSE.replace("=60", "=55")


def test_a_pump_that_would_drive_more_has_that_energy_beside_the_other(client):
    job = "diameter=2&c=140&length=300&circuit=closed&pump=0:120;100:90;200:20&efficiency=60&hours=1000&energy_price=2"
    free = results(f"{job}&solve=flow")
    visit = shown(client, f"{job}&flow=50", f"{job}&flow=40")
    figures = next(rows for rows in table(visit).values() if "Energy in a year" in rows)
    for label, words in (
        ("Energy in a year", f"{free['energy']:.0f} kWh at {free['flow']:.1f} gpm"),
        ("Cost in a year", f"{free['energy_cost']:.0f} at {free['flow']:.1f} gpm"),
    ):
        assert all(cell.endswith(words) for cell in figures[label])
        assert words in Visit(client, f"{job}&flow=50").page.text
        query = with_pins(f"{job}&flow=50", f"{job}&flow=40")
        row = (f"{label}, at the flow that the supply drives", None, words, words, None)
        assert row in load_workbook(io.BytesIO(client.get(f"/export.xlsx?{query}").data))["Options"].values
        assert [cell or "" for cell in row] in csv.reader(io.StringIO(client.get(f"/export.csv?{query}").text))


def test_an_options_supply_is_charted_less_its_hose(client):
    job = "solve=end-pressure&flow=200&diameter=4&c=120&pressure=80&test_pressure=50&test_flow=1000"
    line = traces(shown(client, job, f"{job}&hose_allowance=500"), "supply")["Supply of Option 1, less hose", "lines"]
    assert dict(line)[200] == approx(80 - 30 * (700 / 1000) ** 1.85, rel=1e-3)


def test_an_option_is_charted_as_pressure_where_the_calculation_is(client):
    point = traces(shown(client, f"{PLAIN}&equation=nfpa13", PLAIN), "flow")["Option 1", "markers"]
    assert point == [approx((50, 6.159 * PSI_PER_FOOT), rel=1e-3)]


def test_a_closed_circuit_is_kept_off_an_open_runs_supply_chart(client):
    visit = shown(client, HOUSE, f"{PLAIN}&circuit=closed&pump=50:20")
    assert ("Option 1", "lines") in traces(visit, "flow").keys() - traces(visit, "supply").keys()
    assert "Option 1 is not on the supply’s chart" in visit.page.text


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_every_worked_job_can_be_compared_with_any_other(client, example):
    for others in (EXAMPLES[:3], EXAMPLES[3:6], EXAMPLES[6:9]):
        query = with_pins(f"{example.query}&units=us", *(other.query for other in others))
        visit = Visit(client, query).live(action="units:si-bar")
        assert all(len(cells) == 4 for rows in table(visit).values() for cells in rows.values())
    assert results(query) == results(example.query)


def test_an_option_is_named_swapped_and_removed_and_undo_brings_it_back(client):
    visit = Visit(client, with_pins(f"{MAIN}&title=Six&by=AB", LARGER)).edit(**{"pin1.name": "Eight & up"})
    assert fields_of(visit.link["pin1"])["title"] == "Eight & up"
    visit.edit(action="units:si").edit(action="swap:pin1")
    assert [visit.link[name] for name in ("title", "size", "units", "length", "by")] == [
        "Eight & up",
        "8",
        "si",
        "3048",
        "AB",
    ]
    assert (fields_of(visit.link["pin1"])["title"], visit.page.form["pin1.name"]) == ("Six", "Six")
    before = visit.link
    assert "pin1" not in visit.edit(action="unpin:pin1").link
    assert visit.edit(action="undo").link == before


def test_a_swap_says_that_it_drops_what_was_set_aside(client):
    visit = shown(client, HOUSE, PLAIN).live(solve="loss").live(action="swap:pin1")
    assert "set aside is not kept" in visit.notice and "aside.pressure" not in visit.page.form


def test_what_the_form_changes_by_itself_is_in_the_pin(client):
    visit = Visit(client).live(outlet="fixed", **{"outlet.flow": "5"}, action="pin")
    assert results(visit.link["pin1"])["flow"] == 5


@pytest.mark.parametrize(
    ("pins", "changes", "cause"),
    [
        ([f"{PLAIN}&length=7"], {"length": "7"}, "already pinned, as Option 1"),
        ([MAIN, LARGER, HOUSE], {}, "room for only 3 options"),
        ([MAIN], {"flow": "x"}, "has no result"),
    ],
)
def test_a_pin_that_cannot_be_made_says_why(client, pins, changes, cause):
    visit = shown(client, PLAIN, *pins).live(**changes, action="pin")
    assert cause in visit.notice and sum(name.startswith("pin") for name in visit.link) == len(pins)


def test_pins_are_refused_before_they_outgrow_the_link(client):
    visit = Visit(client, urlencode(long_run(150))).live(action="pin").live(flow="401").live(action="pin")
    assert "no room" in visit.notice and "pin1" in visit.link and "headline" in visit.page.by_id
    saved = client.get("/export.xlsx", query_string={"z": packed(urlencode(visit.link, safe=",:;"))}).data
    assert client.post("/api/v1/schedule", data=saved).json["fields"]["pin1"] == visit.link["pin1"]


def test_the_options_stay_while_the_calculation_has_no_result(client):
    visit = shown(client, MAIN, LARGER).live(flow="")
    assert table(visit)["Results"]["Cost in a year"] == ["6570"] and visit.live(flow="5").link["pin1"] == LARGER


@pytest.mark.parametrize(
    ("pin", "cause"),
    [
        ("flow=x&diameter=2&c=130", "Flow: “x” is not a number"),
        (f"{PLAIN}&lenght=5", "“lenght” is not a field"),
        (with_pins(PLAIN, PLAIN), "cannot hold options of its own"),
        (f"z={packed(PLAIN)[:-3]}", "cut short or damaged"),
        (f"{PLAIN}&units=cubits", "Units:"),
        (f"{PLAIN}&title={'x' * 201}", "Its name is longer"),
        ("solve=flow&diameter=2&c=130&pressure=5&rise=90", "pressure"),
        ("x" * 32_001, "the limit is 32000"),
    ],
    ids=lambda text: text[:30],
)
def test_the_page_says_that_a_pin_cannot_be_read_and_the_api_refuses_it(client, pin, cause):
    query = with_pins(MAIN, LARGER, pin)
    assert cause in errors(query)["pin2"]
    response = client.get("/", query_string=fields_of(query))
    page = Html(response.text)
    assert response.status_code == 200 and "Option 2: cannot be read" in page.text and "6570" in page.text
    assert client.get(html.unescape(page.by_id["export-xlsx"]["href"])).status_code == 200
    assert Visit(client, query).live(action="unpin:pin2").link == fields_of(with_pins(MAIN, LARGER))


@pytest.mark.parametrize("pin", [LARGER, f"?{LARGER}", f"https://example.org/calc/?z={packed(LARGER)}&utm_source=x"])
def test_the_api_gives_each_pins_link_results_and_checks(pin):
    (given,) = reply(MAIN, pin2=pin)["pins"]
    alone = reply(LARGER)
    assert given == {"field": "pin2", "name": "Option 2"} | {
        key: alone[key] for key in ("url", "results", "checks", "warnings", "notes")
    }
    assert "pins" not in alone


def test_the_api_gives_a_pin_in_the_units_of_the_request():
    (pin,) = reply("units=si&flow=1&diameter=30&c=140", pin1=PLAIN)["pins"]
    assert pin["results"]["total_loss"] == {"value": approx(6.1588 * 0.3048, rel=1e-4), "unit": "m"}
    assert values(pin["results"]) == results(pin["url"])


def test_a_pin_is_solved_once_however_the_rest_is_edited_or_it_is_named(client, monkeypatch):
    visit = shown(client, PLAIN, f"{HOUSE}&k=0.123")
    solved = []
    monkeypatch.setattr(pipeline, "solve", lambda problem, solve=pipeline.solve: solved.append(1) or solve(problem))
    visit.live(flow="51").live(**{"pin1.name": "House"})
    assert len(solved) == 2


def test_the_workbook_has_the_comparison_as_numbers_and_opens_with_its_pins(client):
    query = fields_of(with_pins(MAIN, f"{LARGER}&title=%3DSUM(1)"))
    saved = client.get("/export.xlsx", query_string=query).data
    sheet = load_workbook(io.BytesIO(saved))["Options"]
    rows = {label: cells for label, *cells in sheet.values}
    assert rows["Cost in a year"][1:] == approx([24_985, 6_570, 6_570 - 24_985], rel=2e-4)
    assert (sheet["D1"].value, sheet["D1"].data_type) == ("=SUM(1)", "s")
    assert client.post("/api/v1/schedule", data=saved).json["fields"]["pin1"] == query["pin1"]
    in_csv = list(csv.reader(io.StringIO(client.get("/export.csv", query_string=query).text)))
    assert ["Options", "Unit", "This calculation", "'=SUM(1)", "Difference"] in in_csv

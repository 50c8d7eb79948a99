"""The Find control: the boxes of each question, what is set aside, and the offers of another question."""

from urllib.parse import urlencode

import pytest
from helpers import PLAIN, PSI_PER_FOOT, Html, fields_of, reply, results
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from strategies import requests
from visit import Visit

from calculators.inputs.fields import FIELDS, NAMES

FINDS = [str(find) for find in FIELDS["solve"].choices]
HOSE = "flow=100&pipe=hose&size=5/8&outlet=open&pressure=50"
SIZING = "solve=diameter&flow=12&pipe=pvc-40&length=700&pressure=60&end_pressure=45&max_velocity=8"
HEAD = "equation=nfpa13&pipe=steel-40&size=1&length=0&outlet=K5.6"


@pytest.mark.parametrize(
    ("find", "shown", "taken_away"),
    [
        ("loss", "flow", "loss pressure end_pressure efficiency"),
        ("end-pressure", "flow pressure", "loss efficiency"),
        ("inlet-pressure", "flow end_pressure", "pressure loss"),
        ("flow", "pressure loss", "flow"),
        ("diameter", "flow pressure loss max_velocity", "diameter size"),
        ("pump-head", "flow end_pressure efficiency", "pump pressure"),
        ("length", "flow pressure loss", "length"),
        ("c", "flow loss", "c pressure"),
    ],
)
def test_a_question_shows_what_it_needs_and_asks_quietly(client, find, shown, taken_away):
    visit = Visit(client).edit(solve=find)
    assert (set(shown.split()) - visit.boxes, set(taken_away.split()) & visit.boxes) == (set(), set())
    assert (visit.response.status_code, visit.is_red) == (200, False)


@pytest.mark.parametrize(
    ("query", "find"),
    [
        (PLAIN, "loss"),
        (f"{PLAIN}&pressure=60", "end-pressure"),
        (f"{PLAIN}&end_pressure=20&solve=loss", "inlet-pressure"),
        (f"{PLAIN}&rise=20&efficiency=60", "pump-head"),
        (f"{HEAD}&end_flow=20&pressure=60", "inlet-pressure"),
        (f"{HEAD}&pressure=25&loss=1", "flow"),
        (f"{PLAIN}&solve=Pump Head", "pump-head"),
        (SIZING, "diameter"),
    ],
)
def test_a_link_opens_on_its_question_and_keeps_its_meaning(client, query, find):
    visit = Visit(client, query)
    assert visit.page.form["solve"] == find
    assert visit.edit().link.get("solve", "loss") == find
    assert results(**visit.link) == results(query)


def test_the_form_writes_only_what_it_shows_and_converts_the_rest(client):
    visit = Visit(client, f"{PLAIN}&length=250&pump=0:120;500 gph:100&pressure=10").edit(solve="c")
    visit.edit(loss="5").edit(solve="loss")
    assert visit.response.request.query_string.decode() == f"{PLAIN}&length=250"
    form = visit.edit(action="units:si").edit(solve="end-pressure").page.form
    assert (form["c"], form["pressure"], form["supply"]) == ("130", "68.9476", "pump")
    assert form["pump"] == "0:36.576;500 gph:30.48"


BOOSTED = "solve=end-pressure&flow=60 wsfu&pipe=copper-l&size=2&length=100&rise=65&pressure=50&end_pressure=35"


def test_a_booster_is_sized_on_the_supply_that_was_given(client):
    visit = Visit(client, BOOSTED).edit(solve="pump-head")
    # From an open tank, the pump would need 148.0 ft.
    assert results(**visit.link)["total_dynamic_head"] == approx(148.0 - 50 / PSI_PER_FOOT, abs=0.1)


FACTS = {
    "a tested main": "flow=30&pressure=60&test_pressure=45&test_flow=500&hose_allowance=50&end_pressure=20",
    "a pump": "flow=30&pump=0:120;40:100;80:50&pumps=2 parallel&speed=90&pump_at=1&npsh_required=9&efficiency=70",
    "limits": "flow=30&pressure=60&max_velocity=6&closing_time=2&efficiency=65",
    "outlets": "outlet=K5.6&outlets=3&pressure=60&end_pressure=10&end_flow=15&max_variation=15&max_velocity=9",
    "a flow through outlets": "flow=50&outlet=K5.6&outlets=3&pressure=60&end_pressure=10",
    "SI": "units=si&flow=2&pressure=400&end_pressure=150&max_velocity=2&efficiency=65",
    "a circuit": "circuit=closed&flow=30&pressure=15&pump=0:30;40:20;80:5&max_velocity=4&efficiency=40",
}


@pytest.mark.parametrize("job", FACTS)
@pytest.mark.parametrize("find", [find for find in FINDS if find != "loss"])
def test_the_facts_of_the_system_stay_in_force_under_every_question_that_can_use_them(client, job, find):
    visit = Visit(client, f"solve=pump-head&pipe=steel-40&size=2&{FACTS[job]}").live(solve=find)
    facts = {name: text for name, text in fields_of(FACTS[job]).items() if name != find}
    counts_outlets = find == "outlets" and "circuit" not in facts
    sets_flow_aside = counts_outlets and bool(facts.pop("flow", ""))  # it follows from their number
    assert {name: visit.link.get(name) for name in facts} == facts
    assert not facts.keys() - visit.boxes
    assert "no use for the flow, so" in visit.notice if sets_flow_aside else not visit.notice


@pytest.mark.parametrize(
    ("query", "change", "named"),
    [
        (f"{BOOSTED}&efficiency=70", {"solve": "loss"}, ["supply", "outlet pressure needed", "pump efficiency"]),
        ("solve=flow&diameter=2&c=130&loss=5", {"solve": "pump-head"}, ["loss"]),
        (BOOSTED, {"action": "include:circuit"}, ["outlet pressure needed", "closed circuit"]),
        (f"{PLAIN}&pressure=60&test_flow=900&test_pressure=40", {"circuit": "closed"}, ["test flow", "fill pressure"]),
        (f"{PLAIN}&equation=nfpa13", {"liquid": "ethylene-glycol"}, ["equation"]),
        (f"{PLAIN}&density=sg 0.9&viscosity=9", {"liquid": "water"}, ["density", "viscosity"]),
        ("flow=9&pipe=pex&size=1&compare=copper-l", {"action": "add"}, ["materials to compare"]),
        (f"{PLAIN}&pump=0:90;99:40&speed=80", {"supply": "fixed", "pressure": "40"}, ["pump speed"]),
    ],
)
def test_what_is_set_aside_is_named_once_with_an_offer_to_undo(client, query, change, named):
    visit = Visit(client, query).live(**change)
    assert visit.notice.count("set aside") == 1
    assert [name for name in named if name not in visit.notice] == []
    assert visit.page.buttons["Undo that"] == "undo"
    assert visit.live().notice == ""


def test_what_the_loss_sets_aside_comes_back_under_any_other_question(client):
    assert Visit(client, BOOSTED).edit(solve="loss").edit(solve="pump-head").link["pressure"] == "50"


def test_it_comes_back_too_when_pasted_rows_change_the_question(client):
    visit = Visit(client, f"{PLAIN}&pressure=60&test_flow=900&test_pressure=40").live(solve="loss")
    visit.live(action="import", **{"schedule.text": "Pipe,Size,Length,K-factor\nsteel-40,1,10,5.6"})
    assert (visit.link["pressure"], visit.link["test_flow"], "Find is now" in visit.notice) == ("60", "900", True)


def test_an_equation_that_came_with_a_glycol_gives_way_once_it_has_been_used_for_water(client):
    visit = Visit(client, "flow=9&pipe=pex&size=1&liquid=ethylene-glycol&concentration=30&equation=darcy-weisbach")
    visit.live(liquid="water").live(equation="nfpa13").live(liquid="ethylene-glycol")
    assert ("equation" in visit.link, visit.link["concentration"], visit.is_red) == (False, "30", False)


def test_a_limit_on_the_loss_does_not_take_the_place_of_the_supply_that_drives_outlets(client):
    # A head straight on the supply gives 5.6 × √25 = 28 gpm.
    visit = Visit(client, f"{HEAD}&solve=diameter&pressure=25&end_pressure=10&loss=2 psi").live(solve="flow", size="1")
    assert (results(**visit.link)["flow"], "set aside" in visit.notice) == (approx(28), True)
    assert visit.live(solve="diameter").link["loss"] == "2 psi"


def test_a_link_whose_loss_sets_the_flow_through_outlets_keeps_it(client):
    query = "solve=flow&diameter=2&c=130&outlet=open&loss=5"
    assert Visit(client, query).live().link == fields_of(query)


def test_a_supply_that_is_removed_is_gone_under_every_question(client):
    visit = Visit(client, f"{PLAIN}&solve=pump-head&pump=0:90;99:40&speed=80").edit(action="omit:supply")
    assert visit.edit(solve="end-pressure").edit(pressure="40").link == fields_of(
        f"{PLAIN}&solve=end-pressure&pressure=40"
    )


def test_sprayers_keep_the_box_for_the_pressure_needed(client):
    assert "end_pressure" in Visit(client).edit(solve="end-pressure").edit(outlet="2 gpm @ 30 psi").boxes


SIZED_BY_HAND = "flow=10&pipe=pvc-40&size=3&length=50&s2.size=2&s2.length=50&s3.size=1-1/2&s3.length=50&pressure=60"


@pytest.mark.parametrize(
    ("steps", "sizes"),
    [
        ([{"solve": "diameter"}], ["3", "2", "1-1/2"]),
        ([{"s2.size": "auto"}], ["3", "2", "1-1/2"]),
        ([{"s2.size": "auto"}, {"size": "auto"}, {"action": "units:si"}], ["3", "2", "1-1/2"]),
        ([{"solve": "diameter"}, {"size": "4"}, {"size": "auto"}], ["4", "2", "1-1/2"]),
        ([{"solve": "diameter"}, {"action": "up:3"}], ["3", "1-1/2", "2"]),
        ([{"solve": "diameter"}, {"action": "remove:1"}], ["2", "1-1/2"]),
        ([{"solve": "diameter"}, {"solve": "flow"}, {"s3.size": "1"}, {"solve": "diameter"}], ["3", "2", "1"]),
    ],
)
def test_sizes_that_were_chosen_by_hand_come_back_after_sizing(client, steps, sizes):
    visit = Visit(client, SIZED_BY_HAND)
    for step in steps:
        visit.live(**step)
    assert visit.link["solve"] == "diameter"
    visit.live(solve="end-pressure")
    assert ([text for name, text in visit.link.items() if name.endswith("size")], visit.notice) == (sizes, "")


def test_a_size_that_is_written_in_for_want_of_one_is_said_to_be(client):
    visit = Visit(client, SIZED_BY_HAND.replace("1-1/2", "auto")).live(solve="end-pressure")
    assert (visit.link["s3.size"], "the size that was found is written in" in visit.notice) == ("1/2", True)


@pytest.mark.parametrize(
    ("query", "change", "said"),
    [
        ("", {"draw": "4"}, "sample flow is cleared"),
        (SIZED_BY_HAND, {"size": "auto"}, "Find is now Pipe size"),
        (f"{PLAIN}&s2.length=5", {"s2.need": "20"}, "Find is now Pressure needed"),
        (PLAIN, {"action": "include:supply"}, "Find is now Pressure at the end"),
        (f"{HEAD}&outlets=8&end_flow=20", {"outlet": "open"}, "number of outlets, “8”, is cleared"),
        (f"{HEAD}&flow=100&solve=c&loss=1", {"action": "find:inlet-pressure"}, "The flow is cleared"),
    ],
)
def test_whatever_else_the_form_changes_by_itself_is_said(client, query, change, said):
    assert said in Visit(client, query).live(**change).notice


def test_a_client_that_drops_the_form_on_a_redirect_still_gets_its_result(client):
    form = Visit(client, PLAIN).page.form | {"solve": "flow", "loss": "6.1588"}
    assert Html(client.post(client.post("/", data=form).location).text).text.startswith("Flow 50.00 gpm")


def test_fields_posted_by_a_program_keep_their_meaning(client):
    response = client.post("/", data=fields_of(SIZING) | {"size": "2"})
    assert (response.status_code, fields_of(response.location)) == (303, fields_of(SIZING))


def test_sizing_on_a_supply_is_written_as_such(client):
    visit = Visit(client, "flow=12&pipe=pvc-40&size=4&length=700").edit(solve="diameter")
    visit.edit(pressure="60", end_pressure="45", max_velocity="8")
    assert visit.link == fields_of(f"{SIZING}&loss=supply&sizes=usual")
    assert visit.page.text.startswith("Smallest size 1-1/4 in")
    assert "loss" not in visit.edit(pressure="").link


def test_choosing_a_size_keeps_the_supply_and_the_outlets_in_charge(client):
    visit = Visit(client, f"{HEAD}&flow=100").edit(solve="diameter").edit(pressure="60", end_flow="28", length="50")
    visit.press("Let the outlets set the flow")
    expected = f"{HEAD}&length=50&size=2&pressure=60&end_flow=28&solve=inlet-pressure"
    assert visit.edit(action="size:2").link == fields_of(expected)


@pytest.mark.parametrize(
    ("query", "label", "then"),
    [
        (SIZING, "Size it for the supply", "Smallest size 1-1/4 in"),
        (f"{SIZING}&loss=80 psi", "Size it for the supply", "Smallest size 1-1/4 in"),
        # A head straight on the supply gives 5.6 × √25 = 28 gpm.
        (f"{HEAD}&flow=100&pressure=25", "Find the flow", "Flow delivered 28.00 gpm"),
        (f"{HEAD}&flow=100&end_flow=28", "Let the outlets set the flow", "Required at inlet 25.00 psi"),
        (f"{HEAD}&solve=inlet-pressure&pressure=25", "Find the flow", "Flow delivered 28.00 gpm"),
        ("diameter=2&c=130&pressure=6.1588 ft", "Find the flow", "Flow 50.00 gpm"),
        (f"{PLAIN}&outlet=5 gpm&pressure=9&length=0", "Let the outlets set the flow", "Outlet pressure 9.000 psi"),
    ],
)
def test_another_question_is_one_click_away(client, query, label, then):
    visit = Visit(client, query).press(label)
    assert (visit.page.text[: len(then)], "offer" in visit.page.by_id) == (then, False)


def test_the_hose_keeps_the_flow_that_was_typed(client):
    visit = Visit(client, HOSE).press("Find the flow")
    assert visit.link == fields_of(HOSE.replace("flow=100", "solve=flow"))
    assert visit.edit(solve="inlet-pressure").link == fields_of(f"{HOSE}&solve=inlet-pressure")


def test_a_rare_input_is_added_by_name_and_removed(client):
    visit = Visit(client, PLAIN)
    assert not {"k", "draw", "device", "extra_length", "roughness", "label", "max_velocity"} & visit.boxes
    visit.press("Add Minor-loss coefficient").press("Add Velocity limit").edit(k="2", max_velocity="4")
    # v²/2g is 5.1062² / 64.348 = 0.4052 ft
    assert results(**visit.link)["total_loss"] == approx(6.1588 + 2 * 0.4052, abs=1e-3)
    assert [warning["code"] for warning in reply(**visit.link)["warnings"]] == ["velocity"]
    assert "k" in visit.edit(k="").boxes
    visit.edit(k="2", action="omit:k").edit(action="omit:max_velocity")
    assert (visit.link, {"k", "max_velocity"} & visit.boxes) == (fields_of(PLAIN), set())


@pytest.mark.parametrize(
    "query", [f"{PLAIN}&length=250", "pipe=hose&size=5/8&outlet=open&pressure=50", f"{PLAIN}&s2.length=5"]
)
def test_a_new_row_waits_with_the_last_result_in_view(client, query):
    visit = Visit(client, query)
    headline = visit.page.text.partition(" · ")[0].split(maxsplit=2)[2]
    for _ in range(2):
        visit.press("Add a segment")
        assert headline in visit.page.text.partition("Not current")[2]
        assert (visit.is_red, visit.page.text.startswith("No result yet")) == (False, True)
        assert not {"export", "working", "comparisons"} & visit.page.by_id.keys()
        assert "hidden" in visit.page.by_id["actions"]


def test_a_new_row_stops_waiting_once_it_is_typed_in(client):
    visit = Visit(client, PLAIN).press("Add a segment").edit(**{"s2.length": "x"})
    assert (visit.is_red, "headline" in visit.page.by_id) == (True, False)
    assert "headline" not in visit.edit(**{"s2.length": ""}).page.by_id
    assert visit.edit(**{"s2.length": "100"}).page.text.startswith("Total loss 12.32 ft")


def test_a_new_row_waits_when_it_is_moved_or_brought_back(client):
    visit = Visit(client, f"{PLAIN}&s2.length=100").press("Add a segment").edit(action="up:3")
    assert "12.32 ft" in visit.page.text.partition("Not current")[2]
    visit.page = Html(client.post("/_edit", data=visit.page.form | {"action": "remove:2"}).text)
    assert (visit.press("Undo").is_red, "not-current" in visit.page.by_id) == (False, True)


def test_a_box_that_is_emptied_is_a_fault(client):
    assert Visit(client, PLAIN).edit(flow="").page.by_id["flow"]["aria-invalid"] == "true"


def test_what_is_set_aside_outlasts_an_undo(client):
    visit = Visit(client, f"{PLAIN}&s2.length=5&pressure=40").edit(solve="flow")
    visit.page = Html(client.post("/_edit", data=visit.page.form | {"action": "remove:2"}).text)
    assert visit.press("Undo").edit(solve="end-pressure").link["flow"] == "50"


def test_a_box_that_a_closed_circuit_refuses_is_still_refused_after_find_is_switched_and_back(client):
    visit = Visit(client, f"{PLAIN}&circuit=closed&end_pressure=20").edit(solve="c").edit(solve="pump-head")
    assert (visit.link["end_pressure"], visit.page.by_id["end_pressure"]["aria-invalid"]) == ("20", "true")


def test_a_hydrant_test_in_a_closed_circuit_is_not_dropped_by_finding_the_flow(client):
    visit = Visit(client, f"{PLAIN}&circuit=closed&pressure=70&test_pressure=50&test_flow=900").edit(solve="flow")
    assert (visit.link["test_pressure"], visit.link["test_flow"]) == ("50", "900")


@settings(max_examples=40)
@given(requests(), st.lists(st.sampled_from(FINDS), min_size=1, max_size=2))
def test_switching_away_and_back_loses_nothing_and_hides_no_error(client, fields, finds):
    def live(form):
        return Html(client.post("/_live", data=form).text)

    start = page = live(Html(client.get("/", query_string=fields).text).form)
    for find in [*finds, start.form["solve"]]:
        page = live(page.form | {"solve": find})
        linked = fields_of(page.by_id["calculator"]["data-link"])
        unseen = {name: text for name, text in linked.items() if text and name not in {*page.form, *page.by_id}}
        assert unseen in ({}, {"loss": "supply"}, {"size": "auto"})
        asked_for = {tag["href"][1:] for _, tag in page.tags if tag.get("href", "")[:1] == "#"}
        assert asked_for & set(NAMES) <= set(page.by_id)
    before, after = (fields_of(each.by_id["calculator"]["data-link"]) for each in (start, page))
    if (
        "loss" in before.keys() - after.keys()
        and before.get("solve") == "flow"
        and any(name.endswith("outlet") for name in before)
    ):
        # Only a link can make a loss set the flow through outlets. The form sets it aside, and keeps its text.
        loss = before.pop("loss")
        assert page.form.get("aside.loss", "") == ("" if loss == "supply" else loss)
    assert after == before


def test_a_length_that_cannot_be_found_is_not_asked_for(client):
    visit = Visit(client, "solve=length&flow=1&diameter=400&c=150&device=Kv 0.00001&loss=1")
    assert "the pipe’s friction is too small beside its other losses to fix the length." in visit.page.text


CHOICES = [
    *({"solve": find} for find in FINDS),
    *({"circuit": circuit} for circuit in FIELDS["circuit"].choices),
    *({"liquid": liquid} for liquid in FIELDS["liquid"].choices),
    *({"action": action} for action in ("add", "include:supply", "keep-sizes")),
]


@settings(max_examples=60)
@given(requests(), st.lists(st.sampled_from(CHOICES), min_size=1, max_size=3))
def test_nothing_leaves_the_link_without_a_word_but_what_is_being_found(client, fields, choices):
    visit = Visit(client, urlencode(fields)).live()
    for choice in choices:
        before = {name for name, text in visit.page.form.items() if text not in ("", "supply") and name in visit.link}
        visit.live(**choice)
        find = visit.page.form["solve"]
        being_found = {"diameter", "size"} if find == "diameter" else {find}
        # An open end moves to a new last row.
        gone = {name for name in before - visit.link.keys() if not name.endswith("outlet")}
        assert visit.notice or gone <= {*choice, *being_found, "solve", "view"}

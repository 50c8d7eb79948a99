"""A closed circuit on the page, without JavaScript; and a link that could be one."""

import io

import pytest
from circuits import CLOSED, ONE_PIPE, OUT_AND_BACK, RING, two_zones
from helpers import Html, fields_of, results, warnings
from pytest import approx
from visit import Visit

HEAD = "Total dynamic head 10.35 ft"
NAMED = f"{OUT_AND_BACK}&from=A&to=B&s2.to=C"
MAIN = "solve=end-pressure&flow=50&diameter=2&c=130&from=A&to=B&s2.length=100&s2.to=C&end_pressure=20"
HYDRANT = "pressure=70&test_pressure=50&test_flow=500&hose_allowance=100"


def live(client, page, **changes):
    """An edit as the page's script sends it, which keeps all that the form remembers."""
    return Html(client.post("/_live", data=page.form | changes).text)


def link_of(page):
    return fields_of(page.by_id["calculator"]["data-link"])


def test_a_released_ring_keeps_its_numbers_and_gives_the_other_figure():
    assert results(RING)["total_dynamic_head"] == approx(0.36, abs=0.005)
    message = warnings(RING)["circuit"]
    assert "solved as a ring main" in message and message.endswith("2 gpm takes a pump head of 10.35 ft.")


@pytest.mark.parametrize(
    ("more", "figure"),
    [
        ({"solve": "flow", "pump": "2:10.35"}, "the flow is 2.000 gpm."),
        ({"solve": "end-pressure", "pressure": "15", "end_pressure": "5"}, "a pump head of 10.35 ft."),
        ({"solve": "flow", "pressure": "0.36 ft"}, "takes a pump head of 10."),
    ],
)
def test_the_other_figure_follows_the_question(more, figure):
    assert figure in warnings(RING, **more)["circuit"]


@pytest.mark.parametrize("query", [f"{RING}&draw=1", f"{RING}&outlet=2 gpm", f"{RING}&circuit=closed", OUT_AND_BACK])
def test_a_run_that_can_be_read_only_one_way_is_not_warned_of(query):
    assert "circuit" not in warnings(query)


@pytest.mark.parametrize("more", ["", "solve=end-pressure&pressure=15&end_pressure=5", f"solve=loss&{HYDRANT}"])
def test_one_button_makes_the_ring_a_closed_circuit(client, more):
    visit = Visit(client, f"{RING}&{more}").press("It is a closed circuit")
    assert visit.page.text.startswith(HEAD)
    assert (visit.link["circuit"], visit.page.form["circuit"], visit.page.form["solve"]) == (
        "closed",
        "closed",
        "pump-head",
    )


def test_editing_a_released_ring_leaves_it_a_ring(client):
    visit = Visit(client, RING).edit(title="Yard")
    assert (visit.page.form["circuit"], "circuit" in visit.link) == ("open", False)


def test_closing_a_row_turns_the_circuit_on_and_the_user_can_turn_it_off(client):
    visit = Visit(client, NAMED).edit(**{"s2.to": "a"})
    assert visit.page.form["circuit"] == "closed" and visit.page.text.startswith(HEAD)
    visit.edit(circuit="open").edit(title="Yard")
    assert visit.page.form["circuit"] == "open" and "solved as a ring main" in visit.page.text


def test_a_ring_with_a_draw_off_stays_a_ring(client):
    visit = Visit(client, f"{NAMED}&draw=1").edit(**{"s2.to": "A"})
    assert (visit.page.form["circuit"], visit.is_red) == ("open", False)


def test_a_name_typed_through_the_inlets_leaves_the_job_as_it_was(client):
    page = Html(client.get(f"/?{MAIN}&{HYDRANT}").text)
    closed = live(client, page, **{"s2.to": "A"})
    assert "Closed circuit is now on" in closed.text and "errors" not in closed.by_id
    assert link_of(closed).keys().isdisjoint({"end_pressure", "test_flow", "hose_allowance"})
    assert link_of(live(client, closed, **{"s2.to": "A2"})) == link_of(live(client, page, **{"s2.to": "A2"}))


def test_a_circuit_that_the_user_closed_stays_closed_without_its_return(client):
    page = Html(client.get(f"/?{CLOSED}&s2.to=Inlet").text)
    assert live(client, page, **{"s2.to": "End"}).form["circuit"] == "closed"


def test_a_draw_off_is_refused_with_a_way_out(client):
    visit = Visit(client, f"{CLOSED}&s2.to=Inlet").edit(draw="1")
    assert "no water leaves a closed circuit" in visit.page.text
    assert not visit.press("Turn Closed circuit off").is_red
    assert visit.link["draw"] == "1"


def test_a_links_needless_field_keeps_its_text_until_it_is_cleared(client):
    visit = Visit(client, f"{CLOSED}&end_pressure=20").edit(title="Loop")
    assert (visit.page.form["end_pressure"], visit.is_red) == ("20", True)
    assert visit.edit(end_pressure="").page.text.startswith(HEAD)


def test_it_is_one_step_from_the_bare_page_and_one_step_back(client):
    page = Html(client.get("/").text)
    assert "circuit" not in page.form
    closed = live(client, page, action=page.buttons["Add Closed circuit, for heating or cooling"])
    assert (link_of(closed)["solve"], "Fill pressure" in closed.text) == ("pump-head", True)
    assert "end_pressure" not in closed.form and "Pressure at the end" not in closed.text
    assert link_of(live(client, closed, action="omit:circuit")) == link_of(page)


def test_finding_the_flow_asks_quietly_for_the_curve(client):
    page = live(client, Html(client.get(f"/?{CLOSED}&pressure=15").text), solve="flow")
    assert (page.form["supply"], "prompts" in page.by_id, "errors" in page.by_id) == ("pump", True, False)
    assert "Flow 2.000 gpm" in live(client, page, pump="2:10.35").text
    assert HEAD in live(client, page, solve="pump-head").text


def test_finding_sizes_leaves_the_parallel_pipes_alone(client):
    page = Html(client.get("/", query_string=two_zones()).text)
    sized = live(client, live(client, page, solve="diameter"), max_velocity="4")
    assert [sized.form[name] for name in ("size", "s2.size", "s3.size", "s4.size")] == ["auto", "1/2", "1/2", "auto"]
    kept = link_of(live(client, sized, action="keep-sizes"))
    assert (kept["size"], kept["circuit"], kept["solve"]) == ("1/2", "closed", "pump-head")


def test_a_pasted_schedule_that_returns_is_closed_but_a_saved_ring_is_not(client):
    bare = Html(client.get("/").text)
    rows = "From,To,Inside diameter,C,Length\nPump,Coil,2,130,50\nCoil,Pump,2,130,50"
    assert live(client, bare, action="import", **{"schedule.text": rows}).form["circuit"] == "closed"
    workbook = client.get(f"/export.xlsx?{RING}").data
    assert live(client, bare, **{"schedule.file": (io.BytesIO(workbook), "ring.xlsx")}).form["circuit"] == "open"


def test_the_working_and_the_sheet_show_the_circuit(client):
    text = Html(client.get(f"/?{ONE_PIPE}&rise=20&pressure=12").text).text
    assert "Lift 20 ft up − 20 ft down, round the closed circuit 0 ft" in text
    assert "At the top with the pump stopped, 12 psi fill − 20 ft × 0.4331 psi/ft 3.338" in text
    assert "Circuit closed, with a fill pressure of 12 psi at the pump’s inlet" in text
    assert "Required at inlet" not in text


def test_the_layout_joins_the_return_to_the_pump(client):
    page = Html(client.get("/", query_string=two_zones()).text)
    assert {"layout-pump", "layout-way-back"} <= page.by_id.keys()
    assert "governing-point" not in page.by_id and "governed by" not in page.text


@pytest.mark.parametrize(("fill", "is_marked"), [("", False), ("5", True)])
def test_the_profile_marks_a_vacuum_only_when_the_fill_is_known(client, fill, is_marked):
    assert ("Below atmospheric" in Html(client.get(f"/?{CLOSED}&rise=60&pressure={fill}").text).text) == is_marked


def test_an_open_run_that_lifts_a_heat_load_is_offered_the_circuit(client):
    visit = Visit(client, f"{OUT_AND_BACK}&rise=20&flow=20000 Btu/h @ 20 F")
    assert visit.press("It is a closed circuit").link["circuit"] == "closed"


RETURNING = {"s3.to": "Inlet"}
TO_BE_A_RING = "pipe=pvc-40&size=2&length=100&to=A&s2.length=100&s2.to=B&s3.length=100&pressure=60&end_pressure=30"


def test_when_the_form_closes_a_circuit_it_offers_a_ring_main(client):
    visit = Visit(client, f"{TO_BE_A_RING}&flow=40").live(**RETURNING)
    assert (visit.link["circuit"], "Closed circuit is now on" in visit.notice) == ("closed", True)
    visit.live(action=visit.page.buttons["It is a ring main"]).live()
    assert ("circuit" in visit.link, visit.link["solve"], visit.link["end_pressure"]) == (False, "end-pressure", "30")


@pytest.mark.parametrize("first", [{"draw": "20"}, {"outlet": "20 gpm"}])
def test_the_first_flow_used_opens_a_circuit_that_the_form_closed(client, first):
    visit = Visit(client, TO_BE_A_RING).live(**RETURNING).live(label="North").live(**first)
    assert ("Closed circuit is off again" in visit.notice, visit.is_red) == (True, False)
    drawn_with_its_flow = Visit(client, TO_BE_A_RING).live(**RETURNING, **first, label="North")
    assert visit.link == drawn_with_its_flow.link


def test_a_circuit_that_the_user_closed_stays_closed_and_refuses_a_flow_used(client):
    visit = Visit(client, "flow=9&pipe=pex&size=1&s2.length=5").live(action="include:circuit").live(draw="5")
    assert (visit.link["circuit"], visit.is_red) == ("closed", True)

"""The pressures needed along a run, on the page."""

from helpers import fields_of
from needy_jobs import CREST, HILL
from visit import Visit

LINE = "flow=20&pipe=pvc-40&size=1&end_pressure=30&s2.length=50"


def test_the_first_draw_off_turns_it_on_and_the_last_takes_it_away(client):
    visit = Visit(client, LINE)
    assert "needed_at" not in visit.boxes
    assert visit.edit(draw="5").link["needed_at"] == "draw-offs"
    assert visit.page.form["needed_at"] == "draw-offs"
    assert "needed_at" not in visit.edit(draw="").boxes


def test_it_stays_off_once_it_is_turned_off(client):
    visit = Visit(client, LINE).edit(draw="5").edit(needed_at="ends")
    assert "needed_at" not in visit.edit(**{"s2.draw": "3"}).link


def test_a_released_link_is_not_changed_by_an_edit_and_has_one_button(client):
    visit = Visit(client, HILL).edit(title="Hill")
    assert "needed_at" not in visit.link
    visit.press("Every point of use needs it")
    assert visit.link["needed_at"] == "draw-offs"
    assert "15.08 psi short of the 35 psi needed; the weakest point is the end of segment 1" in visit.page.text
    assert "At the far end 51.70 psi" in visit.page.text


def test_pasted_rows_bring_the_first_draw_off(client):
    rows = "Pipe,Size,Length,Draw-off\npvc-40,1,50,5\npvc-40,1,50,"
    assert Visit(client, LINE).edit(action="import", **{"schedule.text": rows}).link["needed_at"] == "draw-offs"


def test_a_rows_need_asks_for_the_pressure_needed(client):
    visit = Visit(client, LINE.replace("&end_pressure=30", "")).edit(need="10")
    assert visit.page.form["solve"] == "inlet-pressure"


def test_the_profile_goes_on_past_a_crest_that_governs(client):
    page = client.get("/", query_string=fields_of(CREST) | {"need": "0"}).text
    assert '"x":[0.0,300.0,600.0]' in page

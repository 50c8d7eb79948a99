"""Auto in the run's table, without JavaScript."""

from urllib.parse import urlencode

import pytest
from helpers import Html
from systems import tee
from visit import Visit

SIZES = ["1-1/2", "1", "1-1/4", "1/2"]
GIVEN = {"size": "3", "s2.size": "2", "s3.size": "2", "s4.size": "3/4"}


def opened(client, **more):
    return Visit(client, urlencode(tee(**more)))


def sizes(visit):
    return [text for name, text in visit.page.form.items() if name in GIVEN]


@pytest.mark.parametrize("more", [{}, {"solve": "diameter"} | GIVEN, {"solve": "end-pressure"}])
def test_each_row_says_its_size_and_what_stops_it(client, more):
    visit = opened(client, **more)
    assert (visit.page.form["solve"], sizes(visit)) == ("diameter", ["auto"] * 4)
    assert "1-1/2, 1, 1-1/4, 1/2 in" in visit.page.text
    assert "Auto: 1-1/4 in, because 1 in leaves the supply 6.573 psi short at Tap." in visit.page.text
    # 12 gpm in a bore of 0.824 in.
    assert "runs at 7.220 ft/s, 0.220 ft/s over the limit" in visit.page.text
    assert "Auto: 1/2 in, because it is the smallest to choose from." in visit.page.text


def test_many_sizes_are_given_as_their_range(client):
    # At 5 ft/s, 30 gpm needs a bore of 1.57 in, and 5 gpm one of 0.64 in.
    rows = "".join(f"&s{number}.length=10&s{number}.draw=5" for number in range(2, 7))
    visit = Visit(client, f"pipe=pvc-40&size=auto&flow=30&draw=5&max_velocity=5{rows}")
    assert "Sizes of 6 segments 1-1/2 to 3/4 in" in visit.page.text


def test_one_button_keeps_the_sizes(client):
    visit = opened(client).press("Keep these sizes")
    assert (visit.page.form["solve"], sizes(visit)) == ("end-pressure", SIZES)
    assert (visit.link["pressure"], visit.link["max_velocity"]) == ("50", "7")
    assert "Keep these sizes" not in visit.page.buttons


def test_choosing_auto_in_one_row_sizes_that_row_alone(client):
    visit = opened(client, **GIVEN).edit(**{"s2.size": "auto"})
    assert (visit.page.form["solve"], sizes(visit)) == ("diameter", ["3", "auto", "2", "3/4"])
    assert "Smallest size for segment 2 1 in" in visit.page.text
    visit.edit(**{"s2.size": "1-1/4"})
    assert (visit.page.form["solve"], sizes(visit)) == ("end-pressure", ["3", "1-1/4", "2", "3/4"])


def test_the_sizes_typed_come_back_after_a_look_at_pipe_size(client):
    visit = opened(client, **GIVEN).edit(solve="diameter")
    assert sizes(visit) == ["auto"] * 4
    assert sizes(visit.edit(pressure="55").edit(solve="inlet-pressure")) == list(GIVEN.values())


def test_the_rows_that_were_auto_are_so_again_after_another_question(client):
    visit = opened(client, **GIVEN | {"s2.size": "auto"}).edit(solve="end-pressure")
    assert sizes(visit) == ["3", "1", "2", "3/4"]
    assert sizes(visit.edit(solve="diameter")) == ["3", "auto", "2", "3/4"]


def test_rows_that_had_no_size_take_those_found_when_the_question_changes(client):
    assert sizes(opened(client).edit(solve="end-pressure")) == SIZES


def test_one_pipe_being_sized_grows_into_a_run(client):
    visit = Visit(client, "solve=diameter&flow=12&pipe=pvc-40&length=700&pressure=60&end_pressure=45")
    visit.press("Add a segment").edit(**{"s2.length": "10"})
    assert sizes(visit) == ["auto", "auto"]
    assert not visit.is_red
    assert "Keep these sizes" in visit.page.buttons


def test_an_allowed_loss_typed_for_one_pipe_does_not_take_the_supplys_place(client):
    visit = Visit(client, "solve=diameter&flow=12&pipe=pvc-40&length=700&pressure=60&end_pressure=45")
    assert "Smallest size 1-1/4 in" in visit.edit(loss="80 psi").page.text
    assert visit.link["size"] == "auto"


def test_a_link_that_does_not_hold_to_its_supply_keeps_its_size_when_edited(client):
    visit = Visit(client, "solve=diameter&flow=12&pipe=pvc-40&length=700&pressure=60&end_pressure=45&loss=80 psi")
    assert "Smallest size 3/4 in" in visit.edit(title="Barn").page.text


def test_a_row_that_was_auto_within_a_loop_is_auto_again_after_another_question(client):
    loop = "flow=5&loss=1&pipe=pex&size=1&to=Tee&s2.length=9&s2.to=End&s3.from=Tee&s3.to=End&s3.length=9&s3.size=auto"
    page = Html(client.get(f"/?{loop}").text)
    for find in ("loss", "diameter"):
        page = Html(client.post("/_live", data=page.form | {"solve": find}).text)
    assert [page.form[name] for name in ("size", "s2.size", "s3.size")] == ["1", "1", "auto"]

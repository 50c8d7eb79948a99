"""Small pipe, and the sets of sizes that keep it from changing what a released link is sized to."""

import pytest
from helpers import Html, reply, results, warnings
from pytest import approx
from visit import Visit

GPM = 231 / 60  # in³/s
COPPER = "solve=diameter&pipe=copper-l&max_velocity=5"  # at 5 ft/s, 1/2 in takes 3.64 gpm, and 5/8 in takes 5.43


def sizes(query, **more):
    return [segment["size"] for segment in reply(query, **more)["segments"]]


def test_half_inch_cpvc():
    assert results("flow=3&pipe=cpvc-cts&size=1/2")["total_loss"] == approx(24.43, rel=2e-3)


def test_ten_millimetre_copper():
    job = "units=si&flow=1308 W @ 5 K&pipe=copper-en1057&size=10&length=1&temperature=45&equation=darcy-weisbach"
    found = results(job)
    assert found["velocity"] == approx(1.039, rel=2e-3)
    # Colebrook gives f = 0.02805 at Re = 15,190, and water at 45 °C has 990.2 kg/m³. That is 1.70 kPa.
    assert found["pressure_loss"] == approx(0.02805 / 0.0088 * 990.2 * 1.039**2 / 2 / 1000, rel=2e-3)


@pytest.mark.parametrize(("size", "coefficient"), [("3/4", 1100), ("1", 150)])
def test_booster_hose(size, coefficient):
    assert results("flow=20&pipe=fire-hose", size=size)["pressure_loss"] == approx(coefficient * 0.2**2, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("PEX", "pex"),
        ("PEX tubing", "pex"),
        ("PEX-B", "pex"),
        ("metric PEX", "multilayer"),
        ("pex-metric", "multilayer"),
        ("PE100, SDR 11", "pe100-sdr11"),
        ("PP-R, SDR 7.4", "ppr-sdr7.4"),
        ("PE-RT", "pex-pert"),
        ("HDPE SDR 13.6", "pe100-sdr13.6"),
    ],
)
def test_a_released_trade_name_keeps_its_family_and_a_new_one_finds_the_new(name, family):
    assert reply("solve=diameter&flow=1&max_velocity=5", pipe=name)["segments"][0]["pipe"] == family


def test_the_list_of_pipes_gives_the_pn(client):
    text = Html(client.get("/").text).text
    assert "PE100, SDR 11 (PN16) PE100, SDR 13.6 (PN12.5) PE100, SDR 17 (PN10)" in text
    assert "PP-R, SDR 6 (PN20)" in text


# Each flow runs at 5 ft/s or less in the size listed, and faster in the next size down of that set.
@pytest.mark.parametrize(
    ("pipe", "gpm", "released", "usual", "every"),
    [
        ("copper-l", 5, "5/8", "3/4", "5/8"),
        ("pex", 3.5, "5/8", "3/4", "5/8"),
        ("cpvc-cts", 2, "3/4", "1/2", "1/2"),
        ("steel-40", 140, "3-1/2", "4", "3-1/2"),
        ("pvc-40", 300, "5", "6", "5"),
        ("copper-en1057", 0.8, "12", "12", "8"),
        ("copper-en1057", 4.5, "22", "18", "18"),
        ("drip-poly", 0.3, "0.520", "0.520", "0.170"),
        ("hose", 4.5, "5/8", "5/8", "5/8"),
        ("fire-hose", 10, "1-1/2", "1", "1"),
        ("pex-pert", 3, "17", "17", "17"),
    ],
)
def test_what_each_set_sizes_to(pipe, gpm, released, usual, every):
    job = f"solve=diameter&max_velocity=5&pipe={pipe}&flow={gpm}"
    assert [reply(job, sizes=each)["size"] for each in ("", "usual", "all")] == [released, usual, every]
    assert ("sizes" in warnings(job)) == (released != usual)
    assert "sizes" not in warnings(job, sizes="usual") | warnings(job, sizes="all")


def test_sizes_do_not_grow_past_an_unusual_size_that_is_given():
    run = "flow=5&pipe=copper-l&size=auto&s2.size=5/8&s2.length=9&s3.size=auto&s3.length=9&sizes=usual"
    assert sizes(run, max_velocity="20") == ["3/4", "5/8", "3/8"]
    assert sizes(run, max_velocity="7") == ["3/4", "5/8", "1/2"]
    with pytest.raises(ValueError, match="do not grow downstream of segment 2"):
        reply(run, max_velocity="5")


def test_the_form_sizes_from_the_usual_ones_and_shows_that(client):
    visit = Visit(client, "flow=5&pipe=copper-l&size=1")
    assert "sizes" not in visit.boxes
    visit.live(solve="diameter").live(max_velocity="5")
    assert visit.link["sizes"] == visit.page.form["sizes"] == "usual"
    assert "Smallest size 3/4 in" in visit.page.text and "As in version" not in visit.page.text
    assert "sizes" not in visit.live(solve="loss").link and "choice of sizes" not in visit.notice


def test_a_released_link_keeps_its_size_through_an_edit_until_its_button_is_pressed(client):
    visit = Visit(client, f"{COPPER}&flow=5").live(length="50")
    assert "sizes" not in visit.link and "Smallest size 5/8 in" in visit.page.text
    assert "From the usual sizes, the answer is 3/4 in." in visit.page.text
    assert "Smallest size 3/4 in" in visit.press("Use the usual sizes").page.text


def test_every_size_stays_chosen_across_another_question(client):
    visit = Visit(client, f"{COPPER}&flow=5&sizes=all").live(solve="loss")
    assert "the choice of sizes" in visit.notice
    assert visit.live(solve="diameter").link["sizes"] == "all"


def test_the_next_size_that_would_do_is_a_usual_one():
    (check,) = reply("flow=5&pipe=copper-l&size=1/2&max_velocity=5")["checks"]
    assert check["message"].endswith("would do is 3/4 in.")

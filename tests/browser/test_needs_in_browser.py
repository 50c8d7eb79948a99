"""The pressures needed along a run, and a pump on a tested main, as they are entered."""

import re

from needy_jobs import CREST, HILL
from playwright.sync_api import expect
from using import control, headline, press


def test_the_first_draw_off_is_given_the_pressure_needed(visit):
    page = visit(HILL.replace("&draw=60", ""))
    control(page, "draw").fill("60")
    expect(page.get_by_label("Pressure is needed at")).to_have_value("draw-offs")
    expect(page).to_have_url(re.compile("needed_at=draw-offs"))
    headline(page).to_contain_text("short of the 35 psi needed")

    page.get_by_label("Pressure is needed at").select_option("ends")
    press(page, "Every point of use needs it")
    expect(page.get_by_label("Pressure is needed at")).to_have_value("draw-offs")


def test_a_crest_is_kept_full_by_one_button(visit):
    page = visit(CREST)
    headline(page).to_contain_text("This cannot happen")
    press(page, "Keep that point full")
    headline(page).not_to_contain_text("cannot")
    headline(page).to_contain_text("72.08")
    expect(page.locator("#row-1")).to_contain_text("pressure needed 0")


def test_a_fire_pump_is_put_on_a_hydrant_test(visit):
    page = visit("equation=nfpa13&flow=500&pipe=steel-40&size=6&length=200&pressure=50&test_pressure=20&test_flow=700")
    page.get_by_role("radio", name="Booster on a tested main").click()
    page.get_by_label("Pump curve", exact=True).fill("0:250;500:210;750:150")
    expect(page.get_by_label("Test flow")).to_be_visible()
    headline(page).to_contain_text("122.9")

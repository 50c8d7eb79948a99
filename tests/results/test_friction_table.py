"""The friction table of a family of pipe."""

import csv
import io
import re

import pytest
from helpers import Html, fields_of, results
from openpyxl import load_workbook
from pytest import approx
from visit import Visit

from calculators.catalog.pipes import FAMILIES

PVC = "flow=10&pipe=pvc-40&size=1&view=table"


def cells(visit):
    """Gives the velocity and the loss as they are shown, by size and flow. The job's own flow is blank."""
    found = re.findall(r'value="cell:(.*?):(.*?)".*?<span>(.*?)</span> <span>(.*?)</span>', visit.response.text)
    return {(size, flow): (velocity, loss) for size, flow, velocity, loss in found}


def table(client, query):
    return cells(Visit(client, query).live())


def number(text):
    return float(text.rstrip("*†").replace("\u202f", ""))


def test_the_makers_figure_is_given_as_pressure_or_as_head(client):
    assert table(client, PVC)["1", ""] == ("3.71", "2.40")
    in_head = Visit(client, PVC).press("Head")
    assert (cells(in_head)["1", ""], in_head.link["view"]) == (("3.71", "5.54"), "table-head")  # 2.40 / 0.4331
    assert "ft per 100 ft" in in_head.edit(length="30").page.text


def test_every_cell_is_by_the_handbooks_formula_with_the_c_in_force(client):
    bores = {"1/2": 0.622, "1": 1.049, "2": 2.067, "6": 6.065}
    found = table(client, f"{PVC}&c=120&fittings=9 elbows&device=PRV 20&pressure=50&length=7&rise=4")
    checked = [(bores[size], float(flow or 10), *texts) for (size, flow), texts in found.items() if size in bores]
    for bore, flow, velocity, loss in checked:
        assert number(velocity) == approx(0.4085 * flow / bore**2, rel=0.011)
        head = 0.2083 * (100 / 120) ** 1.852 * flow**1.852 / bore**4.8655
        assert number(loss) == approx(0.4331 * head, rel=0.01, abs=6e-4)
    assert len(checked) > 80


@pytest.mark.parametrize(
    "job",
    [
        "units=si&pipe=pe100-sdr11&size=63&equation=darcy-weisbach&temperature=40",
        "units=si-bar&pipe=copper-en1057&size=22&liquid=propylene-glycol&concentration=40&circuit=closed",
        "pipe=fire-hose&size=2-1/2",
        "pipe=ductile-52&size=6&equation=nfpa13",
        "pipe=steel-40&size=2&friction_factor=0.03",
    ],
)
def test_a_cell_has_what_the_calculator_gives_for_its_flow_and_size(client, job):
    found = list(table(client, f"{job}&flow=3&view=table").items())
    for (size, flow), (velocity, loss) in found[::17]:
        figures = results(job, size=size, flow=flow or 3)
        assert (number(velocity), number(loss)) == approx((figures["velocity"], figures["pressure_loss_per_100"]), 0.05)
    assert len(found) > 100


def test_cells_over_the_limit_are_marked_and_the_mark_is_explained(client):
    visit = Visit(client, f"{PVC}&max_velocity=5").live()
    velocities = [velocity for velocity, _ in cells(visit).values() if number(velocity) != 5]
    assert all((number(velocity) > 5) == velocity.endswith("*") for velocity in velocities)
    assert "* The velocity is over the limit of 5 ft/s." in visit.page.text
    assert not any("*" in velocity for velocity, _ in table(client, f"{PVC}&equation=nfpa13").values())


def test_it_says_what_it_rests_on(client):
    visit = Visit(client, f"{PVC}&temperature=140").live()
    # At 60 °F, the Reynolds number in 1/2 in pipe is 4,520 for each gpm.
    assert [table(client, PVC)["1/2", flow][1][-1] == "†" for flow in ("0.8", "0.9")] == [True, False]
    notes = Html(re.search(r'id="friction-view".*?</ul>', visit.response.text, re.S)[0]).text
    for words in ("water at 140 °F", "C = 150", "less two minimum walls, by ASTM D1785", "not 140 °F"):
        assert words in notes


def test_it_gives_the_properties_of_a_liquid_other_than_water(client):
    markup = Visit(client, f"{PVC}&density=sg 0.9&viscosity=100 cSt").live().response.text
    basis = Html(re.search(r'id="friction-head".*?</p>', markup, re.S)[0]).text
    assert "sg 0.9" in basis and "100.0 cSt" in basis


def test_an_unknown_roughness_leaves_only_laminar_cells(client):
    found = table(client, "flow=50&pipe=ductile-52&size=6&density=sg 0.9&viscosity=100 cSt&view=table")
    six_inch = [number(velocity) for (size, _), (velocity, _) in found.items() if size == "6"]
    assert 3.5 < max(six_inch) < 2000 * 100e-6 / 0.1563 / 0.3048


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_family_has_a_table_with_all_its_sizes(client, family):
    found = table(client, f"flow=0&pipe={family.id}&size={family.sizes[-1].name}&view=table")
    assert {size for size, _ in found} == {size.name for size in family.sizes}


@pytest.mark.parametrize(
    ("job", "taken", "said"),
    [
        ("flow=10&size=1", "flow=30&size=2", ""),
        ("solve=diameter&flow=10&max_velocity=5", "flow=30&size=2&max_velocity=5", "Find is now Loss"),
        ("solve=flow&size=1&pressure=9", "solve=end-pressure&flow=30&size=2&pressure=9", "the cell gives the flow"),
        ("solve=flow&size=1&outlet=K5.6&pressure=9", "solve=flow&size=2&outlet=K5.6&pressure=9", "only the size"),
    ],
)
def test_a_click_takes_the_flow_and_the_size_and_says_what_else_changed(client, job, taken, said):
    visit = Visit(client, f"pipe=pvc-40&view=table&{job}").live(action="cell:2:30")
    assert visit.link == fields_of(f"pipe=pvc-40&view=table&{taken}")
    assert said in visit.notice and bool(said) == bool(visit.notice)


def test_a_click_in_the_jobs_own_row_keeps_the_flow_as_it_was_typed(client):
    visit = Visit(client, "flow=60000 Btu/h @ 20 F&pipe=pex&size=1&view=table").live(action="cell:3/4:")
    assert (visit.link["flow"], visit.link["size"]) == ("60000 Btu/h @ 20 F", "3/4")


@pytest.mark.parametrize("job", ["solve=flow&pressure=9", "flow=5 ft/s"])
def test_a_click_in_the_own_row_gives_that_rows_flow_where_the_size_would_change_it(client, job):
    query = f"pipe=pvc-40&size=1&view=table&{job}"
    visit = Visit(client, query).live()
    own_row = re.search(r'<tr aria-current="true">.*?</tr>', visit.response.text, re.S)[0]
    visit.live(action=re.search(r'value="(cell:2:.*?)"', own_row)[1])
    assert results(**visit.link)["flow"] == approx(results(query)["flow"], rel=1e-4)


def test_a_click_in_the_own_row_says_that_outlets_set_the_flow(client):
    visit = Visit(client, "pipe=pvc-40&size=1&view=table&outlet=K5.6&outlets=4&end_pressure=7").live()
    own_row = re.search(r'<tr aria-current="true">.*?</tr>', visit.response.text, re.S)[0]
    visit.live(action=re.search(r'value="(cell:2:.*?)"', own_row)[1])
    assert (visit.link["size"], "flow" in visit.link) == ("2", False)
    assert "only the size" in visit.notice


def test_it_goes_to_excel_and_csv_as_numbers(client):
    saved = client.get(f"/export.xlsx?{PVC}").data
    in_excel = list(load_workbook(io.BytesIO(saved)).active.values)
    in_csv = list(csv.reader(io.StringIO(client.get(f"/export.csv?{PVC}").text)))
    column = in_excel[0].index("1 in, bore 1.049 in: loss (psi per 100 ft)")
    (row,) = (row for row in in_excel if row[0] == 10)
    assert row[column - 1 : column + 1] == approx((3.71, 2.40), abs=0.005)
    assert float(in_csv[in_csv.index(list(in_excel[0])) + in_excel.index(row)][column]) == approx(row[column])
    assert client.post("/api/v1/schedule", data=saved).json["fields"]["view"] == "table"

"""The Excel export: opened as a spreadsheet, edited, and opened back into Headloss."""

import io
import json

import openpyxl
import pytest
from helpers import DATA, PLAIN, Html, fields_of, long_run, reply, results, values, warnings
from libreoffice import converted, needs_libreoffice
from pytest import approx
from spreadsheets import post, read, refusal, saved

LINKS = [json.loads(line)["link"] for line in (DATA / "share_links.jsonl").read_text(encoding="utf-8").splitlines()]
# The calculation in tests/data/workbook_format_1.xlsx. Never write that file again: people hold others like it.
KEPT = fields_of(
    "units=si-bar&equation=nfpa13&title==Hall 2&label=3/4&pipe=steel-en10255&size=50&length=12.5&rise=3"
    "&fittings=elbow-90:2&device=0.3 bar&draw=6 m3/h&s2.pipe=steel-40&s2.size=1-1/4&s2.length=9&s2.outlet=K80"
    "&s2.outlets=3&s2.label=Jan 5&end_flow=60&pump=0:60;300:50;600:20&efficiency=70&temperature=15"
)


def export(client, fields):
    response = client.get("/export.xlsx", query_string=fields)
    assert response.status_code == 200
    return response.data


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def input_cell(workbook, name):
    return next(row[1] for row in workbook["Inputs"] if row[3].value == name)


def assert_same_calculation(fields, original):
    back, first = reply(**fields), reply(**original)
    assert values(back["results"]) == approx(values(first["results"]), rel=1e-9)
    for key in ("label", "pipe", "size", "fittings"):
        assert [each[key] for each in back["segments"]] == [each[key] for each in first["segments"]]
    assert (fields.get("title"), back["units"]) == (original.get("title"), first["units"])


@pytest.mark.parametrize("fields", [*map(fields_of, LINKS), long_run(50)], ids=lambda fields: str(fields)[:40])
def test_it_opens_back_as_the_same_calculation(client, fields):
    found = post(client, export(client, fields), units="si-bar").json
    assert found["ignored_columns"] == []
    assert_same_calculation(found["fields"], fields)


def test_the_workbook_of_format_1_still_opens(client):
    assert_same_calculation(read(client, (DATA / "workbook_format_1.xlsx").read_bytes()), KEPT)


def test_numbers_are_numbers_with_units_a_chart_and_the_link(client):
    workbook = opened(export(client, fields_of(f"{PLAIN}&length=250")))
    assert workbook.sheetnames == ["Inputs", "Segments", "Results", "Curve"]
    assert ("Flow", 50, "gpm", "flow") in workbook["Inputs"].values
    assert ("Total loss in pipe and fittings", approx(15.397, abs=5e-4), "ft") in list(workbook["Results"].values)
    segment = dict(zip(*workbook["Segments"].values, strict=True))
    assert (segment["Length (ft)"], segment["Result: Velocity (ft/s)"]) == (250, approx(5.1062, abs=1e-4))
    assert dict(list(workbook["Curve"].values)[1:])[100] == approx(15.397 * 2**1.852, rel=1e-4)
    assert len(workbook["Curve"]._charts) == 1
    assert workbook["Inputs"].cell(workbook["Inputs"].max_row, 2).hyperlink.target.endswith(f"/?{PLAIN}&length=250")


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "3/4", "007", "-", "Total", "'quoted", "TRUE"])
def test_text_stays_text(client, text):
    fields = fields_of(f"{PLAIN}&length=5&s2.length=5&s3.length=10") | {"title": text, "s3.label": text}
    content = export(client, fields)
    workbook = opened(content)
    for cell in (input_cell(workbook, "title"), workbook["Segments"]["A4"]):
        assert (cell.value, cell.data_type) == (text, "s")
    assert_same_calculation(read(client, content), fields)


def test_edits_to_its_input_cells_count(client):
    workbook = opened(export(client, fields_of(PLAIN)))
    input_cell(workbook, "flow").value = 100
    input_cell(workbook, "end_pressure").value = "2 bar"
    efficiency = input_cell(workbook, "efficiency")
    efficiency.value, efficiency.number_format = 0.7, "0%"  # as Excel stores 70%
    workbook["Segments"]["D2"] = 250
    workbook["Segments"].append(["Riser", "PVC Sch 40", "3", 20])
    edited = f"{PLAIN}&flow=100&end_pressure=2 bar&efficiency=70&length=250"
    expected = results(f"{edited}&s2.pipe=pvc-40&s2.size=3&s2.length=20")
    assert results(**read(client, saved(workbook))) == approx(expected)


BARE = fields_of("pipe=pex&size=1&length=20&device=3 @ 20&outlet=K5.6&s2.length=9&s2.outlet=nozzle 0.25&pump=30:90")


def with_inputs(content, **values):
    workbook = opened(content)
    for name, value in values.items():
        input_cell(workbook, name).value = value
    return workbook


@pytest.mark.parametrize("pump", ["30:90", "0:120;30:90;50:40", "max 60, max 120"])
@pytest.mark.parametrize(("units", "per_gpm"), [("si", 3.785411784 / 60), ("si-bar", 3.785411784)])
def test_the_units_cell_changes_only_how_it_is_shown(client, pump, units, per_gpm):
    fields = BARE | {"pump": pump}
    back = read(client, saved(with_inputs(export(client, fields), units=units)))
    assert results(**back)["flow"] == approx(results(**fields)["flow"] * per_gpm, rel=1e-9)


def test_so_too_in_a_workbook_that_gives_the_curve_no_unit(client):
    back = read(client, saved(with_inputs((DATA / "workbook_format_1.xlsx").read_bytes(), units="us")))
    assert results(**back)["available_flow"] == approx(results(**KEPT)["available_flow"] / 3.785411784, rel=1e-9)


def test_a_curve_is_in_the_unit_beside_it(client):
    workbook = with_inputs(export(client, BARE), units="si", pump="2:30")
    assert read(client, saved(workbook))["pump"] == "2 gpm:30 ft"
    input_cell(workbook, "pump").offset(column=1).value = "L/s:m"
    assert read(client, saved(workbook))["pump"] == "2:30"


def test_an_edit_that_could_be_in_either_units_is_asked_about(client):
    workbook = with_inputs(export(client, BARE), units="si")
    workbook["Segments"]["G2"] = "K8"
    assert "(cell G2): both this and the Units cell were changed" in refusal(client, saved(workbook))


def test_what_is_first_typed_after_a_change_of_units_is_in_the_new_ones(client):
    workbook = with_inputs(export(client, fields_of(PLAIN)), units="si")
    workbook["Segments"]["G2"] = "K80"
    assert read(client, saved(workbook))["outlet"] == "K80"


def test_hidden_columns_of_its_own_still_count(client):
    workbook = opened(export(client, KEPT))
    workbook["Segments"].column_dimensions["E"].hidden = workbook["Inputs"].column_dimensions["D"].hidden = True
    assert_same_calculation(read(client, saved(workbook)), KEPT)


def without_footer(sheet):
    sheet.delete_rows(next(row[0].row for row in sheet if row[0].value == "Made by") - 1, 10)


def with_column_at(index):
    def edit(sheet):
        sheet.insert_cols(index)
        sheet.cell(1, index, "Checked by")
        sheet.cell(5, index, "AB")

    return edit


def without_field_of_pump(sheet):
    next(row[3] for row in sheet if row[3].value == "pump").value = None


INPUTS_EDITS = {
    "no footer": [without_footer],
    **{f"column at {index}": [with_column_at(index)] for index in range(1, 6)},
    "column and no footer": [without_footer, with_column_at(2)],
    "title above": [lambda sheet: sheet.insert_rows(1, 2), with_column_at(1)],
    "no headings": [lambda sheet: sheet.delete_rows(1)],
    "field cell cleared": [without_field_of_pump],
}


@pytest.mark.parametrize("edit", INPUTS_EDITS)
@pytest.mark.parametrize("is_old", [False, True])
def test_the_inputs_are_found_wherever_they_were_moved(client, edit, is_old):
    workbook = opened((DATA / "workbook_format_1.xlsx").read_bytes() if is_old else export(client, KEPT))
    for step in INPUTS_EDITS[edit]:
        step(workbook["Inputs"])
    assert_same_calculation(read(client, saved(workbook)), KEPT)


@pytest.mark.parametrize("column", [1, 2, 3, 4])
def test_an_inputs_sheet_that_has_lost_a_column_is_refused(client, column):
    workbook = opened(export(client, KEPT))
    workbook["Inputs"].delete_cols(column)
    assert "The Inputs sheet has lost" in refusal(client, saved(workbook))


@pytest.mark.parametrize("loss", ["deleted", "hidden", "unrecognisable"])
def test_inputs_that_were_not_read_are_said_not_to_be(client, loss):
    workbook = opened(export(client, KEPT))
    inputs = workbook["Inputs"]
    if loss == "deleted":
        workbook.remove(inputs)
    elif loss == "hidden":
        workbook.active, inputs.sheet_state = 1, "hidden"
    else:
        without_footer(inputs)
        inputs.delete_cols(4)
    (note,) = post(client, saved(workbook)).json["notes"]
    assert "supply, pump, units and other inputs were not read" in note
    page = client.post("/_edit", data={"schedule.file": (io.BytesIO(saved(workbook)), "run.xlsx")})
    assert note in Html(page.text).text


@pytest.mark.parametrize(
    ("query", "codes"),
    [
        ("pipe=pex&size=1&draw=600 L/h&s2.length=9&s2.draw=900 L/h&pump=0:90;2000:80;4000:40", {"pump-units"}),
        ("pipe=pex&size=1&flow=1500 L/h&pump=0:90;2000:80;4000:40", {"pump-units"}),
        ("units=si&equation=darcy-weisbach&flow=1&diameter=30&roughness=0.0000005 m", set()),
    ],
)
def test_it_opens_back_with_the_same_warnings(client, query, codes):
    assert set(warnings(**read(client, export(client, fields_of(query))))) == set(warnings(query)) == codes


@pytest.mark.parametrize("name", ["'s-Hertogenbosch", "'T", '="A"'])
def test_a_node_keeps_its_name(client, name):
    fields = fields_of(f"{PLAIN}&s2.length=5") | {"to": name, "s2.from": name}
    back = read(client, export(client, fields))
    assert (back["to"], back["s2.from"]) == (name, name)


def test_a_bad_edit_names_its_cell(client):
    workbook = opened(export(client, fields_of(PLAIN)))
    input_cell(workbook, "flow").value = -1
    workbook["Segments"]["E2"] = "uphill"
    said = refusal(client, saved(workbook))
    assert "Inputs sheet. Row 5, column “Value” (cell B5): cannot be negative" in said
    assert "column “Rise (ft)” (cell E2)" in said


def test_a_later_format_is_refused(client):
    workbook = opened(export(client, fields_of(PLAIN)))
    next(row for row in workbook["Inputs"] if row[0].value == "Headloss workbook format")[1].value = 2
    assert "later version" in refusal(client, saved(workbook))


def test_the_template_is_filled_in_and_read(client):
    workbook = opened(client.get("/template.xlsx?units=si").data)
    assert "no segments" in refusal(client, saved(workbook))
    sheet = workbook["Segments"]
    assert sheet["C2"].number_format == "@"
    sheet["B2"], sheet["C2"], sheet["D2"] = "pex", "3/4", 10
    assert read(client, saved(workbook)) == {"pipe": "pex", "size": "3/4", "length": "10 m"}


@pytest.mark.office
@needs_libreoffice
@pytest.mark.parametrize(("locale", "length"), [("en-US", "12.5"), ("de-DE", "12,5")])
def test_in_libreoffice(client, tmp_path, locale, length):
    path = tmp_path / "run.xlsx"
    path.write_bytes(export(client, KEPT))
    # Every sheet as it is shown, parted by tabs.
    out = converted(path, "csv:Text - txt - csv (StarCalc):9,34,76,1,,0,false,true,true,false,false,-1", locale)
    first = (out / "run-Segments.csv").read_text(encoding="utf-8").splitlines()[1].split("\t")
    assert first[:4] == ["3/4", "steel-en10255", "50", length]
    assert "=Hall 2" in (out / "run-Inputs.csv").read_text(encoding="utf-8")
    again = (converted(path, "xlsx", locale) / "run.xlsx").read_bytes()
    assert len(opened(again)["Curve"]._charts) == 1
    assert_same_calculation(read(client, again), KEPT)

"""A unit that the file states is used, or its column is refused. Headings may take several rows."""

import io

import openpyxl
import pytest
from helpers import results
from pytest import approx
from spreadsheets import as_xlsx, kept, post, read, refusal, saved

PIPE = {"pipe": "pvc-40", "size": "2"}
IN_METRES = PIPE | {"length": "30 m", "rise": "5 m"}
ROW = "PVC Sch 40,2,30,5"


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("units-above-headings.csv", IN_METRES),
        ("units-row-with-dashes.csv", {"pipe": "steel-40", "size": "2", "c": "120", "length": "30 m"}),
        ("two-row-heading.xlsx", PIPE | {"label": "A", "length": "100", "rise": "10"}),
    ],
)
def test_kept_files(client, name, fields):
    assert post(client, kept(name)).json == {"fields": fields, "ignored_columns": []}


@pytest.mark.parametrize(
    "headings",
    [
        "Job 12\nJob,,(m),in metres\nPipe,Size,Length,Rise",
        "Pipe,Size,Length,Rise\n–,[in],[m],m",
        "Pipe,Size,Length (m),Rise\n,,metres,m",
        "Pipe,,Length (m),Rise (m)\nMaterial,Size,,",
        "Pipe,Nominal,Pipe,Elevation\nType,Size,Length,Change\n,,m,m",
        "Pipe,Size,Length,Rise\n(material),nominal,(m),(m)",
    ],
)
def test_headings_in_several_rows(client, headings):
    assert read(client, f"{headings}\n{ROW}") == IN_METRES


def test_a_title_that_stands_apart_is_no_heading(client):
    assert read(client, f"Size,as built\n\n,Pipe,Size,Length (m),Rise (m)\nA,{ROW}") == IN_METRES


def test_a_unit_for_a_group_of_columns(client):
    rows = [
        ["Pipe", None, None, "Dimensions (m)"],
        ["Material", "Size", "Weight", "Length", "Rise"],
        ["pvc-40", 2, 9, 30, 5],
    ]
    workbook = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows)))
    workbook.active.merge_cells("A1:C1")
    workbook.active.merge_cells("D1:E1")
    assert post(client, saved(workbook)).json == {"fields": IN_METRES, "ignored_columns": ["Pipe Weight"]}


@pytest.mark.parametrize("row", ["C,PEX,,", "M,PEX,DN20,", "Riser,PEX,-,-"])
def test_a_first_segment_with_no_length_is_not_taken_for_headings(client, row):
    assert "(cell D2): enter a value" in refusal(client, f"Label,Pipe,Size,Length\n{row}\nB,pex,1,5")


def test_a_k_factor_keeps_its_unit_in_si(client):
    fields = read(client, kept("k-factor-with-unit.csv"), "si")
    assert results(**fields, end_pressure="25 psi")["flow"] == approx(5.6 * 5 * 0.0630902)


@pytest.mark.parametrize(
    ("heading", "cell", "units", "field", "text"),
    [
        ("K-factor (gpm/√psi)", "5.6", "us", "outlet", "K5.6"),
        ("K-factor (US)", "K5.6", "si", "outlet", "K5.6 gpm/√psi"),
        ("K-factor [L/(min·bar^0.5)]", "80", "us", "outlet", "K80 L/min/√bar"),
        ("K-factor (lpm/bar½)", "80", "us", "outlet", "K80 L/min/√bar"),
        ("Sprinkler (metric)", "80", "us", "outlet", "K80 L/min/√bar"),
        ("K-factor (nominal)", "5.6", "us", "outlet", "K5.6"),
        ("Emitter (gph)", "2", "us", "outlet", "2 gph"),
        ("Outlet (gpm)", "2", "us", "outlet", "2 gpm"),
        ("Outlet (L/h @ bar)", "2 @ 1", "us", "outlet", "2 L/h @ 1 bar"),
        ("Outlet (mm)", "nozzle 12 cd 0.6", "us", "outlet", "nozzle 12 mm cd 0.6"),
        ("Device (bar)", "0.5; 0.2 @ 30", "us", "device", "0.5 bar; 0.2 bar @ 30"),
        ("Device (Cv)", "40", "us", "device", "Cv 40"),
        ("Extra length (%)", "25", "us", "extra_length", "25 %"),
        ('Rise (")', "6", "us", "rise", "6 in"),
        ("Rise'", "6", "si", "rise", "6 ft"),
        ("Minor loss (K)", "3.2", "us", "k", "3.2"),
        ("Hazen-Williams (C)", "120", "us", "c", "120"),
        ("C [-]", "120", "us", "c", "120"),
    ],
)
def test_a_unit_is_used(client, heading, cell, units, field, text):
    assert read(client, f"Pipe,Size,Length,{heading}\npex,1,5,{cell}", units)[field] == text


def test_a_size_is_in_the_unit_that_its_heading_names_among_other_words(client):
    assert read(client, "Pipe,Size (mm NB),Length\nsteel-40,20,5")["size"] == "3/4"


@pytest.mark.parametrize(
    ("body", "units", "message"),
    [
        (kept("minor-loss-in-psi.csv"), "us", "(cell D1): “psi” is a unit, and the Minor-loss coefficient has none"),
        (kept("k-in-mm.csv"), "si", "If it is the wall’s roughness, head it Roughness"),
        ("Bore,Length,Minor loss\n,,ft/100 ft\n2,5,3", "us", "has none"),
        ("Bore,Length,Heads (ft)\n2,5,3", "us", "has none"),
        ("Bore,Length,K-factor (psi)\n2,5,3", "us", "“K3” cannot be in “psi”"),
        ("Bore,Length,K-factor (gpm/psi)\n2,5,3", "us", "cannot be in"),
        ("Pipe,Size (in/mm),Length\npex,1,5", "us", "more than one unit"),
        (",,m\nPipe,Size,Length (ft)\npex,1,5", "us", "“m, ft” is not a unit of length"),
        ("Pipe,Size,Length\n,in,chains\npex,1,5", "us", "“chains” is not a unit of length"),
        (f"All lengths in metres\nPipe,Size,Length,Rise\n{ROW}", "us", "read in ft, but row 1 says m"),
        (f"Units:,mm\n\nLabel,Pipe,Size,Length,Rise\nA,{ROW}", "si", "read in m, but row 1 says mm"),
        (f"Pipe schedule (ft)\nPipe,Size,Length,Rise\n{ROW}", "si", "like Length (ft)"),
        (f"Pipe,Size,Length (m),Rise\n{ROW}\n\nNote: dimensions are in m.", "us", "like Rise (m)"),
        ("Pipe,Size,Length,Unit\npex,1,30,m", "us", "column D says m"),
        ("Bore,,Length\n50,mm,30", "us", "like Bore (mm)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_unit_that_cannot_be_used_is_never_dropped(client, body, units, message):
    assert message in refusal(client, body, units)


@pytest.mark.parametrize(
    "text",
    [
        "Lengths in feet; diameters in inches\nBore,Length\n2,30",
        "Bore,Unit,Length,Unit\n2,in,30,ft",
        "All dimensions in mm\nBore (in),Length (ft),Rise\n2,30,0",
        "Unit 4 in block M\nBore,Length\n2,30",
    ],
)
def test_a_unit_stated_elsewhere_that_agrees(client, text):
    fields = read(client, text)
    assert (fields["diameter"], fields["length"]) == ("2", "30")


WITH_FACTOR = "Pipe,Size,Length,{}\nPVC Sch 40,2,100,{}"


@pytest.mark.parametrize(
    "heading", ["Friction factor", "FRICTION FACTOR", "Friction factor (f)", "Friction factor (-)"]
)
def test_a_bare_friction_factor_is_asked_about(client, heading):
    assert "a Darcy f, or the loss per foot" in str(refusal(client, WITH_FACTOR.format(heading, 0.094)))
    assert read(client, WITH_FACTOR.format(heading, "")) == PIPE | {"length": "100"}


@pytest.mark.parametrize(
    ("heading", "factor"),
    [
        ("Darcy friction factor", "0.094"),
        ("Friction factor (Darcy)", "0.094"),
        ("friction_factor", "0.094"),
        ("Friction factor (psi/ft)", None),
    ],
)
def test_a_friction_factor_that_says_which_it_is(client, heading, factor):
    assert read(client, WITH_FACTOR.format(heading, 0.094)).get("friction_factor") == factor


def test_our_own_workbook_keeps_its_friction_factor(client):
    workbook = client.get("/export.xlsx?flow=50&diameter=2&friction_factor=0.02").data
    assert read(client, workbook)["friction_factor"] == "0.02"

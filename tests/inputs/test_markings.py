"""A diameter that is typed as the pipe is marked: its outside diameter by its wall."""

import pytest
from helpers import errors, reply, results
from pytest import approx
from visit import Visit

PIPE = "flow=0.1 L/s&c=150"


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("16 x 2", 12),
        ("16x2", 12),
        ("Ø16×2,0", 12),
        ("16 X 2 mm", 12),
        ("16mm x 2mm", 12),
        ("16 mm OD x 2 mm wall", 12),
        ("20*2.25", 15.5),
        ("110 x 10", 90),
        ("5/8 x 0.068 in", 0.489 * 25.4),
        ('1.315" x 0.133"', 1.049 * 25.4),
    ],
)
def test_the_bore_is_the_outside_less_two_walls(units, text, millimetres):
    found = reply(PIPE, units=units, diameter=text)
    assert found["results"]["diameter"]["value"] == approx(millimetres if units == "si" else millimetres / 25.4)
    assert not any("Nominal" in note for note in found["notes"])


def test_it_gives_what_the_catalogues_pipe_does():
    job = "units=si&flow=1308 W @ 5 K&length=1&temperature=45&equation=darcy-weisbach"
    listed = results(job, pipe="copper-en1057", size="10")
    assert results(job, diameter="10 x 0.6", roughness="0.0015") == approx(listed, rel=2e-4)


@pytest.mark.parametrize(
    ("units", "text", "cause"),
    [
        ("si", "2 x 16", "no pipe"),
        ("si", "16 x 8", "no pipe"),
        ("si", "16 x 0", "no pipe"),
        ("si", "16 mm x 0.08 in", "unclear"),
        ("si", "16 x 2 psi", "unclear"),
        ("si", "5/8 x 0.068", "inches or millimetres"),
        ("us", "2.375 x 0.154", "inches or millimetres"),
        ("us", "24 x 0.688", "inches or millimetres"),
    ],
)
def test_an_unclear_marking_is_refused(units, text, cause):
    assert cause in errors(PIPE, units=units, diameter=text)["diameter"]


def test_a_power_of_ten_is_no_marking():
    assert results(PIPE, units="si", diameter="2.5 x 10-2 m")["diameter"] == approx(25)


@pytest.mark.parametrize("text", ["16 x 2", "6 x 0.5"])
def test_it_is_the_same_pipe_in_other_units(client, text):
    visit = Visit(client, f"units=si&{PIPE}&diameter={text}")
    before = results(**visit.link)["diameter"]
    assert f"Read as {text} mm = {before:g} mm inside" in visit.page.text
    assert results(**visit.edit(action="units:us").link)["diameter"] == approx(before / 25.4)


def test_as_a_size_it_must_have_that_familys_wall():
    assert reply(PIPE, pipe="pe100-sdr11", size="32 x 3")["segments"][0]["size"] == "32"
    assert "as the inside diameter" in errors(PIPE, pipe="pe100-sdr11", size="32 x 2")["size"]


def test_choosing_a_pipe_keeps_the_size_or_says_that_it_is_the_nearest(client):
    same = Visit(client, f"units=si&{PIPE}&diameter=17 x 2").live(pipe="pex-pert")
    assert (same.link["size"], same.notice) == ("17", "")
    other = Visit(client, f"units=si&{PIPE}&diameter=17 x 2").live(pipe="copper-en1057")
    assert other.link["size"] == "15" and "nearest to 13 mm" in other.notice


@pytest.mark.parametrize(
    ("table", "millimetres"),
    [
        ("Diameter,C,Length\n16 x 2,150,10", 12),
        ("Diameter (in),C,Length\n2.375 x 0.154,150,10", 2.067 * 25.4),
        ("Pipe,Diameter,Length\nmultilayer,Ø16x2,10", 12),
        ("Pipe,Size (mm),Length\nPE-RT,17 x 2,10", 13),
    ],
)
def test_a_schedule_may_give_one(client, table, millimetres):
    fields = client.post("/api/v1/schedule?units=si", data=table).json["fields"]
    assert results(flow=0.1, **fields)["diameter"] == approx(millimetres)


def test_a_metric_one_under_a_heading_of_inches_is_refused(client):
    (error,) = client.post("/api/v1/schedule", data="Diameter (in),C,Length\n16 x 2,150,10").json["errors"]
    assert "Add its unit" in error["message"]


def test_a_workbook_in_inches_keeps_it_in_millimetres(client):
    workbook = client.get(f"/export.xlsx?{PIPE}&diameter=16 x 2").data
    fields = client.post("/api/v1/schedule", data=workbook).json["fields"]
    assert results(**fields)["diameter"] == approx(12 / 25.4)

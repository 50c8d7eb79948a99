"""Schedules as people save them."""

import re
import tracemalloc
from datetime import datetime

import pytest
from helpers import fields_of, results
from hypothesis import given, settings
from hypothesis import strategies as st
from spreadsheets import SAMPLE, SAMPLE_ROWS, as_text, as_xlsx, kept, post, read, refusal, with_xml
from strategies import junk

RUN = fields_of(
    "label=Service&pipe=copper-k&size=1-1/2&length=85.5&rise=2&fittings=gate-valve:1,elbow-90:2&draw=0"
    "&s2.label=Basement main&s2.pipe=copper-l&s2.size=1-1/4&s2.length=42&s2.rise=0&s2.fittings=tee-run:2&s2.draw=6.5"
    "&s3.label=Riser&s3.pipe=copper-l&s3.size=1&s3.length=24.5&s3.rise=21&s3.fittings=tee-branch:1,elbow-90:1&s3.draw=4"
    "&s4.label=Top floor&s4.pipe=pex&s4.size=1&s4.length=36&s4.rise=3&s4.fittings=elbow-90:3&s4.draw=0"
)
HEADINGS, *BODY = SAMPLE_ROWS
COMMAS = [[re.sub(r"(?<=\d)\.(?=\d)", ",", cell) for cell in row] for row in SAMPLE_ROWS]
NUMBERS = [[float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row] for row in SAMPLE_ROWS]
DRESSED = [["Pipe schedule, job 12"], ["Size", "as built"], [], HEADINGS, *BODY[:2], [""] * 7, *BODY[2:]]
DRESSED += [["Total", "", "", 188, 26, "", 10.5], [], ["Notes: lengths scaled from the plan"]]
SYNONYMS = ["NAME", "Material", "Nominal size", "length_ft", "Elevation change [ft]", "fittings", "Demand, gpm"]


@pytest.mark.parametrize(
    "body",
    [
        *(SAMPLE.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        SAMPLE.replace("\n", "\r").encode(),
        SAMPLE.replace("1-1/2", "1½").encode("cp1252"),
        as_text(SAMPLE_ROWS, "\t"),
        b"sep=;\r\n" + as_text(COMMAS, ";"),
        as_text(COMMAS),
        as_text(DRESSED),
        as_text(row[::-1] for row in SAMPLE_ROWS),
        as_text([SYNONYMS, *BODY]),
        as_text([[heading.split(" (")[0] for heading in HEADINGS], ["", "", "in", "ft", "ft", "", "gpm"], *BODY]),
        as_xlsx(NUMBERS),
        as_xlsx([["Cover"]], DRESSED),
    ],
    ids=lambda body: f"{len(body)} bytes" if body[:2] != b"PK" else "xlsx",
)
def test_the_same_run_however_it_was_saved(client, body):
    found = post(client, body).json
    assert (found["fields"], found["ignored_columns"]) == (RUN, [])


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        *((text, "cp1252") for text in ("Küche Süd", "Owner´s line", "N°a", "5 m³h", "G½in", "Paral·lel", "1ºandar")),
        ("Стояк холодной воды", "cp1251"),
        ("スプリンクラーのメインパイプ", "cp932"),
        ("Pion główny ciepłej wody użytkowej, część północna", "cp1250"),
    ],
)
def test_code_pages(client, label, encoding):
    found = post(client, SAMPLE.replace("Riser", f'"{label}"').encode(encoding)).json
    assert (found["fields"]["s3.label"], found["code_page"]) == (label, encoding)


def test_an_accent_for_an_apostrophe_does_not_spoil_a_fraction(client):
    fields = read(client, kept("western-with-accent.csv"))
    assert (fields["label"], fields["size"]) == ("Owner´s line", "1-1/2")


def test_a_size_with_a_diameter_sign(client):
    assert read(client, kept("size-with-diameter-sign.csv")) == {"pipe": "steel-40", "size": "2", "length": "3200"}


def test_a_sheet_with_no_length_column_is_no_schedule(client):
    assert results(**read(client, kept("revisions-sheet.xlsx")), flow=5)["length"] == 170


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (kept("strict-format.xlsx"), "Strict Open XML"),
        (kept("schedule.ods"), "OpenDocument file, such as .ods"),
        (bytes.fromhex("d0cf11e0a1b11ae1") + bytes(500), "(.xls)"),
        (b"%PDF-1.7", "a PDF"),
        (b"<html><table><tr><td>Length", "a web page"),
        (kept("unknown-headings.csv"), "Row 1 has “nom_diameter [mm]”, “length [m]”, “zeta”."),
        (as_xlsx([["Rohrliste"], ["Rohr", "Länge"], ["PE", 5]]), "Row 2 has “Rohr”, “Länge”."),
        (
            b"Pipe,Size,Run\npex,1,5",
            "no column headed Length, which each segment needs. It shows “Pipe”, “Size”, “Run”.",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_not_read_is_told_what_it_is(client, body, named):
    assert named in refusal(client, body)


def test_a_stray_byte_does_not_spoil_utf_8(client):
    body = SAMPLE.replace("Riser", "Élévation à côté").encode().replace(b"Service", b"Servic\xe9")
    assert read(client, body)["s3.label"] == "Élévation à côté"


def test_of_several_columns_of_names_one_is_the_label(client):
    found = post(client, b"Segment,Label,Description,Bore,Length\n1,Riser,By the stairs,2,10").json
    assert (found["fields"]["label"], found["ignored_columns"]) == ("Riser", ["Segment", "Description"])


def test_units_in_headings(client):
    body = b"Dia. (mm),C,Length (m),Cost,,Notes\n50.8,130,30.48,12,x"
    found = post(client, body).json
    assert found["ignored_columns"] == ["Cost", "Notes", "column E"]
    assert results(**found["fields"], flow=50)["total_loss"] == pytest.approx(6.1588, abs=1e-4)
    assert read(client, body, "si") == {"units": "si", "diameter": "50.8", "c": "130", "length": "30.48"}


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("PVC Sch 40", "pvc-40"),
        ("sch. 80 PVC pipe", "pvc-80"),
        ("PVC Class 200", "pvc-sdr21"),
        ("PVC SDR21", "pvc-sdr21"),
        ("Type L copper", "copper-l"),
        ("Black steel, sch40", "steel-40"),
        ("PEX-A", "pex"),
        ("HDPE DR 11", "hdpe-dr11"),
    ],
)
def test_trade_names(client, name, family):
    assert read(client, as_text([["Pipe", "Size", "Length"], [name, 2, 10]]))["pipe"] == family


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Material,Dia.,Length\nPVC Sch 40,2,10", {"size": "2", "diameter": None}),
        ("Pipe,Size,Bore,Length\npvc-40,2,2.07,10", {"size": "2", "diameter": None}),
        ("Pipe,Size (mm),Length\nsteel-40,Ø20,10", {"size": "3/4"}),
        ("Bore (mm),Length\n⌀ 50,10\n2 in dia.,5", {"diameter": "50 mm", "s2.diameter": "2 in"}),
        ("Pipe,DN,Length\nsteel-40,50,10", {"size": "2"}),
        ("Pipe,Size,Length,K-factor\nsteel-40,1,10,5.6", {"outlet": "K5.6"}),
        ('Pipe,Size,Length,K-factor\nsteel-40,1,10,="5.6"', {"outlet": "K5.6"}),
        ("Pipe,Size,Length,Rise\npex,'3/4,10,-\n,,20,", {"size": "3/4", "rise": None, "s2.length": "20"}),
        ("Bore;Length;Rise\n2,067;1.200;0,5", {"diameter": "2.067", "length": "1200"}),
        ('Bore,Length\n2.067,"1,200"', {"diameter": "2.067", "length": "1200"}),
    ],
)
def test_what_a_cell_means(client, text, expected):
    fields = read(client, text.encode())
    assert {name: fields.get(name) for name in expected} == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Bore,Length,Elevation (ft)\n2,10,100", "Row 1, column “Elevation (ft)” (cell C1): this could be the rise"),
        ("ID,C,Length\n1,2,3", "column “ID” (cell A1): this could be the inside diameter"),
        *[
            (f"Pipe,Size,Length\npex,{date},10", "Row 2, column “Size” (cell B2): holds a date")
            for date in ("4-Mar", "Mar-04", "3/4/2026", "01.01.2002", "2026-03-04", "46085", "04. Mrz")
        ],
        ("Pipe,Size,Length\nCopper,1,10", "copper-k, copper-l, copper-m"),
        ("Pipe,Size,Length\nSDR 26,2,10", "does not say which pipe"),
        ("Pipe,Size,Length\nCPVC Sch 40,1,10", "not a pipe in the catalogue"),
        ("Pipe,Size,Length\npex,1,10\n\npex,7,10", "Row 4, column “Size” (cell B4): PEX, SDR 9 has no size"),
        ("Pipe,Size,Length\npex,1,", "Row 2, column “Length” (cell C2): enter a value"),
        ("Pipe,Size,Bore,Length\npex,1,1,5", "not both"),
        ("Size,Length\n1,10", "Row 2, no column Pipe"),
        ("Bore;Length\n2;1,500", "could mean 1500 or 1.500"),
        ("Bore,Length\n2,85,5", "more cells than there are headings"),
        ("Bore,Length\n2,10\n2,30\n,40", "sum of the lengths above"),
        ("Bore,Length,Length (m)\n2,10,3", "gives the length too"),
        ("Bore,Length (psi)\n2,10", "not a unit of length"),
        ("Pipe,Size\npex,1", "no column headed Length"),
        ('Bore,Length,Label\n2,10,"Main\n2,10,Riser', "quotation mark"),
        ("Bore,Length\n", "no segments"),
        ("2,10\n", "No row of headings"),
        ("", "No row of headings"),
        ("Bore,Length\n" + "2,10\n" * 201, "Row 202 is past the limit"),
        ("\x00\x01\x02 binary", "not CSV"),
        ("PK\x03\x04 cut short", "damaged"),
    ],
    ids=lambda text: text[:30],
)
def test_what_is_unclear_gets_a_message(client, text, message):
    assert message in refusal(client, text.encode())


def test_what_is_unclear_in_a_workbook(client):
    headings = ["Pipe", "Size", "Length"]
    assert "(cell B2): holds a date" in refusal(client, as_xlsx([headings, ["pex", datetime(2026, 3, 4), 5]]))
    assert "(cell D2): holds a formula" in refusal(client, as_xlsx([[*headings, "Rise"], ["pex", 1, 5, "=1+1"]]))
    assert "both hold a schedule" in refusal(client, as_xlsx(NUMBERS, NUMBERS))


def test_only_units_may_be_given(client):
    assert "not one of us, si" in refusal(client, SAMPLE, "metric")
    assert "only units" in refusal(client, SAMPLE, "us&unit=si")


def rewritten(change):
    return with_xml(as_xlsx(NUMBERS), change)


def test_formulas_go_by_their_stored_values(client):
    assert read(client, rewritten(lambda xml: xml.replace(b"<v>42</v>", b"<f>6*7</f><v>42</v>"))) == RUN


def test_a_sheet_that_understates_its_size_is_read_whole(client):
    assert read(client, rewritten(lambda xml: xml.replace(b"A1:G5", b"A1:G2"))) == RUN


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + b" " * 21 * 2**20, "20 MiB"),
        (lambda xml: xml.replace(b'r="G5"', b'r="XFD5"'), "too large"),
        (lambda xml: xml.replace(b'<row r="5"', b'<row r="999999999"'), "too large"),
        (lambda xml: xml.replace(b"</sheetData>", b"<row/>" * 400_000 + b"</sheetData>"), "too many cells"),
        (lambda xml: b'<!DOCTYPE x [<!ENTITY a "aaaa">]>' + xml.replace(b"<v>42", b"<v>&a;"), "damaged"),
    ],
)
def test_a_huge_workbook_is_refused_in_little_memory(client, change, message):
    body = rewritten(change)
    read(client, as_xlsx(NUMBERS))  # so that importing the reader is not counted
    tracemalloc.start()
    said = refusal(client, body)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert message in said
    assert peak < 5e6


def test_the_size_limit(client):
    assert read(client, SAMPLE.encode().ljust(2**20, b" ").replace(b" " * 99, b" " * 98 + b"\n")) == RUN
    assert post(client, b"x" * (2**20 + 1)).status_code == 413


@st.composite
def damaged_files(draw):
    rows = [list(row) for row in DRESSED]
    for _ in range(draw(st.integers(0, 4))):
        if row := draw(st.sampled_from(rows)):
            row[draw(st.integers(0, len(row) - 1))] = draw(
                junk | st.sampled_from([*SYNONYMS, "Dia.", "K-factor", "ID"])
            )
    form = draw(st.sampled_from([",", ";", "\t", "xlsx", "xml"]))
    cut, insert = draw(st.integers(0, 2000)), draw(st.just(b"") | st.binary(max_size=4))
    if form == "xml":
        return rewritten(lambda xml: xml[:cut] + insert + xml[cut + len(insert) :])
    if form == "xlsx":
        return as_xlsx([[re.sub(r"[\x00-\x1f\ufffe\uffff]", "", str(cell)) for cell in row] for row in rows])
    body = as_text(rows, form, draw(st.sampled_from(["utf-8", "utf-16"])))
    return body[: cut // 4] + insert + body[cut // 4 :]


def check_any_file(client, body):
    response = post(client, body)
    assert response.status_code in (200, 400)
    if response.status_code == 400:
        assert all(len(error["message"]) > 15 for error in response.json["errors"])
    else:
        assert client.post("/api/v1/head-loss", json=response.json["fields"] | {"flow": 50}).status_code in (200, 400)


@settings(max_examples=120)
@given(damaged_files())
def test_any_file_gives_a_run_or_a_message(client, body):
    check_any_file(client, body)

"""Totals are skipped, pipes are kept, and what could be either is asked about."""

import io

import openpyxl
import pytest
from helpers import PLAIN, fields_of
from spreadsheets import as_xlsx, kept, lengths_and_skipped, refusal, saved

HEADINGS = "Label,Pipe,Size,Length,Fittings,Comment\n"
TWO = HEADINGS + "A,PVC Sch 40,2,100\nB,PVC Sch 40,1,50\n"


@pytest.mark.parametrize(
    ("name", "lengths", "totals"),
    [
        ("subtotals.csv", ["100", "50", "20", "10"], [4, 7, 8]),
        ("total-in-feet-and-inches.csv", ["10' - 6\"", "4' - 3 1/2\""], [6]),
        ("total-with-thousands.csv", ["800", "450"], [4]),
        ("segment-named-total.csv", ["100", "50", "20"], []),
    ],
)
def test_kept_files(client, name, lengths, totals):
    found, skipped = lengths_and_skipped(client, kept(name))
    assert (found, [row for row, reason in skipped.items() if reason == "a total"]) == (lengths, totals)


@pytest.mark.parametrize(
    "row",
    [
        "Total,,,150",
        "Grand total: 2,,,150",
        "TOTAL LENGTH (ft),,,150",
        "Total for the east wing,,,150",
        "Total for the east wing,,,45.7 m",
        "Gesamtlänge,,,150",
        ",,Total,150",
        ",Sub-total,,150",
        "Total,PVC Sch 40,2,150",
        "Total,,,175",  # out of date
        "Total,,,",
        ",,,150",
        ",,,45.72 m",
        ",,,50 yd,-",
        ",PVC Sch 40,,150",
    ],
)
def test_surely_a_total(client, row):
    assert lengths_and_skipped(client, TWO + row) == (["100", "50"], {4: "a total"})


@pytest.mark.parametrize(
    "row",
    [
        "Total flow meter run,,,30",
        "Total flow meter run,PVC Sch 40,1,200",
        "Total,PVC Sch 40,3,30",
        "Sump,,,30",
        "C,,,30,,total length",
        "C,PVC Sch 40,1,150",
        "C,,,150,2 elbows",
        "C,,,50",
        ",,,140",
    ],
)
def test_surely_a_pipe(client, row):
    assert lengths_and_skipped(client, TWO + row) == (["100", "50", row.split(",")[3]], {})


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        (TWO + "Yhteensä,,,150", "D4"),
        (TWO + "Floor 1,,,150\nC,PVC Sch 40,1,20", "D4"),
        (TWO + ",,,151", "D4"),
        (TWO + ",,3,150", "D4"),
        ("Bore,Length\n2,10\n1.5,30\n3.5,40", "B4"),
        (TWO + "Total,,,30", "D4"),
        (TWO + "Total for the east wing,,,175", "D4"),
        (TWO + "Total flow meter run,PVC Sch 40,1,150", "D4"),
        (HEADINGS + "A,PVC Sch 40,2,100\n,,,100", "D3"),
        ("Bore,Length\n2,10\n,30\n,40\n\n2,5", "B4"),
    ],
    ids=lambda text: text.splitlines()[-1],
)
def test_what_could_be_either(client, text, cell):
    said = refusal(client, text)
    assert f"(cell {cell})" in said
    assert "If it is a total" in said


def test_a_pipe_named_total_is_not_dropped_for_a_bad_length(client):
    assert "(cell D4): “tbc” is not a number" in refusal(client, TWO + "Total flow meter run,,,TBC")


def test_lengths_that_happen_to_add_up_within_a_run(client):
    assert lengths_and_skipped(client, "Bore,Length\n2,10\n,10\n,20\n,15") == (["10", "10", "20", "15"], {})
    assert lengths_and_skipped(client, "Bore,Length\n2,10\n2,10\n1,20") == (["10", "10", "20"], {})


def test_subtotals_with_no_label_and_of_one_row(client):
    text = TWO + ",,,150\nC,pex,1,20\nD,pex,1,5\n,,,25\nE,pex,1,7\nRoof subtotal,,,7\n,,,182"
    assert lengths_and_skipped(client, text) == (["100", "50", "20", "5", "7"], dict.fromkeys([4, 7, 9, 10], "a total"))


def test_a_sum_takes_in_hidden_rows(client):
    rows = [HEADINGS.split(",")[:4], *([label, "pex", 1, 10] for label in "ABC"), [None, None, None, 30]]
    workbook = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows)))
    workbook.active.row_dimensions[3].hidden = True
    assert lengths_and_skipped(client, saved(workbook)) == (["10", "10"], {3: "hidden, or filtered out", 5: "a total"})


def exported_with(client, query, label, add_up):
    """Our own workbook, with a row under its segments that `add_up` makes from each column of numbers."""
    workbook = openpyxl.load_workbook(io.BytesIO(client.get("/export.xlsx", query_string=fields_of(query)).data))
    sheet = workbook["Segments"]
    columns = [
        (heading, [cell for cell in cells if isinstance(cell, int | float)])
        for heading, *cells in zip(*sheet.values, strict=True)
    ]
    sheet.append([label, *(add_up(heading, numbers) if numbers else None for heading, numbers in columns[1:])])
    return saved(workbook)


def every_column(heading, numbers):
    return sum(numbers)


def length_and_loss(heading, numbers):
    return sum(numbers) if heading.startswith(("Length", "Result: Total loss")) else None


def sums_and_maxima(heading, numbers):
    return length_and_loss(heading, numbers) or (max(numbers) if heading.startswith("Result") else None)


@pytest.mark.parametrize("pipe", [PLAIN, "flow=50&pipe=pvc-40&size=2"])
@pytest.mark.parametrize(
    ("label", "add_up"),
    [("Total", every_column), (None, every_column), (None, length_and_loss), ("Totals", sums_and_maxima)],
)
def test_a_total_added_to_our_own_export(client, pipe, label, add_up):
    body = exported_with(client, f"{pipe}&length=5&s2.length=5&s3.length=10", label, add_up)
    assert lengths_and_skipped(client, body) == (["5", "5", "10"], {5: "a total"})


@pytest.mark.parametrize("label", ["Total", None])
def test_a_total_under_one_exported_segment(client, label):
    body = exported_with(client, "flow=50&pipe=pvc-40&size=2", label, every_column)
    assert lengths_and_skipped(client, body) == (["100"], {3: "a total"})


def test_exported_segments_that_are_alike_are_no_total(client):
    body = client.get("/export.xlsx?flow=0&pipe=pvc-40&size=2&length=5&s2.length=5").data
    assert lengths_and_skipped(client, body) == (["5", "5"], {})


@pytest.mark.parametrize("add_up", [every_column, length_and_loss])
def test_an_export_in_which_only_some_pipes_have_a_rating(client, add_up):
    query = "flow=5&pipe=pex&size=1&length=5&s2.pipe=copper-l&s2.size=1&s2.length=5&s3.length=10"
    body = exported_with(client, query, None, add_up)
    assert lengths_and_skipped(client, body) == (["5", "5", "10"], {5: "a total"})

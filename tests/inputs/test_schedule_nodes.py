"""From and To in a schedule."""

import pytest
from helpers import DATA, reply, results
from pytest import approx

ROWS = "A,B,2,130,100,\nB,C,2,130,100,30\nB,D,2,130,200,20\n"


def read(client, text, units="us"):
    return client.post(f"/api/v1/schedule?units={units}", data=text).json


def flows(fields, **more):
    return [segment["flow"]["value"] for segment in reply(**fields, **more)["segments"]]


@pytest.mark.parametrize(
    "headings",
    [
        "From,To",
        "FROM NODE,To node",
        "Start,End",
        "Upstream node,Downstream node",
        "Node 1,Node 2",
        "U/S Node,D/S Node",
    ],
)
def test_the_usual_headings_make_a_tree(client, headings):
    found = read(client, f"{headings},Bore,C,Length,Demand\n{ROWS}Total,,,,400,50\n")
    assert flows(found["fields"]) == [50, 30, 20]
    assert (found["ignored_columns"], found["skipped_rows"]) == ([], [{"row": 5, "reason": "a total"}])


def test_the_reference_files_are_read_as_they_are(client):
    tree = read(client, (DATA / "sprinkler_tree.csv").read_bytes())["fields"]
    assert results(**tree, c=120, equation="nfpa13", end_flow=140)["flow"] == approx(708.3, rel=1e-3)
    loops = read(client, (DATA / "two_loops.csv").read_bytes(), "si")["fields"]
    assert flows(loops, c=130, equation="epanet")[-1] * 3.6 == approx(-0.559, abs=5e-4)


@pytest.mark.parametrize(
    "text",
    [
        "From,To,Bore,Length\nPump,Tee,2,100\ntee,Tank,3,50\n",
        "From,To,Bore,Length\nPump,Tee,2,100\nLevel 2,,,\n-,-,3,50\n",
        "From:,Ann,To:,Bo\nBore,Length\n2,100\n3,50\n",
        "To,Bore,Length\nKitchen,2,100\nKitchen,3,50\n",
        "From (ft),To (ft),Bore,Length\n0,100,2,100\n101,150,3,50\n",
        "Start,End,From,To,Bore,Length\nMay,May,1,2,2,100\nJune,June,2,3,3,50\n",
    ],
)
def test_a_run_in_series_gives_the_same_numbers(client, text):
    expected = results("flow=50&c=130&diameter=2&length=100&s2.diameter=3&s2.length=50")
    assert results(**read(client, text)["fields"], flow=50, c=130) == expected


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (
            "Te,End,2,10",
            "Row 3, column “From” (cell A3): “Te” is not the inlet, and no segment ends there. Did you mean “Tee”?",
        ),
        ("Tee,End,,", "Row 3, column “Length” (cell D3): enter a value."),
    ],
)
def test_a_fault_names_its_cell(client, row, message):
    assert [error["message"] for error in read(client, f"From,To,Bore,Length\nIn,Tee,2,10\n{row}\n")["errors"]] == [
        message
    ]

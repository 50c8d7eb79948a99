"""The table of questions, as docs/reference.md gives it."""

import re

import pytest
from helpers import ROOT, Html, errors, fields_of, reply, warnings

from calculators.inputs.questions import Question
from calculators.pipeline import answer_for

PIPE = "diameter=2&c=130"
HEADS = f"{PIPE}&outlet=K5.6&outlets=3"
EXAMPLES = {
    "Size": ("c=130&flow=50&solve=diameter&loss=5", "Smallest inside diameter"),
    "C": ("diameter=2&flow=50&solve=c&loss=5", "Hazen-Williams C"),
    "Length": (f"{PIPE}&flow=50&solve=length&loss=5", "Length"),
    "Outlet count": (f"{HEADS}&solve=outlets&pressure=40&end_pressure=7", "Most outlets"),
    "Circuit flow": (f"{PIPE}&circuit=closed&solve=flow&pump=50:20", "Flow"),
    "Pumped flow": (f"{PIPE}&solve=flow&pump=50:20", "Flow"),
    "Flow": (f"{HEADS}&solve=flow&loss=5", "Flow"),
    "Closed circuit": (f"{PIPE}&circuit=closed&flow=50&pressure=40", "Total dynamic head"),
    "Outlet pressure": (f"{HEADS}&solve=end-pressure&pressure=40", "Weakest outlet"),
    "Pressure needed": (f"{PIPE}&flow=50&solve=inlet-pressure&pressure=40", "Required at inlet"),
    "Pump head": (f"{HEADS}&end_pressure=7&efficiency=70", "Total dynamic head"),
    "Outlets at flow": (f"{HEADS}&flow=50&end_pressure=7&pressure=40", "Demand at the inlet"),
    "Demand": (f"{HEADS}&end_pressure=7&pressure=40", "Demand at the inlet"),
    "Open end flow": (f"{PIPE}&outlet=open&rise=-10", "Flow delivered"),
    "Operating point": (f"{HEADS}&end_pressure=7&pressure=40&solve=flow", "Flow delivered"),
    "Weakest outlet": (f"{PIPE}&outlet=5 gpm&outlets=3&pressure=40", "Weakest outlet"),
    "Fixed demand": (f"{PIPE}&outlet=5 gpm&flow=5", "Demand at the inlet"),
    "End pressure": (f"{PIPE}&flow=50&pressure=40&efficiency=70", "Outlet pressure"),
    "Inlet pressure": (f"{PIPE}&flow=50&end_pressure=20&s2.length=5", "Required at inlet"),
    "Run loss": (f"{PIPE}&flow=50&rise=5&s2.length=5", "Total loss"),
    "Pipe total": (f"{PIPE}&flow=50&length=250", "Total loss"),
    "Sloping pipe": (f"{PIPE}&flow=50&rise=-5", "Friction loss"),
    "Level pipe": (f"{PIPE}&flow=50", "Friction loss"),
}


def code_name(name):
    return name.upper().replace(" ", "_")


def test_the_manual_lists_every_question_in_order():
    section = (ROOT / "docs/reference.md").read_text(encoding="utf-8").split("## Questions")[1].split("\n## ")[0]
    names = re.findall(r"^\| (.*?) \|", section, re.MULTILINE)[1:]
    assert names == list(EXAMPLES)
    assert list(map(code_name, names)) == list(Question.__members__)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_is_asked_by_its_fields_and_has_its_headline(client, name):
    query, headline = EXAMPLES[name]
    assert answer_for(fields_of(query).items()).asked.question is Question[code_name(name)]
    assert Html(client.get(f"/?{query}").text).text.startswith(f"{headline} ")


# 50 gpm loses 6.159 ft, or 2.667 psi, in this pipe. One K5.6 head gives 28 gpm at 25 psi, and the pipe then loses
# 2.667 × (28 / 50)^1.852 = 0.911 psi.
@pytest.mark.parametrize(
    ("fields", "find", "headline"),
    [
        ("flow=50&pressure=40", "end-pressure", "Outlet pressure 37.33 psi"),
        ("outlet=K5.6&pressure=25.911", "end-pressure", "Outlet pressure 25.00 psi"),
        ("outlet=50 gpm&pressure=40&efficiency=70", "end-pressure", "Outlet pressure 37.33 psi"),
        ("flow=50", "inlet-pressure", "Required at inlet 2.667 psi"),
        ("flow=50&pressure=40&end_pressure=10&efficiency=70", "inlet-pressure", "Required at inlet 12.67 psi"),
        ("outlet=K5.6&end_flow=28", "inlet-pressure", "Required at inlet 25.91 psi"),
        ("flow=50", "pump-head", "Total dynamic head 6.159 ft"),
        ("flow=50&rise=100&pressure=30 ft", "pump-head", "Total dynamic head 76.16 ft"),
        ("flow=50&equation=nfpa13&length=0&rise=10", "pump-head", "Total dynamic head 10.00 ft"),
        ("flow=50&rise=-50", "pump-head", "Total dynamic head None"),
    ],
)
def test_a_figure_that_is_named_leads_the_same_numbers(client, fields, find, headline):
    query = f"{PIPE}&{fields}"
    assert Html(client.get(f"/?{query}&solve={find}").text).text.startswith(headline)
    named, plain = reply(query, solve=find), reply(query)
    if find == "pump-head":  # only the highest pressure counts the booster that is being sought
        for measures in (named["results"], plain["results"], *named["segments"], *plain["segments"]):
            del measures["highest_pressure"]
    assert (named["results"], named["segments"]) == (plain["results"], plain["segments"])


@pytest.mark.parametrize(
    ("fields", "asked_for"),
    [
        ("solve=end-pressure&flow=50", "pressure"),
        ("solve=end-pressure&flow=50&rise=-10", "pressure"),
        ("solve=end-pressure&outlet=open", "pressure"),
        ("solve=flow&outlet=open", "pressure"),
        ("solve=inlet-pressure&outlet=K5.6", "end_pressure"),
        ("solve=pump-head&outlet=K5.6", "end_pressure"),
    ],
)
def test_a_question_asks_for_what_it_lacks(fields, asked_for):
    assert list(errors(f"{PIPE}&{fields}")) == [asked_for]


def test_a_booster_is_not_told_that_its_flow_cannot_happen():
    booster = f"{PIPE}&flow=50&rise=100&pressure=30 ft&solve=pump-head"
    assert not warnings(booster)
    # 76.16 ft × 0.4331
    assert reply(booster)["notes"][0].startswith("The supply alone is 32.98 psi short, which the pump adds.")
    assert "negative-pressure" in warnings(f"{booster}&s2.length=50&s2.rise=-50")

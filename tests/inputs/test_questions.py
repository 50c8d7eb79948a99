"""The table of questions, as docs/method.md gives it."""

import re

import pytest
from helpers import ROOT, Html, fields_of

from calculators.inputs.questions import Question
from calculators.pipeline import answer_for

PIPE = "diameter=2&c=130"
HEADS = f"{PIPE}&outlet=K5.6&outlets=3"
EXAMPLES = {
    "Size": ("c=130&flow=50&solve=diameter&loss=5", "Smallest inside diameter"),
    "C": ("diameter=2&flow=50&solve=c&loss=5", "Hazen-Williams C"),
    "Length": (f"{PIPE}&flow=50&solve=length&loss=5", "Length"),
    "Pumped flow": (f"{PIPE}&solve=flow&pump=50:20", "Flow"),
    "Flow": (f"{HEADS}&solve=flow&loss=5", "Flow"),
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
    "Sloping pipe": (f"{PIPE}&flow=50&rise=-5", "Friction loss"),
    "Level pipe": (f"{PIPE}&flow=50", "Friction loss"),
}


def code_name(name):
    return name.upper().replace(" ", "_")


def test_the_manual_lists_every_question_in_order():
    section = (ROOT / "docs/method.md").read_text(encoding="utf-8").split("## Questions")[1].split("\n## ")[0]
    names = re.findall(r"^\| (.*?) \|", section, re.MULTILINE)[1:]
    assert names == list(EXAMPLES)
    assert list(map(code_name, names)) == list(Question.__members__)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_is_asked_by_its_fields_and_has_its_headline(client, name):
    query, headline = EXAMPLES[name]
    assert answer_for(fields_of(query).items()).asked.question is Question[code_name(name)]
    assert Html(client.get(f"/?{query}").text).text.startswith(f"{headline} ")


def test_where_no_pump_is_needed_the_next_question_is_answered(client):
    assert Html(client.get(f"/?{PIPE}&flow=50&rise=-50&efficiency=70").text).text.startswith("Required at inlet -")

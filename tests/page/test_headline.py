"""The headline answers the question that was asked, in words as well as figures."""

import re

import pytest
from helpers import PLAIN, Html, fields_of


def part(client, query, id, tag="p"):
    markup = client.get("/", query_string=fields_of(query)).text
    found = re.search(rf'<{tag} id="{id}".*?</{tag}>', markup, re.S)
    return Html(found[0]).text if found else ""


# 50 gpm in a 2 in bore loses 6.159 ft per 100 ft, at 5.106 ft/s. Each elbow loses 0.9 × 5.106² / 64.348 = 0.3647 ft.
@pytest.mark.parametrize(
    ("more", "total"),
    [("length=250", "15.40"), ("fittings=6 elbows", "8.347"), ("extra_length=50", "9.238"), ("k=1.8&rise=5", "6.888")],
)
def test_fittings_or_another_length_lead_with_the_total(client, more, total):
    headline = part(client, f"{PLAIN}&{more}", "headline")
    assert headline.startswith(f"{total} ft over ")
    assert headline.endswith("6.159 ft per 100 ft")
    assert part(client, f"{PLAIN}&{more}", "glance", "a").startswith(f"Total loss {total} ft")


@pytest.mark.parametrize("query", ["", f"{PLAIN}&length=100", "units=si&flow=3&diameter=50&c=130"])
def test_a_hundred_of_straight_pipe_leads_with_the_rate(client, query):
    assert re.match(r"[\d.]+ (ft per 100 ft|m per 100 m)", part(client, query, "headline"))

"""Long links are packed, so that one that was cut short cannot pass for another calculation."""

import io
import random
import tracemalloc
from urllib.parse import urlencode

import openpyxl
import pytest
from helpers import PLAIN, Html, fields_of, long_run, packed

from calculators import InputError, calculate
from calculators.inputs.links import pack

ROUTES = ["/", "/api/v1/head-loss", "/export.csv", "/export.inp", "/export.xlsx"]


def uneven_run(count):
    """No two rows alike, so that it packs no better than a real schedule."""
    rng, fields = random.Random(count), {"flow": "400"}
    for number in range(1, count + 1):
        segment = {"pipe": rng.choice(["steel-40", "pvc-80", "copper-l"]), "size": rng.choice(["2-1/2", "3", "4"])}
        segment |= {"length": f"{rng.uniform(5, 300):.1f}", "rise": str(rng.randint(0, 9))}
        segment |= {"fittings": f"elbow-90:{rng.randint(1, 4)}", "label": f"P{number}"}
        fields |= {(f"s{number}.{name}" if number > 1 else name): text for name, text in segment.items()}
    return fields


RUN = uneven_run(40)


def link_on_page(client, fields):
    return Html(client.get("/", query_string=fields).text).by_id["calculator"]["data-link"]


def test_forty_segments_fit_in_a_thousand_characters(client):
    link = link_on_page(client, RUN)
    assert len(urlencode(RUN, safe="/:")) > 3590
    assert link.startswith("/?z=")
    assert len(f"http://localhost{link}") <= 1000
    assert fields_of(link) == RUN


@pytest.mark.parametrize(("length", "is_packed"), [(1000, False), (1001, True)])
def test_a_link_is_packed_past_a_thousand_characters(client, length, is_packed):
    query = PLAIN + "".join(f"&s{number}.length=1&s{number}.label={'x' * 190}" for number in (2, 3, 4, 5))
    query += "&title=".ljust(length - len(f"http://localhost/?{query}"), "x")
    assert link_on_page(client, query).startswith("/?z=") == is_packed


def test_it_is_the_link_everywhere_but_in_the_api(client):
    link = link_on_page(client, RUN)
    page = Html(client.get(link).text)
    assert client.post("/", data=page.form).location == link
    assert f"http://localhost{link}" in page.text  # on the sheet
    assert f"/export.csv{link[1:]}" in [attributes.get("href") for _, attributes in page.tags]
    csv, inp, xlsx = (client.get(f"/export.{kind}", query_string=RUN) for kind in ("csv", "inp", "xlsx"))
    assert link in csv.text
    assert link in inp.text.replace("\r\n; ", "")
    assert ("Link", f"http://localhost{link}", None, None) in openpyxl.load_workbook(io.BytesIO(xlsx.data))[
        "Inputs"
    ].values
    assert "s40.length=" in client.get(f"/api/v1/head-loss{link[1:]}").json["url"]


def test_whatever_takes_fields_takes_it(client):
    word, expected = packed(PLAIN), calculate(fields_of(PLAIN))
    assert calculate({"z": word}) == expected
    assert client.post("/api/v1/head-loss", json={"z": word}).json == expected
    assert client.post("/", data={"z": word}).location == f"/?{PLAIN}"
    for route in ROUTES[:-1]:
        assert client.get(f"{route}?z={word}").data == client.get(f"{route}?{PLAIN}").data
    schedule = client.post(f"/api/v1/schedule?z={packed('units=si')}", data="Bore,Length\n50,9")
    assert schedule.json["fields"]["units"] == "si"


def test_every_cut_and_every_changed_letter_is_refused(client):
    word = link_on_page(client, RUN).removeprefix("/?z=")
    cut = [word[:end] for end in range(len(word))]
    # The last letter may hold spare bits.
    changed = [word[:at] + "AB"[word[at] == "A"] + word[at + 1 :] for at in range(len(word) - 1)]
    for damaged in (*cut, *changed, word[9:], f"{word}).", f"{word}é"):
        with pytest.raises(InputError, match=r"^\[z\] Packed link: the link was cut short or damaged[^\n]*$"):
            calculate({"z": damaged})


@pytest.mark.parametrize("route", ROUTES)
def test_each_route_says_that_it_was_cut(client, route):
    response = client.get(f"{route}?z={packed(urlencode(RUN))[:500]}")
    assert (response.status_code, "cut short" in response.text) == (400, True)
    assert response.mimetype == ("text/html" if route == "/" else "application/json")


@pytest.mark.parametrize("query", ["z={}==", "z={}&utm_source=mail", "fbclid=1&amp;z={}", "z=%0D%0A{}", "z={}&flow=50"])
def test_what_mail_adds_does_no_harm(client, query):
    assert link_on_page(client, query.format(packed(PLAIN))) == f"/?{PLAIN}"


def test_no_link_ends_in_what_chat_takes_for_punctuation():
    words = {flow: pack(f"{urlencode(long_run(2))}&k={flow}") for flow in range(300)}
    assert all(word[-1].isalnum() and fields_of(f"z={word}")["k"] == str(flow) for flow, word in words.items())


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"z": packed(PLAIN), "flow": 60}, "Flow: is given twice, as “50” and “60”"),
        ({"z": packed(f"{PLAIN}&lenght=5")}, "“lenght” is not a field"),
        ({"z": packed(f"z={packed(PLAIN)}")}, "another z"),
        ({"z": packed(PLAIN), "amp;z": packed("flow=1")}, "z is given twice"),
        ({"z": packed(PLAIN), "segments": [{"length": 5}]}, "belongs inside segments"),
    ],
)
def test_its_fields_are_checked_like_any_others(fields, message):
    with pytest.raises(InputError, match=message):
        calculate(fields)


def test_it_may_unpack_to_64_kib_and_no_more():
    assert calculate({"z": packed(PLAIN.ljust(65536, "&"))})["url"] == f"/?{PLAIN}"
    words = [packed(PLAIN.ljust(size, "&")) for size in (65537, 50_000_000)]
    tracemalloc.start()
    for word in words:
        with pytest.raises(InputError, match="64 KiB"):
            calculate({"z": word})
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 1e6

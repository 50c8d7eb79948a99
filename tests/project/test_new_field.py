"""The recipes for a new field and a new result in docs/architecture.md, followed in a copy of the project."""

import csv
import io
import re
import shutil
import sys
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

import pytest
from helpers import PLAIN, ROOT, Html, code_blocks, fetch, fields_of, serving

RUN = f"{PLAIN}&s2.length=50"


def add_rows(file, table, language):
    before, start, rest = file.read_text(encoding="utf-8").partition(table)
    rows = "".join(f"{row}," for row in code_blocks("docs/architecture.md", language))
    file.write_text(before + start + rest.replace("\n)\n", f"\n{rows})\n", 1), encoding="utf-8")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    copy = tmp_path_factory.mktemp("with-new-fields")
    for folder in ("calculators", "templates", "static"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "app.py", copy)
    add_rows(copy / "calculators/inputs/fields.py", "_TABLE = (", language="python")
    add_rows(copy / "calculators/results/result_table.py", "\nTABLE: ", language="py")
    with serving((sys.executable, "app.py"), cwd=copy) as (served_at, _):
        yield served_at


def edited(address, page, **changes):
    return Html(fetch(f"{address}/_live", urlencode(page.form | changes).encode()))


def link_of(page):
    return fields_of(page.by_id["calculator"]["data-link"])


@pytest.mark.parametrize(("name", "label"), [("tank_depth", "Tank depth"), ("s2.cover", "Cover, segment 2")])
def test_it_is_checked(address, name, label):
    with pytest.raises(HTTPError) as refusal:
        fetch(f"{address}/api/v1/head-loss?{RUN}&{name}=banana")
    assert f"{label}: \\u201cbanana\\u201d is not a number." in refusal.value.read().decode()


def test_it_is_offered_by_name_and_comes_back_with_its_question(address):
    page = Html(fetch(f"{address}/?{PLAIN}"))
    assert not {"tank_depth", "cover"} & page.form.keys()
    for label in ("Add Tank depth", "Add Cover"):
        page = edited(address, page, action=page.buttons[label])
    page = edited(address, page, tank_depth="10", cover="3")
    page = edited(address, edited(address, page, solve="inlet-pressure"), solve="loss")
    assert link_of(page) == fields_of(f"{PLAIN}&cover=3&tank_depth=10")


@pytest.mark.parametrize("rows", [2, 20])
def test_it_survives_an_edit_and_is_converted(address, rows):
    run = PLAIN + "".join(f"&s{number}.length=50" for number in range(2, rows + 1))
    page = Html(fetch(f"{address}/?{run}&tank_depth=10&s2.cover=3"))
    assert "cover 3" in page.text
    converted = link_of(edited(address, edited(address, page, flow="60"), action="units:si"))
    assert (converted["tank_depth"], converted["s2.cover"]) == ("3.048", "0.9144")


def test_it_is_printed_and_exported(address):
    query = f"{RUN}&tank_depth=10&s2.cover=1+m"
    sheet = fetch(f"{address}/?{query}")
    assert "Tank depth 10 ft" in Html(sheet).text
    assert re.search(r'<tr class="remark"><td[^>]*>[^<]*[Cc]over 1 m', sheet)
    rows = list(csv.reader(io.StringIO(fetch(f"{address}/export.csv?{query}"))))
    assert ["Tank depth", "10", "ft"] in rows
    assert ["Cover, segment 2", "1", "m"] in rows
    with urlopen(f"{address}/export.xlsx?{query}") as workbook:
        upload = Request(f"{address}/api/v1/schedule", workbook.read(), {"Content-Type": "application/octet-stream"})
    read_back = fetch(upload)
    assert '"tank_depth":"10"' in read_back
    assert '"s2.cover":"1 m"' in read_back


def test_a_new_result_is_shown_exported_and_described(address):
    query = f"{PLAIN}&rise=12"
    assert "Lift along the path 12.00 ft" in Html(fetch(f"{address}/?{query}")).text
    assert '"lift":{"value":12' in fetch(f"{address}/api/v1/head-loss?{query}")
    assert "Lift along the path,12,ft" in fetch(f"{address}/export.csv?{query}")
    assert "Lift along the path" in fetch(f"{address}/api/v1/openapi.json")
    assert "lift" not in fetch(f"{address}/api/v1/head-loss?{PLAIN}")

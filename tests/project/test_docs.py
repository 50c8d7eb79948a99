"""The examples in the docs, run as written."""

import doctest
import json
import re
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT, Html, code_blocks, needs_posix
from mcp_client import call
from pytest import approx

from calculators.inputs.fields import FIELDS
from calculators.results.checks import CHECK_CODES
from calculators.results.result_table import RESULTS, SEGMENT_RESULTS
from calculators.results.warnings import WARNING_CODES

PAGES = ["README.md", *(f"docs/{path.name}" for path in sorted((ROOT / "docs").glob("*.md")))]
LOCAL = "http://127.0.0.1:8000"


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def examples(language):
    return [pytest.param(block, id=page) for page in PAGES for block in code_blocks(page, language)]


@pytest.mark.parametrize("block", examples("pycon"))
def test_python_example(block):
    test = doctest.DocTestParser().get_doctest(block, {}, "example", None, 0)
    assert doctest.DocTestRunner().run(test) == (0, block.count(">>>"))


@needs_posix
@pytest.mark.parametrize("block", examples("console"))
def test_shell_example(server, block):
    command, _, expected = block.removeprefix("$ ").replace("\\\n", "").partition("\n")
    printed = subprocess.check_output(command.replace(LOCAL, server), shell=True, text=True)
    assert doctest.OutputChecker().check_output(expected.strip(), printed.strip(), doctest.ELLIPSIS), printed


def test_mcp_example(server):
    settings, arguments = map(json.loads, code_blocks("docs/interfaces.md", "json"))
    result = call(settings["mcpServers"]["headloss"]["url"].replace(LOCAL, server), "head_loss", arguments)
    assert result.structured_content["results"]["total_loss"]["value"] == approx(26.54, abs=0.01)


def test_adding_a_pipe_family(tmp_path):
    shutil.copytree(ROOT / "calculators", tmp_path / "calculators")
    for table, rows in zip(("pipe_families", "pipe_sizes"), code_blocks("docs/architecture.md", "csv"), strict=True):
        with (tmp_path / f"calculators/catalog/data/{table}.csv").open("a", encoding="utf-8") as file:
            file.write(rows)
    script = "import calculators; print(calculators.calculate(dict(flow=9, pipe='steel-160', size='DN50'))['results'])"
    assert "1.687" in subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)


def test_the_reference_is_complete():
    names = [*FIELDS, *WARNING_CODES, *CHECK_CODES, *(result.key for result in (*RESULTS, *SEGMENT_RESULTS))]
    manual = read("docs/interfaces.md") + read("docs/reference.md")
    assert [name for name in names if f"`{name}`" not in manual] == []


def anchors_in(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links_between_pages_lead_somewhere(page):
    broken = []
    for target in re.findall(r'(?:\]\(|<img src=")(?!http)([^)"]+)', read(page)):
        name, _, anchor = target.partition("#")
        path = (ROOT / page).parent / name if name else ROOT / page
        if not path.exists() or (anchor and anchor not in anchors_in(path)):
            broken.append(target)
    assert broken == []


def test_the_first_job_has_the_figures_that_the_page_gives(client):
    job = "solve=end-pressure&flow=12&pipe=copper-l&length=150&rise=15&pressure=60&end_pressure=40"
    pages = " ".join(Html(client.get(f"/?{job}&size={size}").text).text for size in ("3/4", "1"))
    figures = re.findall(r"[0-9]+\.[0-9]+ (?:psi|gpm)", read("docs/using.md").split("\n## ")[1])
    assert len(figures) == 5
    assert [figure for figure in figures if figure not in pages] == []
    assert client.get(f"/api/v1/head-loss?{job.replace('end-pressure', 'diameter')}").json["size"] == "1"


def test_every_file_that_the_architecture_names_exists():
    files = [
        path.as_posix()
        for folder in ("calculators", "templates", "static", "tests")
        for path in (ROOT / folder).rglob("*")
    ]
    named = set(re.findall(r"`([\w/]+\.(?:py|html|js|csv))`", read("docs/architecture.md"))) - {"app.py"}
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in files)] == []

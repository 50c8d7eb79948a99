"""The examples in the docs, run as written."""

import doctest
import json
import re
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT, code_blocks, needs_posix
from mcp_client import call
from pytest import approx

from calculators.inputs.fields import FIELDS
from calculators.results.report import RESULTS, SEGMENT_RESULTS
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
    names = [*FIELDS, *WARNING_CODES, *(result.key for result in (*RESULTS, *SEGMENT_RESULTS))]
    manual = read("docs/interfaces.md") + read("docs/method.md")
    assert [name for name in names if f"`{name}`" not in manual] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", read(page))
    assert [target for target in targets if not ((ROOT / page).parent / target).exists()] == []

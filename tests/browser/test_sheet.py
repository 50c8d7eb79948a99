"""The printed sheet, and the chart as a picture."""

import io
from urllib.parse import urlencode

import pytest
from circuits import ONE_PIPE
from helpers import PLAIN, long_run
from playwright.sync_api import expect
from printing import LOADED_PIPE, RUN, drawn, printed_pages, printed_text, squeezed
from pypdf import PdfReader
from using import control, press, settle

from calculators.page.examples import EXAMPLES

JOBS = {example.name: example.query for example in EXAMPLES}
SIGNED = "project=Mill+Lane+School&by=AB&checked=CD&remarks=Flow+from+drawing+P-101"
AWKWARD = '2" </style><b>\\ & {x}'
RECORD_WRITING = """window.written = [];
const { fillText } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
  written.push(text);
  fillText.call(this, text, ...rest);
};"""


def choose_working(page, wanted):
    page.click("#print-menu summary")
    page.get_by_label("With the working").set_checked(wanted)
    expect(page.locator("#print")).to_be_visible()
    page.keyboard.press("Escape")


def test_a_run_prints_whole_after_an_edit(visit):
    page = drawn(visit(RUN))
    choose_working(page, True)
    page.fill("#flow", "")
    settle(page)
    page.fill("#flow", "17")
    expect(page.locator("#working [data-deferred]")).to_be_attached()
    text = printed_text(page)
    assert text.count("Pipeloss") == 3
    assert [
        part for part in ("17gpmofwater", "Alongtherun", "Distancefromtheinlet", "flow=17") if part not in text
    ] == []


def test_a_closed_circuit_of_one_pipe_prints_on_one_page(visit):
    page = drawn(visit(f"{ONE_PIPE}&rise=40&pressure=12"))
    (sheet,) = PdfReader(io.BytesIO(page.pdf(format="Letter"))).pages
    assert "closed, with a" in sheet.extract_text()


@pytest.mark.parametrize("paper", ["Letter", "A4"])
def test_a_single_pipe_prints_on_one_page(visit, paper):
    page = drawn(visit(f"{LOADED_PIPE}&{SIGNED}&compare=pex,pvc-40", color_scheme="dark"))
    (sheet,) = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    text = "".join(sheet.extract_text().split())
    today = page.evaluate("new Date().toLocaleDateString('sv')")
    wanted = [
        "Kitchenriser",
        today,
        "Headloss1.",
        "hydranttest",
        "NFPA13",
        "Working",
        "Alongtherun",
        "UseDarcy",
        "Yourflow",
        "MillLaneSchool",
        "page1of1",
        "pipe=copper-l",
    ]
    assert [part for part in wanted if part not in text.replace("ﬂ", "fl")] == []
    assert "Addasegment" not in text


@pytest.mark.parametrize("name", JOBS)
def test_page_one_has_the_title_block_and_then_the_answer_and_every_page_has_the_title(visit, name):
    page = visit(f"{JOBS[name]}&{SIGNED}")
    pages = printed_pages(page)
    in_order = ["MillLaneSchool", "ByAB", "CheckedCD", "Date", "drawingP-101", squeezed(page.inner_text("#headline"))]
    if page.locator("#verdicts").count():
        in_order.append(squeezed(page.inner_text("#verdicts li"))[:20])
    if page.locator("#layout").count():
        assert squeezed(page.locator("#layout-names text").last.text_content()) in pages[0]
    rest = pages[0]
    for words in in_order:
        assert words in rest
        rest = rest.partition(words)[2]
    for number, text in enumerate(pages, 1):
        assert squeezed(name) in text and f"page{number}of{len(pages)}" in text
    assert len(pages) <= 3 and ("Working" in "".join(pages)) == ("s2." not in JOBS[name])


def test_a_segments_inputs_and_results_are_in_one_row(visit):
    text = printed_text(visit(JOBS["Fire main"]))
    # 500 gpm in a bore of 4.26 in is 0.4085 × 500 / 4.26² = 11.25 ft/s.
    assert "2.Riser4inSteel,Schedule104.26120802850011.25" in text
    assert text.count("4inSteel,Schedule10") == 1 and "device5psi,fixed" in text


def test_one_pipe_can_do_without_its_working(visit):
    page = visit(PLAIN)
    choose_working(page, False)
    assert "Working" not in printed_text(page)


def test_only_the_materials_that_are_compared_print_with_their_figures(visit):
    text = printed_text(visit("flow=10&pipe=copper-l&size=1&compare=pvc-40"))
    assert "1inPVC,Schedule403.712" in text and "PEX" not in text  # 0.4085 × 10 / 1.049² ft/s


@pytest.mark.parametrize("rows", [8, 14, 60])
def test_the_link_never_ends_the_sheet(visit, rows):
    pages = printed_pages(visit(urlencode(long_run(rows))))
    assert "/?" in "".join(pages) and "Darcy-Weisbach" in pages[-1]


def test_a_title_stays_text_at_the_top_of_every_page(visit):
    page = visit(JOBS["Fire sprinklers"])
    page.fill("#title", AWKWARD)
    settle(page)
    assert all(squeezed(AWKWARD) in text for text in printed_pages(page))


def test_the_title_block_is_typed_in_and_takes_pasted_lines_as_text(visit):
    page = visit(f"{PLAIN}&title=Riser")
    page.get_by_text("Project, by, checked and remarks").click()
    page.get_by_label("Checked by").fill("CD")
    control(page, "remarks").focus()
    is_left_to_the_browser = control(page, "remarks").evaluate(
        """box => { const clipboardData = new DataTransfer(); clipboardData.setData("text", "One, two\\nThree, four");
        return box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true })); }"""
    )
    assert is_left_to_the_browser and "CheckedCD" in printed_text(page)


@pytest.mark.parametrize(
    ("query", "heading"),
    [
        (f"{PLAIN}&{urlencode({'title': AWKWARD})}", [AWKWARD, "50 gpm of water through 2 in bore, C = 130"]),
        (JOBS["Apartment riser"], ["Apartment riser", "73 gpm of water through 6 segments of Copper tube, Type L"]),
    ],
    ids=["chart", "layout"],
)
def test_a_picture_names_the_pipe_and_the_flow(visit, query, heading):
    page = visit(query)
    page.evaluate(f"() => {{ {RECORD_WRITING} }}")
    with page.expect_download():
        press(page, "The chart, as PNG")
    assert page.evaluate("written")[:2] == heading

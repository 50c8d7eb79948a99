"""Everything that the page's templates are given, and the Jinja environment that renders them."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cache, partial
from operator import contains
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..catalog.c_factors import C_FACTORS, QUICK_PICKS
from ..hydraulics.elements import friction
from ..inputs.errors import FieldError
from ..inputs.fields import MAX_SEGMENTS, PIN_FIELDS, TITLE_BLOCK_FIELDS
from ..inputs.job import Job, read_job
from ..inputs.links import query_pairs, query_to_share, unknown_field_errors, write_query
from ..pipeline import answer_for, attempt, pins_of
from ..quantities.figures import figure
from ..quantities.units import SYSTEMS
from ..results.answer import Answer, Pin
from ..results.notes import result_notes
from ..results.sizing import what_it_was_sized_to
from ..results.summary import summarise
from ..results.tables.run import run_figures
from ..results.working import working
from ..server.address import link_to
from ..version import __version__
from .examples import EXAMPLES
from .state.form import EXAMPLE, Form
from .views.columns import longest_texts
from .views.controls import FITTING_OPTIONS
from .views.css import in_running_head
from .views.findings import Findings
from .views.form import FormView
from .views.offers import offer_for
from .views.options import OptionsView
from .views.result import ResultView, Sketch
from .views.row import MOST_WHOLE_ROWS
from .views.waiting import awaited_fields, settled_rows, without_new_rows
from .views.watched import watched_figures

TEMPLATE_CONSTANTS = {
    "version": __version__,
    "systems": tuple(SYSTEMS.values()),
    "quick_picks": QUICK_PICKS,
    "fitting_options": FITTING_OPTIONS,
    "sketch": Sketch,
    "examples": EXAMPLES,
    "friction": friction,
    "max_segments": MAX_SEGMENTS,
    "pin_fields": PIN_FIELDS,
    "title_block_fields": TITLE_BLOCK_FIELDS,
    "most_whole_rows": MOST_WHOLE_ROWS,
}


@dataclass(frozen=True, slots=True)
class Page:
    """A form, with the job that it poses and the answer or errors that came of it."""

    form: Form
    job: Job
    answer: Answer | None
    errors: list[FieldError]
    awaited: set[str]  # the fields with errors that are only yet to be filled in
    pins: list[Pin]
    pin_errors: list[FieldError]  # these leave the rest of the page as it is

    @property
    def has_faults(self) -> bool:
        return any(error.field not in self.awaited for error in self.errors)


def work_out(form: Form) -> Page:
    """Reads the form's fields, and answers them if it can."""
    job = read_job(form.fields_in_use(), form.errors)
    pins, pin_errors = pins_of(job)
    return Page(form, job, *attempt(job, pins), awaited_fields(form, job), pins, pin_errors)


def _answer_before_new_rows(page: Page) -> Answer | None:
    if page.has_faults or not page.form.memory.new_rows:
        return None
    return attempt(read_job(without_new_rows(page.form), page.form.errors), page.pins)[0]


def _is_three_field_form(job: Job) -> bool:
    """Whether only the flow, the diameter and C differ from the page that a visitor first sees.

    That page asks for the loss per 100, so it does without the volume of a length that nobody chose.
    """
    linked = dict(query_pairs(job.query.encode()))
    return linked.keys() - {"view"} == EXAMPLE.keys() and linked["length"] == EXAMPLE["length"]


def _query_to_export(page: Page, absolute_root: str) -> str:
    """Leaves out any pin that cannot be read, for which the exports would refuse the whole calculation."""
    unreadable = {error.field: "" for error in page.pin_errors}
    return query_to_share(write_query(page.job.fields | unreadable), absolute_root)


def page_context(page: Page, absolute_root: str) -> dict[str, Any]:
    """Gives everything that the calculator's templates need for one page."""
    query = query_to_share(page.job.query, absolute_root)
    form = FormView(page.form, page.job, page.answer, page.errors, page.awaited)
    answer = page.answer or _answer_before_new_rows(page)
    figures = run_figures(answer) if answer and len(form.segments) > 1 else None
    row_figures = figures.segments if figures else []
    context: dict[str, Any] = {
        "form": form,
        "longest_texts": partial(longest_texts, form.segments, [row.cells for row in row_figures]),
        "query": query,
        "export_query": _query_to_export(page, absolute_root) if page.pin_errors else query,
        "options": OptionsView(page.answer, page.pins, page.pin_errors) if page.pins or page.pin_errors else None,
        "absolute_root": absolute_root,
        "link": link_to(absolute_root, query),
        "title": page.job.title,
        "errors": form.errors,
        "has_faults": page.has_faults,
        "unused": unknown_field_errors(page.form.arrival.unused_names),
        "answer": answer,
        "is_current": page.answer is not None,
        "offer": offer_for(page.form, page.job, page.answer),
        "run_figures": figures if page.answer else None,
        "row_figures": dict(zip(settled_rows(page.form), row_figures, strict=False)),
    }
    if answer:
        summary = summarise(answer)
        # A run is never the three-field form, so its long link need not be read again.
        is_plain = not answer.has_several_segments and _is_three_field_form(page.job)
        context |= {
            "page_title": f"{summary.statement} · {page.job.title or summary.subject} · Headloss",
            "description": f"{summary.description} By {answer.names.equation}.",
            "summary": summary,
            "findings": Findings(answer),
            "sized_to": what_it_was_sized_to(answer),
            "more_figures": [] if is_plain else summary.more,
            "watched": [] if is_plain else [each._asdict() for each in watched_figures(answer, summary.headline)],
            "notes": result_notes(answer),
            "view": ResultView(answer, page.form.open_folds),
            "today": date.today().isoformat(),
        }
    if page.errors:
        context |= {"page_title": "No result yet · Headloss", "description": form.errors[0].message}
    return context


@cache
def guide_figures() -> dict[str, Any]:
    """Works out the guide's examples, which are computed like any other result."""

    def example(diameter: float) -> Answer:
        return answer_for({"flow": 50, "diameter": diameter, "c": 130, "length": 250}.items())

    worked = example(2)
    return {
        "example": worked,
        "example_working": working(worked),
        "by_diameter": {diameter: 100 * example(diameter).state.loss.gradient for diameter in (1.5, 2, 2.5, 3, 4)},
        "c_factors": C_FACTORS,
    }


def template_environment(folder: Path, asset_address: Callable[[str], str]) -> Environment:
    """Makes the Jinja environment. All markup is in the templates, under autoescaping."""
    environment = Environment(
        loader=FileSystemLoader(folder),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters |= {"figure": figure, "in_running_head": in_running_head}
    environment.tests["holding"] = contains
    environment.globals |= TEMPLATE_CONSTANTS | {"asset": asset_address, "guide_figures": guide_figures}
    return environment

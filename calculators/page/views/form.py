"""The whole form, as its template shows it."""

from collections.abc import Iterator
from dataclasses import replace

from ...inputs.errors import FieldError
from ...inputs.fields import FIELDS, NAMES, NODE_FIELDS, OPTIONAL_SEGMENT_FIELDS, segment_count
from ...inputs.job import Job
from ...inputs.links import MAX_REQUEST_BYTES
from ...inputs.liquids import LIQUID_FIELDS, PROPERTY_FIELDS, liquid_in, uses_c
from ...inputs.questions import Find
from ...inputs.run.nodes import node_key
from ...inputs.supply.pump_installation import PUMP_SET_FIELDS, PUMP_SITE_FIELDS
from ...quantities.figures import Figures
from ...quantities.units import Kind
from ...results.answer import Answer
from ...results.regulators import is_real_as_listed, regulations_listed, what_it_does
from ...results.sizing import size_reason
from ...results.tables.run import pump_rise
from ...results.zones import zone_words
from ..state.boxes import PUMP_BOXES, QUESTION_BOXES, fields_in_box
from ..state.flows_used import FIXTURE_UNITS, UNIT_CONTROL
from ..state.form import Form
from ..state.memory import PREFIX
from ..state.segments import family_of
from ..wording import in_page_words
from .captions import (
    describe_circuit,
    describe_liquid,
    describe_one_pipe_circuit,
    describe_pump_position,
    describe_question,
    describe_supply,
    supply_kinds,
)
from .controls import PIPE_OPTIONS, Control, Options, control_for, outlet_options, plain, size_options, size_options_id
from .curve import CurveRows
from .offers import like_rows_offer
from .row import MOST_WHOLE_ROWS, RowView
from .segment import RunContext, SizeFound

_OFFERED_AS = {
    "supply": "Supply",
    "device": "Meter, backflow preventer or valve, such as a regulator",
    "hours": "Hours of running, for the energy and its cost",
    "closing_time": "Valve closing time, for water hammer",
}
# One pipe has only one end and one way round, so the pressure needed and the flow do for the first two. The roughness
# has a box of its own wherever it is used.
_NOT_FOR_ONE_PIPE = ("need", "design_flow", "roughness")


def _sizes_found(answer: Answer | None) -> dict[int, SizeFound]:
    """Gives the size that was found for each row, by its number. A single pipe's size is the headline instead."""
    if answer is None or not answer.has_several_segments:
        return {}
    sizes = ((index, answer.sizes[index]) for index in answer.solution.chosen)
    return {index + 1: SizeFound(size, size_reason(answer, index)) for index, size in sizes if size}


def _equipment_in(answer: Answer, index: int) -> Iterator[str]:
    """Gives the lines that say what a row's pump and valves do."""
    site = answer.problem.pump_site
    if site and site.segment == index and answer.state.pump_ends:
        yield f"Pump at its start: {pump_rise(answer, answer.state.pump_ends)}."
    for regulation in regulations_listed(answer, index):
        subject = "Its regulator" if is_real_as_listed(answer) else "At the pressures in this table, its regulator"
        yield f"{subject} {what_it_does(answer, regulation)}."
    if zone := answer.solution.zones.get(index):
        yield zone_words(answer, zone, subject="This")


def _equipment_found(answer: Answer | None) -> dict[int, list[str]]:
    if answer is None or not answer.has_several_segments:
        return {}
    return {index + 1: list(_equipment_in(answer, index)) for index in range(len(answer.run.segments))}


class FormView:
    """The whole form, as its templates show it. They call it `form`, and the `Form` that it shows is its `state`."""

    def __init__(
        self, form: Form, job: Job, answer: Answer | None, errors: list[FieldError], awaited: set[str]
    ) -> None:
        self.state = form
        self.job = job
        self.show = Figures(job.system)
        self.boxes = form.boxes
        self.columns = form.columns
        self.uses_c = uses_c(job.fields)
        self.liquid = liquid_in(job.fields)
        self.supply_kinds = supply_kinds(form)
        errors_by_field = {error.field: in_page_words(error) for error in errors}
        # An error always has its box, which is blank if its text is set aside.
        self.question_boxes = [
            box for box in QUESTION_BOXES if box in self.boxes.shown or errors_by_field.keys() & fields_in_box(box)
        ]

        self.controls = {
            name: control_for(name, form, job, errors_by_field, awaited)
            for name, field in FIELDS.items()
            if not field.per_segment
        }
        for name in form.fields_aside & self.controls.keys():
            self.controls[name].value = ""
        describe_question(self.controls, form, job)
        describe_supply(self.controls, form, job)
        describe_pump_position(self.controls["pump_at"], form)
        describe_liquid(self.controls, form, job)
        describe_circuit(self.controls, form)
        self.errors = [in_page_words(error, self._label_of(error.field)) for error in errors]
        for error in self.errors:
            if error.field in self.controls:
                self.controls[error.field].error = error

        node_names = (text for name, text in form.fields.items() if text and NAMES[name].field.name in NODE_FIELDS)
        context = RunContext(
            form=form,
            job=job,
            errors=errors_by_field,
            awaited=awaited,
            total=segment_count(form.fields),
            columns=self.columns,
            uses_c=self.uses_c,
            node_keys=set(map(node_key, node_names)),
            sized=_sizes_found(answer),
            equipment=_equipment_found(answer),
            like_rows=like_rows_offer(form),
            node_names=list(dict.fromkeys(job.nodes.names)),
        )
        self.segments = [RowView(number, context) for number in range(1, context.total + 1)]
        if form.is_closed and context.total == 1:
            describe_one_pipe_circuit(self.segments[0].controls)

    def _label_of(self, name: str) -> str:
        return self.controls[name].label if name in self.controls else ""

    def unit(self, kind: str) -> str:
        return self.show.symbol(Kind(kind))

    @property
    def curve_rows(self) -> CurveRows:
        return CurveRows(self.state)

    @property
    def draw_unit(self) -> Control:
        options = plain({"": self.unit("flow")} | FIXTURE_UNITS)
        return Control(UNIT_CONTROL, "Flow used is in", self.state.draw_unit, options=options)

    @property
    def hidden_inputs(self) -> dict[str, str]:
        """What the form must send back beyond its boxes: its memory, and the text that is set aside."""
        form = self.state
        link = "" if form.arrival.is_from_script else form.query
        hidden = replace(form.memory, solve=form.find, link=link).hidden_inputs
        for name, text in form.text_aside().items():
            is_in_a_row = len(self.segments) > 1 and FIELDS[name].per_segment
            if not is_in_a_row:
                hidden[f"aside.{name}"] = text
        if form.draw_unit:
            hidden[PREFIX + UNIT_CONTROL] = form.draw_unit
        if "supply" not in self.question_boxes:
            hidden["supply"] = form.supply
        return hidden

    @property
    def is_bare(self) -> bool:
        """Whether the form is just as a visitor first sees it, so that there is nothing to start over from."""
        return len(self.segments) == 1 and self.state.is_example and not self.state.text_aside()

    @property
    def is_long(self) -> bool:
        """Whether the form, with its history, may come to more than `POST /` takes."""
        return len(self.segments) > MOST_WHOLE_ROWS or len(self.job.query) > MAX_REQUEST_BYTES // 16

    def in_use(self, controls: dict[str, Control], *names: str) -> bool:
        """Whether a fold holds anything but defaults, and so starts open."""
        return any(controls[name].error or controls[name].value not in ("", FIELDS[name].default) for name in names)

    @property
    def _rare_controls(self) -> list[Control]:
        """A single pipe's rarer controls. A run has them under each row instead."""
        if len(self.segments) > 1:
            return []
        elsewhere = {"c" if self.uses_c else "roughness", *self.boxes.answered}
        return [self.segments[0].controls[name] for name in OPTIONAL_SEGMENT_FIELDS if name not in elsewhere]

    @property
    def shows_circuit(self) -> bool:
        """Whether Closed circuit is on show: it is on, a row returns to the inlet, or it was added."""
        form = self.state
        was_added = "circuit" in self.boxes.added
        return form.is_closed or form.memory.had_return or was_added or bool(self.controls["circuit"].error)

    @property
    def shows_needed_at(self) -> bool:
        return bool(self.state.fields.get("needed_at") or self.controls["needed_at"].error)

    @property
    def added_to_pipe(self) -> list[Control]:
        nodes = [self.segments[0].controls[name] for name in NODE_FIELDS]
        controls = [*self._rare_controls, *nodes]
        return [each for each in controls if self._is_added(each)]

    @property
    def added_to_pump(self) -> list[Control]:
        aside = self.state.fields_aside
        controls = (self.controls[name] for name in PUMP_BOXES if name not in aside)
        return [each for each in controls if self._is_added(each)]

    def _is_added(self, control: Control) -> bool:
        return bool(control.value or control.error) or control.name in self.boxes.added or self.is_asked_for(control)

    def is_asked_for(self, control: Control) -> bool:
        """Whether a check waits for this box, so that it comes up by itself and cannot be removed."""
        return control.name == "pump_at" and self.job.lacks_pump_position

    @property
    def shared_options(self) -> dict[str, Options]:
        """The lists that the drop-downs of a long run are filled from, by id."""
        families = (family_of(each.texts) for each in self.segments if each.texts["pipe"] or each.texts["size"])
        sizes = {size_options_id(family): family for family in families}
        lists = {name: size_options(family, in_run=True) for name, family in sizes.items()}
        return {"pipe": PIPE_OPTIONS, f"outlet-{self.job.system.id}": outlet_options(self.job.system)} | lists

    @property
    def on_offer(self) -> dict[str, str]:
        """The boxes that can be added, with their names."""
        boxes = [box for box in self.boxes.on_offer if box not in self.question_boxes]
        if not self.job.nodes.wiring.in_series:
            boxes = [box for box in boxes if box != "closing_time"]
        named = {box: _OFFERED_AS.get(box) or self.controls[box].label for box in boxes}
        if not self.shows_circuit:
            named["circuit"] = "Closed circuit, for heating or cooling"
        of_pipe = (control for control in self._rare_controls if control.name not in _NOT_FOR_ONE_PIPE)
        others = (*(self.controls[name] for name in self._for_pump), *of_pipe)
        return named | {
            each.name: _OFFERED_AS.get(each.name, each.label) for each in others if not self._is_added(each)
        }

    @property
    def _for_pump(self) -> Iterator[str]:
        """The names of those boxes for a pump that have a use."""
        is_placed = any(each.name in PUMP_SITE_FIELDS for each in self.added_to_pump)
        if self.state.shows_curve:
            yield from PUMP_SET_FIELDS
        if self.state.shows_curve or is_placed or self.state.find is Find.PUMP_HEAD:
            yield from PUMP_SITE_FIELDS
        if is_placed:
            yield "altitude"

    @property
    def liquid_boxes(self) -> list[Control]:
        controls = (self.controls[name] for name in PROPERTY_FIELDS)
        return [each for each in controls if each.name in LIQUID_FIELDS[self.liquid] or each.value or each.error]

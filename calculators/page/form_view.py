"""The whole form, as its template shows it."""

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.supplies import Pump
from ..inputs.errors import FieldError
from ..inputs.fields import FIELDS, segment_count
from ..inputs.job import Job
from ..inputs.reader import STANDARD_WATER
from ..quantities.figures import Figures
from ..quantities.numbers import write_number
from ..quantities.units import Kind
from ..results.answer import Answer
from ..results.notes import curve_as_read
from ..results.summary.stats import solved_stat
from .controls import Control, control_for
from .form import Form
from .options import curve_unit_options
from .segment_view import SegmentView, bore_note

_PRESSURE_LABELS = {"hydrant": "Static pressure", "pump": "Suction pressure"}
_PUMP_EXAMPLES = {
    "us": ("0:120; 500:100; 800:60", "max 17 gpm, max 19 ft"),
    "si": ("0:40; 5:32; 8:20", "max 4000 L/h, max 6 m"),
    "si-bar": ("0:40; 300:32; 480:20", "max 65 L/min, max 6 m"),
}


class FormView:
    def __init__(self, form: Form, job: Job, errors: list[FieldError], answer: Answer | None) -> None:
        self.form, self.job, self.show = form, job, Figures(job.system)
        self.errors = {error.field: error.message for error in errors}
        self.controls = {
            name: control_for(name, form, job, self.errors) for name, field in FIELDS.items() if not field.per_segment
        }
        self.uses_c = self.controls["equation"].value != Equation.DARCY_WEISBACH
        count = segment_count(form.fields)
        self.segments = [SegmentView(number, form, job, self.errors, self.uses_c) for number in range(1, count + 1)]
        self.has_outlets = any(segment.texts["outlet"] for segment in self.segments)
        self._describe_run()
        self._mark_unknown(answer)

    def unit(self, kind: str) -> str:
        return self.show.symbol(Kind(kind))

    def in_use(self, controls: dict[str, Control], *names: str) -> bool:
        """Whether a fold holds anything but defaults, and so starts open."""
        return any(controls[name].error or controls[name].value not in ("", FIELDS[name].default) for name in names)

    def _describe_run(self) -> None:
        controls, show = self.controls, self.show
        controls["pressure"].label = _PRESSURE_LABELS.get(self.form.supply, controls["pressure"].label)
        controls["pressure"].placeholder = "0" if self.form.supply == "pump" else ""
        controls["temperature"].placeholder = write_number(
            show.units[Kind.TEMPERATURE].from_si(STANDARD_WATER.temperature), 3
        )
        controls["loss"].label = "Measured loss" if controls["solve"].value == "c" else "Allowed loss"
        pressure = show.symbol(Kind.PRESSURE)
        rate = "35 m/km" if self.job.system.metric else "1.5 psi/100 ft"
        hint = f"Pipe and fittings. Or a pressure, 2 {pressure}; a rate, {rate}; or “supply”, for all it can spare."
        controls["loss"].note = controls["loss"].note or hint
        if load := self.job.fixture_load:
            controls["flow"].note = f"Read as {show.given(load.flow, Kind.FLOW)}: {load.source}."
        elif self.job.inlet_velocity is not None and self.job.problem:
            pipe = "the first segment" if len(self.segments) > 1 else "this pipe"
            controls["flow"].note = f"Read as a velocity: {show(self.job.problem.flow, Kind.FLOW)} in {pipe}."
        elif self.has_outlets and not controls["flow"].note:
            controls["flow"].note = "Leave blank, and the outlets set the flow."
        if self.has_outlets:
            controls["end_pressure"].label = "Least outlet pressure"
            controls["end_flow"].label = "Least outlet flow"
        controls["pump"].note = self._pump_note()
        for kind, label in ((Kind.FLOW, "Curve’s flows in"), (Kind.HEAD, "Curve’s heads in")):
            chosen = self.form.curve_units.get(kind, "")
            options = curve_unit_options(kind, self.job.system)
            controls[f"curve_{kind}"] = Control(f"pump.{kind}", label, chosen, "", options=options)

    def _pump_note(self) -> str:
        points, maxima = _PUMP_EXAMPLES[self.job.system.id]
        pump = self.job.problem.supply if self.job.problem else None
        if not isinstance(pump, Pump):
            return (
                f"Points as flow:head, like {points}, or two pasted columns, or one duty point. "
                f"Or the two “up to” figures that it is sold by, like {maxima}."
            )
        offer = f" For “up to” figures, write {maxima}." if pump.curve.duty_point else ""
        return curve_as_read(self.job, pump) + offer

    def _mark_unknown(self, answer: Answer | None) -> None:
        if answer and answer.run.outlets:
            self.controls["flow"].placeholder = self.show.number(answer.state.flow, Kind.FLOW)
        unknown, first = self.controls["solve"].value, self.segments[0].controls
        stat = solved_stat(answer) if answer else None
        controls = {"flow": [self.controls["flow"]], "diameter": [first["diameter"], first["size"]]}
        for control in controls.get(unknown, [first[unknown]] if unknown in ("c", "length") else []):
            control.solved, control.note = stat.text if stat else "", ""
        if answer and (family := self.job.pipes[0].family) and answer.solution.size:
            first["size"].note = bore_note(self.show, family, answer.solution.size.bore)

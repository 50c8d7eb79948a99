"""The labels and notes of the controls that depend on the question, the supply, the liquid or the circuit."""

from math import isnan

from ...catalog.pipes import SizeSet
from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.supplies import PUMPER_FACTOR, Pump
from ...inputs.fields import FIELDS, FIND_NAMES, segment_count, segment_field
from ...inputs.job import Job
from ...inputs.liquids import liquid_in
from ...inputs.questions import Find
from ...inputs.reader import STANDARD_WATER
from ...inputs.supply.pump_installation import lacks_curve
from ...inputs.supply.supplies import is_bucket_test
from ...quantities.figures import Figures
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ...results.names import liquid_as_used
from ...results.notes.liquids import WATER_ONLY
from ...results.notes.supply import curve_as_read
from ..state.form import Form, SupplyKind
from .controls import Control, curve_unit_options, plain

_PRESSURE_LABELS = {
    SupplyKind.HYDRANT: "Static pressure",
    SupplyKind.TAP: "Static pressure",
    SupplyKind.BOOSTER: "Static pressure",
    SupplyKind.PUMP: "Suction pressure",
}
_PUMP_EXAMPLES = {
    "us": ("0:120; 500:100; 800:60", "max 17 gpm, max 19 ft"),
    "si": ("0:40; 5:32; 8:20", "max 4000 L/h, max 6 m"),
    "si-bar": ("0:40; 300:32; 480:20", "max 65 L/min, max 6 m"),
}

_FITS_ONE_LINE = 28  # characters
# The key says whether the units are metric.
_VELOCITY_HINTS = {
    False: "Usually 5 for irrigation, and 8 for cold water.",
    True: "Usually 1.5 for irrigation, and 2.4 for cold water.",
}

_FIND_NOTES = {
    Find.INLET_PRESSURE: "This is the pressure that the inlet needs.",
    Find.FLOW: "Give a supply, a fall or an allowed loss.",
    Find.DIAMETER: "This finds the smallest size that meets a supply or a limit.",
    Find.LENGTH: "This finds the longest pipe that a supply or a loss allows.",
    Find.OUTLETS: "This finds how many heads the pipe can feed.",
}
_FIND_NOTES_IN_CIRCUIT = {
    Find.FLOW: "Give the pump’s curve or an allowed loss.",
    Find.DIAMETER: "Give the pump’s curve or a limit. Pipes in parallel need their design flows, or their sizes.",
    Find.LENGTH: "This finds the longest pipe that the pump or a loss allows.",
}


def describe_question(controls: dict[str, Control], form: Form, job: Job) -> None:
    _describe_find(controls["solve"], form)
    _describe_flow(controls["flow"], form, job)
    _describe_needs(controls, form, job)
    _describe_loss(controls["loss"], form, job)
    _describe_sizes(controls["sizes"])
    controls["max_velocity"].hint = _VELOCITY_HINTS[job.system.metric]
    if "hours" in form.boxes.shown:
        controls["efficiency"].hint = "For the energy, include the motor’s."


def _describe_find(solve: Control, form: Form) -> None:
    find = form.find
    is_run = form.has_several_segments
    solve.label = "Find"
    solve.note = _FIND_NOTES.get(find, "")
    if is_run and find is Find.DIAMETER:
        solve.note = "The rows whose size is Auto get the smallest pipe that meets the supply and every limit."
    if not solve.error:
        solve.value = find

    def can_find(other: Find) -> bool:
        if form.is_closed and other is not other.in_circuit:
            return False
        return not (is_run and other.needs_one_segment)

    solve.options = plain({each: FIND_NAMES[each] for each in Find if each is find or can_find(each)})


def _describe_flow(flow: Control, form: Form, job: Job) -> None:
    """Says what flow is in use, if it was given in other terms or is set by the draw-offs."""
    show = Figures(job.system)
    problem = job.problem
    if load := job.fixture_load:
        flow.note = f"Read as {show.given(load.flow, Kind.FLOW)}: {load.source}."
    elif heat_load := job.heat_load:
        carried_by = show(heat_load.flow_of(job.liquid), Kind.FLOW)
        flow.note = f"Read as {carried_by}: {heat_load.words}, in {liquid_as_used(job)}."
    elif problem and job.inlet_velocity is not None:
        pipe = "the first segment" if form.has_several_segments else "this pipe"
        flow.note = f"Read as a velocity: {show(problem.flow, Kind.FLOW)} in {pipe}."
    elif problem and not (flow.value or isnan(problem.flow) or form.has_outlets):
        flow.placeholder = show.given_number(problem.flow, Kind.FLOW)
        summed = "the zones’ design flows" if form.has_zones else "the flows used"
        flow.note = f"This is for {job.fixtures.total.name}." if job.fixtures else f"This is the sum of {summed}."


def _describe_needs(controls: dict[str, Control], form: Form, job: Job) -> None:
    end_flow = controls["end_flow"]
    if form.has_outlets or form.find is Find.OUTLETS:
        controls["end_pressure"].label = "Minimum outlet pressure"
        end_flow.label = "Minimum outlet flow"
    if coverage := job.coverage:
        density, area = coverage.words(job.system)
        end_flow.note = f"Read as {Figures(job.system).given(coverage.flow, Kind.FLOW)}: {density} over {area}."
    if job.fields.get("equation") == Equation.NFPA13:
        example = "5 mm/min x 12 m2" if job.system.metric else "0.15 x 130 ft2"
        end_flow.hint = f"Or type a density × an area, like {example}."


def _describe_sizes(sizes: Control) -> None:
    """Offers the sizes of an earlier release only to a link that was made with them."""
    offered = (SizeSet.USUAL, SizeSet.ALL, sizes.value)
    sizes.options = plain({each: name for each, name in FIELDS["sizes"].choices.items() if each in offered})


def _describe_loss(loss: Control, form: Form, job: Job) -> None:
    loss.label = "Measured loss" if form.find is Find.C else "Allowed loss"
    rate = "35 m/km" if job.system.metric else "1.5 psi/100 ft"
    pressure_unit = job.system[Kind.PRESSURE].symbol
    loss.hint = f"It covers pipe and fittings. Or type a pressure, like 2 {pressure_unit}, or a rate, like {rate}."
    if job.fields.get("loss") and not loss.value:  # the form has written in loss=supply
        loss.placeholder = "all that the supply can spare"
        loss.unit = ""


def supply_kinds(form: Form) -> dict[SupplyKind, str]:
    """Names each kind of supply on offer. A closed circuit has only its pump, unless a link brought a flow test."""
    if form.is_closed and not form.supply.has_test:
        return {SupplyKind.FIXED: "No curve", SupplyKind.PUMP: "Pump curve"}
    return {
        SupplyKind.FIXED: "Fixed pressure",
        SupplyKind.PUMP: "Pump",
        SupplyKind.HYDRANT: "Hydrant test",
        SupplyKind.TAP: "Tap, by bucket test",
        SupplyKind.BOOSTER: "Booster on a tested main",
    }


def describe_supply(controls: dict[str, Control], form: Form, job: Job) -> None:
    pressure = controls["pressure"]
    fixed_label = "Suction pressure" if form.find is Find.PUMP_HEAD else pressure.label
    pressure.label = _PRESSURE_LABELS.get(form.supply, fixed_label)
    if not form.supply.has_test and controls["pump_at"].value not in ("", "1"):
        pressure.label = FIELDS["pressure"].label
    is_pumped = form.supply is SupplyKind.PUMP or (form.supply is SupplyKind.FIXED and lacks_curve(job.fields))
    pressure.placeholder = "0" if is_pumped or job.assumes_open_tank else ""
    _describe_curve(controls["pump"], job)
    controls["test_flow"].hint = _test_note(job)
    if form.supply is SupplyKind.TAP or (form.supply is SupplyKind.BOOSTER and is_bucket_test(form.fields)):
        _describe_bucket_test(controls, job)
    for kind, label in ((Kind.FLOW, "Curve’s flows in"), (Kind.HEAD, "Curve’s heads in")):
        chosen = form.curve_units.get(kind, "")
        options = curve_unit_options(kind, job.system)
        controls[f"curve_{kind}"] = Control(f"pump.{kind}", label, chosen, options=options)


def _describe_bucket_test(controls: dict[str, Control], job: Job) -> None:
    controls["pressure"].hint = "With every tap shut."
    residual = controls["test_pressure"]
    residual.label = "Pressure while filling"
    residual.placeholder = "0"
    residual.hint = "Only if you read a gauge."
    bucket = controls["test_flow"]
    bucket.label = "Bucket and time to fill"
    bucket.unit = ""
    bucket.hint = f"Type it like {'10 L in 25 s' if job.system.metric else '5 gal in 23 s'}."


def _test_note(job: Job) -> str:
    if job.pitots:
        flow = Figures(job.system)(sum(pitot.flow for pitot in job.pitots), Kind.FLOW)
        pumper = f", and × {PUMPER_FACTOR} at the pumper outlet" if any(each.is_pumper for each in job.pitots) else ""
        return f"Read as {flow}, with Cd {job.pitots[0].cd:g}{pumper}."
    return f"Or {'pitot 2 bar, 65 mm' if job.system.metric else 'pitot 28 psi, 2.5 in'}."


def _describe_curve(curve: Control, job: Job) -> None:
    """Gives the pump's box an example, and room for all its text. Once it has a curve, says how that was read."""
    points, maxima = _PUMP_EXAMPLES[job.system.id]
    curve.lines = 1 + len(curve.value) // _FITS_ONE_LINE
    curve.placeholder = f"like {points}"
    curve.hint = (
        "Give flow:head for each point on the maker’s curve, or paste two columns. "
        f"Or give the two “up to” figures that it is sold by, like {maxima}."
    )
    pump = job.problem.supply if job.problem else None
    if isinstance(pump, Pump):
        offer = f" For “up to” figures, write {maxima}." if pump.rated.duty_point else ""
        curve.note = curve_as_read(job, pump) + offer


def describe_pump_position(position: Control, form: Form) -> None:
    """Makes the pump's position a choice among the rows."""
    rows = {}
    for number in range(1, segment_count(form.fields) + 1):
        label = form.fields.get(segment_field(number, "label"))
        rows[str(number)] = f"Start of segment {number}" + (f" ({label})" if label else "")
    position.label = "Pump position, for a booster or a suction lift"
    position.options = plain({"": "Choose a segment"} | rows)
    if len(rows) == 1:
        position.hint = "Make this the pipe before the pump. Then add a segment, and choose it here."


def describe_liquid(controls: dict[str, Control], form: Form, job: Job) -> None:
    degrees = job.system[Kind.TEMPERATURE]
    controls["temperature"].placeholder = write_number(degrees.from_si(STANDARD_WATER.temperature), 3)
    if glycol := job.liquid.glycol:
        freezes = f"It freezes at {degrees.write(glycol.freezing_point, 3)}."
        controls["temperature"].note = ". ".join(filter(None, (controls["temperature"].note, freezes)))
    if not controls["liquid"].error:
        controls["liquid"].value = liquid_in(job.fields)
    if "equation" in form.fields_aside:
        equation = controls["equation"]
        equation.value = Equation.DARCY_WEISBACH
        equation.note = WATER_ONLY
        equation.is_locked = True


def describe_circuit(controls: dict[str, Control], form: Form) -> None:
    if not form.is_closed:
        return
    controls["solve"].note = _FIND_NOTES_IN_CIRCUIT.get(form.find, "")
    heat_load = "15 kW @ 10 K" if form.system.metric else "60000 Btu/h @ 20 F"
    controls["flow"].hint = f"Or a heat load and its temperature drop, like {heat_load}."
    fill = controls["pressure"]
    fill.label = "Fill pressure"
    fill.placeholder = ""
    fill.hint = "It is at the pump’s inlet, and is optional."


def describe_one_pipe_circuit(controls: dict[str, Control]) -> None:
    """Says what the length and the rise mean when one pipe is the whole circuit."""
    controls["length"].hint = "The whole circuit, out and back."
    controls["rise"].hint = "The height of its top above the pump. It changes no loss."

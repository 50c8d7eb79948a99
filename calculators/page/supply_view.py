"""The labels and notes of the supply's controls."""

from ..hydraulics.elements.supplies import PUMPER_FACTOR, Pump
from ..inputs.fields import FIELDS
from ..inputs.job import Job
from ..inputs.questions import Find
from ..inputs.supply.pump_installation import lacks_curve
from ..quantities.figures import Figures
from ..quantities.units import Kind
from ..results.notes.pumps import curve_as_read
from .controls import Control
from .form import Form
from .options import curve_unit_options

_PRESSURE_LABELS = {"hydrant": "Static pressure", "booster": "Static pressure", "pump": "Suction pressure"}
_PUMP_EXAMPLES = {
    "us": ("0:120; 500:100; 800:60", "max 17 gpm, max 19 ft"),
    "si": ("0:40; 5:32; 8:20", "max 4000 L/h, max 6 m"),
    "si-bar": ("0:40; 300:32; 480:20", "max 65 L/min, max 6 m"),
}


def supply_kinds(form: Form) -> dict[str, str]:
    """The name of each kind on offer. A closed circuit has only its pump, unless a link brought a hydrant test."""
    if form.is_closed and not form.has_test:
        return {"fixed": "No curve", "pump": "Pump curve"}
    return {"fixed": "Fixed pressure", "hydrant": "Hydrant test", "pump": "Pump", "booster": "Booster on a tested main"}


def describe_supply(controls: dict[str, Control], form: Form, job: Job) -> None:
    pressure = controls["pressure"]
    fixed_label = "Suction pressure" if form.find is Find.PUMP_HEAD else pressure.label
    pressure.label = _PRESSURE_LABELS.get(form.supply, fixed_label)
    if not form.has_test and controls["pump_at"].value not in ("", "1"):
        pressure.label = FIELDS["pressure"].label
    is_pumped = form.supply == "pump" or (form.supply == "fixed" and lacks_curve(job.fields))
    pressure.placeholder = "0" if is_pumped or job.assumes_open_tank else ""
    controls["pump"].note = _pump_note(job)
    controls["test_flow"].note = controls["test_flow"].note or _test_note(job)
    for kind, label in ((Kind.FLOW, "Curve’s flows in"), (Kind.HEAD, "Curve’s heads in")):
        chosen = form.curve_units.get(kind, "")
        options = curve_unit_options(kind, job.system)
        controls[f"curve_{kind}"] = Control(f"pump.{kind}", label, chosen, "", options=options)


def _test_note(job: Job) -> str:
    if job.pitots:
        flow = Figures(job.system)(sum(pitot.flow for pitot in job.pitots), Kind.FLOW)
        pumper = f", and × {PUMPER_FACTOR} at the pumper outlet" if any(each.is_pumper for each in job.pitots) else ""
        return f"Read as {flow}, with Cd {job.pitots[0].cd:g}{pumper}."
    return f"Or {'pitot 2 bar, 65 mm' if job.system.metric else 'pitot 28 psi, 2.5 in'}."


def _pump_note(job: Job) -> str:
    points, maxima = _PUMP_EXAMPLES[job.system.id]
    pump = job.problem.supply if job.problem else None
    if not isinstance(pump, Pump):
        return (
            f"Points as flow:head, like {points}, or two pasted columns, or one duty point. "
            f"Or the two “up to” figures that it is sold by, like {maxima}."
        )
    offer = f" For “up to” figures, write {maxima}." if pump.rated.duty_point else ""
    return curve_as_read(job, pump) + offer

"""The table of fields. It drives parsing, the form, links, OpenAPI and the MCP schema."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from fluids.constants import atm, day, foot

from ..catalog.pipes import FAMILIES, SizeSet
from ..hydraulics.elements import atmosphere
from ..hydraulics.elements.fittings import KMethod
from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.liquids import WATER_DENSITY, Liquid, LiquidKind
from ..hydraulics.ranges import MAX_BORE, MAX_C, MAX_FLOW, MAX_LENGTH, MAX_OUTLETS, MAX_PRESSURE, MIN_BORE, MIN_C
from ..quantities.reading import Quantity, named_unit
from ..quantities.units import FAHRENHEIT, PER_KILOWATT_HOUR, SYSTEMS, Kind
from .errors import ErrorCode, FieldError
from .questions import HEAD_TABLE_VIEW, LOG_VIEW, ChartView, Find

MAX_SEGMENTS = 200
MAX_SIZED_TIMES_OUTLETS = 100_000  # each size is tried against every outlet, so this many take several seconds
MAX_TEXT = 200
MAX_LIST_TEXT = 1000
MAX_PINS = 3
MAX_PIN_TEXT = 32_000  # it must fit in one cell of a workbook
MAX_FITTING_COUNT = 1000
MAX_PUMP_POINTS = 20
MAX_PUMPS = 20
MAX_COMPARED = 8
MAX_REGULATORS_IN_SERIES = 10  # each is solved within the one before it
MAX_VELOCITY = 1e7 * foot
MAX_HEAD = 1e30  # any loss that the ranges below can produce can be solved back
AT_ENDS = "ends"
AT_DRAW_OFFS = "draw-offs"

OPEN_RUN = "open"
CLOSED_CIRCUIT = "closed"

EQUATION_NAMES: dict[str, str] = {
    Equation.HAZEN_WILLIAMS: "Hazen-Williams",
    Equation.NFPA13: "Hazen-Williams (NFPA 13)",
    Equation.EPANET: "Hazen-Williams (EPANET)",
    Equation.DARCY_WEISBACH: "Darcy-Weisbach",
}
LIQUID_NAMES: dict[str, str] = {
    LiquidKind.WATER: "Water",
    LiquidKind.PROPYLENE_GLYCOL: "Propylene glycol",
    LiquidKind.ETHYLENE_GLYCOL: "Ethylene glycol",
    LiquidKind.OTHER: "Another liquid",
}
FIND_NAMES: dict[str, str] = {
    Find.LOSS: "Loss",
    Find.END_PRESSURE: "Pressure at the end",
    Find.INLET_PRESSURE: "Pressure needed",
    Find.FLOW: "Flow",
    Find.DIAMETER: "Pipe size",
    Find.PUMP_HEAD: "Pump head",
    Find.LENGTH: "Length",
    Find.OUTLETS: "Number of outlets",
    Find.C: "C",
}
VIEW_NAMES: dict[str, str] = {
    ChartView.LAYOUT: "Layout",
    ChartView.LOSS_AGAINST_FLOW: "Loss against flow",
    LOG_VIEW: "Loss against flow, on log axes",
    ChartView.SUPPLY_AND_DEMAND: "Supply and demand",
    ChartView.PROFILE: "Profile",
    ChartView.OUTLETS: "Outlets",
    ChartView.FRICTION_TABLE: "Friction table",
    HEAD_TABLE_VIEW: "Friction table, in head",
}


class Syntax(Enum):
    """How a field that is not a quantity is written."""

    CHOICE = auto()
    SIZE = auto()
    FITTINGS = auto()
    PUMP = auto()
    PUMP_SET = auto()
    OUTLET = auto()
    DEVICES = auto()
    NODE = auto()
    FAMILIES = auto()
    TEXT = auto()


class Place(Enum):
    """Where the form shows a field."""

    OPTIONAL = auto()  # it is added by name, or shown when the question needs it; in a run, under its row's arrow
    SUPPLY = auto()
    PUMP = auto()  # it is offered once there is a pump
    LIQUID = auto()  # it is shown with the liquids that take it
    TITLE_BLOCK = auto()  # it is under the title, and changes no result
    PIN = auto()  # it has a column in the table of options
    OWN = auto()  # a template gives it a place of its own


@dataclass(frozen=True, slots=True, eq=False)
class Field:
    """One input, with all that is needed to read it, show it and describe it.

    A field also serves for one quantity within a longer text, such as an outlet's rated pressure.
    """

    name: str  # as links and the API spell it, so it can never change
    kind: Kind | Syntax
    label: str
    help: str  # for OpenAPI and MCP
    default: str = ""  # as it would be typed
    low: float = 0.0  # the range is in SI
    high: float = 0.0
    above_low: bool = False  # the low end itself is refused
    choices: dict[str, str] = field(default_factory=dict)  # the label of each value
    per_segment: bool = False
    other_form: "Field | None" = None  # what the field is when its text names a unit of that other kind
    is_rating: bool = False  # a head or a pressure here is of water, whatever liquid flows
    place: Place = Place.OPTIONAL
    hint: str = ""  # the line under its box, while there is nothing else to say
    plain_label: str = ""  # for the page and for messages, where `label` is jargon that files have come to rely on
    in_brief: str = ""  # how a closed row shows its value, which goes at the {}
    max_length: int = MAX_TEXT

    @property
    def page_label(self) -> str:
        return self.plain_label or self.label

    def in_si(self, quantity: Quantity, liquid: Liquid) -> float:
        assert isinstance(self.kind, Kind)
        return quantity.in_si(self.kind, liquid.rating_water if self.is_rating else liquid)

    def form_of(self, text: str) -> "Field":
        """Gives the field's other form if the text is in that form, and otherwise the field itself."""
        other = self.other_form
        if other and isinstance(other.kind, Kind) and named_unit(text, other.kind):
            return other
        return self

    def briefly(self, text: str) -> str:
        """Says in a few words that the field holds this text, as in "extra length 25%"."""
        return self.in_brief.format(text) if self.in_brief else f"{self.page_label.lower()} {text}"


# Links and workbooks list the fields in this order, so a new field of the whole run goes at the end.
_TABLE = (
    Field(
        "units",
        Syntax.CHOICE,
        "Units",
        "The units of bare numbers and of results: "
        + "; ".join(f"{system.id} is {system.summary}" for system in SYSTEMS.values())
        + ".",
        default="us",
        choices={system.id: system.name for system in SYSTEMS.values()},
        place=Place.OWN,
    ),
    Field(
        "equation",
        Syntax.CHOICE,
        "Equation",
        "The friction equation. Use nfpa13 for fire sprinklers, and darcy-weisbach for hot water or slow flow. "
        "Any other liquid takes darcy-weisbach by default, and no other.",
        default="hazen-williams",
        choices=EQUATION_NAMES,
        place=Place.OWN,
    ),
    Field(
        "solve",
        Syntax.CHOICE,
        "Solve for",
        "What to find. For flow, diameter, length or c, a value given for it is ignored, and the loss field is "
        "needed, except that a supply will do for flow, and a supply, max_velocity or max_variation for diameter. "
        "Diameter sizes the segments whose size is auto, or else all of them. outlets finds the most of one outlet "
        "that each get end_pressure or end_flow, on a supply or within the limits. Length, c and outlets need a single "
        "segment. end-pressure (which needs a supply), inlet-pressure and pump-head give the numbers of loss, and "
        "make that figure the headline of the page. With outlets, end-pressure gives what the supply leaves at "
        "them, and only checks end_pressure.",
        default="loss",
        choices=FIND_NAMES,
        place=Place.OWN,
    ),
    Field(
        "flow",
        Kind.FLOW,
        "Flow",
        "Flow at the inlet. Like any flow, it may be a volume in a time, such as 5 gal in 23 s. "
        "Or a velocity in the first segment such as 2 m/s, or fixture units such as 52 wsfu or "
        "52 wsfu valve, or a heat load with its temperature drop such as 60000 Btu/h @ 20 F or 15 kW @ 10 K. "
        "Required unless solved for, or set by outlets or by the sum of the draw-offs or design flows.",
        high=MAX_FLOW,
        other_form=Field("velocity", Kind.VELOCITY, "Velocity", "", high=MAX_VELOCITY),
    ),
    Field(
        "diameter",
        Kind.DIAMETER,
        "Inside diameter",
        "True inside diameter, not nominal size; or the outside diameter by the wall, as metric pipe is marked: "
        "16 x 2. Give this, or pipe and size.",
        low=MIN_BORE,
        high=MAX_BORE,
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "pipe",
        Syntax.CHOICE,
        "Pipe",
        "A catalogue pipe family, which brings its own bore, C and roughness: its id, or a trade name such as PVC "
        "Sch 40 or PE100 PN10.",
        choices={family.id: family.name for family in FAMILIES.values()},
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "size",
        Syntax.SIZE,
        "Size",
        "The catalogue pipe's nominal size, such as 2, 1-1/2 or DN50; or its outside diameter, such as 3/8 in OD; or "
        "auto, for the least pipe that meets the supply and every limit. Not auto within a loop, unless design "
        "flows settle its flow.",
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "c",
        Kind.NUMBER,
        "Hazen-Williams C",
        "It is the pipe's design C unless given. It is required with diameter, except under darcy-weisbach.",
        low=MIN_C,
        high=MAX_C,
        per_segment=True,
        in_brief="C {}",
    ),
    Field(
        "roughness",
        Kind.DIAMETER,
        "Roughness",
        "Absolute roughness for Darcy-Weisbach, up to 5% of the bore. The pipe's own unless given.",
        high=MAX_BORE,
        per_segment=True,
    ),
    Field(
        "friction_factor",
        Kind.NUMBER,
        "Darcy friction factor",
        "A given f, for this segment alone and under every equation. It takes the place of C and roughness. Four "
        "times Fanning’s.",
        high=1,
        above_low=True,
        per_segment=True,
        hint="It takes the place of C and the roughness.",
        in_brief="f {}",
    ),
    Field(
        "length",
        Kind.LENGTH,
        "Length",
        "Straight length. Required in every segment after the first.",
        default="100",
        high=MAX_LENGTH,
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "fittings",
        Syntax.FITTINGS,
        "Fittings",
        "Names and counts, such as elbow-90:4,gate-valve:1 or 3 elbows, check valve.",
        per_segment=True,
        max_length=MAX_LIST_TEXT,
        place=Place.OWN,
    ),
    Field(
        "k",
        Kind.NUMBER,
        "Minor-loss coefficient",
        "A further K in K v²/2g. Not a sprinkler's K-factor: use outlet.",
        default="0",
        high=1e9,
        per_segment=True,
        hint="The sum of the K values of any other fittings. A sprinkler’s K-factor goes under Outlet.",
        in_brief="minor-loss K {}",
    ),
    Field(
        "extra_length",
        Kind.LENGTH,
        "Extra length",
        "A further equivalent length, used as given; or a share of the length, such as 25%.",
        default="0",
        high=MAX_LENGTH,
        per_segment=True,
        other_form=Field("share", Kind.PERCENT, "Share of the length", "", high=10),
        hint="An allowance for fittings. It may be a share of the length, like 25%.",
    ),
    Field(
        "rise",
        Kind.LENGTH,
        "Rise",
        "The elevation of the segment's end less that of its start; negative for a fall. The last segment of a "
        "loop takes it from the others.",
        default="0",
        low=-MAX_LENGTH,
        high=MAX_LENGTH,
        per_segment=True,
        place=Place.OWN,
        hint="How much higher the end is than the start. A fall is negative.",
    ),
    Field(
        "draw",
        Kind.FLOW,
        "Draw-off",
        "Flow taken off at the segment's far end. Or, in a tree, fixture units such as 4 wsfu or 4 wsfu valve: "
        "each segment then carries the peak for all those beyond it, and flow is blank.",
        default="0",
        high=MAX_FLOW,
        per_segment=True,
        hint="What is used at this segment’s end, such as by a tap.",
        plain_label="Flow used",
    ),
    Field(
        "outlet",
        Syntax.OUTLET,
        "Outlet",
        "What discharges to the air at the segment's end: open (where no pipe goes on), nozzle 1/2 in, nozzle 12 "
        "mm cd 0.62, 7/8 in tip, a sprinkler such as K5.6 (K80 in SI), a rating such as 5 gpm @ 50 psi or 1 gph @ 13 "
        "psi ^0.42, or a fixed flow such as 2 gph. With spacing, the flow may be for a length of line: 0.45 gpm per "
        "100 ft @ 8 psi. With any outlet, water leaves only by outlets and draw-offs: give "
        "end_pressure or end_flow for the demand, or a supply for the flow delivered.",
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "outlets",
        Kind.NUMBER,
        "Number of outlets",
        f"How many such outlets, evenly spaced with the last at the end. Up to {MAX_OUTLETS} in a run.",
        default="1",
        low=1,
        high=MAX_OUTLETS,
        per_segment=True,
        place=Place.OWN,
        hint="They are evenly spaced, with the last at the end.",
        in_brief="{} outlets",
    ),
    Field(
        "spacing",
        Kind.LENGTH,
        "Outlet spacing",
        "The distance between outlets, in place of outlets. Under solve=outlets, the length follows from it.",
        high=MAX_LENGTH,
        above_low=True,
        per_segment=True,
        place=Place.OWN,
        hint="Give this in place of their number.",
        in_brief="{} apart",
    ),
    Field(
        "device",
        Syntax.DEVICES,
        "Meter, backflow preventer or valve",
        "Its pressure drop: 10 psi (fixed), 4 psi @ 30 gpm (rising with flow), Cv 40 or Kv 35. Or a regulator’s "
        "setting, the pressure that it holds after it: PRV 50 psi. Separate several with semicolons; they act in that "
        "order. Each may have a name first, as in RPZ 9.5 psi.",
        per_segment=True,
        in_brief="device {}",
    ),
    Field(
        "need",
        Kind.PRESSURE,
        "Pressure needed here",
        "The minimum pressure at this segment's end, or at its outlets, in place of end_pressure. Any segment may "
        "have one: 0 keeps a high point full.",
        low=-atm,
        high=MAX_PRESSURE,
        per_segment=True,
        hint="The minimum at this segment’s end or outlets. Type 0 to keep a high point full.",
        in_brief="pressure needed {}",
    ),
    Field(
        "label",
        Syntax.TEXT,
        "Label",
        "A name for the segment.",
        per_segment=True,
    ),
    Field(
        "from",
        Syntax.NODE,
        "From",
        "The name of the node where the segment starts: the inlet, which is the first segment's start, or any "
        "segment's to. Blank for the end of the segment above.",
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "to",
        Syntax.NODE,
        "To",
        "The name of the node where the segment ends. Blank for a new node. Two segments that end at one node "
        "make a loop, or parallel pipes.",
        per_segment=True,
        place=Place.OWN,
    ),
    Field(
        "liquid",
        Syntax.CHOICE,
        "Liquid",
        "A glycol needs its concentration. other needs density and viscosity, which imply it. Any but water takes "
        "darcy-weisbach, and heads are of that liquid.",
        default="water",
        choices=LIQUID_NAMES,
        place=Place.OWN,
    ),
    Field(
        "concentration",
        Kind.PERCENT,
        "Concentration",
        "The share of glycol, in % by volume unless it is written like 30% by mass. The maximum is 60% by mass.",
        high=1,
        place=Place.LIQUID,
        hint="It is by volume, unless you type it like 30% by mass.",
    ),
    Field(
        "density",
        Kind.DENSITY,
        "Density",
        "The density of another liquid. It may be a specific gravity, such as sg 0.9.",
        low=0.3 * WATER_DENSITY,
        high=20 * WATER_DENSITY,
        place=Place.LIQUID,
        hint="Or type a specific gravity, like sg 0.9.",
    ),
    Field(
        "viscosity",
        Kind.VISCOSITY,
        "Viscosity",
        "The viscosity of another liquid, in cP, Pa s, cSt, m²/s or ft²/s.",
        low=1e-5,
        high=1e4,
        other_form=Field("kinematic", Kind.KINEMATIC_VISCOSITY, "Value", "", low=1e-8, high=10),
        place=Place.LIQUID,
        hint="Or type it like 100 cSt.",
    ),
    Field(
        "temperature",
        Kind.TEMPERATURE,
        "Temperature",
        "Sets the density and viscosity of water or a glycol. A glycol goes below this range, to its freezing point.",
        default="60 °F",
        low=FAHRENHEIT.to_si(32),
        high=FAHRENHEIT.to_si(210),
        place=Place.OWN,
    ),
    Field(
        "fitting_k",
        Syntax.CHOICE,
        "Fitting K values",
        "typical is one K at every size; crane varies with the bore, and is about half as much in large pipe.",
        default="typical",
        choices={KMethod.TYPICAL: "Typical, the same at every size", KMethod.CRANE: "Crane, by bore"},
        place=Place.OWN,
    ),
    Field(
        "loss",
        Kind.HEAD,
        "Loss",
        "The allowed or measured loss in pipe and fittings, as head or pressure; or a friction rate, such as 1.5 "
        "psi/100 ft; or supply, for all that the supply can spare.",
        high=MAX_HEAD,
    ),
    Field(
        "max_velocity",
        Kind.VELOCITY,
        "Velocity limit",
        "The limit for sizing and for the warning. Without it the warning comes at 10 ft/s, and never under "
        "nfpa13 or with fire hose.",
        high=MAX_VELOCITY,
        above_low=True,
    ),
    Field(
        "max_variation",
        Kind.PERCENT,
        "Outlet spread limit",
        "The limit on (highest - lowest) / mean of the outlets' pressures, for sizing and for the warning. "
        "Without it the warning comes at 20%, and never under nfpa13 or for fixed outlets.",
        high=10,
        above_low=True,
        hint="How far the outlets’ pressures may differ. It is usually 20%.",
    ),
    Field(
        "pressure",
        Kind.PRESSURE,
        "Inlet pressure",
        "Gauge pressure at the inlet; the static pressure with a flow test; the suction pressure (0 unless "
        "given) with a pump alone. In a closed circuit it is the fill pressure at the pump's inlet, and drives no "
        "flow.",
        low=-atm,
        high=MAX_PRESSURE,
        place=Place.SUPPLY,
    ),
    Field(
        "test_flow",
        Kind.FLOW,
        "Test flow",
        "The flow in a hydrant test; or a pitot reading with the outlet's bore, such as pitot 28 psi, 2.5 in, cd "
        "0.8 (cd is 0.9 unless given), or pitot 10 psi, 4 in pumper. Join several outlets by +. A volume in a "
        "time, such as 5 gal in 23 s, is a bucket test at a tap.",
        high=MAX_FLOW,
        above_low=True,
        place=Place.SUPPLY,
    ),
    Field(
        "test_pressure",
        Kind.PRESSURE,
        "Residual pressure",
        "The pressure left at the test's flow. In a bucket test it is 0 unless given.",
        high=MAX_PRESSURE,
        place=Place.SUPPLY,
    ),
    Field(
        "pump",
        Syntax.PUMP,
        "Pump curve",
        f"Up to {MAX_PUMP_POINTS} flow:head points, such as 0:120;500:100;800:60 or 60 gpm @ 0 ft, 50 gpm @ 10 ft. "
        "For a pump sold by its maximum flow and head, which are not a point, write max 17 gpm, max 19 ft. "
        "Bare flows follow units, whatever unit the flow field names; bare heads are in ft or m. "
        "With a flow test, it is a booster or a fire pump on that main.",
        max_length=MAX_LIST_TEXT,
        place=Place.SUPPLY,
    ),
    Field(
        "pumps",
        Syntax.PUMP_SET,
        "Number of pumps",
        f"How many of that pump there are, such as 2 parallel or 2 series. The maximum is {MAX_PUMPS}.",
        place=Place.PUMP,
        hint="Type it like 2 parallel, or 2 series.",
    ),
    Field(
        "speed",
        Kind.PERCENT,
        "Pump speed",
        "The speed in % of the curve's, or like 2400 of 3450 rpm. The curve is scaled by the affinity laws.",
        default="100",
        low=0.01,
        high=2,
        place=Place.PUMP,
        hint="A share of the speed that the curve is for. Or type it like 2400 of 3450 rpm.",
    ),
    Field(
        "pump_at",
        Kind.NUMBER,
        "Pump position",
        "The segment at whose start the pump stands. All flow must pass it, and pressure is then that at the "
        "inlet of segment 1. With no curve it adds whatever head is needed. Left blank, a pump stands at the "
        "inlet.",
        low=1,
        high=MAX_SEGMENTS,
        place=Place.PUMP,
        hint="The segments before it feed the pump, from a main, a tank or a well.",
    ),
    Field(
        "npsh_required",
        Kind.HEAD,
        "NPSH required",
        "The net positive suction head that the pump needs at this flow and speed.",
        high=MAX_LENGTH,
        is_rating=True,
        place=Place.PUMP,
        hint="The maker’s curve gives it as NPSH required. With less, the pump cavitates: it rattles and loses flow.",
        plain_label="Suction head needed",
    ),
    Field(
        "altitude",
        Kind.LENGTH,
        "Altitude",
        "The height above sea level, which sets the air's pressure.",
        default="0",
        low=atmosphere.LOWEST,
        high=atmosphere.HIGHEST,
        hint="A pump can lift less at a height, where the air is thinner.",
        place=Place.PUMP,
    ),
    Field(
        "hose_allowance",
        Kind.FLOW,
        "Hose allowance",
        "A flow taken at the supply. It lowers the pressure of a flow test or a pump, and passes through no pipe.",
        high=MAX_FLOW,
        hint="The fire hoses take this at the supply, so it passes through no pipe.",
    ),
    Field(
        "end_pressure",
        Kind.PRESSURE,
        "Outlet pressure needed",
        "The minimum pressure at the end, or at any outlet. With draw-offs, set needed_at too.",
        default="0",
        low=-atm,
        high=MAX_PRESSURE,
    ),
    Field(
        "end_flow",
        Kind.FLOW,
        "Outlet flow needed",
        "The flow that every outlet must give; or a density times the area of one head, such as 0.15 gpm/ft2 x "
        "130 ft2 or 5 mm/min x 12 m2.",
        high=MAX_FLOW,
    ),
    Field(
        "efficiency",
        Kind.PERCENT,
        "Pump efficiency",
        "The pump's efficiency, which gives the power at its shaft.",
        low=0.01,
        high=1,
        hint="It gives the motor’s load.",
    ),
    Field(
        "title",
        Syntax.TEXT,
        "Title",
        "A title for the calculation sheet.",
        place=Place.OWN,
    ),
    Field(
        "circuit",
        Syntax.CHOICE,
        "Closed circuit",
        "closed is for a heating, cooling or recirculation loop, where all the flow comes back to the inlet. The "
        "segments whose to is the inlet are the return; with none, the far end is. Height cancels, pressure is "
        "the fill pressure, and there can be no draw-off or outlet.",
        default=OPEN_RUN,
        choices={OPEN_RUN: "Off: water leaves the pipe", CLOSED_CIRCUIT: "On: water returns to the pump"},
        place=Place.OWN,
    ),
    Field(
        "needed_at",
        Syntax.CHOICE,
        "Pressure is needed at",
        "Which points need end_pressure. With ends, the outlets do; or with no outlet the far end, and the "
        "draw-offs only if the pipe branches or loops. With draw-offs, every draw-off does as well.",
        default=AT_ENDS,
        choices={AT_DRAW_OFFS: "Every point of use", AT_ENDS: "Only the ends"},
        place=Place.OWN,
    ),
    Field(
        "vapour_pressure",
        Kind.ABSOLUTE_PRESSURE,
        "Vapour pressure",
        "The absolute vapour pressure of another liquid, at its temperature. It sets the NPSH available and where "
        "the liquid boils. Without it, water's is assumed, which is far too low for a fuel or a solvent.",
        high=MAX_PRESSURE,
        place=Place.LIQUID,
        hint="It is absolute, and matters only for a suction lift or a high point.",
    ),
    Field(
        "compare",
        Syntax.FAMILIES,
        "Materials to compare",
        f"Up to {MAX_COMPARED} further pipe families, such as copper-l,pvc-40. The page charts each in the same size, "
        "beside one catalogue pipe. It changes no result.",
        place=Place.OWN,
    ),
    Field(
        "rating",
        Kind.PRESSURE,
        "Pressure rating",
        "The pipe's working pressure as it is marked, such as 160 psi or PN16. It is used as given at any "
        "temperature, in place of the catalogue's rating, and carries over like c.",
        high=MAX_PRESSURE,
        above_low=True,
        per_segment=True,
        is_rating=True,
        hint="The working pressure that is marked on the pipe, like 160 psi or PN16.",
        in_brief="rated {}",
    ),
    Field(
        "closing_time",
        Kind.TIME,
        "Valve closing time",
        "The time in which a valve at the far end stops the flow; 0 is at once. It gives the surge (water hammer), "
        "for water in catalogue pipe that is in series.",
        high=day,
        hint="For the water hammer from a valve at the far end. Type 0 for a sudden stop.",
    ),
    Field(
        "design_flow",
        Kind.FLOW,
        "Zone design flow",
        "In a closed circuit, the flow that this zone is balanced to, or its heat load, such as 20000 Btu/h @ 20 F. "
        "Every way round must pass exactly one, and flow is then blank. It gives the pump's head for the index zone, "
        "and each other zone's balancing_drop and balancing_cv.",
        high=MAX_FLOW,
        above_low=True,
        per_segment=True,
        plain_label="Design flow",
    ),
    Field(
        "view",
        Syntax.CHOICE,
        "Chart on show",
        "The chart that the page opens on, if the job has it. flow is the loss against flow, flow-log is the same on "
        "log axes, and pressure is the profile. table is one catalogue pipe's friction table, and table-head is the "
        "same in head. It changes no result.",
        choices=VIEW_NAMES,
        place=Place.OWN,
    ),
    Field(
        "hours",
        Kind.RUNNING_TIME,
        "Hours of running",
        "The hours that the pump runs in a year. A rate such as 8 h/day is also taken. With efficiency, which should "
        "then include the motor's, it gives energy.",
        high=366 * day,
        hint="In a year. Or type it like 8 h/day.",
    ),
    Field(
        "energy_price",
        Kind.ENERGY_PRICE,
        "Energy price",
        "The price of a kWh, in any currency. With hours it gives energy_cost.",
        high=PER_KILOWATT_HOUR.to_si(1e9),
        hint="It may be in any currency.",
    ),
    Field("project", Syntax.TEXT, "Project", "The project, for the sheet's title block.", place=Place.TITLE_BLOCK),
    Field("by", Syntax.TEXT, "By", "Who made the calculation.", place=Place.TITLE_BLOCK),
    Field("checked", Syntax.TEXT, "Checked by", "Who checked the calculation.", place=Place.TITLE_BLOCK),
    Field(
        "remarks",
        Syntax.TEXT,
        "Remarks",
        "Remarks for the sheet's title block.",
        place=Place.TITLE_BLOCK,
        max_length=MAX_LIST_TEXT,
    ),
    *(
        Field(
            f"pin{number}",
            Syntax.TEXT,
            f"Option {number}",
            "Another calculation to compare with this one: the query of its url, without pins of its own. Its title "
            "names it. The reply has it under pins, in this request's units.",
            place=Place.PIN,
            max_length=MAX_PIN_TEXT,
        )
        for number in range(1, MAX_PINS + 1)
    ),
    Field(
        "sizes",
        Syntax.CHOICE,
        "Sizes to choose from",
        "What sizing chooses from. Give usual, which leaves out sizes that are seldom stocked, such as 5/8 in copper "
        "and 3-1/2 in steel; or all. original is the sizes of Headloss 1.3.0, for links that were made then.",
        default=SizeSet.ORIGINAL.value,
        choices={
            SizeSet.USUAL: "The usual sizes",
            SizeSet.ALL: "Every size",
            SizeSet.ORIGINAL: "As in version 1.3",
        },
        place=Place.OWN,
    ),
)
# It holds the others, so it has no place among them in the form, a plain link or a workbook.
PACKED = Field("z", Syntax.TEXT, "Packed link", "The z of a long link from the page, which holds all its fields.")

FIELDS = {field.name: field for field in _TABLE}
SEGMENT_FIELDS = tuple(field.name for field in _TABLE if field.per_segment)
NODE_FIELDS = ("from", "to")
ENERGY_FIELDS = ("hours", "energy_price")


def fields_placed(place: Place, per_segment: bool = False) -> tuple[str, ...]:
    return tuple(field.name for field in _TABLE if field.place is place and field.per_segment == per_segment)


def starting_with(first: tuple[str, ...], names: Iterable[str]) -> tuple[str, ...]:
    """Puts some names in a chosen order. Any other, such as a field that is added later, follows them.

    >>> starting_with(("c", "a"), "abc")
    ('c', 'a', 'b')
    """
    return tuple(dict.fromkeys((*first, *names)))


SUPPLY_FIELDS = fields_placed(Place.SUPPLY)
PIN_FIELDS = fields_placed(Place.PIN)
TITLE_BLOCK_FIELDS = fields_placed(Place.TITLE_BLOCK)
# These two are in the order that the form shows them in.
OPTIONAL_FIELDS = starting_with(("flow", "hose_allowance", "end_pressure", "end_flow"), fields_placed(Place.OPTIONAL))
OPTIONAL_SEGMENT_FIELDS = starting_with(
    ("device", "draw", "need", "k", "extra_length", "label"), fields_placed(Place.OPTIONAL, per_segment=True)
)


def segment_field(number: int, name: str) -> str:
    """Gives the name that a link has for a segment's field. The first segment's have no prefix."""
    return name if number == 1 else f"s{number}.{name}"


# For each segment's number, the names that a link gives its fields.
SEGMENT_NAMES = {
    number: {name: segment_field(number, name) for name in SEGMENT_FIELDS} for number in range(1, MAX_SEGMENTS + 1)
}


class NamedField(NamedTuple):
    """What a name in a link stands for. `s3.length` is the field `length` of segment 3."""

    segment_number: int  # counted from 1; it is 1 for a field of the whole run too
    field: Field


# Every name that a link may hold, in the order that links are written in.
NAMES = {name: NamedField(1, field) for name, field in FIELDS.items()} | {
    full_name: NamedField(number, FIELDS[name])
    for number, names in SEGMENT_NAMES.items()
    for name, full_name in names.items()
}


def segment_count(fields: dict[str, str]) -> int:
    return max((NAMES[name].segment_number for name in fields), default=1)


def with_segment(label: str, name: str) -> str:
    """Adds to a field's label the number of its segment, after the first."""
    number = NAMES[name].segment_number
    return label if number == 1 else f"{label}, segment {number}"


def what_is_found(find: str) -> str:
    """Names what a question finds, for a sentence."""
    return "C" if find == Find.C else f"the {FIND_NAMES[find].lower()}"


def fault(name: str, cause: str, code: ErrorCode = ErrorCode.BAD_INPUT) -> FieldError:
    """Makes an error whose message starts with the field's label."""
    return FieldError(name, cause, with_segment(NAMES[name].field.page_label, name), code)

"""Every question that the fields can ask, what it needs and what it shows. It is decided here, and nowhere else."""

from dataclasses import dataclass
from enum import Enum, IntEnum, StrEnum

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.supplies import OPEN_TANK
from ..hydraulics.solving.problem import FlowSetBy, Problem, Unknown

_MOST_OUTLETS_LISTED = 10  # more are charted first, with their table folded


class Find(StrEnum):
    """The values of `solve`."""

    LOSS = "loss"  # the default, under which the other fields choose the headline
    END_PRESSURE = "end-pressure"
    INLET_PRESSURE = "inlet-pressure"
    FLOW = "flow"
    DIAMETER = "diameter"
    PUMP_HEAD = "pump-head"
    LENGTH = "length"
    C = "c"

    @property
    def unknown(self) -> Unknown:
        """A pressure or a pump's head comes with the loss, and takes no search."""
        return Unknown.__members__.get(self.name, Unknown.LOSS)

    @property
    def in_circuit(self) -> "Find":
        """What this asks of a closed circuit, whose loss and pressure needed are both just the pump's head."""
        return Find.PUMP_HEAD if self.unknown is Unknown.LOSS else self

    @property
    def needs_one_segment(self) -> bool:
        return self in (Find.LENGTH, Find.C)


# What fields that name nothing to find are asking for, by their headline.
_FOUND_BY_HEADLINE = {
    "outlet": Find.END_PRESSURE,
    "required": Find.INLET_PRESSURE,
    "demand": Find.INLET_PRESSURE,
    "delivered": Find.FLOW,
    "head": Find.PUMP_HEAD,
}


class Scope(IntEnum):
    """How much of the run is shown. Each includes the one before."""

    LOSS = 1
    PRESSURES = 2  # the profile, and the pressure required at the inlet
    ENDS = 3  # what feeds it and what it must deliver; losses are then given as pressure


class Question(Enum):
    """The first whose needs are all given is the one asked. `question_checks.py` says what each word of them means.

    It shows the figures named, from `results/summary/stats.py`: the headline, then the first few others that apply.
    """

    # fmt: off
    # Those that leave the flow open find one figure, and then show the run as the first other one that applies.
    SIZE            = "solve=diameter",             "solved outlet spread total pressure_loss velocity friction"
    C               = "solve=c",                    "solved outlet spread total pressure_loss velocity friction"
    LENGTH          = "solve=length",               "solved outlet spread total pressure_loss velocity friction"
    CIRCUIT_FLOW    = "solve=flow closed",          "solved head top velocity power pressure_loss"
    PUMPED_FLOW     = "solve=flow flow pump",       "solved head power total pressure_loss friction velocity"
    FLOW            = "solve=flow flow",            "solved total pressure_loss friction velocity"
    CLOSED_CIRCUIT = (
        "closed", "head available margin top velocity power pressure_loss", FlowSetBy.INLET, Scope.PRESSURES
    )
    OUTLET_PRESSURE = "solve=end-pressure outlets", "outlet delivered spread total velocity"
    PRESSURE_NEEDED = "solve=inlet-pressure",       "required margin outlet spread total velocity friction"
    PUMP_HEAD       = "pump-head",                  "head power discharge required total velocity"

    OUTLETS_AT_FLOW = "outlets flow",            "demand margin outlet spread total velocity",  FlowSetBy.INLET
    DEMAND          = "outlets need",            "demand margin outlet spread total velocity",  FlowSetBy.NEEDS
    OPEN_END_FLOW   = "outlets supply open-end", "delivered head power total friction velocity", FlowSetBy.SUPPLY
    OPERATING_POINT = "outlets supply",          "delivered outlet spread head total velocity", FlowSetBy.SUPPLY
    WEAKEST_OUTLET  = "fixed-outlets supply",    "outlet spread margin total velocity",         FlowSetBy.NEEDS
    FIXED_DEMAND    = "fixed-outlets",           "demand outlet spread total velocity",         FlowSetBy.NEEDS
    END_PRESSURE    = "supply",                  "outlet required available total velocity",    FlowSetBy.INLET
    INLET_PRESSURE  = "delivery",                "required head total friction velocity",       FlowSetBy.INLET
    RUN_LOSS        = "segments", "total pressure_loss friction velocity required", FlowSetBy.INLET, Scope.PRESSURES
    SLOPING_PIPE    = "rise",     "friction total pressure_loss velocity required", FlowSetBy.INLET, Scope.PRESSURES
    LEVEL_PIPE      = "",         "friction total pressure_loss velocity",          FlowSetBy.INLET, Scope.LOSS
    # fmt: on

    def __init__(
        self, needs: str, figures: str, flow_set_by: FlowSetBy | None = None, scope: Scope = Scope.ENDS
    ) -> None:
        self.needs = set(needs.split())
        self.flow_set_by = flow_set_by
        self.scope = scope
        self.headline, *self.support = figures.split()


@dataclass(frozen=True, slots=True)
class Asked:
    find: Find  # as named, or else as the other fields imply
    question: Question
    shown_as: Question  # the same, unless that only finds a figure
    flow_set_by: FlowSetBy
    finds_flow: bool
    adds_pump: bool  # the head sought is that of a pump which is not yet in the supply
    shows_pump: bool  # even where no supply falls short
    first_chart: str  # after the layout, in a system that branches or loops

    def shows(self, scope: Scope) -> bool:
        return self.shown_as.scope >= scope


def ask(find: Find, given: set[str], problem: Problem) -> Asked:
    applying = [question for question in Question if question.needs <= given]
    shown_as, flow_set_by = next((question, question.flow_set_by) for question in applying if question.flow_set_by)
    run = problem.run
    has_ends = shown_as.scope is Scope.ENDS
    # Any pipe takes some head. It is put as a pump's where water is lifted or pressed, but not for sprinklers.
    may_need_pump = "no-supply" in given and run.equation is not Equation.NFPA13 and (has_ends or run.climbs)
    if run.outlet_count > _MOST_OUTLETS_LISTED:
        chart = "outlets"
    elif "no-curve" in given and "closed" not in given:
        chart = "pressure"
    elif has_ends and (run.climbs or run.falls) and problem.supply in (None, OPEN_TANK):
        chart = "pressure"  # a lift or a fall explains itself better than a supply of nothing does
    else:
        chart = "supply" if problem.supply else "flow"
    question = applying[0]
    return Asked(
        find=_FOUND_BY_HEADLINE.get(question.headline, find) if find is Find.LOSS else find,
        question=question,
        shown_as=shown_as,
        flow_set_by=flow_set_by,
        finds_flow=find is Find.FLOW or flow_set_by is FlowSetBy.SUPPLY,
        adds_pump=question is Question.PUMP_HEAD and "pump" not in given,
        shows_pump=may_need_pump or bool({"pump", "pump-head", "efficiency"} & given),
        first_chart=chart,
    )

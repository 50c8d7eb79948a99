"""The table of questions: what each one needs to be given, and which figures answer it.

The question is decided here, and nowhere else. `question_checks.py` works out what the fields give.
"""

from dataclasses import dataclass
from enum import Enum, Flag, IntEnum, StrEnum, auto
from functools import lru_cache

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.supplies import OPEN_TANK
from ..hydraulics.solving.problem import FlowSetBy, Problem, Unknown

_MOST_OUTLETS_LISTED = 10  # more than this are charted first, with their table folded


class Find(StrEnum):
    """What the user chose to find: the values of the `solve` field."""

    LOSS = "loss"  # the default, under which the other fields choose the headline
    END_PRESSURE = "end-pressure"
    INLET_PRESSURE = "inlet-pressure"
    FLOW = "flow"
    DIAMETER = "diameter"
    PUMP_HEAD = "pump-head"
    LENGTH = "length"
    OUTLETS = "outlets"
    C = "c"

    @property
    def unknown(self) -> Unknown:
        """What the solver must search for. A pressure or a pump's head comes with the loss, and takes no search."""
        return Unknown.__members__.get(self.name, Unknown.LOSS)

    @property
    def in_circuit(self) -> "Find":
        """What this asks of a closed circuit. It has no outlets, and its loss and its need are the pump's head."""
        return Find.PUMP_HEAD if self.unknown in (Unknown.LOSS, Unknown.OUTLETS) else self

    @property
    def needs_one_segment(self) -> bool:
        return self in (Find.LENGTH, Find.OUTLETS, Find.C)


class Given(Flag):
    """Facts about the fields, from which the question is chosen. They combine with `|`."""

    NOTHING = 0
    FLOW = auto()  # the inlet's flow is given, or is to be found by a search
    OUTLETS = auto()  # some outlet's flow follows its pressure
    FIXED_OUTLETS = auto()  # there are outlets, and all of them are fixed
    OPEN_END = auto()  # the only outlet is the pipe's own end
    NEED = auto()  # some point needs a pressure or a flow, and that is to be met and not only checked
    SUPPLY = auto()  # there is a pressure, a flow test or a pump's curve to spend
    PUMP_CURVE = auto()
    PUMP_WITHOUT_CURVE = auto()  # a pump is placed, and adds whatever head is needed
    CLOSED_CIRCUIT = auto()
    EFFICIENCY = auto()
    PUMP_HEAD_WANTED = auto()  # it is asked for by name, or implied by a pump with no curve or by an efficiency
    DELIVERY = auto()  # something says that the pressure at the inlet matters, such as a pressure needed
    LIMIT = auto()  # there is a loss, a velocity or a spread to size by
    SEVERAL_SEGMENTS = auto()
    RISE = auto()  # the run climbs or falls
    MORE_THAN_RATE = auto()  # fittings, or a length other than 100, make the total loss differ from the loss per 100


_OF_A_PUMP = Given.PUMP_CURVE | Given.PUMP_HEAD_WANTED | Given.EFFICIENCY


class StatName(StrEnum):
    """The figures that some question leads with, by their keys in `results/result_table.py`."""

    SOLVED = "solved"  # the flow, size, C, length or number of outlets that was searched for
    LENGTH = "length"
    FRICTION_RATE = "loss_per_100"
    TOTAL_LOSS = "total_loss"
    PRESSURE_LOSS = "pressure_loss"
    VELOCITY = "highest_velocity"
    REQUIRED_PRESSURE = "required_pressure"
    OUTLET_PRESSURE = "outlet_pressure"
    TOP_PRESSURE = "top_pressure"
    MARGIN = "margin"
    AVAILABLE_FLOW = "available_flow"
    DEMAND = "demand"  # the outlets' flow, with the pressure that it takes
    DELIVERED_FLOW = "flow"
    SPREAD = "pressure_variation"
    PUMP_HEAD = "total_dynamic_head"
    POWER = "power"
    DISCHARGE_PRESSURE = "discharge_pressure"


class ChartView(StrEnum):
    """The charts that can be shown: the values of the `view` field."""

    LOSS_AGAINST_FLOW = "flow"
    SUPPLY_AND_DEMAND = "supply"
    PROFILE = "pressure"
    OUTLETS = "outlets"
    LAYOUT = "layout"
    FRICTION_TABLE = "table"


# The further values of `view`, each with the chart that it shows in another way.
LOG_VIEW = "flow-log"
HEAD_TABLE_VIEW = "table-head"
VIEW_VARIANTS = {LOG_VIEW: ChartView.LOSS_AGAINST_FLOW, HEAD_TABLE_VIEW: ChartView.FRICTION_TABLE}


class Scope(IntEnum):
    """How much of the run is shown. Each scope includes the one before it."""

    LOSS = 1
    PRESSURES = 2  # the profile, and the pressure required at the inlet
    ENDS = 3  # what feeds the run and what it must deliver; losses are then given as pressure


@dataclass(frozen=True, kw_only=True)
class _Rule:
    """When a question is the one asked, and how it is answered."""

    find: Find | None = None  # None fits any value of `solve`
    needs: Given = Given.NOTHING
    headline: StatName
    support: tuple[StatName, ...]  # the first few of these that apply are shown under the headline

    # A question that leaves `flow_set_by` open only finds one figure. The run is then solved and shown as for the
    # first other question that fits.
    flow_set_by: FlowSetBy | None = None
    scope: Scope = Scope.ENDS


_LOSSES = (StatName.TOTAL_LOSS, StatName.PRESSURE_LOSS, StatName.FRICTION_RATE, StatName.VELOCITY)
_LOSS_IN_BRIEF = (StatName.TOTAL_LOSS, StatName.VELOCITY)
_AT_THE_OUTLETS = (StatName.OUTLET_PRESSURE, StatName.SPREAD)
_OF_ONE_PIPE = (StatName.TOTAL_LOSS, StatName.PRESSURE_LOSS, StatName.VELOCITY)
_OF_A_SEARCH = (*_AT_THE_OUTLETS, *_OF_ONE_PIPE, StatName.FRICTION_RATE)
_OF_A_CIRCUIT = (StatName.TOP_PRESSURE, StatName.VELOCITY, StatName.POWER, StatName.PRESSURE_LOSS)
_OF_A_DEMAND = (StatName.MARGIN, *_AT_THE_OUTLETS, *_LOSS_IN_BRIEF)


class Question(Enum):
    """Every question that the fields can ask, in order of precedence. The first that fits is the one asked."""

    SIZE = _Rule(find=Find.DIAMETER, headline=StatName.SOLVED, support=_OF_A_SEARCH)
    C = _Rule(find=Find.C, headline=StatName.SOLVED, support=_OF_A_SEARCH)
    LENGTH = _Rule(find=Find.LENGTH, headline=StatName.SOLVED, support=_OF_A_SEARCH)
    OUTLET_COUNT = _Rule(
        find=Find.OUTLETS,
        headline=StatName.SOLVED,
        support=(StatName.LENGTH, *_AT_THE_OUTLETS, StatName.DEMAND, StatName.VELOCITY),
    )
    CIRCUIT_FLOW = _Rule(
        find=Find.FLOW,
        needs=Given.CLOSED_CIRCUIT,
        headline=StatName.SOLVED,
        support=(StatName.PUMP_HEAD, *_OF_A_CIRCUIT),
    )
    PUMPED_FLOW = _Rule(
        find=Find.FLOW,
        needs=Given.FLOW | Given.PUMP_CURVE,
        headline=StatName.SOLVED,
        support=(StatName.PUMP_HEAD, StatName.POWER, *_LOSSES),
    )
    FLOW = _Rule(find=Find.FLOW, needs=Given.FLOW, headline=StatName.SOLVED, support=_LOSSES)
    CLOSED_CIRCUIT = _Rule(
        needs=Given.CLOSED_CIRCUIT,
        headline=StatName.PUMP_HEAD,
        support=(StatName.AVAILABLE_FLOW, StatName.MARGIN, *_OF_A_CIRCUIT),
        flow_set_by=FlowSetBy.INLET,
        scope=Scope.PRESSURES,
    )
    OUTLET_PRESSURE = _Rule(
        find=Find.END_PRESSURE,
        needs=Given.OUTLETS,
        headline=StatName.OUTLET_PRESSURE,
        support=(StatName.DELIVERED_FLOW, StatName.SPREAD, *_LOSS_IN_BRIEF),
    )
    PRESSURE_NEEDED = _Rule(
        find=Find.INLET_PRESSURE,
        headline=StatName.REQUIRED_PRESSURE,
        support=(*_OF_A_DEMAND, StatName.FRICTION_RATE),
    )
    PUMP_HEAD = _Rule(
        needs=Given.PUMP_HEAD_WANTED,
        headline=StatName.PUMP_HEAD,
        support=(StatName.POWER, StatName.DISCHARGE_PRESSURE, StatName.REQUIRED_PRESSURE, *_LOSS_IN_BRIEF),
    )
    OUTLETS_AT_FLOW = _Rule(
        needs=Given.OUTLETS | Given.FLOW,
        headline=StatName.DEMAND,
        support=_OF_A_DEMAND,
        flow_set_by=FlowSetBy.INLET,
    )
    DEMAND = _Rule(
        needs=Given.OUTLETS | Given.NEED,
        headline=StatName.DEMAND,
        support=_OF_A_DEMAND,
        flow_set_by=FlowSetBy.NEEDS,
    )
    OPEN_END_FLOW = _Rule(
        needs=Given.OUTLETS | Given.SUPPLY | Given.OPEN_END,
        headline=StatName.DELIVERED_FLOW,
        support=(StatName.PUMP_HEAD, StatName.POWER, StatName.TOTAL_LOSS, StatName.FRICTION_RATE, StatName.VELOCITY),
        flow_set_by=FlowSetBy.SUPPLY,
    )
    OPERATING_POINT = _Rule(
        needs=Given.OUTLETS | Given.SUPPLY,
        headline=StatName.DELIVERED_FLOW,
        support=(*_AT_THE_OUTLETS, StatName.PUMP_HEAD, *_LOSS_IN_BRIEF),
        flow_set_by=FlowSetBy.SUPPLY,
    )
    WEAKEST_OUTLET = _Rule(
        needs=Given.FIXED_OUTLETS | Given.SUPPLY,
        headline=StatName.OUTLET_PRESSURE,
        support=(StatName.SPREAD, StatName.MARGIN, *_LOSS_IN_BRIEF),
        flow_set_by=FlowSetBy.NEEDS,
    )
    FIXED_DEMAND = _Rule(
        needs=Given.FIXED_OUTLETS,
        headline=StatName.DEMAND,
        support=(*_AT_THE_OUTLETS, *_LOSS_IN_BRIEF),
        flow_set_by=FlowSetBy.NEEDS,
    )
    END_PRESSURE = _Rule(
        needs=Given.SUPPLY,
        headline=StatName.OUTLET_PRESSURE,
        support=(StatName.REQUIRED_PRESSURE, StatName.AVAILABLE_FLOW, *_LOSS_IN_BRIEF),
        flow_set_by=FlowSetBy.INLET,
    )
    INLET_PRESSURE = _Rule(
        needs=Given.DELIVERY,
        headline=StatName.REQUIRED_PRESSURE,
        support=(StatName.PUMP_HEAD, StatName.TOTAL_LOSS, StatName.FRICTION_RATE, StatName.VELOCITY),
        flow_set_by=FlowSetBy.INLET,
    )
    RUN_LOSS = _Rule(
        needs=Given.SEVERAL_SEGMENTS,
        headline=StatName.TOTAL_LOSS,
        support=(StatName.PRESSURE_LOSS, StatName.FRICTION_RATE, StatName.VELOCITY, StatName.REQUIRED_PRESSURE),
        flow_set_by=FlowSetBy.INLET,
        scope=Scope.PRESSURES,
    )
    PIPE_TOTAL = _Rule(
        needs=Given.MORE_THAN_RATE,
        headline=StatName.TOTAL_LOSS,
        support=(StatName.PRESSURE_LOSS, StatName.VELOCITY, StatName.REQUIRED_PRESSURE),
    )
    SLOPING_PIPE = _Rule(
        needs=Given.RISE,
        headline=StatName.FRICTION_RATE,
        support=(*_OF_ONE_PIPE, StatName.REQUIRED_PRESSURE),
        flow_set_by=FlowSetBy.INLET,
        scope=Scope.PRESSURES,
    )
    LEVEL_PIPE = _Rule(
        headline=StatName.FRICTION_RATE,
        support=_OF_ONE_PIPE,
        flow_set_by=FlowSetBy.INLET,
        scope=Scope.LOSS,
    )

    def fits(self, find: Find, given: Given) -> bool:
        return self.value.find in (None, find) and self.value.needs in given

    @property
    def headline(self) -> StatName:
        return self.value.headline

    @property
    def support(self) -> tuple[StatName, ...]:
        return self.value.support


# Fields that name nothing to find are taken to ask for whatever their headline is.
_FOUND_BY_HEADLINE = {
    StatName.OUTLET_PRESSURE: Find.END_PRESSURE,
    StatName.REQUIRED_PRESSURE: Find.INLET_PRESSURE,
    StatName.DEMAND: Find.INLET_PRESSURE,
    StatName.DELIVERED_FLOW: Find.FLOW,
    StatName.PUMP_HEAD: Find.PUMP_HEAD,
}


@dataclass(frozen=True, slots=True)
class Asked:
    """The question that one job asks, with what follows from it for the way that the answer is shown."""

    find: Find  # as it was named, or else as the other fields imply
    question: Question
    shown_as: Question  # the same question, unless that one only finds a figure
    finds_flow: bool
    adds_pump: bool  # the head sought is that of a pump which is not yet in the supply
    has_pump: bool  # a pump is part of the job, or is what it asks for
    shows_pump: bool  # the pump's duty is shown even where no supply falls short
    first_chart: ChartView  # in a system that branches or loops, the layout comes before it

    def shows(self, scope: Scope) -> bool:
        return self.shown_as.value.scope >= scope


@lru_cache(maxsize=1024)
def _fitting(find: Find, given: Given) -> tuple[Question, ...]:
    return tuple(question for question in Question if question.fits(find, given))


def ask(find: Find, given: Given, problem: Problem) -> tuple[Asked, FlowSetBy]:
    """Chooses the question, and says what sets the flow under it."""
    fitting = _fitting(find, given)
    question = fitting[0]
    shown_as, flow_set_by = next((each, each.value.flow_set_by) for each in fitting if each.value.flow_set_by)
    shows_ends = shown_as.value.scope is Scope.ENDS
    asked = Asked(
        find=_FOUND_BY_HEADLINE.get(question.headline, find) if find is Find.LOSS else find,
        question=question,
        shown_as=shown_as,
        finds_flow=find is Find.FLOW or flow_set_by is FlowSetBy.SUPPLY,
        adds_pump=question is Question.PUMP_HEAD and Given.PUMP_CURVE not in given,
        has_pump=bool(given & _OF_A_PUMP),
        shows_pump=_shows_pump(given, problem, shows_ends),
        first_chart=_first_chart(given, problem, shows_ends),
    )
    return asked, flow_set_by


def _shows_pump(given: Given, problem: Problem, shows_ends: bool) -> bool:
    if given & _OF_A_PUMP:
        return True
    if Given.SUPPLY in given or problem.run.equation is Equation.NFPA13:
        return False
    # Any pipe takes some head. It is put as a pump's where water is lifted or must be delivered under pressure.
    return shows_ends or problem.run.climbs


def _first_chart(given: Given, problem: Problem, shows_ends: bool) -> ChartView:
    if problem.run.outlet_count > _MOST_OUTLETS_LISTED or problem.unknown is Unknown.OUTLETS:
        return ChartView.OUTLETS
    if Given.PUMP_WITHOUT_CURVE in given and Given.CLOSED_CIRCUIT not in given:
        return ChartView.PROFILE
    if shows_ends and Given.RISE in given and problem.supply in (None, OPEN_TANK):
        return ChartView.PROFILE  # a lift or a fall explains itself better than a supply of nothing does
    return ChartView.SUPPLY_AND_DEMAND if problem.supply else ChartView.LOSS_AGAINST_FLOW

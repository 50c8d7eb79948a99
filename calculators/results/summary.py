"""The result in brief: one headline that answers the question asked, and the figures that go under it."""

from dataclasses import dataclass, replace

from ..hydraulics.solving.problem import Unknown
from ..inputs.questions import Find, Question, StatName
from ..quantities.text import capitalised
from ..quantities.units import Kind
from .alternatives import once_per_answer
from .answer import Answer
from .available_flow import is_too_fast_to_use
from .names import liquid_name
from .result_table import TABLE, stats_for
from .sheet import wall_words
from .stats import Stat
from .vacuum import gravity_is_enough, place_of_boiling, with_crest_kept_full

_MOST_SHOWN = 4
_MOST_KINDS_NAMED = 3
_INLET_PRESSURES = (StatName.DEMAND, StatName.REQUIRED_PRESSURE)


@dataclass(frozen=True, slots=True)
class Summary:
    """What the result's card shows."""

    headline: Stat
    stats: list[Stat]  # the few figures that are shown under the headline
    more: list[Stat]  # the figures that are folded away
    subject: str  # the flow and the pipe, in a phrase
    falls_short: bool
    why_impossible: str  # blank unless the headline is known not to be able to happen
    qualifier: str  # says that a headline in feet or metres is a head

    @property
    def statement(self) -> str:
        caveat = " (cannot happen)" if self.why_impossible else ""
        return f"{self.headline.label} {self.headline.text}{caveat}"

    @property
    def description(self) -> str:
        return f"{self.subject}. " + "; ".join(f"{stat.label}: {stat.text}" for stat in self.stats) + "."


def _gives_demand(answer: Answer, headline: StatName) -> bool:
    """Whether the headline holds both the outlets' flow and the pressure that it takes."""
    return headline in _INLET_PRESSURES and answer.run.outlet_count > 0


def _one_pipe(answer: Answer) -> str:
    segment = answer.run.segments[0]
    names_wall = answer.run.equation.uses_c or segment.friction_factor
    return answer.names.pipe(0) + (f", {wall_words(answer, segment, digits=4)}" if names_wall else "")


def _subject(answer: Answer, headline: StatName) -> str:
    """Says in a phrase what flows, and through what. A flow that is already in the headline is left out."""
    run = answer.run
    pipe = f"{len(run.segments)} segments" if answer.has_several_segments else _one_pipe(answer)
    if answer.circuit:
        pipe += ", in a closed circuit"
    if run.outlet_count > 1:
        pipe += f", to {run.outlet_count} outlets"

    flow_is_found = headline is StatName.DELIVERED_FLOW or answer.problem.unknown is Unknown.FLOW
    what_flows = []
    is_pumps_duty = headline is StatName.PUMP_HEAD and answer.pump and answer.has_several_segments
    if not (flow_is_found or is_pumps_duty or _gives_demand(answer, headline)):
        what_flows.append(answer.show.given(answer.problem.flow, Kind.FLOW))
    if not answer.liquid.is_water:
        what_flows.append(liquid_name(answer.liquid))
    flowing = " of ".join(what_flows)
    if heat_load := answer.job.heat_load:
        flowing += f", at a drop of {heat_load.drop_words},"
    return capitalised(f"{flowing} through {pipe}".strip(", "))


def picture_heading(answer: Answer) -> list[str]:
    """Gives the lines over a chart that is saved as a picture: any title, and then the flow and the pipe."""
    pipe = _one_pipe(answer)
    if answer.has_several_segments:
        kinds = dict.fromkeys(each.family.name if each.family else "pipe by its bore" for each in answer.job.pipes)
        listed = " and ".join(kinds) if len(kinds) <= _MOST_KINDS_NAMED else f"{len(kinds)} kinds of pipe"
        pipe = f"{len(answer.run.segments)} segments of {listed}"
    flow = f"{answer.show.given(answer.problem.flow, Kind.FLOW)} of {liquid_name(answer.liquid)}"
    return list(filter(None, (answer.job.title, f"{flow} through {pipe}")))


def _repeats(answer: Answer, headline: StatName) -> set[StatName]:
    """Names the figures that would only say the headline again."""
    repeats = {headline, StatName.DELIVERED_FLOW}
    spends_whole_supply = answer.problem.unknown is Unknown.FLOW and answer.state.margin == 0
    if headline is StatName.PUMP_HEAD and answer.problem.pump_site:
        repeats.add(StatName.REQUIRED_PRESSURE)
    elif headline is StatName.DELIVERED_FLOW or spends_whole_supply:
        repeats.update(_INLET_PRESSURES, (StatName.SOLVED, StatName.AVAILABLE_FLOW, StatName.MARGIN))
    elif answer.problem.unknown is Unknown.FLOW and not answer.problem.gives_loss and answer.run.regulators:
        repeats.add(StatName.AVAILABLE_FLOW)
    elif _gives_demand(answer, headline):
        repeats.update(_INLET_PRESSURES)
    return repeats


def _without_meaning(answer: Answer) -> set[StatName]:
    """Names the figures that are true by the arithmetic, but that nobody could act on."""
    names: set[StatName] = set()
    if answer.state.required_pressure < 0:  # no gauge would show it, and the margin says what there is to spare
        names.update(_INLET_PRESSURES)
    if is_too_fast_to_use(answer):
        names.add(StatName.AVAILABLE_FLOW)
    return names


def _with_detail(headline: Stat, detail: str) -> Stat:
    return replace(headline, detail="; ".join(filter(None, (headline.detail, detail))))


def _how_balanced(answer: Answer) -> str:
    if not answer.run.wiring.in_loops:
        return ""
    balancing = answer.run.balancing
    return f"the index zone is {answer.names.zone(balancing.index_zone)}" if balancing else "unbalanced"


def _with_governing_point(answer: Answer, headline: Stat) -> Stat:
    """Names the point that the result is set by, unless the headline is already that point's own pressure."""
    if answer.circuit:
        return _with_detail(headline, _how_balanced(answer))
    if not answer.solution.has_governing_point:
        return headline
    is_of_an_outlet = answer.asked.question.headline is StatName.OUTLET_PRESSURE and answer.run.outlet_count > 0
    if is_of_an_outlet and answer.state.weakest_outlet is answer.state.governing:
        return headline
    weakest = f"the weakest point is {answer.names.governing}"
    if (
        answer.asked.find in (Find.INLET_PRESSURE, Find.PUMP_HEAD)
        and answer.state.neediest is not answer.state.governing
    ):
        weakest = f"set by {answer.names.place(answer.state.neediest)}"
    return _with_detail(headline, weakest)


def _headline(answer: Answer, stats: dict[str, Stat]) -> Stat:
    name = answer.asked.question.headline
    if answer.asked.question is Question.PIPE_TOTAL:
        total = stats[name]
        return replace(total, detail=f"{total.detail}; the pipe loses {stats[StatName.FRICTION_RATE].text}")
    if name not in _INLET_PRESSURES or not gravity_is_enough(answer):
        return stats[name]
    # No gauge would show the pressure required, which is below zero.
    flow = answer.show(answer.state.flow, Kind.FLOW)
    spare = answer.show(-answer.state.required_pressure, Kind.PRESSURE)
    return Stat("Pressure required at the inlet", "None", "", f"gravity is more than enough for {flow}, by {spare}")


def answer_in_words(answer: Answer, instead_of: Answer) -> str:
    """Gives the headline as a clause, for a message that offers the answer to another reading of the inputs."""
    headline = _headline(answer, stats_for(answer))
    if headline.number == "None":
        return headline.detail  # the detail says why no pump, or no pressure, is needed
    if answer.asked.question is instead_of.asked.question:
        return f"the answer is {headline.text}"
    return f"the answer is {headline.text} ({headline.label.lower()})"


def _why_impossible(answer: Answer) -> str:
    place = place_of_boiling(answer)
    if place is None:
        return ""
    words = f"This cannot happen: the {answer.names.liquid} would boil at {place}."
    kept = with_crest_kept_full(answer)
    if kept and place_of_boiling(kept.answer) is None:
        words += f" With that point kept full, {answer_in_words(kept.answer, instead_of=answer)}."
    return words


@once_per_answer
def summarise(answer: Answer) -> Summary:
    """Picks the headline and the figures to show under it, by the question that was asked."""
    stats = stats_for(answer)
    question = answer.asked.question
    name = question.headline
    left_out = _repeats(answer, name) | _without_meaning(answer)
    support = [other for other in question.support if other in stats and other not in left_out]
    always = [row.key for row in TABLE if row.key in stats and row.is_prominent(answer)]
    shown = [*support[: max(_MOST_SHOWN - len(always), 0)], *always]
    hidden = {*shown, *left_out}
    qualifier = ""
    if name in (StatName.FRICTION_RATE, StatName.TOTAL_LOSS):
        qualifier = f", in {'metres' if answer.job.system.metric else 'feet'} of {answer.names.liquid}"
    why_impossible = _why_impossible(answer)
    return Summary(
        headline=_with_governing_point(answer, _headline(answer, stats)),
        stats=[stats[other] for other in shown],
        more=[stat for other, stat in stats.items() if other not in hidden],
        subject=_subject(answer, name),
        falls_short=answer.lacks_pressure or answer.cavitates or bool(why_impossible),
        why_impossible=why_impossible,
        qualifier=qualifier,
    )

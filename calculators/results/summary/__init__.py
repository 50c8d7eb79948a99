"""The result in brief: one headline that answers the question asked, and the figures that go under it."""

from dataclasses import dataclass

from ...hydraulics.elements.supplies import Pump
from ...hydraulics.questions.problem import Basis, Unknown
from ...quantities.units import Kind
from ..answer import Answer
from .stats import Stat, stats_for

_MOST_SHOWN = 4


@dataclass(frozen=True, slots=True)
class Summary:
    headline: Stat
    stats: list[Stat]  # the few that support it
    more: list[Stat]  # folded away
    subject: str  # the flow and the pipe, in a phrase
    falls_short: bool
    qualifier: str  # says that a headline in feet or metres is a head

    @property
    def statement(self) -> str:
        return f"{self.headline.label} {self.headline.text}"

    @property
    def description(self) -> str:
        return f"{self.subject}. " + "; ".join(f"{stat.label}: {stat.text}" for stat in self.stats) + "."


def _headline(answer: Answer) -> str:
    """The name of the figure that answers the question."""
    problem, run = answer.problem, answer.run
    if problem.unknown is not Unknown.LOSS and (problem.unknown is not Unknown.FLOW or problem.basis is Basis.FLOW):
        return "solved"
    if problem.basis is Basis.SUPPLY:
        return "delivered"
    if problem.efficiency and answer.duty and problem.supply is None:
        return "head"
    if run.follows_pressure or (run.is_closed and problem.supply is None):
        return "demand"
    if problem.supply:
        return "outlet"
    if answer.concerns_ends:
        return "required"
    return "total" if answer.has_several_segments else "friction"


def _subject(answer: Answer, headline: str) -> str:
    run, several = answer.run, answer.has_several_segments
    pipe = f"{len(run.segments)} segments" if several else answer.pipe_name(0)
    if not several and run.equation.uses_c:
        pipe += f", C = {run.segments[0].c:.4g}"
    if run.outlets > 1:
        pipe += f", to {run.outlets} outlets"
    gives_flow = headline in ("demand", "delivered") or answer.problem.unknown is Unknown.FLOW
    return f"Through {pipe}" if gives_flow else f"{answer.show.given(answer.problem.flow, Kind.FLOW)} through {pipe}"


def _support(answer: Answer, headline: str) -> tuple[str, ...]:
    """The figures that bear most on the headline, in order. Those that do not apply are passed over."""
    problem = answer.problem
    pump = ("head", "power") if isinstance(problem.supply, Pump) else ()
    if headline == "solved" and problem.unknown is Unknown.FLOW:
        return (*pump, "total", "pressure_loss", "friction", "velocity")
    if headline == "delivered" and answer.ends_open:
        return (*pump, "total", "friction", "velocity")
    return {
        "solved": ("outlet", "spread", "total", "pressure_loss", "velocity", "friction"),
        "delivered": ("outlet", "spread", *pump[:1], "total", "velocity"),
        "demand": ("margin", "outlet", "spread", "total", "velocity"),
        "head": ("power", "required", "total", "velocity"),
        "outlet": ("spread", "margin" if answer.run.is_closed else "required", "available", "total", "velocity"),
        "required": ("head", "total", "friction", "velocity"),
        "total": ("pressure_loss", "friction", "velocity", "required"),
        "friction": ("total", "pressure_loss", "velocity", "required"),
    }[headline]


def _repeats(answer: Answer, headline: str) -> set[str]:
    """The figures that would only say the headline again."""
    if headline == "delivered" or (answer.problem.unknown is Unknown.FLOW and answer.state.margin == 0):
        return {headline, "solved", "demand", "delivered", "available", "margin", "required"}
    return {headline, "delivered", "required"} if headline == "demand" else {headline, "delivered"}


def summarise(answer: Answer) -> Summary:
    stats, name = stats_for(answer), _headline(answer)
    shown = [other for other in _support(answer, name) if other in stats][:_MOST_SHOWN]
    hidden = {*shown, *_repeats(answer, name)}
    qualifier = ""
    if name in ("friction", "total"):
        qualifier = f", in {'metres' if answer.job.system.metric else 'feet'} of water"
    return Summary(
        headline=stats[name],
        stats=[stats[other] for other in shown],
        more=[stat for other, stat in stats.items() if other not in hidden],
        subject=_subject(answer, name),
        falls_short=answer.falls_short,
        qualifier=qualifier,
    )

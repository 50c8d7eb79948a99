"""Notes on where the water leaves: outlets, what looks like one, and draw-offs in fixture units."""

from collections.abc import Iterator
from math import isclose

from fluids.constants import foot

from ...catalog.fittings import EXIT
from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.outlets import OutletKind
from ...hydraulics.ranges import ROUNDING
from ...hydraulics.solving.problem import FlowSetBy
from ...inputs.questions import Question
from ...inputs.run.outlets import COMMON_K_FACTORS
from ...quantities.units import DAILY_FLOWS, METRIC_K, US_K, Kind
from ..alternatives import overdriven
from ..answer import Answer
from ..warnings.caution import where

_MOST_USUAL_AREA = 400 * foot**2


def _is_common_k(number: float, metric: bool) -> bool:
    return any(isclose(number, float(common), rel_tol=0.01) for common in COMMON_K_FACTORS[metric])


def _k_factors(answer: Answer) -> Iterator[str]:
    """Notes a K-factor that may be in the other system's units, or that was typed as a minor-loss coefficient."""
    metric = answer.job.system.metric
    own = answer.show.units[Kind.K_FACTOR]
    other = US_K if metric else METRIC_K
    for segment in answer.run.segments:
        outlet = segment.outlet
        if (
            outlet
            and outlet.kind is OutletKind.SPRINKLER
            and _is_common_k(k := own.from_si(outlet.rated_flow), not metric)
        ):
            yield (
                f"K{k:g} is read in {own.symbol}, but is a common K-factor in {other.symbol}. "
                f"If that was meant, type K{own.from_si(other.to_si(k)):.3g}."
            )
        if outlet is None and _is_common_k(segment.k, metric):
            yield (
                f"{segment.k:g} is counted as a minor-loss coefficient, in K v²/2g. "
                f"If it is a sprinkler’s K-factor, clear it and give K{segment.k:g} as the outlet."
            )


def _large_area(answer: Answer) -> Iterator[str]:
    """Notes an area that is too large for one head. Designs are often stated over the whole, as 0.15 over 1,500."""
    if (coverage := answer.job.coverage) and coverage.area > _MOST_USUAL_AREA * (1 + ROUNDING):
        yield (
            f"Each outlet is taken to cover {coverage.words(answer.job.system)[1]}, and so to need "
            f"{answer.show(coverage.flow, Kind.FLOW)}. If that is the whole design area, give one head’s instead."
        )


def _has_pressure_to_spare(answer: Answer) -> bool:
    """Whether the outlets are shown at their need, though the supply would drive more through them.

    Fire sprinklers are always worked that way, so they need no note of it.
    """
    run = answer.run
    is_at_need = run.follows_pressure and answer.problem.flow_set_by is FlowSetBy.NEEDS
    is_overdriven = overdriven(answer) if run.regulators else (answer.state.margin or 0.0) > 0
    return is_at_need and bool(is_overdriven) and run.equation is not Equation.NFPA13


def _the_ends(answer: Answer) -> Iterator[str]:
    """Notes an exit that is counted twice or not at all, and a pressure that is only for the flow that was typed."""
    problem = answer.problem
    run = answer.run
    available = answer.solution.available_flow
    speed = f"speed of the {answer.names.liquid} leaving"
    tips = (segment for segment, (_, end) in zip(run.segments, run.wiring.ends, strict=True) if run.wiring.is_tip(end))
    if any(tip.outlet and tip.has(EXIT) for tip in tips):
        yield f"An outlet already includes the {speed}, so the exit fitting counts it twice."
    if answer.asked.shown_as is Question.OUTLETS_AT_FLOW and problem.asks_for_pressure:
        yield "The inlet flow sets the pressures shown. Leave it blank to find the minimum that the outlets need."
    if answer.asked.question is Question.OUTLET_PRESSURE and not answer.asked.finds_flow:
        yield "This is the pressure at the flow shown, and not at the flow that the supply would drive."
    if _has_pressure_to_spare(answer):
        unless = "even with the regulator," if run.regulators else "unless a regulator takes that,"
        yield (
            "These figures are for the minimum that the outlets need. The supply has "
            f"{answer.show(answer.state.margin or 0.0, Kind.PRESSURE)} more, so {unless} they "
            f"will give {answer.show(available or 0.0, Kind.FLOW)} in all, at a higher velocity."
        )


def daily_flow_notes(answer: Answer) -> Iterator[str]:
    """Notes that a flow for a day is taken as steady. Most are used, or pumped, in a few hours."""
    typed = (answer.job.quantities | answer.job.worked_out).values()
    units = {quantity.unit for quantity in typed} | answer.outlet_flow_units
    if not units.isdisjoint(DAILY_FLOWS):
        example = "7000 L in 2 h" if answer.job.system.metric else "2000 gal in 2 h"
        yield f"A daily flow is spread evenly over 24 hours. If the water runs for less, type it like {example}."


def outlet_notes(answer: Answer) -> list[str]:
    return list(dict.fromkeys([*_k_factors(answer), *_large_area(answer), *_the_ends(answer)]))


def fixture_notes(answer: Answer) -> Iterator[str]:
    """Notes which table turned the fixture units into flows, and what follows from that."""
    load = answer.job.fixture_load
    fixtures = answer.job.fixtures
    run = answer.run
    show = answer.show
    if fixtures is None:
        if load:
            yield f"The flow is the peak demand of {load.source}. Other codes give other flows."
        if load and any(run.draws):
            yield (
                "The flows used are subtracted from that peak, which leaves too little in the pipes beyond them. By "
                "the code’s method, give each of them in fixture units and leave the flow blank."
            )
        return
    yield (
        f"The fixtures come to {fixtures.total.source}. Each pipe carries the peak for all the units beyond it, so "
        "the flows do not add up. Other codes give other flows."
    )
    if few := sorted(index for index, each in fixtures.served.items() if 0 < each.units < each.least_tabled):
        served = fixtures.served[few[0]]
        yield (
            f"The table does not go down to the {served.name}{where(answer, few[0], few)}, so its first row is used: "
            f"{show.given(served.flow, Kind.FLOW)}."
        )

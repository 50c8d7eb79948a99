"""Checks: whether the job works, as a yes, a no or a doubt. The page, the exports, the API and MCP all give them.

A yes is a promise. So each check is judged both at the flow shown and at the flow that the supply drives, and the worse
stands. A yes that rests on something that the user did not say becomes doubtful, and names that thing.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ...hydraulics.solving.problem import FlowSetBy
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import as_driven, in_size, larger_sizes, once_per_answer, overdriven
from ..answer import Answer
from ..warnings.caution import Fix
from . import codes, doubts, holding, limits, suction, supply
from .verdict import Outcome, Verdict


@dataclass(frozen=True, slots=True)
class Check:
    """A check that was made on an answer."""

    code: str
    outcome: Outcome
    message: str
    fix: Fix | None
    start: str  # "Yes: " or "No: ", for a check whose message starts so
    brief: str  # this and the warning are as in `Verdict`
    warning: str
    remedy: str = ""  # the sentence that ends the message, if it names a size that would do


@dataclass(frozen=True, slots=True)
class _Kind:
    """One kind of check."""

    code: str
    question: str  # its heading, where options are compared
    judge: Callable[[Answer], Verdict | None]  # None where the job does not call for this check
    doubts: tuple[doubts.Doubt, ...]  # what a yes may rest on
    failure: str  # a few words that mark a size which fails it
    fix: Callable[[Answer], Fix | None] = lambda answer: None
    worsens_with_flow: bool = False  # so its figures are given for the larger flow
    says_yes_or_no: bool = False  # its message starts with that word


# In the order shown.
_KINDS = (
    _Kind("pressure", "Enough pressure?", supply.pressure, doubts.OF_DELIVERY, "low pressure", says_yes_or_no=True),
    _Kind("pump", "Enough pump head?", supply.circuit_pump, doubts.OF_DELIVERY, "pump too weak", says_yes_or_no=True),
    _Kind(
        "cavitation",
        "Free of cavitation at this flow?",
        suction.cavitation,
        doubts.OF_SUCTION,
        "cavitates",
        worsens_with_flow=True,
    ),
    _Kind(
        "velocity",
        "Within the velocity limit?",
        limits.velocity,
        doubts.OF_DRIVEN_FLOW,
        "too fast",
        worsens_with_flow=True,
    ),
    _Kind("spread", "Within the spread limit?", limits.spread, doubts.OF_DRIVEN_FLOW, "uneven", worsens_with_flow=True),
    _Kind("rating", "Within the pipe’s rating?", holding.rating, doubts.OF_HOLDING, "over its rating"),
    _Kind("surge", "Within the surge limit?", holding.surge, doubts.OF_SURGE, "too much surge", worsens_with_flow=True),
    _Kind(
        "fixture-pressure",
        "Within the limit for fixtures?",
        codes.fixture_pressure,
        doubts.OF_STATIC_PRESSURE,
        "high pressure",
        fix=codes.regulate_fixtures,
    ),
    _Kind(
        "sprinkler-pressure",
        "Enough pressure at each head?",
        codes.sprinkler_pressure,
        doubts.OF_HEAD,
        "weak heads",
        fix=codes.hold_the_heads,
    ),
)
CHECK_CODES = tuple(kind.code for kind in _KINDS)
CHECK_QUESTIONS = {kind.code: kind.question for kind in _KINDS}


@once_per_answer
def checks_for(answer: Answer) -> list[Check]:
    checks = [check for kind in _KINDS if (check := _check(kind, answer))]
    return _with_size_that_would_do(answer, checks)


def failures(answer: Answer) -> dict[str, str]:
    """Gives a few words for each check that comes out as a no, by its code."""
    judged = ((kind, _at_worse_flow(kind, answer)) for kind in _KINDS)
    return {kind.code: kind.failure for kind, found in judged if found and found[0].outcome is Outcome.NO}


def _check(kind: _Kind, answer: Answer) -> Check | None:
    found = _at_worse_flow(kind, answer)
    if found is None:
        return None
    verdict, judged = found
    if verdict.outcome is Outcome.YES and (doubt := doubts.first_of(kind.doubts, judged)):
        verdict = verdict.doubted(doubt)
    says_outcome = kind.says_yes_or_no and verdict.outcome is not Outcome.DOUBTFUL
    start = capitalised(f"{verdict.outcome}: ") if says_outcome else ""
    fix = kind.fix(answer) if verdict.outcome is Outcome.NO else None
    return Check(
        kind.code, verdict.outcome, capitalised(start + verdict.words), fix, start, verdict.brief, verdict.warning
    )


def _at_worse_flow(kind: _Kind, answer: Answer) -> tuple[Verdict, Answer] | None:
    """Judges the job at the flow shown and at the flow that is driven. It gives the worse, with what it was made on."""
    shown = kind.judge(answer)
    if shown is None:
        return None
    driven = as_driven(answer)
    verdict = kind.judge(driven) if driven else None
    if driven is None or verdict is None or verdict == shown:
        return shown, answer

    is_faster = overdriven(answer) is not None
    that_flow = f"That is at {driven.names.flow_as_driven}"
    if verdict.outcome is Outcome.NO and is_faster and answer.problem.flow_set_by is FlowSetBy.INLET:
        # A flow that was typed may be one that a valve is set to.
        typed = answer.show.given(answer.state.flow, Kind.FLOW)
        verdict = verdict.doubted(f"{that_flow}, if no valve holds the flow to {typed}.")
    else:
        verdict = verdict.adding(f"{that_flow}.")
    is_warned_of_at_that_flow = is_faster and kind.worsens_with_flow and answer.problem.flow_set_by is FlowSetBy.NEEDS
    if verdict.outcome is not Outcome.YES and not is_warned_of_at_that_flow:
        verdict = verdict.in_full()
    wins_tie = verdict.outcome is shown.outcome and is_faster and kind.worsens_with_flow
    return (verdict, driven) if wins_tie or verdict.outcome.is_worse_than(shown.outcome) else (shown, answer)


def _with_size_that_would_do(answer: Answer, checks: list[Check]) -> list[Check]:
    """For a single pipe that fails, names the least larger size that passes most, and that fails nothing new."""
    failed = {check.code for check in checks if check.outcome is Outcome.NO}
    best, still_failed = None, failed
    for size in larger_sizes(answer):
        if not still_failed:
            break
        other = in_size(answer, size)
        if other and (failed_there := set(failures(other))) < still_failed:
            best, still_failed = size, failed_there
    if best is None:
        return checks
    cured = next(check for check in checks if check.code in failed - still_failed)
    remedy = f"The next size that would do is {best.label}."
    fix = Fix(f"Use {best.label}", "size", best.name)
    named = replace(cured, message=f"{cured.message} {remedy}", fix=fix, remedy=remedy)
    return [named if check is cured else check for check in checks]

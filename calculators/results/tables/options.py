"""Calculations side by side: the inputs that differ, the main figures with their differences, and the checks."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ...inputs.fields import FIND_NAMES
from ...inputs.questions import StatName
from ...quantities.figures import figure, percent
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import once_per_answer
from ..answer import Answer
from ..checks import CHECK_QUESTIONS, Check, checks_for
from ..checks.verdict import Outcome
from ..names import liquid_in_full
from ..sheet import SOLVED_FOR, conditions, in_a_line, segment_inputs
from ..stats import Stat, highest_velocity, stat_of
from ..summary import summarise
from ..warnings import warnings_for

IN_HAND = "This calculation"
_NONE = "–"


class Cell(NamedTuple):
    """What one calculation has in one row."""

    text: str
    details: Sequence[str] = ()
    outcome: Outcome | None = None
    stat: Stat | None = None
    difference: float | None = None  # from the calculation in hand, in the figure's unit


class OptionRow(NamedTuple):
    """One input, figure or check, across the calculations."""

    label: str
    cells: list[Cell]
    is_headline: bool = False


class Comparison(NamedTuple):
    """Each row has a cell for every calculation."""

    inputs: list[OptionRow]
    figures: list[OptionRow]
    checks: list[OptionRow]


class _Figures(NamedTuple):
    """One calculation's figures, by label."""

    headline: str
    main: list[str]  # those that get a row, whatever the others have
    stats: dict[str, Stat]


def _in_order(lists: Iterable[Iterable[str]]) -> list[str]:
    return list(dict.fromkeys(chain.from_iterable(lists)))


@once_per_answer
def _inputs(answer: Answer) -> tuple[dict[str, str], list[dict[str, str]]]:
    """Gives the inputs of the whole run, and those of each segment.

    They are those in force. So it makes no difference whether a value was typed, left to its default or carried over.
    """
    whole = {
        "Flow": answer.show.given(answer.problem.flow, Kind.FLOW) if answer.is_flow_given else "found",
        "Liquid": liquid_in_full(answer.job),
        "Equation": answer.names.equation,
        SOLVED_FOR: FIND_NAMES[answer.asked.find],
    }
    segments = (segment_inputs(answer, index) for index in range(len(answer.run.segments)))
    return whole | dict(conditions(answer)), [{each.label: each.value for each in inputs} for inputs in segments]


def _differing(columns: Sequence[dict[str, str]], place: str = "") -> Iterator[OptionRow]:
    for label in _in_order(columns):
        texts = [column.get(label, _NONE) for column in columns]
        if len(set(texts)) > 1:
            yield OptionRow(label + place, [Cell(text) for text in texts])


def _input_rows(answers: Sequence[Answer]) -> Iterator[OptionRow]:
    wholes, runs = zip(*map(_inputs, answers), strict=True)
    yield from _differing(wholes)
    longest = max(map(len, runs))
    for index in range(longest):
        if all(index < len(run) for run in runs):
            yield from _differing([run[index] for run in runs], f", segment {index + 1}" if longest > 1 else "")
        else:
            texts = (in_a_line(segment_inputs(each, index)) if index < len(each.pipes) else _NONE for each in answers)
            yield OptionRow(f"Segment {index + 1}", [Cell(text) for text in texts])


@once_per_answer
def _figures(answer: Answer) -> _Figures:
    """Gives the figures of the result's card. The loss and the velocity are put alike for every question."""
    summary = summarise(answer)
    state = answer.state
    headline = summary.headline
    is_flow_at_pressure = answer.asked.question.headline is StatName.DEMAND and headline.value is None
    if is_flow_at_pressure and state.required_pressure >= 0:  # the flow gets a row of its own
        headline = stat_of(answer, f"Required at {answer.names.inlet}", state.required_pressure, Kind.PRESSURE)
    flow = stat_of(answer, "Flow at the inlet", state.flow, Kind.FLOW)
    velocity = highest_velocity(answer)
    shown = [headline, *(stat for stat in summary.stats if stat != velocity)]
    if not (answer.is_flow_given or any(stat.text == flow.text for stat in shown)):
        shown.append(flow)
    shown += [
        stat_of(answer, "Total loss", state.loss.total, Kind.HEAD),
        stat_of(answer, "Pressure loss", answer.as_pressure(state.loss.total), Kind.PRESSURE),
        stat_of(answer, "Highest velocity", state.highest_velocity, Kind.VELOCITY),
    ]
    stats = {stat.label: stat for stat in (flow, *summary.more, *shown)}
    return _Figures(headline.label, [stat.label for stat in shown], stats)


def _difference(stat: Stat, base: Stat | None) -> tuple[float | None, str]:
    """Gives a figure's difference from that of the calculation in hand, as a number and in words."""
    if base is None or base is stat or stat.value is None or base.value is None or stat.unit != base.unit:
        return None, ""
    difference = stat.value - base.value
    if stat.number == base.number:
        return difference, "the same"
    words = f"{'+' if difference > 0 else '−'}{figure(abs(difference), 3)}"
    if stat.value >= 0 and base.value > 0:
        words += f" ({percent(difference / base.value).replace('-', '−')})"
    return difference, words


def _figure_cell(answer: Answer, label: str, base: Stat | None) -> Cell:
    figures, summary = _figures(answer), summarise(answer)
    stat = figures.stats.get(label)
    if stat is None:
        return Cell(_NONE)
    difference, in_words = _difference(stat, base)
    fails = label == figures.headline and summary.falls_short
    details = (in_words, stat.as_driven, summary.why_impossible if fails else "")
    return Cell(stat.text, list(filter(None, details)), Outcome.NO if fails else None, stat, difference)


def _figure_rows(answers: Sequence[Answer], in_hand: Answer | None) -> Iterator[OptionRow]:
    columns = list(map(_figures, answers))
    headlines = [column.headline for column in columns]
    for label in _in_order([headlines, *(column.main for column in columns)]):
        base = _figures(in_hand).stats.get(label) if in_hand else None
        yield OptionRow(label, [_figure_cell(answer, label, base) for answer in answers], label in headlines)


def _check_cell(check: Check | None) -> Cell:
    if check is None:
        return Cell("Not checked")
    reasons = [] if check.outcome is Outcome.YES else [capitalised(check.message.removeprefix(check.start))]
    return Cell(capitalised(check.outcome), reasons, check.outcome)


def _warnings_cell(answer: Answer) -> Cell:
    """Gives the first sentence of each warning that no check has told of."""
    told = {check.warning for check in checks_for(answer) if check.outcome is not Outcome.YES}
    messages = [warning.message for warning in warnings_for(answer) if warning.code not in told]
    starts = [f"{message.partition('. ')[0].removesuffix('.')}." for message in messages]
    return Cell(str(len(starts)), starts, Outcome.DOUBTFUL) if starts else Cell("None")


def _check_rows(answers: Sequence[Answer]) -> Iterator[OptionRow]:
    columns = [{check.code: check for check in checks_for(answer)} for answer in answers]
    for code, question in CHECK_QUESTIONS.items():
        if any(code in column for column in columns):
            yield OptionRow(question, [_check_cell(column.get(code)) for column in columns])
    warnings = list(map(_warnings_cell, answers))
    if any(cell.details for cell in warnings):
        yield OptionRow("Warnings", warnings)


def compare(in_hand: Answer | None, options: Sequence[Answer]) -> Comparison:
    """Compares the calculation in hand, if it has an answer, and then each option. There must be at least one."""
    answers = [in_hand, *options] if in_hand else options
    return Comparison(list(_input_rows(answers)), list(_figure_rows(answers, in_hand)), list(_check_rows(answers)))

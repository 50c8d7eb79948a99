"""The answer, the catalogue and a schedule as JSON."""

from collections.abc import Iterable
from typing import Any

from ..catalog.fittings import FITTINGS
from ..catalog.pipes import FAMILIES, Family, PipeSize
from ..catalog.ratings import cold_rating
from ..inputs.schedule import Schedule
from ..quantities.units import BAR, INCH, MILLIMETRE, PSI, Kind, Unit
from .answer import Answer, Pin
from .checks import checks_for
from .notes import all_notes
from .result_table import OUTLET_RESULTS, RESULTS, SEGMENT_RESULTS, Measure, SegmentFigures, Source
from .sizing import limit_field, stopped_by
from .warnings import warnings_for

Json = dict[str, Any]


def _measures(results: Iterable[Measure[Source]], sources: list[Source], answer: Answer) -> list[Json]:
    """Gives, for each source, those of the results that it has."""
    listed: list[Json] = [{} for _ in sources]
    for result in results:
        unit = answer.show.units[result.kind]
        symbol = f"{unit.symbol}/100 {answer.show.symbol(Kind.LENGTH)}" if result.per_100 else unit.symbol
        for measures, value in zip(listed, map(result.read, sources), strict=True):
            if value is not None:
                number = answer.show.per_100(value, result.kind) if result.per_100 else unit.from_si(value)
                if result.echo and not number.is_integer():
                    number = float(f"{number:.15g}")
                measures[result.key] = {"value": number, "unit": symbol}
    return listed


def _figures_of(answer: Answer, index: int) -> SegmentFigures:
    return SegmentFigures(
        answer=answer,
        segment=index,
        loss=answer.state.loss.segments[index],
        pressure=answer.state.end_pressures[index],
        highest_pressure=answer.solution.highest.by_segment[index].pressure,
        rating=answer.known_rating(index),
        zone=answer.solution.zones.get(index),
    )


def _segment(answer: Answer, index: int, measures: Json) -> Json:
    family = answer.job.pipes[index].family
    size = answer.sizes[index]
    is_sized = answer.has_several_segments and index in answer.solution.chosen
    return {
        "label": answer.job.labels[index],
        **dict(zip(("from", "to"), answer.job.nodes.of_segment(index), strict=True)),
        "pipe": family.id if family else None,
        "size": size.name if size else None,
        **({"stopped_by": stopped_by(answer, index)} if is_sized else {}),
        **measures,
        "fittings": [
            {"fitting": cost.fitting.id, "count": cost.count, "method": "chart" if cost.cell else "k"}
            for cost in answer.state.loss.segments[index].resistance.fittings
        ],
    }


def _findings(answer: Answer) -> Json:
    return {
        "checks": [
            {"code": check.code, "outcome": check.outcome.value, "message": check.message}
            for check in checks_for(answer)
        ],
        "warnings": [{"code": warning.code, "message": warning.message} for warning in warnings_for(answer)],
        "notes": all_notes(answer),
    }


def _pin(pin: Pin, link: str) -> Json:
    """Gives a pin in brief. Its own link is at the same address as `link`."""
    url = f"{link.partition('?')[0]}?{pin.query}"
    results = _measures(RESULTS, [pin.answer], pin.answer)[0]
    return {"field": pin.field, "name": pin.name, "url": url, "results": results, **_findings(pin.answer)}


def report(answer: Answer, link: str) -> Json:
    """Gives the whole answer, as the API and MCP return it."""
    solution = answer.solution
    head = answer.show.units[Kind.HEAD]
    segments = [_figures_of(answer, index) for index in range(len(answer.run.segments))]
    body: Json = {
        "url": link,
        "equation": answer.run.equation.value,
        "units": answer.job.system.id,
        "results": _measures(RESULTS, [answer], answer)[0],
        "segments": [_segment(answer, *each) for each in enumerate(_measures(SEGMENT_RESULTS, segments, answer))],
        "path": [leg.segment + 1 for leg in answer.state.path],
        "total_loss_by_equation": {
            equation.value: {"value": head.from_si(loss.total), "unit": head.symbol}
            for equation, loss in solution.by_equation.items()
        },
        **_findings(answer),
    }
    if answer.pins:
        body["pins"] = [_pin(pin, link) for pin in answer.pins]
    if answer.solution.has_governing_point:
        body["governing_point"] = answer.names.point(answer.state.governing)
    if answer.run.balancing:
        body["index_zone"] = answer.run.balancing.index_zone + 1
    if outlets := answer.state.outlets:
        measured = zip(outlets, _measures(OUTLET_RESULTS, outlets, answer), strict=True)
        body["outlets"] = [{"segment": outlet.segment + 1, **measures} for outlet, measures in measured]
    if solution.chosen and not answer.has_several_segments:
        body["size"] = solution.chosen[0].size.name
    if solution.governed_by:
        body["governed_by"] = list(dict.fromkeys(map(limit_field, solution.governed_by)))
    return body


def _listed(value: float, unit: Unit) -> Json:
    """Gives a figure of the catalogue, without the noise of its trip through SI."""
    return {"value": round(unit.from_si(value), 9), "unit": unit.symbol}


def _size(family: Family, size: PipeSize) -> Json:
    bore = _listed(size.bore, MILLIMETRE if family.metric else INCH)
    listed: Json = {"size": size.name, "dn": size.dn, "inside_diameter": bore}
    if size.hose_coefficient:
        listed["hose_coefficient"] = size.hose_coefficient
    if rating := cold_rating(family, size):
        listed["rating"] = _listed(rating, BAR if family.metric else PSI)
    return listed


def _family(family: Family) -> Json:
    unit = MILLIMETRE if family.metric else INCH
    return {
        "pipe": family.id,
        "name": family.name,
        "standard": family.standard,
        "bore_basis": family.bore_basis,
        "design_c": family.design_c,
        "roughness": None if family.roughness is None else _listed(family.roughness, unit),
        "sizes": [_size(family, size) for size in family.sizes],
    }


def catalogue_report(family_id: str | None = None) -> Json:
    """Lists the fittings, and every family of pipe or just one."""
    return {
        "pipes": [_family(family) for family in FAMILIES.values() if family_id in (None, family.id)],
        "fittings": [
            {"fitting": fitting.id, "name": fitting.name, "k": None if callable(fitting.k) else fitting.k}
            for fitting in FITTINGS.values()
        ],
    }


def schedule_report(schedule: Schedule) -> Json:
    body: Json = {"fields": schedule.fields, "ignored_columns": schedule.ignored_columns}
    if schedule.skipped_rows:
        body["skipped_rows"] = [{"row": each.row, "reason": each.reason} for each in schedule.skipped_rows]
    if schedule.code_page:
        body["code_page"] = schedule.code_page
    if schedule.notes:
        body["notes"] = list(schedule.notes)
    return body

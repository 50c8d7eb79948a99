"""JSON Schemas for requests and replies, made from the field and result tables. OpenAPI and MCP share them."""

from collections.abc import Iterable
from typing import Any

from ..hydraulics.elements.friction import Equation
from ..hydraulics.solving.limits import Limit
from ..inputs.fields import FIELDS, MAX_SEGMENTS, PACKED, PIN_FIELDS, SEGMENT_FIELDS, Field, Syntax
from ..quantities.units import SYSTEMS, US, Kind
from ..results.checks import CHECK_CODES
from ..results.checks.verdict import Outcome
from ..results.report import Json
from ..results.result_table import OUTLET_RESULTS, RESULTS, SEGMENT_RESULTS, Measure
from ..results.sizing import limit_field
from ..results.warnings import WARNING_CODES

LATER_SEGMENTS = (
    f"Up to {MAX_SEGMENTS} segments run in series, or branch and loop by from and to. A later segment needs a length; "
    "its bore, pipe, C, roughness and rating carry over from the one before, but a pipe brings its own C, roughness "
    "and rating."
)

_TEXT: Json = {"type": "string"}
_TEXT_OR_NULL: Json = {"type": ["string", "null"]}


def _object(properties: Json, optional: tuple[str, ...] = ()) -> Json:
    return {"type": "object", "properties": properties, "required": [key for key in properties if key not in optional]}


def _list(items: Json) -> Json:
    return {"type": "array", "items": items}


_MEASURE = _object({"value": {"type": "number"}, "unit": _TEXT})


def _description(field: Field) -> str:
    sentences = [field.help]
    if isinstance(field.kind, Kind) and field.kind not in (Kind.NUMBER, Kind.PERCENT):
        symbols = dict.fromkeys(system[field.kind].symbol for system in SYSTEMS.values())
        sentences.append(f"A bare number is in {' or '.join(symbols)}, following units; text may name its own unit.")
    if field.name in ("flow", "diameter", "c", "length", "temperature") and isinstance(field.kind, Kind):
        sentences.append(f"Range: {US[field.kind].write(field.low)} to {US[field.kind].write(field.high)}.")
    if field.default:
        sentences.append(f"Default: {field.default}.")
    return " ".join(sentences)


def field_schema(field: Field) -> Json:
    schema: Json = {"title": field.label, "description": _description(field)}
    if field.kind is Syntax.CHOICE:
        listed = _TEXT | {"enum": [str(choice) for choice in field.choices]}
        return schema | ({"anyOf": [listed, _TEXT]} if field.name == "pipe" else listed)
    takes_numbers = isinstance(field.kind, Kind) or field.kind in (Syntax.SIZE, Syntax.DEVICES, Syntax.NODE)
    return schema | {"type": ["number", "string"] if takes_numbers else "string", "maxLength": field.max_length}


PACKED_SCHEMA: Json = {"title": PACKED.label, "description": PACKED.help, "type": "string"}


def closed_object(names: Iterable[str]) -> Json:
    properties = {name: field_schema(FIELDS[name]) for name in names}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def later_segments_schema(*other_names: str) -> Json:
    """Describes the fields of later segments, such as s2.length.

    It does not use `patternProperties`. Client generators ignore that, and their clients then drop the fields silently.
    """
    numbers = "|".join(map(str, range(2, MAX_SEGMENTS + 1)))
    names = [*other_names, rf"s({numbers})\.({'|'.join(SEGMENT_FIELDS)})"]
    return {
        "type": "object",
        "propertyNames": {"pattern": f"^({'|'.join(names)})$"},
        "additionalProperties": {
            "type": ["number", "string"],
            "description": f"A field of a later segment, such as s2.length. {LATER_SEGMENTS}",
        },
    }


def request_schema() -> Json:
    segments = {
        "type": "array",
        "description": "The whole run from the inlet, first segment included, in place of the top-level pipe fields. "
        + LATER_SEGMENTS,
        "items": closed_object(SEGMENT_FIELDS),
        "maxItems": MAX_SEGMENTS,
    }
    properties = {name: field_schema(field) for name, field in FIELDS.items()}
    properties |= {"segments": segments, PACKED.name: PACKED_SCHEMA}
    return {"properties": properties} | later_segments_schema(*properties)


def _measures(results: Iterable[Measure[Any]]) -> Json:
    return {result.key: _MEASURE | {"description": result.label} for result in results}


def report_schema() -> Json:
    fitting = _object({"fitting": _TEXT, "count": {"type": "integer"}, "method": {"enum": ["k", "chart"]}})
    segment = {"label": _TEXT, "pipe": _TEXT_OR_NULL, "size": _TEXT_OR_NULL, "fittings": _list(fitting)}
    segment |= dict.fromkeys(("from", "to"), _TEXT)
    segment["stopped_by"] = _list({"enum": [*(limit.value for limit in Limit), "downstream"]}) | {
        "description": "If sized among several: the limits that the next size down breaks, or the size downstream."
    }
    check = {
        "code": {"enum": list(CHECK_CODES)},
        "outcome": {"enum": [each.value for each in Outcome]},
        "message": _TEXT,
    }
    occasional = tuple(result.key for result in RESULTS if not result.is_always_given)
    findings = {
        "checks": _list(_object(check))
        | {"description": "Whether the job works. A doubtful one names what it rests on that was not given."},
        "warnings": _list(_object({"code": {"enum": list(WARNING_CODES)}, "message": _TEXT})),
        "notes": _list(_TEXT),
    }
    pin_results = {"type": "object", "additionalProperties": _MEASURE, "description": "With the keys of results."}
    pin = {"field": {"enum": list(PIN_FIELDS)}, "name": _TEXT, "url": _TEXT, "results": pin_results} | findings
    not_in_every_segment = (
        "c",
        "roughness",
        "friction_factor",
        "stopped_by",
        "highest_pressure",
        "rating",
        "regulator_drop",
        "design_flow",
        "unbalanced_flow",
        "balancing_drop",
        "balancing_cv",
    )
    outlet = {"segment": {"type": "integer", "description": "Counted from 1."}} | _measures(OUTLET_RESULTS)
    return _object(
        {
            "url": _TEXT | {"description": "A link to this calculation, with its working and chart."},
            "equation": {"enum": [equation.value for equation in Equation]},
            "units": {"enum": list(SYSTEMS)},
            "results": _object(_measures(RESULTS), optional=occasional),
            "segments": _list(_object(segment | _measures(SEGMENT_RESULTS), optional=not_in_every_segment)),
            "path": _list({"type": "integer"})
            | {"description": "The segments, counted from 1, from the inlet to the governing point. Losses follow it."},
            "governing_point": _TEXT
            | {"description": "The point with least to spare. In series, it is given only if it is not the far end."},
            "index_zone": {"type": "integer"}
            | {"description": "With design flows: the segment, counted from 1, whose zone sets the pump's head."},
            "outlets": _list(_object(outlet)) | {"description": "Each outlet, from the inlet on."},
            "total_loss_by_equation": {"type": "object", "additionalProperties": _MEASURE},
            **findings,
            "pins": _list(_object(pin)) | {"description": "Each pin that was given, in this reply's units."},
            "size": _TEXT | {"description": "The size chosen, when sizing one pipe from the catalogue."},
            "governed_by": _list({"enum": list(dict.fromkeys(map(limit_field, Limit)))})
            | {"description": "When solving for diameter, the limits that rule out anything smaller."},
        },
        optional=("governing_point", "index_zone", "outlets", "size", "governed_by", "pins"),
    )


def catalogue_schema() -> Json:
    coefficient = {"type": "number", "description": "Of fire hose, in place of C: psi per 100 ft at 100 gpm."}
    size = _object(
        {
            "size": _TEXT,
            "dn": {"type": ["integer", "null"]},
            "inside_diameter": _MEASURE,
            "hose_coefficient": coefficient,
            "rating": _MEASURE | {"description": "The working pressure of the pipe when cold, where that is known."},
        },
        optional=("hose_coefficient", "rating"),
    )
    family = dict.fromkeys(("pipe", "name", "standard", "bore_basis"), _TEXT) | {
        "design_c": {"type": "number"},
        "roughness": {"anyOf": [_MEASURE, {"type": "null"}]},
        "sizes": _list(size),
    }
    k = {"type": ["number", "null"], "description": "Null where K depends on the bore."}
    return _object(
        {"pipes": _list(_object(family)), "fittings": _list(_object({"fitting": _TEXT, "name": _TEXT, "k": k}))}
    )


def schedule_schema() -> Json:
    return _object(
        {
            "fields": {"type": "object", "additionalProperties": _TEXT},
            "ignored_columns": _list(_TEXT),
            "skipped_rows": _list(_object({"row": {"type": "integer"}, "reason": _TEXT})),
            "code_page": _TEXT | {"description": "The text's encoding, where it had to be inferred."},
            "notes": _list(_TEXT) | {"description": "Anything else in the file that was not read."},
        },
        optional=("skipped_rows", "code_page", "notes"),
    )


def errors_schema() -> Json:
    return _object({"errors": _list(_object({"field": _TEXT, "message": _TEXT}))})

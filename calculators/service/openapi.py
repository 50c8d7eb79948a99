"""The OpenAPI 3.1 document."""

from ..exports import MEDIA_TYPES
from ..inputs.fields import FIELDS, PACKED
from ..results.report import Json
from ..version import __version__
from .schemas import (
    LATER_SEGMENTS,
    PACKED_SCHEMA,
    catalogue_schema,
    errors_schema,
    field_schema,
    later_segments_schema,
    report_schema,
    request_schema,
    schedule_schema,
)


def _json(schema_name: str) -> Json:
    return {"application/json": {"schema": {"$ref": f"#/components/schemas/{schema_name}"}}}


def _operation(name: str, summary: str, content: Json, **request: object) -> Json:
    responses: Json = {"200": {"description": summary, "content": content}}
    if request:
        responses["400"] = {"description": "Bad input, with every error.", "content": _json("Errors")}
    responses["default"] = {"description": "A request that is too large or malformed.", "content": _json("Errors")}
    return {"operationId": name, "summary": summary, **request, "responses": responses}


def openapi_document(root: str) -> Json:
    """Describes every public route, with the schemas of its requests and replies."""
    later_segments = {
        "name": "later_segments",
        "in": "query",
        "description": f"Fields such as s2.length, each sent as a parameter of its own. {LATER_SEGMENTS}",
        "style": "form",
        "explode": True,
        "schema": later_segments_schema(),
    }
    parameters: Json = {
        name: {"name": name, "in": "query", "schema": field_schema(field)} for name, field in FIELDS.items()
    }
    parameters["later_segments"] = later_segments
    parameters[PACKED.name] = {"name": PACKED.name, "in": "query", "schema": PACKED_SCHEMA}
    query = [{"$ref": f"#/components/parameters/{name}"} for name in parameters]
    body = {"required": True, "content": _json("Fields")}
    file = {"schema": {"type": "string", "format": "binary"}}
    text = {"schema": {"type": "string"}}
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Headloss",
            "version": __version__,
            "description": "Friction loss in full pipes. Give flow, and diameter with c or pipe with size.",
        },
        "servers": [{"url": root or "/"}],
        "paths": {
            "/api/v1/head-loss": {
                "get": _operation("getHeadLoss", "The calculation.", _json("Report"), parameters=query),
                "post": _operation("postHeadLoss", "The calculation.", _json("Report"), requestBody=body),
            },
            "/api/v1/pipes": {"get": _operation("listPipes", "Pipes, sizes and fittings.", _json("Catalogue"))},
            "/api/v1/schedule": {
                "post": _operation(
                    "readSchedule",
                    "The fields of the run in a CSV, tab-separated or .xlsx file of up to 1 MiB.",
                    _json("Schedule"),
                    parameters=[{"$ref": "#/components/parameters/units"}],
                    requestBody={"required": True, "content": {"application/octet-stream": file}},
                )
            },
            "/export.csv": {
                "get": _operation("exportCsv", "A spreadsheet.", {MEDIA_TYPES["csv"]: text}, parameters=query)
            },
            "/export.xlsx": {
                "get": _operation("exportXlsx", "An Excel workbook.", {MEDIA_TYPES["xlsx"]: file}, parameters=query)
            },
            "/export.inp": {
                "get": _operation("exportInp", "An EPANET file.", {MEDIA_TYPES["inp"]: text}, parameters=query)
            },
        },
        "components": {
            "parameters": parameters,
            "schemas": {
                "Fields": request_schema(),
                "Report": report_schema(),
                "Catalogue": catalogue_schema(),
                "Schedule": schedule_schema(),
                "Errors": errors_schema(),
            },
        },
    }

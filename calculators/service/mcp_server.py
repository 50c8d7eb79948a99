"""The MCP tools."""

import json
from collections.abc import Callable
from typing import Any

import anyio
from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from ..inputs.errors import FieldError, InputError
from ..inputs.fields import FIELDS, fault
from ..inputs.values import read_choice
from ..pipeline import answer_for
from ..quantities.text import Unreadable, quoted
from ..results.report import Json, catalogue_report, report
from ..server.address import DEFAULT_HOST, DEFAULT_PORT, PublicUrl, link_to
from ..version import __version__
from .schemas import catalogue_schema, closed_object, report_schema, request_schema

Context = ServerRequestContext[Any, Any]

_HEAD_LOSS = """Friction loss, velocity and pressure in full pipes. Use this instead of doing the arithmetic.

Give flow, and either pipe and size (such as "steel-40" and "2"; see list_pipes) or the true inside diameter and c.
Bare numbers are in gpm, in, ft, psi and °F unless units is "si" (L/s, mm, m, kPa, °C) or "si-bar" (L/min, mm, m, bar,
°C). Text may name its own unit, such as "30 m3/h". Defaults: 100 ft of pipe (100 m in SI), Hazen-Williams, water at
60 °F. For fire sprinklers set equation to "nfpa13".

Where the flow is unknown, give what is on the end: outlet ("K5.6", "nozzle 1/2 in", "open", "1 gph @ 15 psi") and
outlets (how many), with end_pressure or end_flow for the demand, or a supply for the flow delivered. A supply is
pressure alone, pressure with test_flow and test_pressure, pump, or a pump on such a test. To choose a pump, give rise
and end_pressure, and read total_dynamic_head. To size a pipe, set solve to "diameter" and give pipe with a supply, loss
(such as "10 psi"), max_velocity or max_variation. For several pipes use segments. They are in series unless from and to
name their nodes, which makes branches, parallel pipes and loops: give the whole system, with its outlets or draw-offs,
and read governing_point and path. To size a system, give size "auto", and read each segment's size and stopped_by.

With draw-offs, set needed_at to "draw-offs", or they may be left with less than end_pressure. A segment's need replaces
end_pressure at its end. End a segment at each high point, and give it a need of 0 to keep it full.

For plumbing, give each draw in fixture units ("4 wsfu") and no flow. For sprinklers, end_flow may be a density times
one head's area ("0.15 gpm/ft2 x 130 ft2"), and hose_allowance is taken at the supply.

For heating, cooling or hot-water recirculation, set circuit to "closed", give the pipe out and back, and read
total_dynamic_head; or set solve to "flow" and give the circulator's curve as pump. Height then cancels, and pressure is
the fill pressure. Use "darcy-weisbach" and the temperature. flow may be a heat load ("60000 Btu/h @ 20 F"), and a coil
or a valve is a device. volume and travel_time say how much any run holds, and how long water takes to pass.

For a glycol give liquid and concentration, and for any other liquid density and viscosity; both need a catalogue pipe
or a roughness. A textbook's f is each segment's friction_factor. For a suction lift, make the suction pipe the first
segment, set pump_at to 2, and read npsh_available. pumps ("2 parallel") and speed apply to a pump's curve.
For a fuel or a solvent, give its vapour_pressure too. Fire hose is the pipe "fire-hose".

To see whether the pipe will hold, give the supply and the rises. Give rating for pipe that has none. For water hammer
in pipes in series, give closing_time, and read surge.

To say whether the job works, read checks, and do not judge from the numbers. Each is yes, no or doubtful, at the flow
that the supply really drives. A doubtful check is not a yes, and its message says what is missing.

Pass on the checks, any warnings and notes, and the url, where a person can check the working."""


def _tool(name: str, title: str, description: str, inputs: Json, outputs: Json) -> types.Tool:
    annotations = types.ToolAnnotations(
        read_only_hint=True, destructive_hint=False, idempotent_hint=True, open_world_hint=False
    )
    return types.Tool(
        name=name,
        title=title,
        description=description,
        input_schema=inputs,
        output_schema=outputs,
        annotations=annotations,
    )


def _tools() -> list[types.Tool]:
    catalogue = "Pipe families with their sizes, bores and design C, and the fittings. Give pipe for one family only."
    return [
        _tool("head_loss", "Pipe head loss", _HEAD_LOSS, request_schema(), report_schema()),
        _tool("list_pipes", "Pipe catalogue", catalogue, closed_object(("pipe",)), catalogue_schema()),
    ]


def _head_loss(arguments: Json, root: str) -> Json:
    answer = answer_for(arguments.items())
    return report(answer, link_to(root, answer.job.query))


def _list_pipes(arguments: Json, root: str) -> Json:
    if unknown := [name for name in arguments if name != "pipe"]:
        raise InputError(FieldError(name, f"{quoted(name)} is not an argument; only pipe is.") for name in unknown)
    try:
        return catalogue_report(read_choice(str(arguments["pipe"]), FIELDS["pipe"]) if arguments.get("pipe") else None)
    except Unreadable as cause:
        raise InputError([fault("pipe", str(cause))]) from None


_HANDLERS: dict[str, Callable[[Json, str], Json]] = {"head_loss": _head_loss, "list_pipes": _list_pipes}


def build_server(link_root: Callable[[Context], str]) -> Server[Any]:
    """Makes the MCP server. `link_root` gives the address under which a person can open a result."""
    tools = _tools()

    async def list_tools(context: Context, params: types.PaginatedRequestParams | None) -> types.ListToolsResult:
        return types.ListToolsResult(tools=tools)

    async def call_tool(context: Context, params: types.CallToolRequestParams) -> types.CallToolResult:
        if params.name not in _HANDLERS:
            raise MCPError(types.INVALID_PARAMS, f"There is no tool {quoted(params.name)}.")
        try:
            body = _HANDLERS[params.name](params.arguments or {}, link_root(context))
        except InputError as error:
            return types.CallToolResult(content=[types.TextContent(text=str(error))], is_error=True)
        text = types.TextContent(text=json.dumps(body, ensure_ascii=False, separators=(",", ":")))
        return types.CallToolResult(content=[text], structured_content=body)

    return Server("headloss", title="Headloss", version=__version__, on_list_tools=list_tools, on_call_tool=call_tool)


def serve_stdio(public: PublicUrl | None) -> None:
    server = build_server(lambda context: public.root if public else f"http://{DEFAULT_HOST}:{DEFAULT_PORT}")

    async def serve() -> None:
        async with stdio_server() as (reader, writer):
            await server.run(reader, writer, server.create_initialization_options())

    anyio.run(serve)

"""The MCP tools."""

import json
from collections.abc import Callable
from threading import Event
from typing import Any, NamedTuple

import anyio
from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from ..hydraulics.interruption import Abandoned, stopping_when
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

# One common client cuts a description at 2,048 characters. Each field has its own, which is the place for details.
_HEAD_LOSS = """Friction loss, velocity and pressure in full pipes. Always pass on the reply's checks and warnings, its
notes, and its url, where a person can check the working. Say whether the job works from checks, not from the numbers.
Each is yes, no or doubtful. A doubtful check is not a yes, and its message says what is missing.

Give flow, and either pipe and size ("steel-40" and "2"; see list_pipes) or the true inside diameter and c. Bare numbers
are in gpm, in, ft, psi and °F unless units is "si" or "si-bar". Text may name its unit ("30 m3/h"). The defaults are
100 ft of pipe (100 m in SI), Hazen-Williams, and water at 60 °F.

A supply is pressure, pressure with test_flow and test_pressure, pump, or a pump on such a test. If the flow is unknown,
give outlet and outlets, with end_pressure or end_flow for the demand, or a supply for the flow delivered. For
how many a pipe can feed, set solve to "outlets".

To choose a pump, give rise and end_pressure, and read total_dynamic_head. For a suction lift, make the suction pipe
segment 1, set pump_at to 2, and read npsh_available. To size pipe, give size "auto" and sizes "usual", with a supply,
loss, max_velocity or max_variation.

For several pipes use segments. They are in series unless from and to name their nodes. Give the whole system, and read
governing_point and path. With draw-offs, set needed_at to "draw-offs". End a segment at each high point, with need 0.

For plumbing, give each draw in fixture units ("4 wsfu") and no flow. For fire sprinklers, set equation to "nfpa13". For
heating or cooling, set circuit to "closed", give the pipe out and back, use "darcy-weisbach" with the temperature, and
read total_dynamic_head. To balance it, give each zone a design_flow. A coil, meter or valve is a device, as is a
regulator ("PRV 50 psi").

To see whether the pipe will hold, give the supply, the rises, and rating for pipe that has none. For water hammer, give
closing_time and read surge. To compare options, give the query of an earlier url as pin1, and read pins."""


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


class Caller(NamedTuple):
    """What the transport knows of the client that made a call."""

    link_root: str  # the address under which a person can open a result
    has_hung_up: Callable[[], bool] = lambda: False


def _tool_error(message: str) -> types.CallToolResult:
    return types.CallToolResult(content=[types.TextContent(text=message)], is_error=True)


def _result_of(params: types.CallToolRequestParams, link_root: str) -> types.CallToolResult:
    try:
        body = _HANDLERS[params.name](params.arguments or {}, link_root)
    except InputError as error:
        return _tool_error(str(error))
    except Abandoned:
        return _tool_error("The calculation was stopped, because its caller had gone.")
    text = types.TextContent(text=json.dumps(body, ensure_ascii=False, separators=(",", ":")))
    return types.CallToolResult(content=[text], structured_content=body)


async def _work_out(params: types.CallToolRequestParams, caller: Caller) -> types.CallToolResult:
    """Works in a thread, so that other calls are served meanwhile. It stops if the caller hangs up or cancels."""
    call_is_over = Event()
    try:
        with stopping_when(lambda: call_is_over.is_set() or caller.has_hung_up()):
            return await anyio.to_thread.run_sync(_result_of, params, caller.link_root, abandon_on_cancel=True)
    finally:
        call_is_over.set()


def build_server(caller_of: Callable[[Context], Caller]) -> Server[Any]:
    tools = _tools()

    async def list_tools(context: Context, params: types.PaginatedRequestParams | None) -> types.ListToolsResult:
        return types.ListToolsResult(tools=tools)

    async def call_tool(context: Context, params: types.CallToolRequestParams) -> types.CallToolResult:
        if params.name not in _HANDLERS:
            raise MCPError(types.INVALID_PARAMS, f"There is no tool {quoted(params.name)}.")
        return await _work_out(params, caller_of(context))

    return Server("headloss", title="Headloss", version=__version__, on_list_tools=list_tools, on_call_tool=call_tool)


def serve_stdio(public: PublicUrl | None) -> None:
    caller = Caller(public.root if public else f"http://{DEFAULT_HOST}:{DEFAULT_PORT}")
    server = build_server(lambda context: caller)

    async def serve() -> None:
        async with stdio_server() as (reader, writer):
            await server.run(reader, writer, server.create_initialization_options())

    anyio.run(serve)

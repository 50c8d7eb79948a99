"""The MCP server as a WSGI app: stateless streamable HTTP, with JSON replies."""

import asyncio
import io
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, cast
from wsgiref.types import WSGIApplication, WSGIEnvironment

from a2wsgi import ASGIMiddleware
from mcp.server.streamable_http_manager import StreamableHTTPSessionManager
from mcp.server.transport_security import TransportSecuritySettings

from ..server.address import LOCAL_HOSTS, PublicUrl
from ..server.wsgi import has_hung_up
from .mcp_server import Caller, Context, build_server

_LINK_ROOT = "headloss.link_root"  # the WSGI environ key that says where links point


def _security(public: PublicUrl | None) -> TransportSecuritySettings:
    local = [host + port for host in LOCAL_HOSTS for port in ("", ":*")]
    hosts = list(local)
    origins = [f"http://{host}" for host in local]
    if public:
        # A proxy may pass the name on with or without a port.
        hosts += [public.hostname, f"{public.hostname}:*"]
        origins.append(public.origin)
    return TransportSecuritySettings(enable_dns_rebinding_protection=True, allowed_hosts=hosts, allowed_origins=origins)


def _caller_of(context: Context) -> Caller:
    assert context.request is not None
    environ = context.request.scope["wsgi_environ"]
    return Caller(environ[_LINK_ROOT], partial(has_hung_up, environ))


class McpEndpoint:
    """Runs the SDK's session manager on the middleware's event loop, for as long as this object lives."""

    def __init__(self, public: PublicUrl | None) -> None:
        self._manager = StreamableHTTPSessionManager(
            build_server(_caller_of), json_response=True, stateless=True, security_settings=_security(public)
        )
        middleware = ASGIMiddleware(cast(Callable[[Any, Any, Any], Awaitable[None]], self._manager.handle_request))
        asyncio.run_coroutine_threadsafe(self._start(), middleware.loop).result()
        self.wsgi_app = cast(WSGIApplication, middleware)

    @staticmethod
    def environ(original: WSGIEnvironment, body: bytes, link_root: str) -> WSGIEnvironment:
        """Rebuilds the environ of a request whose body has already been read, to check its size."""
        stream = {"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(len(body)), "QUERY_STRING": ""}
        return original | stream | {_LINK_ROOT: link_root}

    async def _start(self) -> None:
        started = asyncio.Event()

        async def keep_running() -> None:
            async with self._manager.run():
                started.set()
                await asyncio.Event().wait()

        self._task = asyncio.create_task(keep_running())
        await started.wait()

"""What every request passes before a route sees it, or a byte of its body is read."""

import time
from collections.abc import Callable
from hmac import compare_digest
from urllib.parse import urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tailrace.web import metrics
from tailrace.web.access.roles import LOCAL_USER, Caller
from tailrace.web.backend import Backend
from tailrace.web.paths import routable
from tailrace.web.problems import RefusalError
from tailrace.web.settings import is_loopback

PROBES = ("/healthz", "/readyz", "/metrics")
SIGN_IN = "/sign-in"
_SIGN_IN_BYTES = 10_000
_SAFE_METHODS = ("GET", "HEAD")
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """A path needs a caller unless it is listed here, so a new route cannot forget to ask."""

    def __init__(
        self, app: ASGIApp, backend: Backend, explain: Callable[[Request, Exception], Response]
    ) -> None:
        self._app, self._backend, self._explain = app, backend, explain

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        scope = {**scope, "path": routable(scope["raw_path"])}
        if scope["method"] == "HEAD" and scope["path"] in PROBES:
            scope["method"] = "GET"  # The server still leaves the body out.
        request, began, answered = Request(scope), time.perf_counter(), False
        request.state.caller = None

        async def send_guarded(message: Message) -> None:
            nonlocal answered
            if message["type"] == "http.response.start":
                answered = True
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                headers.setdefault("Cache-Control", "no-cache" if _is_asset(scope) else "no-store")
                metrics.answered(scope, message["status"], time.perf_counter() - began)
            await send(message)

        try:
            if scope["path"] not in PROBES and not _is_asset(scope):
                request.state.caller = await run_in_threadpool(self._admit, request)
            await self._app(scope, self._limited(request, receive), send_guarded)
        except Exception as error:
            if answered:
                raise
            await self._explain(request, error)(scope, receive, send_guarded)

    def _admit(self, request: Request) -> Caller | None:
        self._check_origin(request)
        caller = self._backend.gate.identify(request)
        if caller is LOCAL_USER:
            _check_local(request)
        if request.scope["path"] == SIGN_IN:
            return caller
        if caller is None:
            raise RefusalError(401, "sign in, or send a valid token as `Authorization: Bearer`")
        if caller.csrf and request.method not in _SAFE_METHODS:
            sent = request.headers.get("x-csrf-token", "")
            if not compare_digest(sent.encode(), caller.csrf.encode()):
                raise RefusalError(403, "the X-CSRF-Token header is wrong; reload the page")
        return caller

    def _check_origin(self, request: Request) -> None:
        host, origin = request.headers.get("host"), request.headers.get("origin")
        own = (None, f"http://{host}", f"https://{host}", self._backend.settings.web_origin)
        foreign = request.headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if origin not in own or (foreign and request.method not in _SAFE_METHODS):
            raise RefusalError(
                403,
                "requests from other sites are refused; behind a proxy, set TAILRACE_WEB_ORIGIN",
            )

    def _limited(self, request: Request, receive: Receive) -> Receive:
        settings, received = self._backend.settings, 0
        upload = request.headers.get("content-type", "").startswith("multipart/form-data")
        limit = settings.web_upload_bytes if upload else settings.web_body_bytes
        limit = limit if request.state.caller else _SIGN_IN_BYTES
        refusal = RefusalError(413, f"the request is larger than the limit of {limit:,} bytes")
        if int(request.headers.get("content-length", 0)) > limit:
            raise refusal

        async def counting() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise refusal
            return message

        return counting


def _is_asset(scope: Scope) -> bool:
    return bool(scope["path"].startswith("/static/"))


def _check_local(request: Request) -> None:
    """Another site's name can be pointed at loopback, and a proxy can lead the world to it."""
    try:
        host = urlsplit(f"//{request.headers.get('host', '')}").hostname or ""
    except ValueError:
        host = ""
    if not is_loopback(host) or any(name in request.headers for name in _PROXY_HEADERS):
        raise RefusalError(
            403,
            "without tokens this server answers only to localhost, and not through a proxy; "
            "run `tailrace tokens create`",
        )

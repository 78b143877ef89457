"""A worker's `/healthz`, `/readyz` and `/metrics`, served from a thread of their own."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from tailrace.agents.runtime import Runtime
from tailrace.errors import TailraceError


def stalled_jobs(runtime: Runtime) -> list[str]:
    """The intake is always within a step, so a blocked event loop shows here too."""
    limit = time.monotonic() - runtime.settings.stall_after_s
    return sorted(job for job, since in dict(runtime.busy_since).items() if since < limit)


def _answer(runtime: Runtime, path: str) -> tuple[HTTPStatus, bytes]:
    if path == "/metrics":
        return HTTPStatus.OK, generate_latest()
    if path not in ("/healthz", "/readyz"):
        return HTTPStatus.NOT_FOUND, b"not found\n"
    if stalled := stalled_jobs(runtime):
        return HTTPStatus.SERVICE_UNAVAILABLE, f"stalled: {', '.join(stalled)}\n".encode()
    if path == "/readyz" and (not runtime.joined or runtime.stopping.is_set()):
        return HTTPStatus.SERVICE_UNAVAILABLE, b"starting or stopping\n"
    return HTTPStatus.OK, b"ok\n"


@contextmanager
def serving_health(runtime: Runtime) -> Iterator[None]:
    host, port = runtime.settings.metrics_host, runtime.settings.metrics_port
    if port is None:
        yield
        return

    class Handler(BaseHTTPRequestHandler):
        timeout = 10

        def do_GET(self) -> None:
            status, body = _answer(runtime, self.path.partition("?")[0])
            self.send_response(status)
            self.send_header("Content-Type", CONTENT_TYPE_LATEST)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, format: str, *args: object) -> None:
            """Probes come every few seconds, and would drown the log."""

    try:
        server = ThreadingHTTPServer((host, port), Handler)
    except OSError as error:
        raise TailraceError(
            f"cannot listen on {host}:{port} ({error.strerror}); change TAILRACE_METRICS_PORT"
        ) from None
    with server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield
        finally:
            server.shutdown()

"""Runs the web server until it is told to stop."""

import logging
import socket
from contextlib import closing
from types import FrameType

import uvicorn

from tailrace.broker.publisher import Publisher
from tailrace.errors import BadInputError
from tailrace.settings import Settings
from tailrace.store import Store
from tailrace.web.access.keyring import Keyring
from tailrace.web.app import create_app
from tailrace.web.backend import Backend
from tailrace.web.settings import WebSettings, is_loopback

log = logging.getLogger(__name__)

_DRAIN_S = 10


class _Server(uvicorn.Server):
    def __init__(self, backend: Backend) -> None:
        config = uvicorn.Config(
            create_app(backend),
            log_config=None,
            access_log=False,
            server_header=False,
            proxy_headers=False,
            ws="none",
            timeout_graceful_shutdown=_DRAIN_S,
        )
        super().__init__(config)
        self._updates = backend.updates

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        # An event stream never ends by itself, so it would hold up the stop.
        self._updates.closing = True
        self.force_exit, self.should_exit = self.should_exit, True


def serve(settings: Settings, web: WebSettings) -> None:
    store = Store.connect(settings)
    with closing(store.redis), Publisher(settings) as events, Publisher(settings) as closings:
        keyring = Keyring(settings)
        if not (is_loopback(web.web_host) or keyring.ever_issued or web.web_require_tokens):
            raise BadInputError(
                f"without tokens the server binds only loopback, not {web.web_host}; "
                "first run `tailrace tokens create NAME --role admin`"
            )
        keyring.follow()
        backend = Backend(web, store, keyring, events=events, closings=closings)
        with _bound(web.web_host, web.web_port) as listening:
            host = f"[{web.web_host}]" if ":" in web.web_host else web.web_host
            access = "no tokens: open to this machine" if backend.gate.is_open() else "with tokens"
            log.info("serving http://%s:%d/ (%s)", host, web.web_port, access)
            logging.getLogger("uvicorn").setLevel(logging.WARNING)
            _Server(backend).run([listening])


def _bound(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listening = socket.create_server((host, port), family=family)
    except OSError as error:
        cause = str(error.strerror).partition(" (while")[0]
        raise BadInputError(
            f"cannot listen on {host}:{port} ({cause}); choose another --host or --port"
        ) from None
    # Connections inherit this. Without it each small answer waits 40 ms for an acknowledgement.
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listening

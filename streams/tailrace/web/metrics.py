"""The server's own metrics. They name routes, never accounts."""

from prometheus_client import Counter, Gauge, Histogram
from starlette.types import Scope

REQUESTS = Counter("tailrace_web_requests", "Requests answered.", ["route", "status"])
SECONDS = Histogram("tailrace_web_request_seconds", "Time until an answer begins.", ["route"])
STREAMS = Gauge("tailrace_web_streams", "Open event streams.")
EVENTS = Counter("tailrace_web_events", "Events published over HTTP.", ["type"])


def answered(scope: Scope, status: int, seconds: float) -> None:
    route = getattr(scope.get("route"), "name", None) or "other"
    REQUESTS.labels(route, status).inc()
    SECONDS.labels(route).observe(seconds)

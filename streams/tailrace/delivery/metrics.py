"""Delivery's Prometheus metrics. A route's name is a user's text, so it is no label."""

from prometheus_client import Counter, Gauge

DELIVERIES = Counter("tailrace_deliveries", "Attempts to deliver an alert.", ["channel", "outcome"])
WAITING = Gauge("tailrace_deliveries_waiting", "Deliveries held, queued or being retried.")

# A rate over a series that appears with its first failure would miss that failure.
for _channel in ("webhook", "apprise"):
    for _outcome in ("delivered", "retried", "failed"):
        DELIVERIES.labels(_channel, _outcome)

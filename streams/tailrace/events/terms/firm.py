"""Contract terms for firm power."""

from tailrace.events.base import Model


class FirmServices(Model):
    """The services of firm power."""

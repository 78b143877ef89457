"""Contract terms for transmission service."""

from tailrace.events.base import Model


class WiresServices(Model):
    """The services of transmission service."""

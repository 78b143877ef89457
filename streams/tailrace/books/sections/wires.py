"""The sections of a rate book for transmission service."""

from tailrace.events.base import Model


class WiresSections(Model):
    """The rates of transmission service."""

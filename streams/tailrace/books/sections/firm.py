"""The sections of a rate book for firm power."""

from tailrace.events.base import Model


class FirmSections(Model):
    """The rates of firm power."""

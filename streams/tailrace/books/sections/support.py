"""The sections of a rate book for resource support and the other power services."""

from tailrace.events.base import Model


class SupportSections(Model):
    """The rates of resource support and the other power services."""

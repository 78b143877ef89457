"""Contract terms for resource support and the other power services."""

from tailrace.events.base import Model


class SupportServices(Model):
    """The services of resource support and the other power services."""

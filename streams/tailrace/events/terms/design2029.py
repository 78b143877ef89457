"""Contract terms for the 2029 rate design."""

from tailrace.events.base import Model


class Design2029Services(Model):
    """The services of the 2029 rate design."""

"""The sections of a rate book for the 2029 rate design."""

from tailrace.events.base import Model


class Design2029Sections(Model):
    """The rates of the 2029 rate design."""

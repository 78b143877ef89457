"""The sections of a rate book for the Energy Imbalance Market."""

from tailrace.events.base import Model


class EimSections(Model):
    """The rates of the Energy Imbalance Market."""

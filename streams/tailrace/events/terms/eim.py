"""Contract terms for the Energy Imbalance Market."""

from tailrace.events.base import Model


class EimServices(Model):
    """The services of the Energy Imbalance Market."""

"""Contract terms for imbalance and the balancing services."""

from pydantic import Field

from tailrace.events.base import Model, Name


class ImbalanceTerms(Model):
    index: Name = Field(description="The price series that is BPA's incremental cost.")


class RegulationTerms(Model):
    """Regulation and Frequency Response needs no terms."""


class BalancingServices(Model):
    imbalance: ImbalanceTerms | None = None
    regulation: RegulationTerms | None = None

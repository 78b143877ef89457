"""Contract terms for transmission service. They say what was agreed, not that BPA would agree."""

from tailrace.events.base import Model
from tailrace.events.terms.wires.network import NetworkTerms


class WiresServices(Model):
    network: NetworkTerms | None = None

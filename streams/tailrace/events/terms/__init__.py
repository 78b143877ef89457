"""The services that a contract can name, and the terms of each."""

from typing import Any

from pydantic import model_validator

from tailrace.events.terms.balancing import BalancingServices
from tailrace.events.terms.design2029 import Design2029Services
from tailrace.events.terms.eim import EimServices
from tailrace.events.terms.firm import FirmServices
from tailrace.events.terms.support import SupportServices
from tailrace.events.terms.wires import WiresServices


class Services(
    Design2029Services, SupportServices, FirmServices, WiresServices, EimServices, BalancingServices
):
    """An account pays only for the services named here."""

    @model_validator(mode="before")
    @classmethod
    def _named_means_taken(cls, services: Any) -> Any:
        # `regulation:` with nothing after it is null in YAML, but it names the service.
        if isinstance(services, dict):
            return {name: {} if terms is None else terms for name, terms in services.items()}
        return services

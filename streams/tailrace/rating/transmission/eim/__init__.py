"""The charges of the Energy Imbalance Market."""

from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = ()

"""The charges of transmission service."""

from tailrace.rating.service import AnyService
from tailrace.rating.transmission.wires import network

SERVICES: tuple[AnyService, ...] = (network.SERVICE,)

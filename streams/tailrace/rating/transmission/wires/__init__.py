"""The charges of transmission service."""

from tailrace.rating.service import AnyService
from tailrace.rating.transmission.wires import network, point_to_point, unauthorized_increase

SERVICES: tuple[AnyService, ...] = (network.SERVICE, point_to_point.SERVICE)

PENALTY_CODES: tuple[str, ...] = (unauthorized_increase.CODE,)

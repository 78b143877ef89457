"""Imbalance, the deviation penalties and the balancing services."""

from tailrace.rating.service import AnyService
from tailrace.rating.transmission.balancing import imbalance, regulation

SERVICES: tuple[AnyService, ...] = (imbalance.SERVICE, regulation.SERVICE)

"""The charges of resource support and the other power services."""

from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = ()

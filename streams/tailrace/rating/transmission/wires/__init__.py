"""The charges of transmission service."""

from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = ()

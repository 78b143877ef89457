"""The charges of firm power."""

from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = ()

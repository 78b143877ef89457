"""The charges of the 2029 rate design."""

from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = ()

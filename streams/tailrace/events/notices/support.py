"""Notices that bear on resource support and the other power services."""

from tailrace.events.notices.base import Notice

KINDS: tuple[type[Notice], ...] = ()

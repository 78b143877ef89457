"""Notices that bear on transmission service."""

from tailrace.events.notices.base import Notice

KINDS: tuple[type[Notice], ...] = ()

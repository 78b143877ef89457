"""Notices that bear on the 2029 rate design."""

from tailrace.events.notices.base import Notice

KINDS: tuple[type[Notice], ...] = ()

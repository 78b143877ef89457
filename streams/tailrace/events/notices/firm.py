"""Notices that bear on firm power."""

from tailrace.events.notices.base import Notice

KINDS: tuple[type[Notice], ...] = ()

"""Notices that bear on the Energy Imbalance Market."""

from tailrace.events.notices.base import Notice

KINDS: tuple[type[Notice], ...] = ()

"""Notices that bear on imbalance and the balancing services."""

from typing import Literal

from tailrace.events.notices.base import Notice


class Spill(Notice):
    """The Federal System is in a Spill Condition."""

    kind: Literal["spill"] = "spill"


KINDS: tuple[type[Notice], ...] = (Spill,)

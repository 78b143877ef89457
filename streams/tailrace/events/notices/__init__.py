"""Notices: whatever BPA declares or posts, one model for each kind."""

from tailrace.events.notices import balancing, design2029, eim, firm, support, wires
from tailrace.events.notices.base import Notice

KINDS: dict[str, type[Notice]] = {
    model.model_fields["kind"].default: model
    for area in (balancing, eim, wires, firm, support, design2029)
    for model in area.KINDS
}

__all__ = ["KINDS", "Notice"]

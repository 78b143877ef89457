"""Which lines are penalties. Each area of rating names its own."""

from decimal import Decimal

from tailrace.events.statement import Statement
from tailrace.rating.engine import NO_MONEY
from tailrace.rating.power import design2029, firm, support
from tailrace.rating.transmission import balancing, eim, wires

PENALTY_CODES = frozenset(
    code
    for area in (balancing, eim, wires, firm, support, design2029)
    for code in getattr(area, "PENALTY_CODES", ())
) | {"imbalance.persistent"}


def penalties_of(statement: Statement) -> Decimal:
    return sum((line.amount for line in statement.lines if line.code in PENALTY_CODES), NO_MONEY)

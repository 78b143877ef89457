"""Which lines are penalties. Each area of rating names its own."""

from decimal import Decimal

from tailrace.events.statement import Statement
from tailrace.rating.engine import NO_MONEY
from tailrace.rating.power import support
from tailrace.rating.transmission import balancing, eim, wires

PENALTY_CODES = frozenset(
    (*balancing.PENALTY_CODES, *eim.PENALTY_CODES, *wires.PENALTY_CODES, *support.PENALTY_CODES)
)


def penalties_of(statement: Statement) -> Decimal:
    return sum((line.amount for line in statement.lines if line.code in PENALTY_CODES), NO_MONEY)

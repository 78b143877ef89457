"""The charges of the Energy Imbalance Market (BP-22 ACS IV).

Market schedules are rebuilt from when each tag version was issued. They can differ from what the
Market Operator's runs really took in, and its own settlement with a Participating Resource is not
here.
"""

from tailrace.rating.service import AnyService
from tailrace.rating.transmission.eim import allocations, imbalance
from tailrace.rating.transmission.eim.imbalance import EimWorking

SERVICES: tuple[AnyService, ...] = (imbalance.SERVICE, allocations.SERVICE)
PENALTY_CODES = frozenset({"eim.persistent", "eim.under_scheduling", "eim.over_scheduling"})

__all__ = ["PENALTY_CODES", "SERVICES", "EimWorking"]

"""Imbalance by bands, the deviation penalties and the balancing services.

What BPA determines (a waiver, a pattern of conduct, an excepted hour) is taken from notices and
terms. Nothing here judges whether BPA would grant it.
"""

from tailrace.rating.service import AnyService
from tailrace.rating.transmission.balancing import (
    derbs,
    direct_assignment,
    exceptions,
    imbalance,
    intentional,
    pilot,
    regulation,
    verbs,
)

SERVICES: tuple[AnyService, ...] = (
    exceptions.TESTING_SERVICE,
    imbalance.SERVICE,
    regulation.SERVICE,
    verbs.SERVICE,
    derbs.SERVICE,
    pilot.SERVICE,
    direct_assignment.SERVICE,
    intentional.SERVICE,
)
PENALTY_CODES = frozenset({"imbalance.persistent", "intentional_deviation"})

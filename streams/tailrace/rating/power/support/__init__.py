"""The charges of resource support and the other power services.

It owns what a power customer may take beside its firm product: the FPS schedule, support for its
own resources, remarketing, services for large and unanticipated loads, transfer service and the
Unauthorized Increase Charge. It does not decide who is eligible for a service, and it does not
take any of these loads or resources out of the Tier 1 load: the firm product's terms do that.
"""

from tailrace.rating.power.support import (
    agreed,
    cap_and_invest,
    large_loads,
    losses,
    on_the_bill,
    remarketing,
    resource_adequacy,
    transfer,
    transition,
    unanticipated_load,
    unauthorized_increase,
)
from tailrace.rating.power.support.resources import (
    curtailment,
    flattening,
    forced_outage,
    generation_management,
    replacement,
    scheduling,
    secondary,
    shaping,
)
from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = (
    *on_the_bill.SERVICES,
    flattening.SERVICE,
    shaping.SERVICE,
    secondary.SERVICE,
    forced_outage.SERVICE,
    *scheduling.SERVICES,
    curtailment.SERVICE,
    generation_management.SERVICE,
    replacement.SERVICE,
    *remarketing.SERVICES,
    *large_loads.SERVICES,
    unanticipated_load.SERVICE,
    transfer.SERVICE,
    agreed.SERVICE,
    losses.SERVICE,
    transition.SERVICE,
    cap_and_invest.SERVICE,
    resource_adequacy.SERVICE,
    unauthorized_increase.SERVICE,
)

# The cap is among them so that their sum is the penalty that is billed.
PENALTY_CODES: tuple[str, ...] = unauthorized_increase.CODES

"""The transmission bill, less imbalance and the balancing services.

It bills what contracts and notices state. It does not check that BPA would grant a reservation,
a discount or a waiver, and it has no clock: a reservation is owed for the whole month at once.
"""

from tailrace.rating.service import AnyService
from tailrace.rating.transmission.wires import (
    agreed,
    eastern_intertie,
    failure_to_comply,
    formula_power,
    losses,
    network,
    operating_reserves,
    oversupply,
    point_to_point,
    rate_adjustments,
    regional,
    townsend_garrison,
    unauthorized_increase,
    unclaimed,
    use_of_facilities,
    utility_delivery,
)

# Services that read meters come first, since their gaps tell the others how far the month has run.
SERVICES: tuple[AnyService, ...] = (
    network.SERVICE,
    utility_delivery.SERVICE,
    *regional.SERVICES,
    *operating_reserves.SERVICES,
    point_to_point.SERVICE,
    eastern_intertie.SERVICE,
    formula_power.SERVICE,
    use_of_facilities.SERVICE,
    townsend_garrison.SERVICE,
    oversupply.SERVICE,
    losses.SERVICE,
    failure_to_comply.SERVICE,
    rate_adjustments.SERVICE,
    *agreed.SERVICES,
    unclaimed.SERVICE,
)

PENALTY_CODES: tuple[str, ...] = (
    unauthorized_increase.CODE,
    failure_to_comply.CODE,
    *losses.PENALTY_CODES,
)

"""The charges of firm power under the tiered rates of BP-24 and BP-12.

It owns the Priority Firm, New Resource and Industrial Firm schedules with their discounts, risk
adjustments and true-ups. It does not decide what BPA decides, such as whether to grant a demand
adjustment or what a cost pool came to: those arrive as notices.
"""

from tailrace.rating.power.firm import (
    customer_refund,
    energy_and_demand,
    exchange,
    industrial,
    products,
)
from tailrace.rating.power.firm.annual import true_ups
from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = (
    *products.SERVICES,
    true_ups.SERVICE,
    energy_and_demand.MELDED,
    energy_and_demand.NEW_RESOURCE,
    industrial.SERVICE,
    exchange.SERVICE,
    customer_refund.SERVICE,
)

"""The bill of Load Following, Block, Slice/Block and a Joint Operating Entity (PF 2)."""

from collections.abc import Iterator
from operator import attrgetter

from tailrace.rating.charge import Charge
from tailrace.rating.context import Context
from tailrace.rating.power.firm import (
    customer,
    irrigation,
    load_shaping,
    risk,
    tier1_demand,
    tier1_discount,
    tier2,
)
from tailrace.rating.power.firm.lines import total, where_possible
from tailrace.rating.power.firm.purchase import purchase_of
from tailrace.rating.power.firm.tables import tiered_by_toca
from tailrace.rating.service import AnyService, Service

CODES = (
    *customer.CODES,
    *tier1_demand.CODES,
    *load_shaping.CODES,
    *risk.codes("pf"),
    *tier2.CODES,
    tier1_discount.CODE,
    *irrigation.CODES,
)


def rate(context: Context, _terms: object) -> Iterator[Charge]:
    if not tiered_by_toca(context):
        return
    purchase = purchase_of(context)
    yield from customer.customer_charges(purchase)
    demand = where_possible(context, "demand", tier1_demand.tier1_demand_charges(purchase))
    yield from demand
    yield from load_shaping.load_shaping_charges(purchase)
    yield from where_possible(context, "risk adjustments", risk.tier1_risk_charges(purchase))
    for pool in tier2.TITLES:
        yield from where_possible(context, "Tier 2", tier2.tier2_charges(purchase, pool))
    discounts = tier1_discount.tier1_discounts(purchase, total(demand), {})
    yield from where_possible(context, "Low Density Discount", discounts)
    yield from where_possible(context, "irrigation", irrigation.irrigation_discounts(purchase))


SERVICES: tuple[AnyService, ...] = tuple(
    Service(
        name=name,
        business="power",
        terms=attrgetter(name),
        rate=rate,
        codes=CODES,
        projects_from_forecast=True,
    )
    for name in ("load_following", "block", "slice_block", "joint_operating_entity")
)

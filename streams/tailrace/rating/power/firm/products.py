"""The bill of Load Following, Block, Slice/Block and a Joint Operating Entity (PF 2)."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from tailrace.events.terms import Services
from tailrace.rating.charge import Charge
from tailrace.rating.context import Context
from tailrace.rating.power.firm import (
    customer,
    irrigation,
    load_shaping,
    risk,
    slice_discount,
    tier1_demand,
    tier1_discount,
    tier2,
)
from tailrace.rating.power.firm.annual import (
    irrigation_true_up,
    load_shaping_true_up,
    slice_true_up,
    toca_rebilling,
    true_ups,
    year,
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
    *true_ups.CODES,
    toca_rebilling.CODE,
)
ACCRUALS: dict[str, Callable[[Context], None]] = {
    "load shaping": load_shaping_true_up.accrue,
    "irrigation": partial(irrigation_true_up.accrue, purchase_of=purchase_of),
    "Slice": slice_true_up.accrue,
}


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
    true_up_usd: dict[str, Fraction] = {}
    if year.closes_the_month(context):
        yield from true_ups.true_up_charges(context, true_up_usd)
        rebilling = toca_rebilling.rebilling_charges(context)
        yield from where_possible(context, "TOCA adjustment", rebilling)
        if not context.forecasting:
            true_ups.show_accruals(context, ACCRUALS)
    discounts = tier1_discount.tier1_discounts(purchase, total(demand), true_up_usd)
    yield from where_possible(context, "Low Density Discount", discounts)
    benefit = slice_discount.annual_benefit(purchase)
    yield from where_possible(context, "Low Density Discount", benefit)
    yield from where_possible(context, "irrigation", irrigation.irrigation_discounts(purchase))


def _terms(name: str, services: Services) -> object | None:
    """Remarketing moves Tier 1 load, so a change in it starts a new stretch too."""
    product = getattr(services, name)
    return (product, services.remarketing and services.remarketing.tier2) if product else None


SERVICES: tuple[AnyService, ...] = tuple(
    Service(
        name=name,
        business="power",
        terms=partial(_terms, name),
        rate=rate,
        codes=CODES,
        projects_from_forecast=True,
    )
    for name in ("load_following", "block", "slice_block", "joint_operating_entity")
)

"""What a customer took beyond its entitlement (BP-24 GRSP II.N.1, N.2; BP-12 GRSP II.V)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from tailrace.books.sections.support import PowerUnauthorizedIncrease
from tailrace.errors import UnratableError
from tailrace.events.terms.firm import BlockTerms, LoadFollowingTerms, SliceBlockTerms, Tier1Terms
from tailrace.events.terms.support.loads import (
    FixedEntitlement,
    PowerUnauthorizedIncreaseTerms,
    ResourceObligation,
    SliceEntitlement,
)
from tailrace.facts.series import Peak, Series
from tailrace.rating.context import Context
from tailrace.rating.power.firm.loads import block, tier2_amw
from tailrace.rating.power.support.measures import hourly_amounts, less, measured


@dataclass(frozen=True)
class Excess:
    """Hourly MW beyond one entitlement, negative where less was taken."""

    what: str
    hourly_mw: Series
    demand_hour: Peak | None  # The hour on which demand is judged.

    @property
    def demand_kw(self) -> Fraction:
        if self.demand_hour is None:
            return Fraction(0)
        hour = (self.demand_hour.start - self.hourly_mw.span.start) // 60
        return max(self.hourly_mw.values.at(hour), Fraction(0)) * 1000


def excesses(
    context: Context,
    terms: PowerUnauthorizedIncreaseTerms,
    product: Tier1Terms | None,
    section: PowerUnauthorizedIncrease,
) -> Iterator[Excess]:
    if terms.dedicated_resources:
        yield _resource_shortfall(context, terms.dedicated_resources, product)
    if terms.entitlement:
        yield _above_set_amounts(context, terms.entitlement, product)
    if terms.slice:
        yield _above_right_to_power(context, terms.slice, section)


def _resource_shortfall(
    context: Context, terms: ResourceObligation, product: Tier1Terms | None
) -> Excess:
    if terms.amounts is not None:
        owed = hourly_amounts(terms.amounts, context.span, "dedicated_resources.amounts")
    elif isinstance(product, LoadFollowingTerms):
        amw = product.dedicated_resources_amw.of(context.month.name, "dedicated_resources_amw", 0)
        owed = block(context.span, amw)
    else:
        raise UnratableError("without `load_following`, `dedicated_resources` needs `amounts`")
    shortfall = less(owed, measured(context, terms.delivered).hourly())
    customer_system_peak = context.metered().hourly().only(context.hours.hlh).peak()
    return Excess("resource shortfall", shortfall, customer_system_peak)


def _above_set_amounts(
    context: Context, terms: FixedEntitlement, product: Tier1Terms | None
) -> Excess:
    month = context.month.name
    if terms.amounts is not None:
        entitled = hourly_amounts(terms.amounts, context.span, "entitlement.amounts")
    elif isinstance(product, BlockTerms | SliceBlockTerms) and product.block_amw is not None:
        tier2_mw = sum(tier2_amw(context, product).values())
        hlh_mw, llh_mw = product.block_amw.of(month, "block_amw")
        entitled = block(context.span, (hlh_mw + tier2_mw, llh_mw + tier2_mw))
    else:
        raise UnratableError("without a fixed Block, `entitlement` needs `amounts`")
    excess = less(measured(context, terms.taken).hourly(), entitled)
    return Excess("above entitlement", excess, excess.only(context.hours.hlh).peak())


def _above_right_to_power(
    context: Context, terms: SliceEntitlement, section: PowerUnauthorizedIncrease
) -> Excess:
    right = measured(context, terms.right_to_power).hourly()
    delivered = measured(context, terms.delivered).hourly()
    judged_by = right if section.slice_hour == "highest_right_to_power" else delivered
    return Excess("Slice", less(delivered, right), judged_by.only(context.hours.hlh).peak())

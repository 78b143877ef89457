"""What each buyer takes at Tier 1 rates, from its product's terms and its `design_2029` terms."""

from dataclasses import replace
from fractions import Fraction

from tailrace.errors import UnratableError
from tailrace.events.terms.design2029 import BuyerTerms, Design2029Terms
from tailrace.events.terms.firm import BlockTerms, LoadFollowingTerms, SliceBlockTerms, Tier1Terms
from tailrace.facts.calendar import Month
from tailrace.facts.exact import percent
from tailrace.facts.series import Series
from tailrace.rating.context import Context, MissingBookError
from tailrace.rating.power.firm import loads
from tailrace.rating.power.firm.annual.year import tier1_stretches
from tailrace.rating.power.firm.purchase import Buyer, Purchase
from tailrace.rating.power.firm.tables import HeavyLight, tiered_by_toca

NONE = Fraction(0)


def design_terms(context: Context) -> Design2029Terms:
    return context.contract.services.design_2029 or Design2029Terms()


def own_terms(context: Context, buyer: Buyer) -> BuyerTerms:
    return design_terms(context).of(buyer.member)


def purchase_of(context: Context) -> Purchase:
    """TOCA has no part in this design, so each buyer's is nil."""
    buyers = []
    for member, terms in context.contract.services.tier1_buyers.items():
        slice_percent = NONE
        if isinstance(terms, SliceBlockTerms):
            slice_percent = terms.slice_percent.of(context.month.name, "slice_percent")
        load = _tier1_load(context, terms, design_terms(context).of(member))
        buyers.append(Buyer(member, terms, NONE, slice_percent, load))
    return Purchase(context, tuple(buyers))


def firm_slice_kwh(purchase: Purchase) -> HeavyLight:
    """The Firm Slice Amount: the Slice percentage of the CHWM System."""
    if not purchase.slice_percent:
        return NONE, NONE
    hlh, llh = (kwh * percent(purchase.slice_percent) for kwh in purchase.capability_kwh)
    return hlh, llh


def tier2_serving_load_amw(context: Context, terms: Tier1Terms, own: BuyerTerms) -> Fraction:
    """All Tier 2 purchases, less what is remarketed."""
    month = context.month.name
    amounts = own.tier2_long_term_amw, *own.tier2_vintage_amw.values()
    bought = sum(loads.tier2_amw(context, terms).values(), NONE)
    bought += sum(amw.of(month, "", 0) for amw in amounts)
    remarketed = own.tier2_remarketed_amw.of(month, "", 0)
    if remarketed > bought:
        raise UnratableError("`tier2_remarketed_amw` is more than the Tier 2 that is bought")
    return bought - remarketed


def stretches_under_the_design(context: Context, months: list[Month]) -> list[Context]:
    """The parts of other months in which the account buys Tier 1 power under a 2029 book."""
    stretches = (stretch for month in months for stretch in tier1_stretches(context, month))
    return [stretch for stretch in stretches if _under_the_design(stretch)]


def _under_the_design(context: Context) -> bool:
    try:
        return not tiered_by_toca(context)
    except MissingBookError:
        return False


def _tier1_load(context: Context, terms: Tier1Terms, own: BuyerTerms) -> Series:
    """Tier 1 Actual Hourly Load: as under the tiered books, less the further Tier 2 amounts."""
    load = loads.tier1_load(context, terms)
    further = tier2_serving_load_amw(context, terms, own)
    further -= sum(loads.tier2_amw(context, terms).values())
    shaped = isinstance(terms, BlockTerms) and terms.shaping_meter is not None
    if further and (shaped or isinstance(terms, LoadFollowingTerms)):
        return replace(load, values=(load.values - further).only(load.known))
    return load

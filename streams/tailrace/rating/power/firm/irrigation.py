"""The Irrigation Rate Discount (BP-24 GRSP II.C.1; BP-12 GRSP II.H.1)."""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.books.sections.firm.tier1 import IrrigationDiscount
from tailrace.facts.exact import percent
from tailrace.rating.charge import Charge, number
from tailrace.rating.context import Context
from tailrace.rating.power.firm.lines import priced
from tailrace.rating.power.firm.purchase import Purchase
from tailrace.rating.power.firm.tables import usd_per_kwh

CODES = ("pf.irrigation_discount",)


def irrigation_section(context: Context) -> IrrigationDiscount:
    return context.power(lambda book: book.irrigation_discount, "the Irrigation Rate Discount")


def irrigation_discounts(purchase: Purchase) -> Iterator[Charge]:
    """One for each member of a Joint Operating Entity, on its own load."""
    context = purchase.context
    for buyer in purchase.buyers:
        listed_kwh = buyer.terms.irrigation_kwh.of(context.month.name, "irrigation_kwh", 0)
        if not listed_kwh or context.month.name not in irrigation_section(context).months:
            continue
        section, own = irrigation_section(context), purchase.alone(buyer)
        irrigation_kwh = listed_kwh * own.share
        bought_kwh = own.tier1_kwh + sum(own.capability_kwh) * percent(buyer.slice_percent)
        yield priced(
            "pf.irrigation_discount",
            buyer.named("Irrigation Rate Discount"),
            max(min(irrigation_kwh, bought_kwh), Fraction(0)),
            "kWh",
            -usd_per_kwh(section.mills_per_kwh),
            section.reference,
            working=f"The lesser of {number(irrigation_kwh)} kWh of irrigation load and "
            f"{number(bought_kwh)} kWh at Tier 1 rates",
        )

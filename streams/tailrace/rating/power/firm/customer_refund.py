"""The Customer Refund Amount (BP-12 Appendix A): a twelfth of the year's, in whole dollars."""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.events.terms.firm.schedules import CustomerRefundTerms
from tailrace.facts.exact import rounded
from tailrace.rating.charge import Charge, dollars
from tailrace.rating.context import Context
from tailrace.rating.power.firm.lines import accrued, priced
from tailrace.rating.power.firm.tables import for_the_year, listed, power_book
from tailrace.rating.service import Service


def rate(context: Context, terms: CustomerRefundTerms) -> Iterator[Charge]:
    book = power_book(context)
    if book.customer_refund is None:
        context.note(f"{book.book} has no Customer Refund Amounts.")
        return
    by_year = listed(book.customer_refund.annual_usd, terms.customer_id, "customer_id")
    annual_usd = for_the_year(context, by_year, "Customer Refund Amount")
    refund = priced(
        "pf.customer_refund",
        "Customer Refund Amount",
        Fraction(1),
        "month",
        -Fraction(rounded(annual_usd / 12, 0)),
        book.customer_refund.reference,
        working=f"A twelfth of {dollars(annual_usd)}, to the dollar",
        share=context.share,
    )
    yield accrued(context, refund)


SERVICE = Service(
    name="customer_refund",
    business="power",
    terms=lambda services: services.customer_refund,
    rate=rate,
    codes=("pf.customer_refund",),
)

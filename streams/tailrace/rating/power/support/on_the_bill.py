"""Inputs that act on the firm power lines: a surcharge, a payment shape, a flexible rate.

BP-24 GRSP II.U, II.W, II.X and II.Y; BP-12 GRSP II.A, II.F, II.G and II.L. The tariffs leave the
figures to BPA and the customer, and their equivalent present value is not checked here.
"""

from collections.abc import Collection, Iterator
from fractions import Fraction

from tailrace.errors import UnratableError
from tailrace.events.problems import suggestion
from tailrace.events.terms.support.sales import (
    ConservationSurchargeTerms,
    FlexibleRateTerms,
    PaymentShapeTerms,
)
from tailrace.facts.exact import percent, rounded
from tailrace.rating.charge import Charge, dollars, number
from tailrace.rating.context import Context
from tailrace.rating.power import design2029, firm
from tailrace.rating.power.firm.tables import tiered_by_toca
from tailrace.rating.power.support import agreed
from tailrace.rating.power.support.lines import Heading
from tailrace.rating.service import Service

# The exchange and the refund are money that BPA hands back, not power that it sells.
_PURCHASE_CODES = sorted(
    {
        code
        for service in (*firm.SERVICES, *design2029.SERVICES)
        if service.name not in ("pf_exchange", "customer_refund")
        for code in service.codes
    }
)


def rate_surcharge(context: Context, terms: ConservationSurchargeTerms) -> Iterator[Charge]:
    section = context.power(lambda book: book.conservation_surcharge, "a conservation surcharge")
    heading = Heading("conservation_surcharge", "Conservation Surcharge", section.reference)
    month = context.month.name
    if terms.usd_per_month is not None:
        yield heading.monthly(context, terms.usd_per_month.of(month, "usd_per_month"), "as levied")
    if terms.percent is not None:
        share = terms.percent.of(month, "percent")
        purchases_usd = max(_billed_usd(context, _PURCHASE_CODES), Fraction(0))
        working = f"{number(share)}% of {dollars(purchases_usd)} in PF, NR and IP lines"
        yield heading.lump_sum(context, purchases_usd * percent(share), working)


def rate_payment_shape(context: Context, terms: PaymentShapeTerms) -> Iterator[Charge]:
    section = context.power(lambda book: book.payment_shape, "the PF Shaping Option")
    if not tiered_by_toca(context):
        context.note("This book has no flat customer charges, so `payment_shape` is not applied.")
        return
    shapes = (
        ("composite", "Composite", terms.composite_usd),
        ("non_slice", "Non-Slice", terms.non_slice_usd),
    )
    for name, title, shape in shapes:
        if shape is None:
            continue
        flat = [charge for charge in context.sheet.charges if charge.code == f"pf.{name}"]
        if not flat:
            raise UnratableError(f"the bill has no {title} Customer Charge to shape")
        agreed_usd = shape.of(context.month.name, f"{name}_usd")
        # Mid-month, the whole month's flat charge is its projection.
        flat_usd = sum(Fraction(rounded(c.projected or c.amount, 2)) for c in flat)
        heading = Heading(f"payment_shape.{name}", f"{title} payment shape", section.reference)
        working = f"{dollars(agreed_usd)} agreed less the flat {dollars(flat_usd)}"
        yield heading.monthly(context, agreed_usd - flat_usd, working)


def rate_flexible(context: Context, terms: FlexibleRateTerms) -> Iterator[Charge]:
    title = f"Flexible {terms.schedule.upper()}"
    section = context.power(lambda book: (book.flexible_rate or {}).get(terms.schedule), title)
    shape = context.contract.services.payment_shape
    for code in terms.replaces:
        if code not in _PURCHASE_CODES:
            raise UnratableError(f"`replaces` names {code}: {suggestion(code, _PURCHASE_CODES)}")
        if shape and getattr(shape, f"{code.removeprefix('pf.')}_usd", None) is not None:
            raise UnratableError(f"`replaces` names {code}, which `payment_shape` also replaces")
    # Priced in full before anything is taken back: half of the exchange would misstate the bill.
    charges = list(agreed.charges(context, terms, Heading("flexible", title, section.reference)))
    offset = Heading("flexible.offset", f"{title}: standard charges taken back", section.reference)
    working = f"the lines {', '.join(terms.replaces)}"
    yield offset.lump_sum(context, -_billed_usd(context, terms.replaces), working)
    yield from charges


def _billed_usd(context: Context, codes: Collection[str]) -> Fraction:
    """The month's lines as they are printed, so that taking one back leaves no stray cent."""
    lines = (rounded(c.amount, 2) for c in context.sheet.charges if c.code in codes)
    return sum(map(Fraction, lines), Fraction(0))


SERVICES = (
    Service(
        name="conservation_surcharge",
        business="power",
        terms=lambda services: services.conservation_surcharge,
        rate=rate_surcharge,
        codes=("conservation_surcharge",),
        projects_from_forecast=True,
    ),
    Service(
        name="payment_shape",
        business="power",
        terms=lambda services: services.payment_shape,
        rate=rate_payment_shape,
        codes=("payment_shape.composite", "payment_shape.non_slice"),
    ),
    Service(
        name="flexible_rate",
        business="power",
        terms=lambda services: services.flexible_rate,
        rate=rate_flexible,
        codes=("flexible.offset", *agreed.codes("flexible")),
        projects_from_forecast=True,
    ),
)

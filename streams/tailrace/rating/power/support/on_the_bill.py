"""Inputs that act on the firm power lines: a surcharge, a payment shape, a flexible rate.

BP-24 GRSP II.U, II.W, II.X and II.Y; BP-12 GRSP II.A, II.F, II.G and II.L. The tariffs leave the
figures to BPA and the customer, and their equivalent present value is not checked here.
"""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.errors import UnratableError
from tailrace.events.problems import suggestion
from tailrace.events.terms.support.sales import (
    ConservationSurchargeTerms,
    FlexibleRateTerms,
    PaymentShapeTerms,
)
from tailrace.facts.exact import percent
from tailrace.rating.charge import Charge, dollars, number
from tailrace.rating.context import Context
from tailrace.rating.power.firm.tables import tiered_by_toca
from tailrace.rating.power.support import agreed
from tailrace.rating.power.support.firm_lines import PURCHASE_CODES, billed_usd, fixed_usd
from tailrace.rating.power.support.lines import Heading
from tailrace.rating.service import Service


def rate_surcharge(context: Context, terms: ConservationSurchargeTerms) -> Iterator[Charge]:
    section = context.power(lambda book: book.conservation_surcharge, "a conservation surcharge")
    heading = Heading("conservation_surcharge", "Conservation Surcharge", section.reference)
    month = context.month.name
    if terms.usd_per_month is not None:
        yield heading.monthly(context, terms.usd_per_month.of(month, "usd_per_month"), "as levied")
    if terms.percent is not None:
        share = terms.percent.of(month, "percent")
        purchases_usd = max(billed_usd(context, PURCHASE_CODES), Fraction(0))
        formula = f"{number(share)}% of {dollars(purchases_usd)} in PF, NR and IP lines"
        yield heading.charge(purchases_usd, "$", percent(share), formula)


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
        span_usd = fixed_usd(context, f"pf.{name}")
        if span_usd is None:
            raise UnratableError(f"the bill has no {title} Customer Charge to shape")
        agreed_usd, flat_usd = shape.of(context.month.name, f"{name}_usd"), span_usd / context.share
        heading = Heading(f"payment_shape.{name}", f"{title} payment shape", section.reference)
        working = f"{dollars(agreed_usd)} agreed less the flat {dollars(flat_usd)}"
        yield heading.monthly(context, agreed_usd - flat_usd, working)


def rate_flexible(context: Context, terms: FlexibleRateTerms) -> Iterator[Charge]:
    title = f"Flexible {terms.schedule.upper()}"
    section = context.power(lambda book: (book.flexible_rate or {}).get(terms.schedule), title)
    shape = context.contract.services.payment_shape
    for code in terms.replaces:
        if code not in PURCHASE_CODES:
            raise UnratableError(f"`replaces` names {code}: {suggestion(code, PURCHASE_CODES)}")
        if shape and getattr(shape, f"{code.removeprefix('pf.')}_usd", None) is not None:
            raise UnratableError(f"`replaces` names {code}, which `payment_shape` also replaces")
    # Priced in full before anything is taken back: half of the exchange would misstate the bill.
    charges = list(agreed.charges(context, terms, Heading("flexible", title, section.reference)))
    offset = Heading("flexible.offset", f"{title}: standard charges taken back", section.reference)
    replaced_usd = billed_usd(context, terms.replaces)
    formula = f"minus {dollars(replaced_usd)} in the lines {', '.join(terms.replaces)}"
    yield offset.charge(replaced_usd, "$", Fraction(-1), formula)
    yield from charges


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

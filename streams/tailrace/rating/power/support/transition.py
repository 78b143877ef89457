"""Firm Water Transition Power (BP-24 FPS 10): set winter HLH amounts for named customers."""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.events.terms.support.sales import TransitionPowerTerms
from tailrace.rating.charge import Charge
from tailrace.rating.context import Context, MissingBookError
from tailrace.rating.power.firm.loads import block
from tailrace.rating.power.firm.tables import listed
from tailrace.rating.power.support.lines import Heading
from tailrace.rating.power.support.measures import hours_in, so_far
from tailrace.rating.service import Service


def rate(context: Context, terms: TransitionPowerTerms) -> Iterator[Charge]:
    section = context.power(lambda book: book.transition_power, "transition power")
    amounts_kwh = listed(section.hlh_kwh, terms.customer, "customer")
    month = context.month
    if month.name not in section.hlh_mills_per_kwh:
        return
    kwh = amounts_kwh.get(str(month))
    if kwh is None:
        raise MissingBookError(f"the book has no transition power for {terms.customer} in {month}")
    hlh_mw = Fraction(kwh) / 1000 / hours_in(month, "hlh")
    mw = so_far(context, block(context.span, (hlh_mw, Fraction(0))))
    heading = Heading("transition_power", "Firm Water Transition Power", section.reference)
    yield heading.energy(mw, section.hlh_mills_per_kwh[month.name], "in HLH")


SERVICE = Service(
    name="transition_power",
    business="power",
    terms=lambda services: services.transition_power,
    rate=rate,
    codes=("transition_power",),
    projects_from_forecast=True,
)

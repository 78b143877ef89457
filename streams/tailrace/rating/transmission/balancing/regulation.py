"""Regulation and Frequency Response (ACS II.C, III.A): a rate on the customer's total load."""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.events.terms.balancing import RegulationTerms
from tailrace.rating.charge import Charge, Intervals, dollars, number
from tailrace.rating.context import Context
from tailrace.rating.service import Service


def rate(context: Context, terms: RegulationTerms) -> Iterator[Charge]:
    section = context.transmission(lambda book: book.regulation, "regulation")
    usd_per_kwh = Fraction(section.mills_per_kwh) / 1000
    load = context.metered()
    load_kwh = load.mwh * 1000
    total_kwh = load_kwh.sum()
    yield Charge(
        code="regulation",
        description="Regulation and Frequency Response",
        quantity=total_kwh,
        unit="kWh",
        rate=usd_per_kwh,
        amount=total_kwh * usd_per_kwh,
        reference=section.reference,
        formula=f"{number(total_kwh)} kWh of load x {dollars(usd_per_kwh, 6)}/kWh",
        intervals=lambda: Intervals(load.starts, load.minutes, load_kwh, load_kwh * usd_per_kwh),
    )


SERVICE = Service(
    name="regulation",
    business="transmission",
    terms=lambda services: None if services.balancing_pilot else services.regulation,
    rate=rate,
    codes=("regulation",),
    projects_from_forecast=True,
)

"""Eastern Intertie (IE): non-firm service for parties to the Montana Intertie Agreement."""

from collections.abc import Iterator

from tailrace.events.terms.wires.agreements import EasternIntertieTerms
from tailrace.rating.charge import Charge, number
from tailrace.rating.context import Context
from tailrace.rating.service import Service
from tailrace.rating.transmission.wires.hourly import as_filed, scheduled_demand_mw
from tailrace.rating.transmission.wires.lines import KW_PER_MW, billed_hourly, from_mills

CODE = "eastern_intertie"


def rate(context: Context, terms: EasternIntertieTerms) -> Iterator[Charge]:
    section = context.transmission(lambda book: book.eastern_intertie, "the Eastern Intertie")
    mills = section.mills_per_kwh if terms.mills_per_kwh is None else terms.mills_per_kwh
    if mills > section.mills_per_kwh:
        mills = section.mills_per_kwh
        context.note(f"The Eastern Intertie rate is held to the book's, {number(mills)} mills.")
    kwh = scheduled_demand_mw(context, terms.reservations) * KW_PER_MW
    usd, span = from_mills(mills), context.span
    yield as_filed(
        context,
        lambda hours: billed_hourly(
            CODE, "Eastern Intertie", span, kwh.only(hours), "kWh", usd, section.reference
        ),
    )


SERVICE = Service(
    name=CODE,
    business="transmission",
    terms=lambda services: services.eastern_intertie,
    rate=rate,
    codes=(CODE,),
)

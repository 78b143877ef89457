"""The Regional Compliance Enforcement and Regional Coordinator rates (RC), on total load."""

from collections.abc import Iterator
from operator import attrgetter

from tailrace.books.sections.wires import EnergyRate
from tailrace.errors import UnratableError
from tailrace.events.terms.wires.obligations import RegionalTerms
from tailrace.rating.charge import Charge, Intervals
from tailrace.rating.context import Context
from tailrace.rating.service import Service
from tailrace.rating.transmission.wires.lines import KW_PER_MW, billed, from_mills


def _service(name: str, description: str) -> Service[RegionalTerms]:
    """`name` is at once the service, its line code and its section of the book."""

    def rate(context: Context, terms: RegionalTerms) -> Iterator[Charge]:
        section: EnergyRate = context.transmission(attrgetter(name), description)
        if context.contract.role != "load":
            raise UnratableError("the rate is on load, but the account is a generator")
        usd, load = from_mills(section.mills_per_kwh), context.metered()
        kwh = load.mwh * KW_PER_MW

        def intervals() -> Intervals:
            return Intervals(load.starts, load.minutes, kwh, kwh * usd)

        yield billed(name, description, kwh.sum(), "kWh", usd, section.reference, "", intervals)

    return Service(
        name=name,
        business="transmission",
        terms=attrgetter(name),
        rate=rate,
        codes=(name,),
        projects_from_forecast=True,
    )


SERVICES = (
    _service("regional_compliance", "Regional Compliance Enforcement"),
    _service("regional_coordinator", "Regional Coordinator"),
)

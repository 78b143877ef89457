"""Unanticipated Load Service under PF, NR and FPS (BP-24 GRSP II.M; BP-12 GRSP II.U)."""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.books.sections.support import UnanticipatedLoadRate
from tailrace.errors import UnratableError
from tailrace.events.terms.support.loads import UnanticipatedLoadTerms
from tailrace.facts.calendar import clock_text
from tailrace.facts.exact import percent
from tailrace.facts.series import Series
from tailrace.rating.charge import Charge, number
from tailrace.rating.context import Context
from tailrace.rating.power.firm.energy_and_demand import billed_meters
from tailrace.rating.power.firm.loads import over_the_month
from tailrace.rating.power.support import tables
from tailrace.rating.power.support.lines import Heading
from tailrace.rating.power.support.measures import PERIODS, Period, each_period, in_hlh, measured
from tailrace.rating.service import Service


def rate(context: Context, terms: UnanticipatedLoadTerms) -> Iterator[Charge]:
    section = context.power(
        lambda book: (book.unanticipated_load or {}).get(terms.schedule),
        f"unanticipated load under {terms.schedule.upper()}",
    )
    _refuse_load_billed_twice(context, terms)
    load = _hourly_load(context, terms)
    rates, why = _floor(context, terms, section), "the schedule's rate"
    if terms.market_mills_per_kwh is not None:
        name = context.month.name
        market = each_period(terms.market_mills_per_kwh.of(name, "market_mills_per_kwh"))
        rates = {period: max(rates[period], market[period]) for period in PERIODS}
        why = "the greater of the schedule's rate and the market forecast"
    energy = Heading("uls.energy", "Unanticipated Load energy", section.reference)
    yield from energy.energy_by_period(load, rates, "of load", why)
    of_month = over_the_month(context, load, lambda s: s.unanticipated_load, _hourly_load)
    yield from _demand(context, terms, section, in_hlh(of_month))


def _hourly_load(context: Context, terms: UnanticipatedLoadTerms) -> Series:
    return measured(context, terms.load).hourly()


def _refuse_load_billed_twice(context: Context, terms: UnanticipatedLoadTerms) -> None:
    meters = context.contract.meters if terms.load is None else terms.load.meters or {}
    if twice := sorted(name for name in billed_meters(context) if meters.get(name, 0) > 0):
        raise UnratableError(
            f"{twice[0]} is billed at another firm power rate too: name this load's own meters "
            "under `load`, and keep them out of the other load"
        )


def _floor(
    context: Context, terms: UnanticipatedLoadTerms, section: UnanticipatedLoadRate
) -> dict[Period, Fraction]:
    if section.floor_mills_per_kwh is not None:
        return tables.of_month(section.floor_mills_per_kwh, context.month)
    return tables.nr_energy(context) if terms.schedule == "nr" else tables.tier1_equivalent(context)


def _demand(
    context: Context, terms: UnanticipatedLoadTerms, section: UnanticipatedLoadRate, hlh: Series
) -> Iterator[Charge]:
    peak, mean = hlh.peak(), hlh.mean()
    if peak is None or mean is None:
        return
    kw = (peak.value - mean) * 1000
    what = (
        f"the HLH peak of {number(peak.value * 1000)} kW at {clock_text(peak.start)}"
        f" less the HLH average of {number(mean * 1000)} kW"
    )
    if section.demand_limit_percent is not None:
        kw = min(kw, max(peak.value, Fraction(0)) * 1000 * percent(section.demand_limit_percent))
        what += f", at most {number(section.demand_limit_percent)}% of the peak"

    if section.demand_usd_per_kw is not None:
        usd_per_kw = Fraction(section.demand_usd_per_kw[context.month.name])
    elif terms.schedule == "nr":
        usd_per_kw = tables.nr_demand(context)
    else:
        usd_per_kw = tables.pf_demand(context, context.month)
    heading = Heading("uls.demand", "Unanticipated Load demand", section.reference)
    yield heading.demand(context, kw, usd_per_kw, what)


SERVICE = Service(
    name="unanticipated_load",
    business="power",
    terms=lambda services: services.unanticipated_load,
    rate=rate,
    codes=("uls.energy.hlh", "uls.energy.llh", "uls.demand"),
    projects_from_forecast=True,
)

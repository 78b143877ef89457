"""The rates that these services borrow from other schedules. Energy rates are in mills/kWh."""

from fractions import Fraction

from tailrace.books.sections.firm.tables import MonthlyDiurnal
from tailrace.facts.calendar import Month
from tailrace.rating.context import Context
from tailrace.rating.power.firm.risk_rates import risk_rates
from tailrace.rating.power.firm.tables import heavy_light
from tailrace.rating.power.support.measures import Period, each_period


def of_month(table: MonthlyDiurnal, month: Month) -> dict[Period, Fraction]:
    return each_period(heavy_light(table[month.name]))


def pf_demand(context: Context, month: Month) -> Fraction:
    section = context.power(lambda book: book.pf_demand, "PF demand")
    return Fraction(section.usd_per_kw[month.name])


def load_shaping(context: Context, month: Month) -> dict[Period, Fraction]:
    section = context.power(lambda book: book.pf_load_shaping, "PF load shaping")
    return of_month(section.mills_per_kwh, month)


def nr_demand(context: Context) -> Fraction:
    section = context.power(lambda book: book.new_resource, "New Resource power")
    return Fraction(section.demand.usd_per_kw[context.month.name])


def nr_energy(context: Context) -> dict[Period, Fraction]:
    section = context.power(lambda book: book.new_resource, "New Resource power")
    return _risk_adjusted(context, section.energy.mills_per_kwh)


def tier1_equivalent(context: Context) -> dict[Period, Fraction]:
    section = context.power(lambda book: book.tier1_equivalent, "the Tier 1 Equivalent")
    return _risk_adjusted(context, section.mills_per_kwh)


def _risk_adjusted(context: Context, table: MonthlyDiurnal) -> dict[Period, Fraction]:
    mills = sum(rate.usd_per_kwh for rate in risk_rates(context)) * 1000
    return {period: rate + mills for period, rate in of_month(table, context.month).items()}

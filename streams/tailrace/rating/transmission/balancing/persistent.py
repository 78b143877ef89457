"""Prices a Persistent Deviation (BP-22 GRSP II.M.1.b and 2.b; BP-16 ACS II.D.2.c, III.B.2.c)."""

from tailrace.books.sections.balancing import PersistentDeviation
from tailrace.events.contract import Contract
from tailrace.facts.exact import Flags, choose, percent
from tailrace.facts.periods import Periods
from tailrace.rating.transmission.balancing.bands import Priced
from tailrace.rating.transmission.balancing.incremental_cost import IncrementalCost


def applies(contract: Contract, rule: PersistentDeviation) -> bool:
    return contract.role == "load" or contract.resource in rule.resources


def settle_penalty(
    periods: Periods, rule: PersistentDeviation, cost: IncrementalCost, persistent: Flags
) -> Priced:
    hour = periods.hour_in(cost.index.span)
    index, highest = cost.hourly.at(hour), cost.highest_of_day.at(hour)
    positive = periods.deviation_mw > 0
    charge = (highest.usd_per_mwh * percent(rule.charge_percent)).at_least(rule.floor_usd_per_mwh)
    # A negative deviation earns nothing, and pays where the index is negative.
    price = choose(positive, charge, index.usd_per_mwh.at_most(0))
    priceable = (positive & highest.known) | index.known
    return Priced((periods.deviation_mw * periods.hours).only(persistent & priceable), price)

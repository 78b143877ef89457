"""Uninstructed Imbalance Energy (ACS IV.A.1 and 2): the meter against what the market expected."""

from dataclasses import replace

import numpy as np

from tailrace.events.notices.eim import EimDispatch
from tailrace.facts.calendar import SLOT_MINUTES, SLOTS_PER_HOUR, Span
from tailrace.facts.exact import Exact, choose
from tailrace.facts.periods import Periods, build_periods
from tailrace.facts.schedule import Schedule
from tailrace.facts.series import Series
from tailrace.rating.charge import Charge
from tailrace.rating.transmission.eim.lines import energy_charge
from tailrace.rating.transmission.eim.schedules import Positions, Schedules


def load_periods(schedules: Schedules) -> Periods:
    """Each hour's metered load against the base schedule. Later tags do not move it."""
    span = schedules.span
    nothing = Exact.full(span.hours * SLOTS_PER_HOUR)
    base = Schedule(span, -schedules.base_mw, nothing, nothing.nonzero(), np.full(span.hours, 60))
    return build_periods(schedules.account.metered(span), base, "load")


def generator_periods(schedules: Schedules, output: Positions) -> Periods:
    """Each scheduling period's output against what Real-Time Dispatch expected."""
    account, span = schedules.account, schedules.span
    expected = replace(account.schedule(span), mw=output.rtd)
    return build_periods(account.metered(span), expected, "generator")


def expected_output(schedules: Schedules) -> Positions:
    """A generator's tags, or its dispatch where it has one. Of two, the later start holds."""
    span = schedules.span
    base, fmm, rtd = schedules.positions()
    for dispatch in schedules.facts.notices(EimDispatch, span, schedules.account.name):
        slots = span.touched([Span.of(dispatch)], SLOT_MINUTES)
        rtd = choose(slots, dispatch.mw, rtd)
        if dispatch.market == "fmm":
            fmm = choose(slots, dispatch.mw, fmm)
    return Positions(base, fmm, rtd)


def load_charge(periods: Periods, lap: Series, share: Exact, reference: str) -> Charge:
    """By the hour, at the hourly price of the Load Aggregation Point."""
    return energy_charge(
        "eim.uie",
        "EIM uninstructed energy",
        f"{reference}.A.1",
        "metered load less the base schedule, at each hour's LAP price",
        mw=periods.deviation_mw * share,
        price=lap.hourly(),
        shown={"actual_mw": periods.actual_mw, "base_schedule_mw": periods.scheduled_mw},
    )


def generator_charge(
    metered: Series, output: Positions, rtd_price: Series, share: Exact, reference: str
) -> Charge:
    """By the 5-minute interval, at the node's RTD price. `share` is by interval too."""
    return energy_charge(
        "eim.uie",
        "EIM uninstructed energy",
        f"{reference}.A.2",
        "the RTD schedule less metered output, at each 5-minute RTD price",
        mw=(output.rtd - metered.values).only(metered.known) * share,
        price=rtd_price,
        shown={"actual_mw": metered.values, "rtd_schedule_mw": output.rtd},
    )

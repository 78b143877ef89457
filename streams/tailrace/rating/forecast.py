"""Stands in for the readings that a month still lacks, for `projected` alone."""

from collections.abc import Callable

import numpy as np

from tailrace.facts.calendar import SLOT_MINUTES, SLOTS_PER_HOUR, Span, hours_of
from tailrace.facts.exact import Exact, choose
from tailrace.facts.series import Series


def forecast(series: Series, wanted: Span, read: Callable[[Span], Series]) -> Series:
    """Fills the unknown slots of `wanted` with the mean of like hours so far.

    `read` gives the same meter over any other span.
    """
    hourly = series.hourly()
    if not hourly.known.any():
        return series
    calendar = hours_of(series.span)
    kind = calendar.clock_hour + 24 * calendar.hlh
    mw = hourly.values.floats()
    counts = np.bincount(kind[hourly.known], minlength=48)
    sums = np.bincount(kind[hourly.known], mw[hourly.known], minlength=48)
    means = np.where(counts > 0, sums / np.maximum(counts, 1), mw[hourly.known].mean())
    watts = np.rint(means[kind] * 1_000_000).astype(np.int64).repeat(SLOTS_PER_HOUR)
    known = series.known | series.span.touched([wanted], SLOT_MINUTES)
    values = choose(series.known, series.values, Exact(watts, 1_000_000)).only(known)
    return Series(series.span, SLOT_MINUTES, values, known, series.estimated)

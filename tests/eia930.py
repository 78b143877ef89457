"""Hourly balancing-area demand from EIA Form 930, as the readings of one meter."""

import csv
from datetime import UTC, datetime
from functools import cache
from statistics import median

from tailrace.events.codec import parse_event
from tailrace.facts.calendar import minute_of, moment_of


@cache
def demand_mw(path):
    """By the minute on which each hour starts; the files stamp its end, in UTC."""
    with path.open(newline="") as file:
        return {
            minute_of(datetime.fromisoformat(row["date_time"]).replace(tzinfo=UTC)) - 60: int(mw)
            for row in csv.DictReader(file)
            if (mw := row["demand (MW)"]).lstrip("-").isdigit()
        }


def hourly_mw(path, span):
    """None for an hour that is missing, or so far from the median that it is a bad reading."""
    values = [demand_mw(path).get(start) for start in range(span.start, span.stop, 60)]
    usual = median([mw for mw in values if mw is not None] or [0])
    return [mw if mw is not None and usual / 3 < mw < usual * 2 else None for mw in values]


def patched(values):
    """Each missing hour takes the value of the hour before."""
    last = next(mw for mw in values if mw is not None)
    return [last := last if mw is None else mw for mw in values]


def reading(meter, start, values):
    fields = {"meter": meter, "start": moment_of(start), "minutes": 60, "values": values}
    return parse_event({"type": "reading", "unit": "MW"} | fields)

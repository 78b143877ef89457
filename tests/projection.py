"""The back-test that the projection's test and benchmark share."""

from statistics import mean

from tailrace.events.codec import parse_event
from tailrace.facts.calendar import Month, Span, midnight
from tailrace.rating.settle import settle
from tests.eia930 import demand_mw, hourly_mw, patched, reading

METHODS = ("Projection", "Pro-rating", "Pro-rating, demand held")
MOST_HOURS_PATCHED = 7
SYSTEM_AMW = 7000  # Near enough to BP-24's Tier 1 system, to size a TOCA to the load.


def months_of(path):
    """Each month of a file that is whole, or all but, with its hourly MW."""
    starts = demand_mw(path)
    for month in Span(min(starts), max(starts)).months():
        values = hourly_mw(path, month.span)
        if values.count(None) <= MOST_HOURS_PATCHED:
            yield month, patched(values)


def errors_percent(month: Month, values, day):
    """How far each method's estimate, made as `day` ends, is from the month's final total."""
    terms = {"toca_percent": f"{min(mean(values) / SYSTEM_AMW, 1) * 100:.5f}"}
    contract = parse_event(
        {"type": "contract", "account": "area", "role": "load", "meters": {"AREA": 1}}
        | {"books": {"power": "BP-24"}, "services": {"load_following": terms}}
    )
    hours = (midnight(month.first_day.replace(day=day + 1)) - month.span.start) // 60
    (so_far,), (final,) = (
        settle([contract, reading("AREA", month.span.start, known)], str(month))
        for known in (values[:hours], values)
    )
    assert final.complete, final.gaps
    scale = len(values) / hours
    total = float(so_far.total)
    demand = float(sum(line.amount for line in so_far.lines if line.code == "pf.demand"))
    estimates = float(so_far.projected_total), total * scale, (total - demand) * scale + demand
    return {
        method: (estimate / float(final.total) - 1) * 100
        for method, estimate in zip(METHODS, estimates, strict=True)
    }

"""What the pages work out for themselves, with no server."""

from datetime import datetime
from decimal import Decimal

import pytest

from tailrace.events.codec import parse_event
from tailrace.facts.calendar import Month
from tailrace.facts.memory import MemoryLogs
from tailrace.rating.engine import rate
from tailrace.store import AccountMonth
from tailrace.web.pages import words
from tailrace.web.pages.terms import edits_in, services_text
from tailrace.web.views.charts import charts_of
from tailrace.web.views.portfolio import due_minute, row_of
from tests.web import world
from tests.web.world import DECEMBER


def facts_with(month, values):
    prices = world.price([40] * month.span.hours, start=world.stamp(month, 0))
    events = [world.contract("a", "A"), prices, world.reading("A", month, 0, values)]
    return MemoryLogs(map(parse_event, events)).facts()


@pytest.mark.parametrize(
    ("values", "completeness", "gaps"),
    [
        ([1] * 58, 1.0, 0),
        ([1] * 57, 1.0, 0),  # The last hour is not late yet.
        ([1] * 19, 19 / 57, 1),
        ([1, None, *[1] * 56], 57 / 58, 1),
    ],
)
def test_completeness_counts_only_what_is_due(values, completeness, gaps):
    statement = rate("a", DECEMBER, facts_with(DECEMBER, values)).statement
    row = row_of(statement, due_minute(world.NOW))
    assert (row.completeness, row.gaps) == (completeness, gaps)


def test_the_day_of_23_hours_has_no_he03_and_a_missing_hour_is_no_zero():
    march = Month(2022, 3)
    charts = charts_of(AccountMonth("a", march), facts_with(march, [5, None, 5]))
    assert charts.hours.endings[12 * 24 : 12 * 24 + 3] == ["HE01", "HE02", "HE04"]
    assert charts.hours.metered_mw[:4] == [5, None, 5, None]
    assert charts.gaps == [(charts.start + 3600, charts.start + 7200)]


@pytest.mark.parametrize(
    ("start", "stop", "text"),
    [
        ("2022-11-06T01:00-07:00", "2022-11-06T01:00-08:00", "Nov 6 HE02"),
        ("2022-11-06T01:00-08:00", "2022-11-06T02:00-08:00", "Nov 6 HE02*"),
        ("2022-11-08T07:45+00:00", "2022-11-08T08:00+00:00", "Nov 7 HE24 :45-:60"),
        ("2022-11-07T06:00-08:00", "2022-11-07T09:00-08:00", "Nov 7 HE07 - HE09"),
        ("2022-11-07T23:00-08:00", "2022-11-08T01:00-08:00", "Nov 7 HE24 - Nov 8 HE01"),
    ],
)
def test_periods_are_named_by_their_pacific_hour_ending(start, stop, text):
    named = words.period(datetime.fromisoformat(start), datetime.fromisoformat(stop))
    assert named == text.replace("-", "\N{EN DASH}")


def test_only_edited_terms_become_a_what_if():
    terms = {"toca_percent": 1.05, "cdq_kw": {"october": 9000, "november": 8000}}
    services = {"load_following": terms, "regulation": {}}
    contract = parse_event(world.contract("a", "A", services=services))
    text = services_text(contract)
    assert edits_in(text, contract) == {}
    edits = edits_in(text.replace("8000", "7000.5").replace("regulation: {}", ""), contract)
    assert edits == {"regulation": None, "load_following": {"cdq_kw": {"november": "7000.5"}}}


def test_figures_read_plainly():
    assert words.money(Decimal("-1234.5")) == "\N{MINUS SIGN}$1,234.50"
    assert words.signed(words.money(Decimal("-0.4"), 0)) == "$0"
    assert words.unit_rate(Decimal("0.000583")) == "$0.000583"
    assert words.share(0.9999) == "99.9%"

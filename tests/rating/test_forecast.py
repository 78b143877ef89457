from statistics import mean

import numpy as np
import pytest

from tailrace.events.codec import parse_event
from tailrace.facts import keys
from tailrace.facts.calendar import Month, hours_of, moment_of
from tailrace.facts.memory import MemoryLogs
from tailrace.rating.context import Context
from tests.eia930 import reading
from tests.projection import METHODS, errors_percent, months_of

MONTH = Month(2024, 1)
START, HOURS = MONTH.span.start, MONTH.span.hours
CLOCK = hours_of(MONTH.span).clock_hour
# A daily shape on a level that wanders from day to day.
LOAD = (100 + 10 * np.sin(CLOCK / 4) + 8 * np.sin(np.arange(HOURS) // 24 * 2.0)).round(3)


def outlook(events, **contract):
    """The account's hourly MW as the engine's forecast pass sees them, and the logs read."""
    usual = {"account": "a", "role": "load", "meters": {"M": 1}, "tag_point": "P", "services": {}}
    entry = parse_event({"type": "contract"} | usual | contract)
    facts = MemoryLogs([entry, *events]).facts()
    context = Context(facts, facts.account("a"), entry, MONTH, MONTH.span, forecasting=True)
    hourly = context.metered().hourly()
    return np.where(hourly.known, hourly.values.floats(), np.nan), facts.reads


def readings(values, start=START):
    return reading("M", start, [None if mw is None else float(mw) for mw in values])


def tag(name, values):
    profile = [
        {
            "start": moment_of(START + 60 * n),
            "stop": moment_of(START + 60 * n + 60),
            "mw": f"{mw:f}",
        }
        for n, mw in enumerate(values)
    ]
    heading = {"tag": name, "version": 1, "state": "implemented", "issued_at": moment_of(START)}
    return parse_event({"type": "etag", "source": "X", "sink": "P", "profile": profile} | heading)


def test_known_hours_are_kept_and_a_steady_load_stays_steady():
    assert list(outlook([readings(LOAD[:240])])[0][:240]) == list(LOAD[:240])
    assert set(outlook([readings([50] * 240)])[0]) == {50}


def test_with_nothing_to_go_by_nothing_is_made_up():
    assert np.isnan(outlook([])[0]).all()


def test_only_a_young_month_leans_on_the_one_before():
    december = readings([80] * 200, START - 200 * 60)
    assert set(outlook([december])[0]) == {80}
    assert keys.meter("M", MONTH.plus(-1)) not in outlook([december, readings(LOAD[:240])])[1]


def test_a_step_in_the_level_is_followed_but_a_short_outage_is_not():
    stepped, _ = outlook([readings([100] * 192 + [140] * 48)])
    assert 125 < stepped[240:].mean() < 140
    interrupted, _ = outlook([readings([100] * 234 + [0] * 6)])
    assert interrupted[240:].mean() > 95


def test_a_load_is_given_a_peak_day_and_a_generator_is_not():
    load, _ = outlook([readings(LOAD[:240])])
    output, _ = outlook([readings(LOAD[:240])], role="generator", resource="wind")
    assert output[240:].max() < LOAD[:240].max() < load[240:].max()


def test_tags_that_have_foretold_the_meter_are_followed_as_far_as_they_go():
    mw, _ = outlook([readings(LOAD[:240]), tag("daily", LOAD[:288] - 2)])
    assert mw[240:288] == pytest.approx(LOAD[240:288])
    assert mw[288:].min() > 70


def test_a_block_that_runs_on_alone_is_not_taken_for_the_load():
    tags = [tag("block", [60] * HOURS), tag("daily", LOAD[:264] - 60)]
    mw, _ = outlook([readings(LOAD[:240]), *tags])
    assert mw[240:264] == pytest.approx(LOAD[240:264])
    assert mw[264:].mean() > 90


def test_tags_that_have_not_foretold_the_meter_are_ignored():
    untagged, _ = outlook([readings(LOAD[:240])])
    tagged, _ = outlook([readings(LOAD[:240]), tag("block", [100] * HOURS)])
    assert list(tagged) == list(untagged)


@pytest.mark.parametrize("day", [10, 20])
def test_the_projection_beats_pro_rating_on_real_load(shared, day):
    months = months_of(shared / "data/eia930/2021-2024/TPWR.csv")
    errors = [errors_percent(month, values, day) for month, values in months]
    assert len(errors) > 24
    projection, *others = (mean(abs(error[method]) for error in errors) for method in METHODS)
    assert projection < min(others)

from datetime import date

import pytest

from tailrace.errors import BadInputError
from tailrace.facts.calendar import Month, hours_of, moment_of, nerc_holidays


@pytest.mark.parametrize(
    ("month", "hours", "heavy_days"),
    [
        ("2022-01", 744, 25),  # Five Sundays; New Year's Day is a Saturday and stays.
        ("2023-01", 744, 25),  # Five Sundays; New Year's Day moves to Monday.
        ("2016-03", 743, 27),
        ("2012-11", 721, 25),
        ("2024-02", 696, 25),
    ],
)
def test_hours_of_a_month(month, hours, heavy_days):
    calendar = hours_of(Month.parse(month).span)
    assert (len(calendar.hlh), calendar.hlh.sum()) == (hours, 16 * heavy_days)
    assert set(calendar.clock_hour[calendar.hlh]) == set(range(6, 22))


def test_the_six_holidays():
    days = [(1, 1), (5, 31), (7, 5), (9, 6), (11, 25), (12, 25)]
    assert nerc_holidays(2021) == {date(2021, *day) for day in days}


def test_the_repeated_november_hour_is_two_moments():
    start = Month(2015, 11).span.start
    first, second = moment_of(start + 60), moment_of(start + 120)
    assert (first.hour, second.hour) == (1, 1)
    assert (second - first).total_seconds() == 3600


@pytest.mark.parametrize("text", ["2024-13", "2024-1", "January", "2024-01-01", "0001-01"])
def test_a_month_must_be_written_one_way(text):
    with pytest.raises(BadInputError, match="like 2024-01"):
        Month.parse(text)

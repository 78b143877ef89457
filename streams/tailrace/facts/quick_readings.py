"""A quick way from a reading's bytes to its record, for the intake's hot loop.

It takes only what is plainly valid and within one month. All else goes the ordinary way, through
`decode_event`, which alone decides what is refused and why.
"""

from functools import lru_cache
from struct import Struct, pack
from typing import Annotated, Literal, NamedTuple

import msgspec

from tailrace.errors import BadInputError
from tailrace.events import limits
from tailrace.events.codec import parse_event
from tailrace.events.series import IntervalMinutes, Reading, Unit, watts_per_unit
from tailrace.facts import keys, packed
from tailrace.facts.calendar import SLOT_MINUTES, Month, minute_of

_MOST_WATTS = limits.MEGAWATTS * 1_000_000
_ONE_VALUE = Struct("<2q").pack
_EXAMPLE = {"type": "reading", "meter": "M", "unit": "MW", "minutes": 5, "values": [0]}


class _Wire(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    type: Literal["reading"]
    meter: str
    start: str
    minutes: IntervalMinutes
    unit: Unit
    values: list[float]
    revision: Annotated[int, msgspec.Meta(ge=0, le=limits.REVISION)] = 0
    quality: Literal["actual", "estimated"] = "actual"
    format_version: Literal[1] = 1


class _Place(NamedTuple):
    key_start: str
    header: int  # With a rank of 0.
    room: int  # Intervals until the month ends.
    in_head: bool
    watts_per_unit: int


_decode = msgspec.json.Decoder(_Wire).decode


def quick_record(raw: bytes) -> tuple[str, bytes, bool] | None:
    """The one `Record` of a reading, or None to go the ordinary way."""
    if len(raw) > limits.MESSAGE_BYTES:
        return None
    try:
        reading = _decode(raw)
        key_start, header, room, in_head, scale = _place(
            reading.start, reading.minutes, reading.unit
        )
        key = key_start + _checked_name(reading.meter)
    except (ValueError, BadInputError, RecursionError, msgspec.DecodeError):
        return None
    values = reading.values
    header |= packed.rank_of(reading.revision, reading.quality != "actual") << packed.RANK_SHIFT
    if len(values) == 1:
        watts = values[0] * scale
        if -_MOST_WATTS <= watts <= _MOST_WATTS:
            return key, _ONE_VALUE(header, round(watts)), in_head
    elif 1 < len(values) <= room and max(max(values), -min(values)) * scale <= _MOST_WATTS:
        words = [round(value * scale) for value in values]
        return key, pack(f"<{len(words) + 1}q", header, *words), in_head
    return None


@lru_cache(maxsize=40_000)
def _place(start: str, minutes: int, unit: str) -> _Place:
    checked = parse_event(_EXAMPLE | {"start": start, "minutes": minutes})
    assert isinstance(checked, Reading)
    minute = minute_of(checked.start)
    month = Month.at(minute)
    into_month = minute - month.span.start
    return _Place(
        keys.meter("", month),
        packed.header(into_month // SLOT_MINUTES, minutes, 0),
        (month.span.stop - minute) // minutes,
        into_month < keys.HEAD_MINUTES,
        watts_per_unit(unit, minutes),
    )


@lru_cache(maxsize=200_000)
def _checked_name(meter: str) -> str:
    parse_event(_EXAMPLE | {"meter": meter, "start": "2024-01-01T00:00:00Z"})
    return meter

"""Every value that was sent for the readings behind an interval, and which of them counts."""

from datetime import datetime
from fractions import Fraction
from typing import Literal

import numpy as np
from pydantic import Field

from tailrace.events.base import Model
from tailrace.events.statement import Figure
from tailrace.facts import keys, packed
from tailrace.facts.calendar import SLOT_MINUTES, Month, Span, moment_of
from tailrace.facts.view import Facts
from tailrace.rating.charge import figure


class ReadingRevision(Model):
    meter: str
    start: datetime
    stop: datetime
    mw: Figure = Field(description="As metered, before the contract's multiplier.")
    revision: int
    quality: Literal["actual", "estimated"]
    counts: bool = Field(description="False once others have replaced all of it.")


def reading_revisions(facts: Facts, account: str, span: Span) -> list[ReadingRevision]:
    """For each of the account's meters, in time order, with the winning revision first."""
    found = {
        revision: None
        for part, entry in facts.account(account).stretches(span)
        for meter in entry.meters
        for month in part.months()
        for revision in _of_meter(facts.log(keys.meter(meter, month)), meter, month, part)
    }
    return sorted(found, key=lambda r: (r.meter, r.start, not r.counts, -r.revision))


def _of_meter(log: bytes, meter: str, month: Month, span: Span) -> list[ReadingRevision]:
    entries = packed.unpack(packed.compact(log))
    values, ranks = packed.merge(log, month.span.minutes // SLOT_MINUTES)
    starts = month.span.start + entries.slot * SLOT_MINUTES
    touching = (starts < span.stop) & (starts + entries.width * SLOT_MINUTES > span.start)
    found = []
    for slot, width, rank, watts in np.stack(entries.pick(touching)).T.tolist():
        slots = slice(slot, slot + width)
        start = month.span.start + slot * SLOT_MINUTES
        found.append(
            ReadingRevision(
                meter=meter,
                start=moment_of(start),
                stop=moment_of(start + width * SLOT_MINUTES),
                mw=figure(Fraction(watts, 1_000_000)),
                revision=rank >> 1,
                quality="actual" if rank & 1 else "estimated",
                counts=bool(((ranks[slots] == rank) & (values[slots] == watts)).any()),
            )
        )
    return found

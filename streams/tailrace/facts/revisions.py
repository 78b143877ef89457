"""Every value that was ever sent for the intervals of a meter or a price."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from tailrace.facts import packed
from tailrace.facts.calendar import SLOT_MINUTES, Month, Span


class SentValue(NamedTuple):
    span: Span
    value: Fraction  # MW, or $/MWh.
    revision: int
    estimated: bool
    counts: bool  # Whether it wins in any part of its interval.


def sent_values(log: bytes, month: Month, span: Span) -> Iterator[SentValue]:
    """Those in a month's log that touch a span, each once."""
    entries = packed.unpack(packed.compact(log))
    values, ranks = packed.merge(log, month.span.minutes // SLOT_MINUTES)
    starts = month.span.start + entries.slot * SLOT_MINUTES
    touching = (starts < span.stop) & (starts + entries.width * SLOT_MINUTES > span.start)
    for slot, width, rank, millionths in np.stack(entries.pick(touching)).T.tolist():
        slots, start = slice(slot, slot + width), month.span.start + slot * SLOT_MINUTES
        yield SentValue(
            Span(start, start + width * SLOT_MINUTES),
            Fraction(millionths, 1_000_000),
            revision=rank >> 1,
            estimated=not rank & 1,
            counts=bool(((ranks[slots] == rank) & (values[slots] == millionths)).any()),
        )

"""Hourly quantities from tags, spans and notices."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from tailrace.facts.calendar import SLOTS_PER_HOUR, Span
from tailrace.facts.exact import Exact, Flags, Scalar, choose
from tailrace.facts.schedule import average_mw
from tailrace.facts.tags import Tag
from tailrace.rating.context import Context


def tagged_mw(tags: Iterable[Tag], span: Span) -> Exact:
    """The tags' levels after curtailment, summed and integrated over each hour."""
    levels = [level for tag in tags for level in tag.levels()[0]]
    return average_mw(levels, span).means_of(SLOTS_PER_HOUR)


def reservation_tags(context: Context, reservations: Iterable[str], span: Span) -> list[Tag]:
    names = dict.fromkeys(reservations)
    return [tag for name in names for tag in context.facts.reservation_tags(name, span)]


def scheduled_demand_mw(context: Context, reservations: Sequence[str]) -> Exact:
    """Scheduled Demand (GRSP III.61) on an agreement's tags, or else at the account's point."""
    if reservations:
        return tagged_mw(reservation_tags(context, reservations, context.span), context.span)
    return abs(context.schedule().mw).means_of(SLOTS_PER_HOUR)


def during(part: Span, value: Scalar, span: Span) -> Exact:
    """The value in each hour of `span` that `part` touches, and zero in the others."""
    return choose(span.touched([part], 60), value, 0)


def spread(total: Scalar, over: Span, span: Span) -> Exact:
    """What falls in each hour of `span`, of a total that accrues evenly `over` some minutes."""
    starts = span.starts(60)
    minutes = np.minimum(starts + 60, over.stop) - np.maximum(starts, over.start)
    return Exact(minutes.clip(min=0)) * (Fraction(total) / over.minutes)


def elapsed(context: Context) -> Flags:
    """The hours that have begun, as far as the meters tell. Without that sign, all of them.

    Rating has no clock, and tags are filed ahead: this keeps their future out of `amount`.
    """
    starts = context.span.starts(60)
    if any(gap.kind == "readings" for gap in context.sheet.gaps):
        load = context.account.metered(context.month.span)
        if load.known.any():
            return starts <= int(load.starts[load.known][-1])
    return np.ones(len(starts), dtype=np.bool_)

"""Reads what BPA posts: which notice prevails, and what is waived."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TypeVar

from tailrace.events.notices import Notice
from tailrace.events.notices.wires import TransmissionWaiver, Waivable
from tailrace.facts.calendar import Span
from tailrace.facts.exact import Exact, choose, percent
from tailrace.rating.context import Context

N = TypeVar("N", bound=Notice)


def by_precedence(notices: Iterable[N]) -> list[N]:
    """Weakest first. An account's own notice beats a general one; then the later start wins."""
    return sorted(notices, key=lambda notice: (notice.account is not None, notice.start, notice.id))


def prevailing(notices: Iterable[N]) -> N | None:
    return next(reversed(by_precedence(notices)), None)


def waived_share(context: Context, charge: Waivable, span: Span | None = None) -> Exact:
    """For each hour, the part of a charge that is waived. Of two waivers, the larger holds."""
    span = span or context.span
    share = Exact.full(span.hours)
    for waiver in context.notices(TransmissionWaiver, span):
        if waiver.charge == charge:
            touched = span.touched([Span.of(waiver)], 60)
            share = share.at_least(choose(touched, percent(waiver.percent), Fraction(0)))
    return share

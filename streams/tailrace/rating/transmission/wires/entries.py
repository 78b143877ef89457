"""Looks across contract entries: the account's own within a month, and other accounts'."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from tailrace.events.terms import Services
from tailrace.facts.calendar import Month
from tailrace.rating.context import Context

T = TypeVar("T")


def first_to_take(context: Context, pick: Callable[[Services], object]) -> bool:
    """Whether this is the month's first stretch of a service that is billed once a month."""
    stretches = context.account.stretches(context.month.span)
    taken = (span for span, entry in stretches if pick(entry.services) is not None)
    return next(taken).start == context.span.start


def taking(
    context: Context, month: Month, pick: Callable[[Services], T | None], account: str | None = None
) -> Iterator[tuple[Context, T]]:
    """The stretches of a month in which an account, by default this one, takes a service."""
    for then in context.elsewhere(month, account):
        if (terms := pick(then.contract.services)) is not None:
            yield then, terms


def terms_at_hand(context: Context, pick: Callable[[Services], T | None]) -> dict[str, T]:
    """Every account that takes a service when this stretch begins, with its terms then."""
    return {
        account: terms
        for account in context.facts.accounts()
        for then, terms in taking(context, context.month, pick, account)
        if then.span.start <= context.span.start < then.span.stop
    }

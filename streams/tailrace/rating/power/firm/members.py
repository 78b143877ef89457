"""The members of a Joint Operating Entity in lines and notices. A lone customer has no name."""

from collections.abc import Iterable
from typing import TypeVar

from tailrace.events.notices.firm import ForOneBuyer
from tailrace.rating.context import Context

N = TypeVar("N", bound=ForOneBuyer)


def named(description: str, member: str) -> str:
    return f"{description}, {member}" if member else description


def for_member(
    context: Context, notices: Iterable[N], member: str, members: Iterable[str] | None = None
) -> list[N]:
    """A buyer's own notices. One that fits none of `members` becomes a gap."""
    members = set(members or context.contract.services.tier1_buyers)
    notices = list(notices)
    for notice in notices:
        if (notice.member or "") not in members:
            names = ", ".join(sorted(members))
            fix = f"must be one of {names}" if names else "is only for a Joint Operating Entity"
            context.gap("posting", notice.id, f"notice {notice.id}: `member` {fix}")
    return [notice for notice in notices if (notice.member or "") == member]

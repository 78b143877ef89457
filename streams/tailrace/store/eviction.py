"""Moves the facts of long-closed months from Redis to the archive. Statements stay."""

import time
from datetime import datetime

from tailrace.facts import keys
from tailrace.files.archive import Archive
from tailrace.store.connection import AccountMonth
from tailrace.store.logs import HEAD
from tailrace.store.month_end import MonthEnd
from tailrace.store.snapshots import Snapshots
from tailrace.store.store import Store


def evict_closed_before(store: Store, archive: Archive, moment: datetime, budget_s: float) -> None:
    """`resident` has each closed month whose facts are in Redis, by when they were last needed."""
    resident, deadline = store.key("resident"), time.monotonic() + budget_s
    for entry in store.redis.zrangebyscore(resident, 0, int(moment.timestamp() * 1000)):
        name = AccountMonth.parse(entry)
        standing = MonthEnd(store, archive).standing(name)
        if standing and standing.status == "closed" and name not in store.stale:
            reads = store.statements.begin(name).reads
            own = [k for k in reads if not k.startswith(HEAD) and keys.split(k)[1] == name.month]
            if all(store.logs.evict(key, archive) for key in own if _last_user(store, name, key)):
                store.redis.zrem(resident, entry)
        if time.monotonic() > deadline:
            return


def _last_user(store: Store, name: AccountMonth, key: str) -> bool:
    """A shared log, such as a price, goes with the last account that needs it for its month."""
    watchers = map(AccountMonth.parse, store.redis.smembers(store.key("watchers", key)))
    others = [other for other in watchers if other.month == name.month and other != name]
    if not others:
        return True
    closed = Snapshots(store).versions(name.month)
    resident = store.redis.zmscore(store.key("resident"), [str(other) for other in others])
    return all(other.account in closed for other in others) and set(resident) == {None}

"""A whole January, and closing it with no server."""

import random
from datetime import datetime

from tailrace.closing import versions
from tailrace.closing.basis import draft
from tailrace.events.snapshot import CloseOptions, CloseRequest
from tailrace.facts.calendar import Month
from tailrace.facts.memory import MemoryLogs
from tests.months import contract, price, reading, spill, tag

JANUARY = Month(2022, 1)
# In the hours of `tests.months`, which count from January 29.
FIRST, END = -28 * 24, 3 * 24
NOW = datetime.fromisoformat("2022-02-10T09:30:00-08:00")


def shared_facts():
    draw = random.Random(1)
    days = range(FIRST, END, 24)
    return [price(h, [draw.randint(-5, 90) for _ in range(24)]) for h in days] + [spill("s", 3, 9)]


def own_facts(account, missing=(), last_hours=(100,)):
    """Hourly load near its 100 MW schedule, with a few hours in Bands 2 and 3."""
    draw = random.Random(2)
    mw = {h: round(100 + draw.uniform(-1.9, 1.9), 3) for h in range(FIRST, END)}
    mw |= {FIRST + 200: 106.5, FIRST + 300: 121, FIRST + 400: 88} | dict.fromkeys(missing)
    mw |= dict(zip(range(END - len(last_hours), END), last_hours, strict=True))
    days = [reading(account, d, [mw[h] for h in range(d, d + 24)]) for d in range(FIRST, END, 24)]
    return [contract(account), tag(f"{account}-base", account, FIRST, END + 500, 100), *days]


def january(account="acme", **options):
    return shared_facts() + own_facts(account, **options)


def correction(account="acme", mw=131, revision=1):
    return reading(account, FIRST + 300, [mw], revision=revision)


def drafted(events, account="acme"):
    return draft(account, JANUARY, MemoryLogs(events).read)


def closed(events, previous=None, account="acme", force=None, archive=None):
    """The next record, or None if nothing has changed."""
    current = drafted(events, account)
    if (changed := versions.difference(previous, current)) is None:
        return None
    options = CloseOptions(force=force)
    request = CloseRequest(
        id="0" * 16, account=account, month="2022-01", who="pat", options=options, expires_ms=0
    )
    file = archive.file_of(account, JANUARY, versions.next_version(previous)) if archive else "f"
    return versions.next_record(
        previous, current, changed, request, estimates=[], now=NOW, file=file
    )

"""Small synthetic months, with corrections, moved tags and a run across the month's end."""

import random
from datetime import datetime, timedelta

from tailrace import parse_event

START = datetime.fromisoformat("2022-01-29T00:00:00-08:00")
DAYS = 5


def at(hours):
    return START + timedelta(hours=hours)


def contract(account, **fields):
    services = {"imbalance": {"index": "INDEX"}, "regulation": {}}
    usual = {"role": "load", "meters": {account: 1}, "tag_point": account, "services": services}
    return parse_event({"type": "contract", "account": account} | usual | fields)


def reading(meter, hour, values, minutes=60, **fields):
    usual = {"type": "reading", "meter": meter, "unit": "MW", "minutes": minutes}
    return parse_event(usual | {"start": at(hour), "values": values} | fields)


def price(hour, values, **fields):
    usual = {"type": "price", "series": "INDEX", "minutes": 60}
    return parse_event(usual | {"start": at(hour), "values": values} | fields)


def tag(name, sink, first_hour, last_hour, mw, **fields):
    usual = {"type": "etag", "version": 1, "state": "implemented", "source": "MARKET"}
    profile = [{"start": at(first_hour), "stop": at(last_hour), "mw": mw}]
    own = {"tag": name, "sink": sink, "issued_at": at(first_hour - 24), "profile": profile}
    return parse_event(usual | own | fields)


def spill(name, first_hour, last_hour, **fields):
    span = {"start": at(first_hour), "stop": at(last_hour)}
    return parse_event({"type": "notice", "id": name, "kind": "spill"} | span | fields)


def eventful_days(seed, accounts=("a", "b")):
    """No two events conflict at equal revision, so any order must give the same statements."""
    draw, hours = random.Random(seed), DAYS * 24
    events = [price(h, [draw.randint(-20, 90) for _ in range(6)]) for h in range(0, hours, 6)]
    events += [price(h, [draw.randint(100, 300)], revision=1) for h in draw.sample(range(hours), 4)]
    events += [spill("moved", 3, 9), spill("moved", 80, 90, revision=1)]
    events += [spill("gone", 30, 40), spill("gone", 30, 40, revision=2, withdrawn=True)]
    for account in accounts:
        events += [contract(account), tag(f"{account}-base", account, 0, hours, 100)]
        events.append(contract(account, meters={account: "1.02"}, **{"from": "2022-01-31"}))
        # A later version moves to another month, and to another account's point.
        moved = f"{account}-moved"
        events += [
            tag(moved, account, 10, 12.5, 30),
            tag(moved, accounts[0], 100, 101, 9, version=2),
        ]
        events.append(tag(f"{account}-off", account, 20, 30, 50))
        events.append(tag(f"{account}-off", account, 20, 30, 50, version=2, state="cancelled"))
        for hour in range(hours):
            level = 130 if 70 <= hour < 75 else 100
            values = [round(level + draw.uniform(-9, 9), 3) for _ in range(4)]
            events.append(reading(account, hour, values, minutes=15))
        for hour in draw.sample(range(hours), 6):
            events.append(reading(account, hour, [1], quality="estimated"))
            events.append(reading(account, hour + 0.25, [draw.randint(60, 160)], 5, revision=1))
    return events

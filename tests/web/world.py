"""A small November, with its 25-hour day, and a December in which a run is open."""

from datetime import datetime

from tailrace.events.codec import parse_event
from tailrace.facts.calendar import Month, moment_of

NOVEMBER, DECEMBER = Month(2022, 11), Month(2022, 12)
HOURS_IN_DECEMBER = 58  # Through 10:00 on the 3rd.
NOW = datetime.fromisoformat("2022-12-03T10:05:00-08:00")
SCRIPT = "<script>window.ran=1</script>"
ODD_NAMES = [SCRIPT, "a/b", "..", "x/months/2022-11", "50%2F é?#&"]


def stamp(month, hour):
    return moment_of(month.span.start + 60 * hour).isoformat()


def contract(account, meter, **more):
    services = {"imbalance": {"index": "MIDC"}, "regulation": {}}
    own = {"meters": {meter: 1}, "tag_point": f"{meter}.LOAD", "services": services}
    return {"type": "contract", "account": account, "role": "load"} | own | more


def reading(meter, month, hour, values, **more):
    interval = {"start": stamp(month, hour), "minutes": 60, "unit": "MW", "values": values}
    return {"type": "reading", "meter": meter} | interval | more


def price(values, **more):
    interval = {"start": stamp(NOVEMBER, 0), "minutes": 60, "values": values}
    return {"type": "price", "series": "MIDC"} | interval | more


def tag(name, sink, **more):
    start, stop = stamp(NOVEMBER, 0), stamp(DECEMBER, 96)
    route = {"source": "MIDC", "sink": sink, "profile": [{"start": start, "stop": stop, "mw": 100}]}
    heading = {"tag": name, "version": 1, "state": "implemented", "issued_at": start}
    return {"type": "etag"} | heading | route | more


def notice(name, kind, **more):
    span = {"start": stamp(NOVEMBER, 600), "stop": stamp(NOVEMBER, 601)}
    return {"type": "notice", "id": name, "kind": kind} | span | more


def waiver(name, account, **more):
    return notice(name, "waiver", account=account, penalty="persistent_deviation", **more)


def account(name, meter, running=False):
    """On schedule at 100 MW, but for 5 MW more in the repeated hour and a penalty on the 10th."""
    november = [100] * NOVEMBER.span.hours
    november[5 * 24 + 2] = 105
    november[9 * 24 + 9 : 9 * 24 + 14] = [130] * 5
    december = [100] * (HOURS_IN_DECEMBER - 2) + [130 if running else 100] * 2
    readings = reading(meter, NOVEMBER, 0, november + december)
    return [contract(name, meter), tag(f"{meter}-TAG", f"{meter}.LOAD"), readings]


def events(*accounts):
    fields = [price([40] * (NOVEMBER.span.hours + 96)), *(e for one in accounts for e in one)]
    return [parse_event(event) for event in fields]

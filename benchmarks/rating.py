"""Rating a full 5-minute account-month with imbalance, from stored bytes to the statement."""

import time
from statistics import median

from benchmarks import workload
from benchmarks.bench import on_the_measured_core
from tailrace.events.codec import decode_event
from tailrace.facts.memory import MemoryLogs
from tailrace.rating.engine import rate

ACCOUNTS = 200  # Each is rated once, so that nothing of its own is cached.


def measure():
    messages = [
        *workload.terms(ACCOUNTS, 31),
        *workload.blocks(ACCOUNTS, workload.SLOTS, workload.SLOTS_A_DAY),
    ]
    logs = MemoryLogs(decode_event(value) for _, _, value in messages)
    seconds = []
    with on_the_measured_core():
        for name in workload.names(ACCOUNTS):
            began = time.perf_counter()
            statement = rate(name, workload.MONTH, logs.facts()).statement
            seconds.append(time.perf_counter() - began)
            assert statement.complete
    return {"rating_ms": round(1000 * median(seconds), 2)}

"""Runs the benchmarks on one Apache Kafka. The last line printed is JSON. Linux only."""

import argparse
import json
import time

from benchmarks import late_month, rating, throughput
from benchmarks.bench import Bench, stolen_seconds

MEASURES = ("rating", "month", "throughput")


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=MEASURES, action="append")
    parser.add_argument("--accounts", type=int, default=1000)
    parser.add_argument("--rounds", type=int, default=3, help="of throughput; the median counts")
    options = parser.parse_args()
    chosen, figures = options.only or MEASURES, {}

    def note(some):
        figures.update(some)
        for name, value in some.items():
            print(f"{name:36}{value:>12,}", flush=True)

    began, stolen = time.monotonic(), stolen_seconds()
    with Bench() as bench:
        if "rating" in chosen:
            note(rating.measure())
        if "month" in chosen:
            tenth = late_month.measure(bench, options.accounts // 10, live=False)
            note(late_month.measure(bench, options.accounts, live=True))
            note({"time_for_10x_accounts": round(figures["backfill_s"] / tenth["backfill_s"], 1)})
        if "throughput" in chosen:
            # Each account is rated once however many readings wait, so the backlog's depth counts.
            note(throughput.measure(bench, options.accounts // 5, 31, options.rounds))
            shallow = throughput.measure(bench, options.accounts, 2, options.rounds)
            note({f"two_days_{name}": value for name, value in shallow.items()})
    share = (stolen_seconds() - stolen) / (time.monotonic() - began)
    note({"stolen_percent": round(100 * share, 1)})
    print(json.dumps(figures))


main()

"""Inflicts faults in a seeded order, and compares the outcome with `tailrace settle`."""

import argparse
import json
import tempfile
import time
from pathlib import Path

from tests.soak.faults import FAULTS
from tests.soak.harness import Soak


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.soak", description=__doc__)
    parser.add_argument("--faults", type=int, default=207, help="by default, nine of each")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=FAULTS, action="append")
    options = parser.parse_args()
    began, waiting = time.monotonic(), []
    with tempfile.TemporaryDirectory() as folder, Soak(options.seed, Path(folder)) as soak:
        for number in range(1, options.faults + 1):
            kinds = options.only or list(FAULTS)
            waiting = waiting or soak.draw.sample(kinds, len(kinds))
            name = waiting.pop()
            print(f"{number:4} {time.monotonic() - began:6.0f} s  {name}", flush=True)
            soak.inflict(name)
            # Otherwise the next fault strikes before this one has healed.
            if soak.draw.random() < 0.4:
                soak.check()
            if soak.draw.random() < 0.1:
                soak.close_month()
        compared = soak.finish()
    print(json.dumps({"faults": options.faults, "seed": options.seed} | compared))


main()

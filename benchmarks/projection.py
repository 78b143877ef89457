"""Back-tests `projected_total` on EIA-930 demand against pro-rating.

    TAILRACE_SHARED=FOLDER python -m benchmarks.projection

Each balancing area's month is billed as a Load Following customer under BP-24, with readings
up to the end of day 10, of day 20, and of the month.
"""

import os
import sys
from pathlib import Path
from statistics import mean, median, quantiles
from timeit import repeat

from tailrace.facts.calendar import Month
from tailrace.facts.memory import MemoryLogs
from tailrace.rating.forecast import forecast
from tests.eia930 import reading
from tests.projection import METHODS, errors_percent, months_of

YEARS = {"2015-2017": "tuning", "2021-2024": "held out"}


def main() -> None:
    if "TAILRACE_SHARED" not in os.environ:
        sys.exit("set TAILRACE_SHARED to the folder that holds data/eia930")
    print("| Months | Day | Method | Mean | Median | 90th percentile | Worst | Bias |")
    print("|---|---|---|---|---|---|---|---|")
    for years, use in YEARS.items():
        folder = Path(os.environ["TAILRACE_SHARED"], "data", "eia930", years)
        months = [month for path in sorted(folder.glob("*.csv")) for month in months_of(path)]
        for day in (10, 20):
            errors = [errors_percent(month, hourly_mw, day) for month, hourly_mw in months]
            for method in METHODS:
                row = _summary([error[method] for error in errors])
                print(f"| {len(months)} {use} | {day} | {method} | {row} |")
    print(f"\nOne forecast takes {_forecast_seconds(*months[0]) * 1000:.2f} ms.")


def _summary(errors: list[float]) -> str:
    sizes = [abs(error) for error in errors]
    figures = mean(sizes), median(sizes), quantiles(sizes, n=10)[-1], max(sizes)
    return " | ".join([*(f"{figure:.1f}%" for figure in figures), f"{mean(errors):+.1f}%"])


def _forecast_seconds(month: Month, hourly_mw: list[int]) -> float:
    facts = MemoryLogs([reading("AREA", month.span.start, hourly_mw[:240])]).facts()
    series = facts.meter("AREA", month.span)

    def once() -> None:
        forecast(series, month.span, lambda span: facts.meter("AREA", span), load=True)

    return min(repeat(once, number=100, repeat=10)) / 100


if __name__ == "__main__":
    main()

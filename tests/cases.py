"""The shared cases, and the test of whether one holds."""

import json
from collections import Counter
from decimal import Decimal

CASES = [
    "corrections-and-duplicates", "exactly-on-the-threshold", "half-hour-schedule",
    "persistent-across-month-end", "persistent-four-hours", "persistent-under-use", "ramps",
    "real-load-2023-07", "real-power-2012-08", "real-power-2024-01", "real-thermal-2015-11",
    "real-wind-2012-11", "real-wind-2016-03", "share-of-the-hourly-schedule", "spill-day",
    "spill-hours", "three-bands", "three-hours-bp-16", "three-hours-bp-22", "wind-curtailed",
]  # fmt: skip


def expected_of(folder):
    return json.loads((folder / "expected.json").read_text())


def amounts_by_code(statement):
    """Of a statement as JSON."""
    amounts = Counter()
    for line in statement["lines"]:
        amounts[line["code"]] += Decimal(line["amount"])
    return amounts


def assert_holds(expected, statements):
    by_account = {s["account"]: s for s in statements if s["month"] == expected["month"]}
    for account, wanted in expected["amounts"].items():
        got = amounts_by_code(by_account[account])
        wrong = {
            code: (str(got[code]), wanted.get(code, "0"))
            for code in {*got, *wanted}
            if abs(got[code] - Decimal(wanted.get(code, 0))) > Decimal("0.02")
        }
        assert not wrong, f"{account}: (got, expected) {wrong}"
        assert by_account[account]["complete"], by_account[account]["gaps"]

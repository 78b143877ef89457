"""Why a line is what it is: the section, the formula, and the intervals that sum to it."""

from datetime import datetime
from fractions import Fraction

import numpy as np
from pydantic import Field

from tailrace.errors import BadInputError
from tailrace.events.base import Model
from tailrace.events.statement import Figure, Line
from tailrace.facts.calendar import Month, moment_of
from tailrace.facts.exact import rounded
from tailrace.rating.charge import Charge, figure
from tailrace.rating.engine import Rating
from tailrace.rating.shares import to_the_cent


class ExplainedInterval(Model):
    start: datetime
    stop: datetime
    quantity: Figure
    amount: Figure = Field(description="Within a cent of exact, so that all sum to the line.")
    details: dict[str, Figure] = Field(default={}, description="What the amount comes from.")


class Explanation(Model):
    account: str
    month: str
    line: Line
    formula: str
    intervals: list[ExplainedInterval]


def explain(rating: Rating, code: str) -> list[Explanation]:
    """One explanation for each line with the code."""
    statement = rating.statement
    found = [
        Explanation(
            account=statement.account,
            month=statement.month,
            line=line,
            formula=charge.formula,
            intervals=_intervals(charge, Month.parse(statement.month)),
        )
        for line, charge in zip(statement.lines, rating.charges, strict=True)
        if line.code == code
    ]
    if not found:
        codes = ", ".join(dict.fromkeys(line.code for line in statement.lines)) or "none"
        raise BadInputError(
            f"{statement.account} has no line {code!r} in {statement.month}; its lines: {codes}"
        )
    return found


def _intervals(charge: Charge, month: Month) -> list[ExplainedInterval]:
    if charge.intervals is None:
        start, stop = map(moment_of, month.span)
        quantity, amount = figure(charge.quantity), rounded(charge.amount, 2)
        return [ExplainedInterval(start=start, stop=stop, quantity=quantity, amount=amount)]
    table = charge.intervals()
    rows = np.flatnonzero(table.quantity.nonzero() | table.amount.nonzero())
    starts, stops = table.starts[rows].tolist(), (table.starts + table.minutes)[rows].tolist()
    amounts: list[Fraction] = to_the_cent(table.amount[rows].fractions())
    quantities = table.quantity[rows].fractions()
    shown = {name: column[rows].fractions() for name, column in table.shown.items()}
    return [
        ExplainedInterval(
            start=moment_of(starts[n]),
            stop=moment_of(stops[n]),
            quantity=figure(quantities[n]),
            amount=rounded(amounts[n], 2),
            details={name: figure(column[n]) for name, column in shown.items()},
        )
        for n in range(len(rows))
    ]

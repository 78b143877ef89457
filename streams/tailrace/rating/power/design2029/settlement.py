"""How a fiscal year's true-up reaches the bills of the next (2.8.5, 4.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tailrace.books.sections.design2029 import TrueUp
from tailrace.events.notices.firm import Settlement
from tailrace.facts.calendar import Month, fiscal_months
from tailrace.rating.charge import Charge
from tailrace.rating.context import Context
from tailrace.rating.power.design2029.buyers import purchase_of, stretches_under_the_design
from tailrace.rating.power.firm.annual import year
from tailrace.rating.power.firm.lines import total
from tailrace.rating.power.firm.purchase import Purchase
from tailrace.rating.shares import to_the_cent


def last_september(context: Context) -> Context | None:
    """The end of last fiscal year, if it was under the design. Its terms and book settle it."""
    september = fiscal_months(context.month.fiscal_year - 1)[-1]
    return next(reversed(stretches_under_the_design(context, [september])), None)


def purchases_to_date(context: Context) -> list[Purchase]:
    months = [month for month in fiscal_months(context.month.fiscal_year) if month <= context.month]
    return [purchase_of(stretch) for stretch in stretches_under_the_design(context, months)]


def months_billed(of_year: Context, section: TrueUp, notice: Settlement | None) -> list[Month]:
    """The months over which a charge for the year of `of_year` would be spread."""
    first = year.month_billed(notice, year.in_year_after(of_year, section.determined_in).plus(1))
    return [first.plus(n) for n in range(section.charge_months)]


def instalments(charges: Sequence[Charge], months: list[Month], month: Month) -> Iterator[Charge]:
    """A net charge is spread equally, to the cent; a net credit comes whole in the first month."""
    months = months if total(charges) > 0 else months[:1]
    if month not in months:
        return
    count, place = len(months), months.index(month)
    for charge in charges:
        yield replace(
            charge,
            description=charge.description + f", {place + 1} of {count}" * (count > 1),
            quantity=charge.quantity / count,
            amount=to_the_cent([charge.amount / count] * count)[place],
            formula=charge.formula + f" / {count}" * (count > 1),
        )

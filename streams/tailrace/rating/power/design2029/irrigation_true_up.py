"""The irrigation true-up (8.3). Its details are left to the rate case, so it follows BP-24's."""

from collections.abc import Iterator
from fractions import Fraction

from tailrace.events.notices.firm import IrrigationReport
from tailrace.facts.exact import percent
from tailrace.rating.charge import Charge, number
from tailrace.rating.context import Context
from tailrace.rating.power.design2029 import settlement
from tailrace.rating.power.design2029.buyers import NONE
from tailrace.rating.power.firm.annual import year
from tailrace.rating.power.firm.annual.irrigation_true_up import CODE
from tailrace.rating.power.firm.irrigation import discount_limits_kwh, irrigation_section
from tailrace.rating.power.firm.lines import priced
from tailrace.rating.power.firm.members import for_member, named
from tailrace.rating.power.firm.tables import usd_per_kwh


def true_up_charges(context: Context) -> Iterator[Charge]:
    september = settlement.last_september(context)
    if september is None:
        return
    buyers = september.contract.services.tier1_buyers
    for member in (name for name in buyers if any(buyers[name].irrigation_kwh.numbers())):
        reports = september.notices(IrrigationReport, september.month.span)
        report = next(reversed(for_member(context, reports, member, buyers)), None)
        usual = year.in_year_after(september, irrigation_section(september).true_up_month)
        if context.month == year.month_billed(report, usual):
            yield from _repayment(context, september, member, report)


def _repayment(
    context: Context, september: Context, member: str, report: IrrigationReport | None
) -> Iterator[Charge]:
    section = irrigation_section(september)
    title = named(f"Irrigation True-Up for FY {september.month.fiscal_year}", member)
    season = [
        (purchase, buyer)
        for purchase in settlement.purchases_to_date(september)
        for buyer in purchase.buyers
        if buyer.member == member and purchase.context.month.name in section.months
    ]
    discounted_kwh = sum((max(min(discount_limits_kwh(*pair)), NONE) for pair in season), NONE)
    lacking = sorted({str(p.context.month) for p, _ in season if not p.load.known.all()})
    if report is None:
        if discounted_kwh:
            context.gap("posting", title, f"{title} awaits an `irrigation_report` notice")
    elif lacking:
        context.gap("readings", title, f"{title} lacks readings in {', '.join(lacking)}")
    else:
        measured_kwh = Fraction(report.metered_kwh) * (1 + percent(section.losses_percent))
        yield priced(
            CODE,
            title,
            max(discounted_kwh - measured_kwh, NONE),
            "kWh",
            usd_per_kwh(section.mills_per_kwh),
            section.reference,
            working=f"{number(discounted_kwh)} kWh discounted - {number(measured_kwh)} measured",
        )

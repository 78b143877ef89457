"""Notices that bear on transmission service."""

from datetime import time, timedelta
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tailrace.events.base import Megawatts, Name, NonNegative, Number, Percent
from tailrace.events.notices.base import Notice
from tailrace.events.terms.wires.agreements import Positive
from tailrace.events.terms.wires.reservations import Reservation, Segment, pacific

Reserve = Literal["spinning", "supplemental"]
Clause = Literal["crac", "dividend", "frp_surcharge", "nfb_surcharge"]
Waivable = Literal["unauthorized_increase", "failure_to_comply", "loss_inaccuracy", "loss_return"]


def _exactly_one(notice: Notice, *names: str) -> None:
    if sum(getattr(notice, name) is not None for name in names) != 1:
        raise ValueError(f"give exactly one of {', '.join(f'`{name}`' for name in names)}")


class AccountNotice(Notice):
    """Something that concerns one account alone."""

    account: Name


class MonthlyPosting(Notice):
    """Figures that hold for whole months."""

    @model_validator(mode="after")
    def _in_whole_months(self) -> Self:
        for moment in map(pacific, (self.start, self.stop)):
            if moment.day != 1 or moment.time() != time():
                raise ValueError("it must start and stop at midnight, Pacific, on a month's first")
        return self

    @property
    def first_and_last_month(self) -> tuple[int, int]:
        """Counted from January of year 0."""
        first, last = pacific(self.start), pacific(self.stop - timedelta(days=1))
        return first.year * 12 + first.month - 1, last.year * 12 + last.month - 1


class ConfirmedReservation(Reservation, AccountNotice):
    """A Point-to-Point reservation. Tags name it by the notice's `id`."""

    kind: Literal["reservation"] = "reservation"


class Interruption(AccountNotice):
    """Non-firm service that was curtailed or interrupted."""

    kind: Literal["reservation_interruption"] = "reservation_interruption"
    reservation: Name
    mw: Megawatts | None = Field(default=None, description="The capacity cut; by default, all.")
    cause: Literal["bpa", "other_provider"] = Field(
        default="bpa", description="On whose system the need arose."
    )
    after_window: bool = Field(
        default=False, description="It came after the hourly non-firm scheduling window closed."
    )


class CommencementExtension(AccountNotice):
    """One postponement of long-term service. Its fee is billed in the month of `start`."""

    kind: Literal["commencement_extension"] = "commencement_extension"
    reservation: Name
    segment: Segment = "network"
    mw: Megawatts | None = Field(default=None, description="The capacity requested.")
    fee_usd: NonNegative | None = Field(default=None, description="As the agreement states it.")

    @model_validator(mode="after")
    def _priced_one_way(self) -> Self:
        _exactly_one(self, "mw", "fee_usd")
        return self


class PriceCap(Notice):
    """FERC's cap on spot prices in the WECC."""

    kind: Literal["ferc_price_cap"] = "ferc_price_cap"
    usd_per_mwh: NonNegative | None = None
    eliminated: bool = False

    @model_validator(mode="after")
    def _capped_or_not(self) -> Self:
        if self.eliminated == (self.usd_per_mwh is not None):
            raise ValueError("give either `usd_per_mwh` or `eliminated: true`")
        return self


class TransmissionWaiver(Notice):
    """BPA waives or reduces a charge in the hours that this touches."""

    kind: Literal["transmission_waiver"] = "transmission_waiver"
    charge: Waivable
    percent: Percent = Decimal(100)


class ReactiveRate(MonthlyPosting):
    """The long-term rate for reactive supply, which BPA posts each quarter."""

    kind: Literal["reactive_rate"] = "reactive_rate"
    usd_per_kw_month: NonNegative


class ReserveRequirement(Notice):
    """The operating reserve that a customer must hold: fixed, or a part of what is metered."""

    kind: Literal["reserve_requirement"] = "reserve_requirement"
    reserve: Reserve
    mw: Megawatts | None = None
    percent: Percent | None = Field(default=None, description="Of the account's load or output.")

    @model_validator(mode="after")
    def _stated_one_way(self) -> Self:
        _exactly_one(self, "mw", "percent")
        return self


class ReserveEnergy(AccountNotice):
    """Energy that a reserve delivered, evenly over the span."""

    kind: Literal["reserve_energy"] = "reserve_energy"
    reserve: Reserve
    mwh: NonNegative
    returned: bool = Field(default=False, description="BPA had it returned instead of bought.")


class ComplianceOrder(AccountNotice):
    """An order to shed load, to change or limit generation, or to curtail or redispatch."""

    kind: Literal["compliance_order"] = "compliance_order"
    at_most_mw: Megawatts | None = None
    at_least_mw: Megawatts | None = None
    shortfall_kwh: NonNegative | None = Field(
        default=None, description="BPA's own billing factor, evenly over the span."
    )
    reservation: Name | None = Field(
        default=None, description="The order is on this reservation's tags, not on the meters."
    )
    force_majeure: bool = False

    @model_validator(mode="after")
    def _orders_one_thing(self) -> Self:
        _exactly_one(self, "at_most_mw", "at_least_mw", "shortfall_kwh")
        if self.reservation and self.shortfall_kwh is not None:
            raise ValueError("`shortfall_kwh` is not measured on tags: remove `reservation`")
        return self


class OversupplyEvent(Notice):
    """Hours in which BPA displaced generation."""

    kind: Literal["oversupply_event"] = "oversupply_event"

    @model_validator(mode="after")
    def _for_everyone(self) -> Self:
        if self.account:
            raise ValueError("the event hours are those of all customers: remove `account`")
        return self


class OversupplyCost(MonthlyPosting):
    """What BPA paid to displace generation in one month. Notices with different ids add up."""

    kind: Literal["oversupply_cost"] = "oversupply_cost"
    displacement_cost_usd: NonNegative
    scheduled_generation_mwh: Positive | None = Field(
        default=None, description="Of all generators. By default, of the accounts at hand."
    )
    power_services_mwh: NonNegative | None = Field(default=None, description="Its part of that.")
    months_late: Annotated[int, Field(ge=0, le=12)] = Field(
        default=0, description="By how much BPA missed the usual bill in determining it."
    )

    @model_validator(mode="after")
    def _for_one_month(self) -> Self:
        first, last = self.first_and_last_month
        if first != last:
            raise ValueError("it must span the one month in which the cost arose")
        total_mwh = self.scheduled_generation_mwh
        if total_mwh and (self.power_services_mwh or 0) > total_mwh:
            raise ValueError("`power_services_mwh` cannot exceed `scheduled_generation_mwh`")
        if self.account:
            raise ValueError("the cost is that of all customers: remove `account`")
        return self


class TownsendGarrisonCosts(MonthlyPosting):
    """The figures of the Intertie Charge."""

    kind: Literal["townsend_garrison_costs"] = "townsend_garrison_costs"
    annual_cost_usd: NonNegative
    non_firm_revenue_usd: NonNegative = Field(description="For each month of the span.")
    total_capacity_kw: Positive | None = Field(default=None, description="With BPA's own.")
    bpa_capacity_kw: NonNegative | None = Field(
        default=None, description="Added to the requirements of the accounts at hand."
    )

    @model_validator(mode="after")
    def _totalled_one_way(self) -> Self:
        _exactly_one(self, "total_capacity_kw", "bpa_capacity_kw")
        return self


class TransmissionReserves(MonthlyPosting):
    """Reserves for risk at the end of the year before the fiscal year that this spans."""

    kind: Literal["transmission_reserves"] = "transmission_reserves"
    reserves_usd: Number
    agency_reserves_usd: Number | None = None
    revenue_forecast_usd: Positive = Field(description="From the adjusted rates, while adjusted.")
    dividend_usd: NonNegative = Field(
        default=Decimal(0), description="What the Administrator applies to reducing rates."
    )

    @model_validator(mode="after")
    def _for_one_year(self) -> Self:
        first, last = self.first_and_last_month
        if (first + 3) // 12 != (last + 3) // 12:
            raise ValueError("it must lie within one fiscal year, October to September")
        if self.dividend_usd and self.agency_reserves_usd is None:
            raise ValueError("`dividend_usd` needs `agency_reserves_usd`")
        return self


class RateAdjustment(MonthlyPosting):
    """One clause's percentage as BPA issued it, or the amount that it comes from."""

    kind: Literal["transmission_rate_adjustment"] = "transmission_rate_adjustment"
    clause: Clause
    percent: Percent | None = None
    amount_usd: NonNegative | None = Field(default=None, description="For the adjusted rates.")
    agency_amount_usd: NonNegative | None = Field(
        default=None, description="For power too; the book gives these rates' share."
    )
    revenue_forecast_usd: Positive | None = None

    @model_validator(mode="after")
    def _stated_one_way(self) -> Self:
        _exactly_one(self, "percent", "amount_usd", "agency_amount_usd")
        if (self.percent is None) == (self.revenue_forecast_usd is None):
            raise ValueError("`revenue_forecast_usd` goes with an amount, and only with one")
        return self


KINDS: tuple[type[Notice], ...] = (
    ConfirmedReservation,
    Interruption,
    CommencementExtension,
    PriceCap,
    TransmissionWaiver,
    ReactiveRate,
    ReserveRequirement,
    ReserveEnergy,
    ComplianceOrder,
    OversupplyEvent,
    OversupplyCost,
    TownsendGarrisonCosts,
    TransmissionReserves,
    RateAdjustment,
)

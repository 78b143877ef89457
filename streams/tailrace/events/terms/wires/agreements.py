"""Terms of transmission agreements outside the open access services."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tailrace.events import limits
from tailrace.events.base import Model, MonthText, Name, NonNegative, Number, Percent

Day = Annotated[date, Field(ge=date(limits.FIRST_YEAR, 1, 1), le=date(limits.LAST_YEAR, 12, 31))]
Count = Annotated[int, Field(ge=0, le=100)]
Positive = Annotated[NonNegative, Field(gt=0)]


class Scheduled(Model):
    reservations: list[Name] = Field(
        default=[],
        max_length=100,
        description="What the agreement's tags give as `reservation`. By default, the account's "
        "whole schedule at its `tag_point` counts.",
    )


class EasternIntertieTerms(Scheduled):
    mills_per_kwh: NonNegative | None = Field(default=None, description="A discounted rate.")


class Ratcheted(Scheduled):
    """An agreement billed on the largest of its demand, the month's peak and the ratchet."""

    transmission_demand_kw: NonNegative = Decimal(0)
    earlier_peaks_kw: dict[MonthText, NonNegative] = Field(
        default={}, max_length=120, description="The peaks of months whose data is not at hand."
    )
    fixed_billing_factor: bool = Field(
        default=False, description="The agreement bills its Transmission Demand, whatever is used."
    )

    @model_validator(mode="after")
    def _fixed_needs_no_use(self) -> Self:
        if self.fixed_billing_factor and (self.reservations or self.earlier_peaks_kw):
            raise ValueError("a fixed billing factor takes no `reservations` or `earlier_peaks_kw`")
        return self


class FormulaPowerTerms(Ratcheted):
    adjusted: Literal["annual", "triennial"] = Field(
        description="How often the agreement lets rates change: FPT-22.1 or FPT-22.3."
    )
    transmission_demand_kw: NonNegative
    main_grid_airline_miles: NonNegative = Decimal(0)
    main_grid_interconnection_terminals: Count = 0
    main_grid_terminals: Count = 0
    main_grid_miscellaneous: bool = False
    secondary_circuit_miles: NonNegative = Decimal(0)
    secondary_transformations: Count = 0
    secondary_intermediate_terminals: Count = 0
    secondary_interconnection_terminals: Count = 0


class Facility(Ratcheted):
    """Facilities paid for by the kilowatt or, with `use_percent`, by a share of their cost."""

    annual_cost_usd: NonNegative | None = None
    total_demand_kw: Positive | None = Field(
        default=None, description="Of all users. By default, of the accounts at hand."
    )
    usd_per_kw_year: NonNegative | None = Field(
        default=None, description="The rate of facilities that another entity owns."
    )
    use_percent: Percent | None = Field(default=None, description="100 for sole use.")
    meter: Name | None = Field(default=None, description="Gives Measured Demand in place of tags.")

    @model_validator(mode="after")
    def _priced_one_way(self) -> Self:
        if (self.annual_cost_usd is None) == (self.usd_per_kw_year is None):
            raise ValueError("give either `annual_cost_usd` or `usd_per_kw_year`")
        if self.usd_per_kw_year is not None and self.total_demand_kw:
            raise ValueError("`total_demand_kw` goes with `annual_cost_usd`")
        if self.meter and (self.reservations or self.fixed_billing_factor):
            raise ValueError("`meter` takes the place of `reservations` and `fixed_billing_factor`")
        others = self.model_dump(exclude_defaults=True).keys() - {"annual_cost_usd", "use_percent"}
        if self.use_percent is not None and others:
            raise ValueError(f"a share by `use_percent` takes no `{min(others)}`")
        if self.use_percent is None and not self.transmission_demand_kw:
            raise ValueError("give `transmission_demand_kw`, or `use_percent`")
        return self


class UseOfFacilitiesTerms(Model):
    facilities: dict[Name, Facility] = Field(min_length=1, max_length=100)


class TownsendGarrisonTerms(Model):
    capacity_requirement_kw: Positive
    exchange_kw: NonNegative = Field(
        default=Decimal(0), description="Townsend-Broadview capacity that BPA has in exchange."
    )
    investment_ratio: NonNegative | None = Field(
        default=None, description="Townsend-Broadview investment over Townsend-Garrison's."
    )

    @model_validator(mode="after")
    def _exchange_is_whole(self) -> Self:
        if bool(self.exchange_kw) != (self.investment_ratio is not None):
            raise ValueError("`exchange_kw` and `investment_ratio` go together")
        return self


class Dated(Model):
    date: Day
    usd: NonNegative


class FundedProject(Model):
    payments: list[Dated] = Field(min_length=1, max_length=600)
    actual_cost: Dated | None = Field(
        default=None, description="Settles the difference from the payments, on its date."
    )
    credits: list[Dated] = Field(
        default=[], max_length=600, description="Applied against charges for transmission service."
    )

    @model_validator(mode="after")
    def _within_what_was_paid(self) -> Self:
        if sum(c.usd for c in self.credits) > sum(p.usd for p in self.payments):
            raise ValueError("the `credits` come to more than the `payments`")
        if self.actual_cost and any(p.date > self.actual_cost.date for p in self.payments):
            raise ValueError("a payment is dated after the `actual_cost` that settles it")
        return self


class AdvanceFundingTerms(Model):
    projects: dict[Name, FundedProject] = Field(min_length=1, max_length=100)


class AgreedAmount(Model):
    description: Name
    usd: Number = Field(description="Negative for a credit.")
    date: Day | None = Field(default=None, description="Left out, it is monthly.")


class AgreedTerms(Model):
    amounts: list[AgreedAmount] = Field(min_length=1, max_length=600)

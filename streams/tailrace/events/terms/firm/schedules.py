"""Contract terms for PF Melded, PF Exchange, New Resource and Industrial Firm power."""

from typing import Self

from pydantic import Field, model_validator

from tailrace.events.base import ZERO, Megawatts, Model, Name, NonNegative, NonNegativeByMonth
from tailrace.events.terms.firm.amounts import ByPeriod
from tailrace.events.terms.firm.low_density import DiscountTerms


class MeteredSaleTerms(DiscountTerms):
    """PF Melded or New Resource power. By default the hourly load is the account's meters."""

    meter: Name | None = Field(default=None, description="The meter of the load at this rate.")
    block_amw: ByPeriod | None = Field(default=None, description="Fixed contract amounts.")

    @model_validator(mode="after")
    def _one_source_of_load(self) -> Self:
        if self.meter and self.block_amw:
            raise ValueError("give `meter` or `block_amw`, not both")
        return self


class IndustrialFirmTerms(Model):
    """By default the hourly amounts are the account's schedule."""

    meter: Name | None = Field(default=None, description="Carries the amounts, in place of tags.")
    entitlement_amw: ByPeriod | None = Field(
        default=None, description="The Energy Entitlement; by default, the hourly amounts."
    )
    demand_adjuster: Name | None = Field(
        default=None, description="The customer's name in the book's table of adjusters."
    )
    contract_demand_mw: Megawatts | None = Field(
        default=None, description="Where it has been reduced, which shrinks the adjuster."
    )
    reserves_kw: NonNegativeByMonth = Field(default=ZERO, description="Optional DSI Reserves.")
    reserves_usd_per_kw: NonNegativeByMonth = ZERO

    @model_validator(mode="after")
    def _each_term_has_a_use(self) -> Self:
        if self.contract_demand_mw is not None and self.demand_adjuster is None:
            raise ValueError("`contract_demand_mw` needs `demand_adjuster`")
        if any(self.reserves_kw.numbers()) != any(self.reserves_usd_per_kw.numbers()):
            raise ValueError("give `reserves_kw` and `reserves_usd_per_kw` together")
        return self


class ExchangeTerms(Model):
    """The Residential Exchange Program."""

    utility: Name = Field(description="The utility's name in the book's table of rates.")
    residential_kwh: NonNegativeByMonth | None = Field(
        default=None, description="By default, the Residential Load in the book."
    )
    average_system_cost_mills_per_kwh: NonNegative | None = Field(
        default=None, description="Given, BPA's purchase at this cost is credited too."
    )


class CustomerRefundTerms(Model):
    customer_id: Name = Field(description="The BPA Customer ID Number in the book's table.")

"""Terms for loads outside the ordinary purchase: large, unanticipated, transferred, excess."""

from typing import Literal, Self

from pydantic import Field, model_validator

from tailrace.events.base import ZERO, Model, Name, NonNegative, NonNegativeByMonth, Percent
from tailrace.events.terms.firm.amounts import ByPeriod
from tailrace.events.terms.firm.tier1 import Meters
from tailrace.events.terms.support.quantities import (
    MOST_NAMED,
    Checked,
    Flow,
    Shape,
)


class EnergyShapingTerms(Model):
    load: Flow = Field(description="The New Large Single Loads.")
    supply: Flow = Field(description="What the customer's resources provide to them.")
    daily_index: Name = Field(description="The Mid-C day-ahead price series.")
    capacity_kw: NonNegativeByMonth = Field(description="What BPA is asked to stand ready with.")


class FlattenedResource(Model):
    generation: Flow
    mills_per_kwh: NonNegative = Field(description="The rate BPA set for the resource.")


class ResourceFlatteningTerms(Model):
    resources: dict[Name, FlattenedResource] = Field(min_length=1, max_length=MOST_NAMED)


class UnanticipatedLoadTerms(Model):
    schedule: Literal["pf", "nr", "fps"]
    load: Flow | None = Field(default=None, description="By default, the account's meters.")
    market_mills_per_kwh: ByPeriod | None = Field(
        default=None, description="BPA's forecast price, with its added costs."
    )


class LowVoltageDelivery(Model):
    load: Flow | None = Field(default=None, description="By default, all the transferred load.")
    resources_kw: NonNegativeByMonth = Field(
        default=ZERO, description="Dedicated resources behind the low-voltage meters."
    )
    system_load: Name | None = Field(
        default=None, description="The meter of BPA's system, where the book bills on its peak."
    )
    peak_only_meters: Meters | None = Field(
        default=None, description="Points that record their own peak but not its hour."
    )


class TransferReserves(Model):
    """The rates of the ancillary services schedule, and the requirement as a share of load."""

    spinning_mills_per_kwh: NonNegative
    supplemental_mills_per_kwh: NonNegative
    spinning_percent: Percent
    supplemental_percent: Percent


class TransferRegulation(Model):
    mills_per_kwh: NonNegative | None = Field(
        default=None, description="By default, the rate of the transmission book in force."
    )


class RegionalCompliance(Model):
    """Regional Compliance Enforcement needs no terms."""


class TransferServiceTerms(Checked):
    ELECTIONS = ("delivery", "operating_reserves", "regulation", "regional_compliance")

    load: Flow | None = Field(default=None, description="By default, the account's meters.")
    delivery: LowVoltageDelivery | None = None
    operating_reserves: TransferReserves | None = None
    regulation: TransferRegulation | None = None
    regional_compliance: RegionalCompliance | None = None
    direct_assignment_usd: NonNegativeByMonth | None = Field(
        default=None, description="A third party's facility costs, passed through."
    )

    @model_validator(mode="after")
    def _takes_something(self) -> Self:
        self.at_least_one(*self.ELECTIONS, "direct_assignment_usd")
        return self


class ResourceObligation(Model):
    """What a Load Following customer's dedicated resources must deliver."""

    delivered: Flow
    amounts: Shape | None = Field(
        default=None, description="By default, the dedicated resources of `load_following`."
    )


class FixedEntitlement(Model):
    """Set hourly amounts: a Block with its Tier 2, or another contract's demand and energy."""

    amounts: Shape | None = Field(
        default=None, description="By default, the Block and Tier 2 amounts of the product."
    )
    taken: Flow | None = Field(default=None, description="By default, the account's meters.")


class SliceEntitlement(Model):
    right_to_power: Flow = Field(description="The final hourly Delivery Requests.")
    delivered: Flow = Field(description="Slice deliveries, tagged and untagged.")


class PowerUnauthorizedIncreaseTerms(Checked):
    ELECTIONS = ("entitlement",)

    index: Name = Field(description="The hourly price series whose monthly high sets the rate.")
    dedicated_resources: ResourceObligation | None = None
    entitlement: FixedEntitlement | None = None
    slice: SliceEntitlement | None = None
    demand_usd_per_kw: NonNegativeByMonth | None = Field(
        default=None, description="The contract's own demand rate. By default, the PF rate."
    )

    @model_validator(mode="after")
    def _has_an_entitlement(self) -> Self:
        self.at_least_one("dedicated_resources", "entitlement", "slice")
        return self

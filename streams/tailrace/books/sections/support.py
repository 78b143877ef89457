"""The sections of a rate book for resource support and the other power services."""

from typing import Annotated, Literal

from pydantic import Field

from tailrace.books.sections.base import Section
from tailrace.books.sections.firm.tables import ByFiscalYear, Monthly, MonthlyDiurnal
from tailrace.events.base import (
    Model,
    MonthName,
    MonthText,
    Name,
    NonNegative,
    Percent,
    Text,
)
from tailrace.events.terms.support.sales import Product


class ResourceShaping(Section):
    adjustment_reference: Text


class ForcedOutageReserves(Section):
    capacity_usd_per_kw: Monthly
    # A month looks this far into the next; see `facts.keys.HEAD_MINUTES`.
    hourly_index_hours: Annotated[int, Field(ge=1, le=71)]


class SchedulingService(Section):
    mills_per_kwh: ByFiscalYear
    cap_usd_per_month: NonNegative
    nlsl_or_export_cap_usd_per_month: NonNegative
    registration_usd_per_year: NonNegative


class PartialScheduling(Section):
    usd_per_event: ByFiscalYear


class CurtailmentManagement(Section):
    transmission_reference: Text
    bills_purchase_cost: bool = Field(description="Power that BPA bought is billed at its cost.")


class Remarketing(Section):
    resource_service_reference: Text
    value_mills_per_kwh: ByFiscalYear
    tier2_fee_usd_per_month: NonNegative
    resource_fee_usd_per_month: NonNegative


class ShapingThreshold(Model):
    """The month's imbalance must exceed both figures for these percentages to apply."""

    above_load_percent: Percent
    above_mwh: NonNegative
    credit_percent: NonNegative
    charge_percent: NonNegative


class EnergyShaping(Section):
    thresholds: list[ShapingThreshold] = Field(max_length=10, description="In rising order.")


class UnanticipatedLoadRate(Section):
    floor_mills_per_kwh: MonthlyDiurnal | None = Field(
        default=None, description="By default the NR rates under NR, else Tier 1 Equivalent."
    )
    demand_usd_per_kw: Monthly | None = Field(
        default=None, description="By default the NR demand rate under NR, else PF's."
    )
    demand_limit_percent: Percent | None = Field(default=None, description="Of the HLH peak.")


class TransferDelivery(Section):
    usd_per_kw: NonNegative
    peak: Literal["customer", "transmission_system"]
    peak_only_percent: Percent | None = None


class RegionalCompliance(Section):
    mills_per_kwh: NonNegative


class IncreaseCap(Section):
    mills_per_kwh: NonNegative
    bid_cap_percent: NonNegative


class PowerUnauthorizedIncrease(Section):
    demand_percent: NonNegative
    energy_floor_mills_per_kwh: NonNegative
    energy_index_percent: NonNegative
    slice_hour: Literal["highest_right_to_power", "highest_delivery"]
    cap: IncreaseCap | None = None


class SurplusPower(Model):
    references: dict[Product, Text] = Field(description="The products that the schedule offers.")


class PowerLosses(Section):
    capacity_mills_per_kwh: NonNegative


class TransitionPower(Section):
    hlh_mills_per_kwh: dict[MonthName, NonNegative]
    hlh_kwh: dict[Name, dict[MonthText, NonNegative]] = Field(description="By customer.")


class CapAndInvest(Section):
    cost_percent: NonNegative
    billed_in: MonthName


class ResourceAdequacy(Section):
    credit_mills_per_kwh: ByFiscalYear
    charge_mills_per_kwh: ByFiscalYear


class SupportSections(Model):
    """The rates of resource support and the other power services.

    A bare `Section` says that the book offers a service whose rates stand elsewhere.
    """

    diurnal_flattening: Section | None = None
    resource_shaping: ResourceShaping | None = None
    secondary_crediting: Section | None = None
    forced_outage_reserves: ForcedOutageReserves | None = None
    resource_scheduling: SchedulingService | None = None
    resource_scheduling_partial: PartialScheduling | None = None
    curtailment_management: CurtailmentManagement | None = None
    generation_management: Section | None = None
    remarketing: Remarketing | None = None
    nlsl_energy_shaping: EnergyShaping | None = None
    nlsl_resource_flattening: Section | None = None
    unanticipated_load: dict[Literal["pf", "nr", "fps"], UnanticipatedLoadRate] | None = None
    transfer_delivery: TransferDelivery | None = None
    transfer_operating_reserves: Section | None = None
    transfer_regulation: Section | None = None
    transfer_regional_compliance: RegionalCompliance | None = None
    transfer_direct_assignment: Section | None = None
    power_unauthorized_increase: PowerUnauthorizedIncrease | None = None
    surplus_power: SurplusPower | None = None
    power_losses: PowerLosses | None = None
    transition_power: TransitionPower | None = None
    cap_and_invest: CapAndInvest | None = None
    resource_adequacy: ResourceAdequacy | None = None
    conservation_surcharge: Section | None = None
    payment_shape: Section | None = None
    flexible_rate: dict[Literal["pf", "nr"], Section] | None = None

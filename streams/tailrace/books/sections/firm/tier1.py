"""The rates, discounts and true-ups of the products sold at Tier 1 and Tier 2 rates."""

from typing import Annotated

from pydantic import AfterValidator, Field

from tailrace.books.sections.base import Section
from tailrace.books.sections.firm.tables import (
    ByFiscalYear,
    Diurnal,
    Monthly,
    MonthlyDiurnal,
    all_twelve,
)
from tailrace.events.base import Model, MonthName, MonthText, Name, NonNegative, Number, Percent

Count = Annotated[int, Field(ge=1, le=744)]
HourEnding = Annotated[int, Field(ge=1, le=24)]


class CustomerRates(Section):
    """Dollars a month for each percentage point of the billing determinant."""

    composite_usd_per_point: Number
    non_slice_usd_per_point: Number
    slice_usd_per_point: Number


class DemandRates(Section):
    usd_per_kw: Monthly


class EnergyRates(Section):
    mills_per_kwh: MonthlyDiurnal


class SystemCapability(Section):
    """RT1SC."""

    kwh: MonthlyDiurnal
    kwh_in_month: dict[MonthText, Diurnal] = Field(
        default={}, description="Months that differ from the table, such as a leap February."
    )


class SuperPeak(Section):
    hours_ending: Annotated[dict[MonthName, list[HourEnding]], AfterValidator(all_twelve)]
    lost_after_hours: Count | None = Field(
        default=None, description="Hours missed that cost the month's credit; by default none do."
    )


class ExtremeLoadShift(Section):
    load_factor_below_percent: Percent
    request_within_days: Count


class RecoveryPeak(Section):
    outage_hours: Count
    load_lost_percent: Percent
    hours_after_outage: Count
    determinant_percent_of_peak: Percent
    request_within_days: Count


class Tier2Rate(Section):
    mills_per_kwh: ByFiscalYear


class DensityStep(Model):
    """The discount for a ratio at or below the step's limit."""

    percent: Percent
    kwh_per_investment_usd: NonNegative
    consumers_per_mile: NonNegative


class LowDensityDiscount(Section):
    retail_at_least_mills_per_kwh: NonNegative
    kwh_per_investment_usd_below: NonNegative
    consumers_per_mile_below: NonNegative
    steps: list[DensityStep]
    most_percent: Percent
    phase_in_percent: Percent
    very_low_density: DensityStep
    covers_risk_adjustments: bool
    covers_true_up: bool


class IrrigationDiscount(Section):
    mills_per_kwh: NonNegative
    months: list[MonthName]
    losses_percent: Percent
    true_up_month: MonthName


class LoadShapingTrueUp(Section):
    mills_per_kwh: ByFiscalYear
    determined_in: MonthName = Field(description="Unless a notice gives another month.")
    charge_months: Annotated[int, Field(ge=1, le=6)]


class TocaAdjustment(Section):
    least_change_percent: Percent
    within_year: bool = Field(description="Whether a TOCA can change after its year has begun.")


class SliceTrueUp(Section):
    composite_forecast_usd: ByFiscalYear
    slice_forecast_usd: ByFiscalYear
    unused_rhwm_mills_per_kwh: Number
    melded_scalar_mills_per_kwh: Number
    dsi_offset_mills_per_kwh: Number
    true_up_month: MonthName


class CustomerRefund(Section):
    annual_usd: dict[Name, ByFiscalYear] = Field(description="By BPA Customer ID Number.")

"""Notices that bear on firm power."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from tailrace.events.base import Megawatts, MonthText, Name, NonNegative, Number, Percent
from tailrace.events.notices.base import Notice

Tier2Pool = Literal["short_term", "load_growth"]
Clause = Literal["crac", "dividend", "frp_surcharge"]


class ForOneAccount(Notice):
    account: Name


class ForOneBuyer(ForOneAccount):
    member: Name | None = Field(default=None, description="Of a Joint Operating Entity.")


class ToYearEnd(Notice):
    """Runs to the end of a fiscal year, so that the year's September holds every such notice."""

    @model_validator(mode="after")
    def _stops_with_the_fiscal_year(self) -> Self:
        year = self.stop.year
        if self.stop != _october_first(year):
            raise ValueError(f"stop must end a fiscal year, like {year}-10-01T00:00:00-07:00")
        if self.start < _october_first(year - 1):
            raise ValueError("start and stop must lie in one fiscal year: send a notice for each")
        return self


class Settlement(ToYearEnd):
    """Settles the fiscal year of its span on a bill of the following one."""

    billed_in: MonthText | None = Field(
        default=None, description="The first month billed. By default, the book's."
    )

    @model_validator(mode="after")
    def _billed_the_year_after(self) -> Self:
        first, last = f"{self.stop.year}-10", f"{self.stop.year + 1}-04"
        if self.billed_in and not first <= self.billed_in <= last:
            raise ValueError(f"billed_in must be from {first} to {last}")
        return self


def _october_first(year: int) -> datetime:
    return datetime(year, 10, 1, 7, tzinfo=UTC)  # Midnight, Pacific Daylight Time.


class SuperPeakShortfall(ForOneBuyer):
    """The customer did not supply its Super Peak amount during the span."""

    kind: Literal["super_peak_shortfall"] = "super_peak_shortfall"


class ExtremeLoadShift(ForOneAccount):
    """BPA recomputes demand with the month divided at the span's start and stop."""

    kind: Literal["extreme_load_shift"] = "extreme_load_shift"


class RecoveryPeak(ForOneAccount):
    """BPA accepts the span as an outage due to an Uncontrollable Force."""

    kind: Literal["recovery_peak"] = "recovery_peak"


class Tier2Curtailment(Notice):
    """What a transmission event cost a Tier 2 cost pool. Billed in the month of its start."""

    kind: Literal["tier2_curtailment"] = "tier2_curtailment"
    pool: Tier2Pool
    pool_amw: Megawatts = Field(gt=0, description="All customers' purchases from the pool.")
    cost_usd: NonNegative | None = None
    replacement_mw: Megawatts | None = None
    index: Name | None = Field(default=None, description="The price of replacement power.")

    @model_validator(mode="after")
    def _has_one_cost(self) -> Self:
        priced = [self.replacement_mw is not None, self.index is not None]
        if priced != [self.cost_usd is None] * 2:
            raise ValueError("give either `cost_usd`, or `replacement_mw` and `index`")
        return self


class TocaAdjustment(ToYearEnd, ForOneBuyer):
    """A revised TOCA for the fiscal year, first billed in the month of `start`."""

    kind: Literal["toca_adjustment"] = "toca_adjustment"
    toca_percent: Percent | None = None
    annual_load_amw: Megawatts | None = Field(
        default=None, description="The new Tier 1 load or Net Requirement to work TOCA from."
    )
    agreed: bool = Field(default=False, description="Applies however small the change.")

    @model_validator(mode="after")
    def _has_one_figure(self) -> Self:
        if (self.toca_percent is None) == (self.annual_load_amw is None):
            raise ValueError("give either `toca_percent` or `annual_load_amw`")
        return self


class PowerReserves(ToYearEnd):
    """The finances that set the risk adjustments for the fiscal year of the span."""

    kind: Literal["power_reserves"] = "power_reserves"
    power_usd: Number = Field(description="In the measure of the book's thresholds.")
    agency_usd: Number | None = Field(default=None, description="BPA's reserves as a whole.")
    annual_kwh: NonNegative = Field(gt=0, description="The year's forecast billing determinants.")
    billing_kwh: NonNegative | None = Field(
        default=None, gt=0, description="The same for the months adjusted, if not all twelve."
    )
    dividend_usd: NonNegative | None = Field(
        default=None, description="What BPA chose to give back through rates."
    )
    nfb_adjustment_usd: NonNegative = Field(default=Decimal(0), description="Raises the CRAC cap.")


class PowerRiskRate(ToYearEnd):
    """A risk adjustment as BPA posts it, which replaces the one worked from reserves."""

    kind: Literal["power_risk_rate"] = "power_risk_rate"
    clause: Clause
    mills_per_kwh: NonNegative = Field(description="Without its sign.")
    annual_mills_per_kwh: NonNegative | None = Field(
        default=None, description="For the true-ups, if not all twelve months are adjusted."
    )


class NfbSurcharge(ToYearEnd):
    """A fish and wildlife Trigger Event, surcharged from the month of `start`."""

    kind: Literal["nfb_surcharge"] = "nfb_surcharge"
    financial_effects_usd: NonNegative
    payment_probability_percent: Percent = Field(description="The Agency Within-Year TPP.")
    billing_kwh: NonNegative = Field(gt=0, description="The forecast for the months surcharged.")


class LoadShapingTrueUp(Settlement):
    """Moves the load shaping true-up to the month after BPA determined it."""

    kind: Literal["load_shaping_true_up"] = "load_shaping_true_up"
    billed_in: MonthText


class IrrigationReport(Settlement, ForOneBuyer):
    """The irrigation load that the customer metered over the season."""

    kind: Literal["irrigation_report"] = "irrigation_report"
    metered_kwh: NonNegative = Field(description="Before losses are added.")


class SliceTrueUp(Settlement):
    """The year's actual cost pools."""

    kind: Literal["slice_true_up"] = "slice_true_up"
    final: bool = Field(default=True, description="False for a forecast, which is not billed.")
    composite_cost_usd: Number
    toca_sum_percent: Percent = Field(gt=0, description="The sum of actual TOCAs.")
    slice_cost_usd: Number | None = None
    slice_sum_percent: Percent | None = Field(default=None, gt=0)
    forecast_toca_sum_percent: Percent | None = Field(
        default=None, description="Give it if the cost still holds the forecast for Unused RHWM."
    )
    dsi_shortfall_mwh: Number = Field(
        default=Decimal(0),
        description="Forecast less actual DSI sales, if the cost still holds the forecast credit.",
    )
    dsi_take_or_pay_usd: NonNegative = Decimal(0)

    @model_validator(mode="after")
    def _slice_pool_can_be_shared(self) -> Self:
        if (self.slice_cost_usd is None) != (self.slice_sum_percent is None):
            raise ValueError("give `slice_cost_usd` and `slice_sum_percent` together")
        return self


class ExchangeSurcharge(ForOneAccount):
    """A utility's 7(b)(3) Surcharge, as recomputed after an Average System Cost changed."""

    kind: Literal["exchange_surcharge"] = "exchange_surcharge"
    mills_per_kwh: Number


KINDS: tuple[type[Notice], ...] = (
    SuperPeakShortfall,
    ExtremeLoadShift,
    RecoveryPeak,
    Tier2Curtailment,
    TocaAdjustment,
    PowerReserves,
    PowerRiskRate,
    NfbSurcharge,
    LoadShapingTrueUp,
    IrrigationReport,
    SliceTrueUp,
    ExchangeSurcharge,
)

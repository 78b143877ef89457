"""The part of a contract that chooses an account's alerts."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from tailrace.events.base import Model, NonNegative, NonNegativeByMonth, Number

AccountAlertKind = Literal[
    "persistent_deviation", "intentional_deviation", "reservation_exceeded", "monthly_peak",
    "band1_balance", "quiet_feed", "implausible_reading", "budget",
]  # fmt: skip
_WEEK_MINUTES = 7 * 24 * 60


class AlertTerms(Model):
    disabled: list[AccountAlertKind] = Field(default=[], description="Kinds that are never raised.")
    tag_lead_minutes: int = Field(
        default=20, ge=0, le=120, description="How long before a period its e-Tag is due."
    )
    scheduling_minutes: int = Field(
        default=60, description="The shortest period that the schedulers change: 15, 30 or 60."
    )
    imminent_minutes: int = Field(
        default=30, ge=5, le=240, description="How long before the last deadline it is imminent."
    )
    backfill_hours: int = Field(
        default=6, ge=1, le=168, description="What is learnt later than this is not delivered."
    )
    quiet_meter_minutes: int = Field(default=120, ge=5, le=_WEEK_MINUTES)
    quiet_price_minutes: int = Field(default=26 * 60, ge=5, le=_WEEK_MINUTES)
    plausible_min_mw: Number | None = None
    plausible_max_mw: Number | None = Field(
        default=None, description="By default, from the nameplate or the month's usual level."
    )
    peak_after_days: int = Field(
        default=3, ge=1, le=31, description="In a month's first days, a new peak is no news."
    )
    band1_mwh: NonNegative = Field(
        default=Decimal(50), gt=0, description="The smallest Band 1 balance worth returning."
    )
    band1_days: int = Field(default=5, ge=1, le=31, description="How long before month end.")
    budget_usd: NonNegativeByMonth | None = None

    @field_validator("scheduling_minutes")
    @classmethod
    def _a_scheduling_period(cls, minutes: int) -> int:
        if minutes not in (15, 30, 60):
            raise ValueError("a scheduling period has 15, 30 or 60 minutes")
        return minutes

    @model_validator(mode="after")
    def _leaves_a_plausible_range(self) -> Self:
        lowest, highest = self.plausible_min_mw, self.plausible_max_mw
        if lowest is not None and highest is not None and lowest >= highest:
            raise ValueError("plausible_min_mw must be below plausible_max_mw")
        return self

"""The sections of a rate book for imbalance and the balancing services."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from tailrace.books.sections.base import Section
from tailrace.events.base import Model, NonNegative, Percent
from tailrace.events.contract import Resource


class Threshold(Model):
    """A share of the schedule and a size; the larger applies."""

    percent: Percent
    mw: NonNegative


class BandPrice(Model):
    charge_percent: NonNegative
    credit_percent: NonNegative


class Imbalance(Section):
    generation_reference: str
    band1_limit: Threshold
    band2_limit: Threshold
    band2: BandPrice
    band3: BandPrice
    band3_exempt: list[Resource]


class Tier(Threshold):
    # A month looks this far into its neighbours; see `facts.keys.HEAD_MINUTES`.
    hours: Annotated[Decimal, Field(gt=0, le=72, decimal_places=2)]


class PersistentDeviation(Section):
    tiers: list[Tier] = Field(min_length=1, max_length=10)
    percent_of: Literal["hourly_schedule", "period_schedule"]
    resources: list[Resource]
    charge_percent: NonNegative
    floor_usd_per_mwh: NonNegative


class Regulation(Section):
    mills_per_kwh: NonNegative


class BalancingSections(Model):
    imbalance: Imbalance | None = None
    persistent_deviation: PersistentDeviation | None = None
    regulation: Regulation | None = None

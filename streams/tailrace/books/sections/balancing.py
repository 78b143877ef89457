"""The sections of a rate book for imbalance and the balancing services."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from tailrace.books.sections.base import Section
from tailrace.events.base import Model, NonNegative, Percent
from tailrace.events.contract import Resource
from tailrace.events.terms.balancing import Component, Election

CutoffDay = Annotated[int, Field(ge=1, le=28, description="Of the month before the billing month.")]
RampMinutes = Annotated[int, Field(ge=0, le=60, multiple_of=10)]
ComponentRates = dict[Component, NonNegative]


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
    band2_exempt_elections: list[Election] = []


class Tier(Threshold):
    # A month looks this far into its neighbours; see `facts.keys.HEAD_MINUTES`.
    hours: Annotated[Decimal, Field(gt=0, le=72, decimal_places=2)]


class PersistentDeviation(Section):
    tiers: list[Tier] = Field(min_length=1, max_length=10)
    percent_of: Literal["hourly_schedule", "period_schedule"]
    resources: list[Resource]
    charge_percent: NonNegative
    floor_usd_per_mwh: NonNegative
    only_with_derbs: bool = Field(
        default=False, description="A generator excepted from DERBS is excepted from this too."
    )
    unless_intentional: list[Resource] = Field(
        default=[], description="Resources that it covers when Intentional Deviation does not."
    )
    persistence_minutes: Annotated[int, Field(ge=0, le=55, multiple_of=5)] | None = Field(
        default=None, description="Those resources' periods that beat this persistence are removed."
    )


class Regulation(Section):
    mills_per_kwh: NonNegative


class Verbs(Section):
    minimum_nameplate_kw: NonNegative
    cutoff_day: CutoffDay
    usd_per_kw_month: dict[Resource, ComponentRates]
    committed_wind_usd_per_kw_month: dict[Election, ComponentRates] = {}
    opt_out_usd_per_kw_month: NonNegative | None = None
    billed_while_partly_built: list[Resource]


class Derbs(Section):
    minimum_nameplate_kw: NonNegative
    cutoff_day: CutoffDay
    inc_mills_per_kw: NonNegative
    dec_mills_per_kw: NonNegative
    dead_band_mw: NonNegative
    frequency_limit_mhz: NonNegative
    hour_ramp_minutes: RampMinutes
    quarter_ramp_minutes: RampMinutes


class IntentionalDeviation(Section):
    usd_per_mwh: NonNegative
    dead_band_mw: NonNegative
    exemption_margin_mw: NonNegative
    settled_by: Literal["hour", "scheduling_period"]
    csgi_exempt: bool = False


class UnitTesting(Section):
    days: int = Field(ge=0, le=3660)


class DirectAssignmentRate(Section):
    derbs_reference: str
    above_usd_per_kw_day: NonNegative


class Pilot(Section):
    regulating_usd_per_kw_day: NonNegative
    non_regulating_usd_per_kw_day: NonNegative
    dec_usd_per_kw_day: NonNegative


class BalancingSections(Model):
    imbalance: Imbalance | None = None
    persistent_deviation: PersistentDeviation | None = None
    regulation: Regulation | None = None
    verbs: Verbs | None = None
    derbs: Derbs | None = None
    intentional_deviation: IntentionalDeviation | None = None
    unit_testing: UnitTesting | None = None
    direct_assignment: DirectAssignmentRate | None = None
    balancing_pilot: Pilot | None = None

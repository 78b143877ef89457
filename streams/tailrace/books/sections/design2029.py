"""The sections of a rate book for the 2029 rate design (the Public Rate Design Methodology)."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Self

from pydantic import ConfigDict, Discriminator, Field, RootModel, Tag, model_validator

from tailrace.books.sections.base import Section
from tailrace.errors import UnratableError
from tailrace.events.base import (
    ByMonth,
    Model,
    MonthName,
    Name,
    NonNegative,
    NonNegativeByMonth,
    Number,
    Percent,
)

Year = Annotated[int, Field(ge=2000, le=2101)]
Instalments = Annotated[int, Field(ge=1, le=6)]


class Yearly(
    RootModel[
        Annotated[
            Annotated[Number, Tag("<one>")] | Annotated[dict[Year, Number], Tag("<mapping>")],
            Discriminator(lambda value: "<mapping>" if isinstance(value, dict) else "<one>"),
        ]
    ]
):
    """One number, or a mapping by fiscal year."""

    model_config = ConfigDict(frozen=True)

    def of(self, fiscal_year: int, what: str) -> Fraction:
        value = self.root.get(fiscal_year) if isinstance(self.root, dict) else self.root
        if value is None:
            raise UnratableError(f"{what} has no value for FY {fiscal_year}")
        return Fraction(value)


class HeavyAndLight(Model):
    hlh: ByMonth
    llh: ByMonth


class CostPools(Section):
    """The rate case's forecasts for a year, from which the energy rates follow."""

    composite_usd: Yearly
    non_slice_usd: Yearly
    slice_usd: Yearly
    tier1_energy_kwh: HeavyAndLight = Field(description="Of all three products.")
    slice_energy_kwh: Yearly


class EnergyRates(Section):
    """A rate that is posted here takes the place of the one that the cost pools give."""

    composite_mills_per_kwh: HeavyAndLight | None = None
    non_slice_mills_per_kwh: Yearly | None = None
    slice_mills_per_kwh: Yearly | None = None
    derived_rate_places: Annotated[int, Field(ge=0, le=9)] | None = Field(
        default=None, description="Decimals of a mill kept in a derived rate; by default, all."
    )
    chwm_system_kwh: HeavyAndLight = Field(description="What Slice percentages are shares of.")


class MarketForecast(Section):
    mills_per_kwh: HeavyAndLight


class DemandRates(Section):
    usd_per_kw: NonNegativeByMonth
    previous_usd_per_kw: NonNegativeByMonth | None = Field(
        default=None, description="The last rate period's, which limit these. None for BP-29."
    )
    change_cap_percent: Percent
    embedded_usd_per_kw_month: NonNegative = Field(
        description="The year's mean embedded cost of capacity; the demand rates shape it."
    )


class PeakLoadVariance(Section):
    load_following_mills_per_kwh: NonNegative
    block_mills_per_kwh: NonNegative | None = None
    months: list[MonthName] = Field(description="Those with a capacity planning standard.")


class RateImpactCredits(Section):
    first_fiscal_year: Year
    ricm_step_years: Annotated[int, Field(ge=1, le=20)]
    ricm_step_mills_per_kwh: NonNegative
    ricm_charge_left_percent: dict[Year, Percent] = Field(
        description="What is left of a positive RICm, from each fiscal year on."
    )
    ricj_usd: dict[Year, NonNegative]
    ricj_month: MonthName


class MarginalTrueUp(Section):
    flat_market_mills_per_kwh: Yearly | None = Field(
        default=None, description="By default, a flat block at the market forecast."
    )
    determined_in: MonthName = Field(description="Unless a notice says when.")
    charge_months: Instalments


class SliceTrueUp(Section):
    charge_months: Instalments


class Tier1Design(Section):
    energy: EnergyRates
    cost_pools: CostPools | None = None
    market: MarketForecast
    demand: DemandRates
    peak_load_variance: PeakLoadVariance
    rate_impact_credits: RateImpactCredits
    marginal_true_up: MarginalTrueUp
    slice_true_up: SliceTrueUp

    @model_validator(mode="after")
    def _has_energy_rates(self) -> Self:
        energy = self.energy
        posted = energy.composite_mills_per_kwh, energy.non_slice_mills_per_kwh
        if self.cost_pools is None and None in posted:
            raise ValueError("give `cost_pools`, or the composite and non-Slice rates in `energy`")
        return self


class Tier2Design(Section):
    long_term_mills_per_kwh: Yearly
    short_term_mills_per_kwh: Yearly
    vintage_mills_per_kwh: dict[Name, Yearly] = {}
    remarketing_mills_per_kwh: Yearly
    remarketing_cost_mills_per_kwh: Yearly
    change_fee_mills_per_kwh: NonNegative


class DensityStep(Model):
    """The discount for a ratio at or below the limit; each ratio earns its own."""

    percent: Percent
    kwh_per_investment: NonNegative
    consumers_per_mile: NonNegative


class DensityDiscount(Section):
    steps: list[DensityStep] = Field(max_length=50)
    most_percent: Percent


class IrrigationDiscount(Section):
    mills_per_kwh: NonNegative
    months: list[MonthName] = Field(min_length=1)
    losses_percent: Percent = Decimal(0)


class Design2029Sections(Model):
    """The rates of the 2029 rate design. A book with `tier1_2029` bills firm power by it."""

    tier1_2029: Tier1Design | None = None
    tier2_2029: Tier2Design | None = None
    low_density_2029: DensityDiscount | None = None
    irrigation_2029: IrrigationDiscount | None = None

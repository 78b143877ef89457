"""The sections of a rate book for transmission service."""

from typing import Annotated, Literal

from pydantic import Field

from tailrace.books.sections.base import Section
from tailrace.events.base import Model, MonthName, Name, NonNegative, Number, Percent, Text
from tailrace.events.terms.wires.agreements import Positive
from tailrace.events.terms.wires.reservations import Segment

FiscalYear = Annotated[int, Field(ge=2000, le=2100)]
Places = Annotated[int, Field(ge=0, le=12)]


class ShortDistance(Section):
    """The discount falls evenly from `percent` at no distance to nothing at `miles`."""

    miles: Positive
    percent: Percent


class Network(Section):
    usd_per_kw_month: NonNegative
    short_distance: ShortDistance


class ReservationRates(Section):
    long_term_usd_per_kw_month: NonNegative
    first_days_usd_per_kw_day: NonNegative
    later_days_usd_per_kw_day: NonNegative
    hourly_mills_per_kwh: NonNegative


class SegmentRates(ReservationRates):
    interruption_reference: Text
    short_distance: ShortDistance | None = None


class PointToPoint(Model):
    first_days: int = Field(ge=0, le=366, description="The days billed at the first daily rate.")
    reservation_fee: Section
    segments: dict[Segment, SegmentRates]


class Scheduling(ReservationRates):
    network_usd_per_kw_month: NonNegative
    segments: list[Segment] = Field(description="Where reservations pay it.")
    unauthorized_increase_segments: list[Segment] = Field(description="Where an excess pays it.")


class Reactive(Section):
    """How the short-term rates follow from the long-term rate that BPA posts each quarter."""

    weeks_per_year: Positive
    first_days_per_week: Positive
    later_days_per_week: Positive
    hours_per_day: Positive
    daily_places: Places
    hourly_places: Places


class UnauthorizedIncrease(Section):
    adder_mills_per_kwh: NonNegative
    ceiling_mills_per_kwh: NonNegative
    uncapped_mills_per_kwh: NonNegative = Field(description="If FERC eliminates its price cap.")
    price_cap_usd_per_mwh: NonNegative = Field(description="Unless a notice gives FERC's cap.")
    waiver_reference: Text
    week_begins: Literal["sunday", "monday"]


class EnergyRate(Section):
    mills_per_kwh: NonNegative


class DemandRate(Section):
    usd_per_kw_month: NonNegative


class FormulaCharges(Section):
    """Dollars a kilowatt-year: for each mile, or for each such facility on the path."""

    reactive_divisor_usd_per_kw_month: Positive
    main_grid_usd_per_kw_mile: NonNegative
    main_grid_interconnection_terminal_usd_per_kw: NonNegative
    main_grid_terminal_usd_per_kw: NonNegative
    main_grid_miscellaneous_usd_per_kw: NonNegative
    secondary_usd_per_kw_mile: NonNegative
    secondary_transformation_usd_per_kw: NonNegative
    secondary_intermediate_terminal_usd_per_kw: NonNegative | None = None
    secondary_interconnection_terminal_usd_per_kw: NonNegative


class FormulaPower(Section):
    airline_miles_factor: Positive
    distance_places: Places
    facility_places: Places
    annual: FormulaCharges
    triennial: dict[FiscalYear, FormulaCharges]


class Ratchet(Section):
    months: int = Field(ge=0, le=36)


class Oversupply(Section):
    lag_months: int = Field(ge=1, le=12)
    monthly_cap_usd: Positive


class OperatingReserve(EnergyRate):
    generation_reference: Text
    default_mills_per_kwh: NonNegative
    energy_may_be_returned: bool


class FailureToComply(Section):
    floor_mills_per_kwh: NonNegative
    index_percent: NonNegative
    response_minutes: int = Field(ge=0, le=1440)


class LossReturns(EnergyRate):
    delay_hours: int = Field(ge=0, le=672)
    inaccuracy_reference: Text
    under_delivery_mills_per_kwh: NonNegative
    over_delivery_mills_per_kwh: NonNegative
    energy_price_percent: NonNegative


class Underrun(Model):
    """Reserves below the threshold, less revenue financing, are recovered up to the cap."""

    threshold_usd: dict[FiscalYear, Number]
    revenue_financing_usd: NonNegative
    least_usd: NonNegative
    cap_usd: NonNegative


class Surplus(Model):
    """Reserves above both thresholds may be distributed, up to the cap."""

    threshold_usd: dict[FiscalYear, Number]
    agency_threshold_usd: dict[FiscalYear, Number]
    least_usd: NonNegative
    cap_usd: NonNegative


class Increase(Section):
    reserves: Underrun | None = None


class Decrease(Section):
    reserves: Surplus | None = None


class RateAdjustments(Model):
    first_month: MonthName = Field(description="They run from this month to September.")
    applies_to: list[Name] = Field(description="Line codes.")
    share_percent: Percent | None = Field(default=None, description="Of an amount for all of BPA.")
    crac: Increase | None = None
    dividend: Decrease | None = None
    frp_surcharge: Increase | None = None
    nfb_surcharge: Increase | None = None


class WiresSections(Model):
    network: Network | None = None
    point_to_point: PointToPoint | None = None
    scheduling: Scheduling | None = None
    reactive: Reactive | None = None
    unauthorized_increase: UnauthorizedIncrease | None = None
    eastern_intertie: EnergyRate | None = None
    utility_delivery: DemandRate | None = None
    formula_power: FormulaPower | None = None
    use_of_facilities: Section | None = None
    ratchet: Ratchet | None = None
    townsend_garrison: Section | None = None
    advance_funding: Section | None = None
    regional_compliance: EnergyRate | None = None
    regional_coordinator: EnergyRate | None = None
    oversupply: Oversupply | None = None
    spinning_reserve: OperatingReserve | None = None
    supplemental_reserve: OperatingReserve | None = None
    failure_to_comply: FailureToComply | None = None
    loss_returns: LossReturns | None = None
    rate_adjustments: RateAdjustments | None = None

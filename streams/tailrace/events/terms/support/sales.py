"""Terms for sales under the FPS schedule, and for what is agreed or added on top of a bill."""

from typing import Literal, Self

from pydantic import Field, model_validator

from tailrace.events.base import ByMonth, Model, Name, NonNegativeByMonth, PercentByMonth
from tailrace.events.terms.firm.amounts import ByPeriod
from tailrace.events.terms.support.quantities import MOST_NAMED, Checked, Flow, Shape

Product = Literal[
    "firm_power", "shaping", "reservation", "transmission_reassignment", "control_area", "other"
]


class AgreedEnergy(Checked):
    """Contract Energy or measured deliveries, at fixed rates, an index, or an index plus rates."""

    amounts: Shape | None = None
    delivered: Flow | None = None
    mills_per_kwh: ByPeriod | None = None
    index: Name | None = None

    @model_validator(mode="after")
    def _has_a_quantity_and_a_price(self) -> Self:
        self.exactly_one("amounts", "delivered")
        self.at_least_one("mills_per_kwh", "index")
        return self


class AgreedDemand(Model):
    kw: NonNegativeByMonth
    usd_per_kw: NonNegativeByMonth


class AgreedUnits(Model):
    """Any other billing determinant. A flat fee is one `month`; a negative rate is a credit."""

    quantity: NonNegativeByMonth
    unit: Name
    usd_per_unit: ByMonth


class AgreedRates(Checked):
    energy: AgreedEnergy | None = None
    demand: AgreedDemand | None = None
    units: AgreedUnits | None = None

    @model_validator(mode="after")
    def _prices_something(self) -> Self:
        self.at_least_one("energy", "demand", "units")
        return self


class Sale(AgreedRates):
    product: Product = "firm_power"


class SurplusPowerTerms(Model):
    sales: dict[Name, Sale] = Field(min_length=1, max_length=MOST_NAMED)


class PowerLossesTerms(Model):
    scheduled: Flow = Field(description="The schedules whose losses are bought.")
    loss_percent: PercentByMonth = Field(description="The factor of OATT Schedule 11.")
    index: Name = Field(description="The price series of BPA's Load Aggregation Point.")


class TransitionPowerTerms(Model):
    customer: Name = Field(description="As the book's table names it.")


class FlexibleRateTerms(AgreedRates):
    schedule: Literal["pf", "nr"]
    replaces: list[Name] = Field(
        min_length=1, max_length=MOST_NAMED, description="The line codes that are taken back."
    )


class PaymentShapeTerms(Checked):
    composite_usd: NonNegativeByMonth | None = None
    non_slice_usd: ByMonth | None = None

    @model_validator(mode="after")
    def _shapes_something(self) -> Self:
        self.at_least_one("composite_usd", "non_slice_usd")
        return self


class ConservationSurchargeTerms(Checked):
    percent: PercentByMonth | None = Field(default=None, description="Of PF, NR and IP purchases.")
    usd_per_month: NonNegativeByMonth | None = None

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        self.exactly_one("percent", "usd_per_month")
        return self


class CapAndInvestTerms(Model):
    sales: Flow | None = Field(
        default=None, description="Measures the year's sales, where BPA's notice states none."
    )


class ResourceAdequacyTerms(Checked):
    qualifying_resources_kwh: NonNegativeByMonth | None = None
    nlsl_kwh: NonNegativeByMonth | None = None

    @model_validator(mode="after")
    def _has_an_amount(self) -> Self:
        self.at_least_one("qualifying_resources_kwh", "nlsl_kwh")
        return self

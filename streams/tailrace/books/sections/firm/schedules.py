"""The rates of PF Melded, PF Exchange, New Resource and Industrial Firm power."""

from pydantic import Field

from tailrace.books.sections.base import Section
from tailrace.books.sections.firm.tables import Monthly
from tailrace.books.sections.firm.tier1 import DemandRates, EnergyRates
from tailrace.events.base import Model, Name, NonNegative, Number


class EnergyAndDemand(Model):
    energy: EnergyRates
    demand: DemandRates


class DemandAdjuster(Section):
    contract_demand_mw: NonNegative = Field(gt=0)
    kw: Monthly


class IndustrialReserves(Section):
    most_usd_per_kw: NonNegative


class IndustrialFirm(EnergyAndDemand):
    demand_adjusters: dict[Name, DemandAdjuster] = Field(default={})
    reserves: IndustrialReserves


class ExchangeUtility(Model):
    base_mills_per_kwh: Number
    total_mills_per_kwh: Number = Field(description="With the 7(b)(3) Surcharge.")
    residential_kwh: Monthly | None = None


class Exchange(Section):
    utilities: dict[Name, ExchangeUtility]
    unlisted_base_mills_per_kwh: dict[Name, Number] = Field(
        default={}, description="For utilities that are not listed, by kind."
    )

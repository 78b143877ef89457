"""The sections of a rate book for firm power."""

from tailrace.books.sections.base import Section
from tailrace.books.sections.firm import risk, schedules, tier1
from tailrace.events.base import Model


class FirmSections(Model):
    """The rates of firm power."""

    pf_customer: tier1.CustomerRates | None = None
    pf_demand: tier1.DemandRates | None = None
    pf_load_shaping: tier1.EnergyRates | None = None
    system_capability: tier1.SystemCapability | None = None
    super_peak: tier1.SuperPeak | None = None
    extreme_load_shift: tier1.ExtremeLoadShift | None = None
    recovery_peak: tier1.RecoveryPeak | None = None
    tier1_equivalent: tier1.EnergyRates | None = None
    tier2_short_term: tier1.Tier2Rate | None = None
    tier2_load_growth: tier1.Tier2Rate | None = None
    tier2_curtailment: Section | None = None
    low_density_discount: tier1.LowDensityDiscount | None = None
    irrigation_discount: tier1.IrrigationDiscount | None = None
    load_shaping_true_up: tier1.LoadShapingTrueUp | None = None
    toca_adjustment: tier1.TocaAdjustment | None = None
    slice_true_up: tier1.SliceTrueUp | None = None
    customer_refund: tier1.CustomerRefund | None = None
    pf_melded: schedules.EnergyAndDemand | None = None
    pf_exchange: schedules.Exchange | None = None
    new_resource: schedules.EnergyAndDemand | None = None
    industrial_firm: schedules.IndustrialFirm | None = None
    power_risk: risk.PowerRisk | None = None

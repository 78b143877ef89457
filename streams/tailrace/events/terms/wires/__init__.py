"""Contract terms for transmission service. They say what was agreed, not that BPA would agree."""

from tailrace.events.base import Model
from tailrace.events.terms.wires.agreements import (
    AdvanceFundingTerms,
    AgreedTerms,
    EasternIntertieTerms,
    FormulaPowerTerms,
    TownsendGarrisonTerms,
    UseOfFacilitiesTerms,
)
from tailrace.events.terms.wires.network import NetworkTerms, UtilityDeliveryTerms
from tailrace.events.terms.wires.obligations import (
    FailureToComplyTerms,
    LossReturnTerms,
    OversupplyTerms,
    RegionalTerms,
    ReserveTerms,
)
from tailrace.events.terms.wires.reservations import PointToPointTerms


class WiresServices(Model):
    network: NetworkTerms | None = None
    point_to_point: PointToPointTerms | None = None
    eastern_intertie: EasternIntertieTerms | None = None
    utility_delivery: UtilityDeliveryTerms | None = None
    formula_power: FormulaPowerTerms | None = None
    use_of_facilities: UseOfFacilitiesTerms | None = None
    townsend_garrison: TownsendGarrisonTerms | None = None
    advance_funding: AdvanceFundingTerms | None = None
    transmission_agreed: AgreedTerms | None = None
    regional_compliance: RegionalTerms | None = None
    regional_coordinator: RegionalTerms | None = None
    oversupply: OversupplyTerms | None = None
    spinning_reserve: ReserveTerms | None = None
    supplemental_reserve: ReserveTerms | None = None
    failure_to_comply: FailureToComplyTerms | None = None
    loss_returns: LossReturnTerms | None = None

"""Contract terms for resource support and the other power services.

They check that a service has the figures it needs, not that BPA would offer it to the customer.
"""

from tailrace.events.base import Model
from tailrace.events.terms.support.loads import (
    EnergyShapingTerms,
    PowerUnauthorizedIncreaseTerms,
    ResourceFlatteningTerms,
    TransferServiceTerms,
    UnanticipatedLoadTerms,
)
from tailrace.events.terms.support.resources import RemarketingTerms, ResourceSupportTerms
from tailrace.events.terms.support.sales import (
    CapAndInvestTerms,
    ConservationSurchargeTerms,
    FlexibleRateTerms,
    PaymentShapeTerms,
    PowerLossesTerms,
    ResourceAdequacyTerms,
    SurplusPowerTerms,
    TransitionPowerTerms,
)


class SupportServices(Model):
    """The services of resource support and the other power services."""

    resource_support: ResourceSupportTerms | None = None
    remarketing: RemarketingTerms | None = None
    nlsl_energy_shaping: EnergyShapingTerms | None = None
    nlsl_resource_flattening: ResourceFlatteningTerms | None = None
    unanticipated_load: UnanticipatedLoadTerms | None = None
    transfer_service: TransferServiceTerms | None = None
    power_unauthorized_increase: PowerUnauthorizedIncreaseTerms | None = None
    surplus_power: SurplusPowerTerms | None = None
    power_losses: PowerLossesTerms | None = None
    transition_power: TransitionPowerTerms | None = None
    cap_and_invest: CapAndInvestTerms | None = None
    resource_adequacy: ResourceAdequacyTerms | None = None
    conservation_surcharge: ConservationSurchargeTerms | None = None
    payment_shape: PaymentShapeTerms | None = None
    flexible_rate: FlexibleRateTerms | None = None

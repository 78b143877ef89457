"""Contract terms for firm power: the products with Tier 1 rates, and the other schedules."""

from typing import Self

from pydantic import model_validator

from tailrace.events.base import Model
from tailrace.events.terms.firm.schedules import (
    CustomerRefundTerms,
    ExchangeTerms,
    IndustrialFirmTerms,
    MeteredSaleTerms,
)
from tailrace.events.terms.firm.tier1 import (
    BlockTerms,
    FinalTrueUpsTerms,
    JointOperatingEntityTerms,
    LoadFollowingTerms,
    SliceBlockTerms,
    Tier1Terms,
)

__all__ = [
    "BlockTerms",
    "FirmServices",
    "JointOperatingEntityTerms",
    "LoadFollowingTerms",
    "SliceBlockTerms",
    "Tier1Terms",
]

_PRODUCTS = ("load_following", "block", "slice_block", "joint_operating_entity", "pf_melded")


class FirmServices(Model):
    """The services of firm power."""

    load_following: LoadFollowingTerms | None = None
    block: BlockTerms | None = None
    slice_block: SliceBlockTerms | None = None
    joint_operating_entity: JointOperatingEntityTerms | None = None
    pf_melded: MeteredSaleTerms | None = None
    pf_exchange: ExchangeTerms | None = None
    new_resource: MeteredSaleTerms | None = None
    industrial_firm: IndustrialFirmTerms | None = None
    customer_refund: CustomerRefundTerms | None = None
    final_true_ups: FinalTrueUpsTerms | None = None

    @model_validator(mode="after")
    def _one_priority_firm_product(self) -> Self:
        taken = [name for name in _PRODUCTS if getattr(self, name) is not None]
        if len(taken) > 1:
            raise ValueError(f"{' and '.join(taken)} would bill the same load: keep one")
        if self.final_true_ups and self.tier1_buyers:
            raise ValueError(f"{taken[0]} bills the true-ups itself: remove `final_true_ups`")
        return self

    @property
    def tier1_buyers(self) -> dict[str, Tier1Terms]:
        """A Joint Operating Entity's members by name, or the customer itself under no name."""
        if self.joint_operating_entity:
            return dict(self.joint_operating_entity.members)
        product = self.load_following or self.block or self.slice_block
        return {"": product} if product else {}

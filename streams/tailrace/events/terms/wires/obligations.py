"""Terms of reserves, losses, oversupply and the other obligations of the control area."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tailrace.events.base import Model, Name, NonNegative, PercentByMonth
from tailrace.events.terms.wires.agreements import Day


class RegionalTerms(Model):
    """The regional rates need no terms."""


class ReserveTerms(Model):
    supply: Literal["bpa", "defaulted", "self"] = Field(
        default="bpa", description="`defaulted` is purchase after self-supply has failed."
    )
    requirement: Name | None = Field(
        default=None, description="A meter that carries the requirement, in place of notices."
    )
    index: Name | None = Field(default=None, description="The price series for energy delivered.")

    @model_validator(mode="after")
    def _self_supply_buys_none(self) -> Self:
        if self.supply == "self" and self.requirement:
            raise ValueError("self-supply pays for no requirement: remove `requirement`")
        return self


class OversupplyTerms(Model):
    sources: list[Name] | None = Field(
        default=None,
        max_length=100,
        description="The customer's generators, as tags name them. By default, a generator's "
        "`tag_point`.",
    )
    modified_toca: dict[
        Annotated[int, Field(ge=2000, le=2100)], Annotated[NonNegative, Field(le=1)]
    ] = Field(default={}, description="By fiscal year, as the fraction that BPA publishes.")


class FailureToComplyTerms(Model):
    index: Name = Field(description="The hourly energy index that BPA names.")


class LossReturnTerms(Model):
    election: Literal["in_kind", "slice_output"]
    loss_factor_percent: dict[Literal["network", "southern_intertie"], PercentByMonth] = Field(
        min_length=1, description="From Schedule 11 of the open access tariff."
    )
    federal_sources: list[Name] = Field(
        default=[],
        max_length=100,
        description="Sources of federal power other than Slice, which under Network Integration "
        "owes no losses.",
    )
    index: Name | None = Field(default=None, description="The hourly Mid-C price series.")
    lap: Name | None = Field(default=None, description="The price series once BPA is in the EIM.")
    lap_from: Day | None = Field(default=None, description="The day that `lap` takes over.")
    return_point: Name | None = Field(
        default=None, description="The source of loss return tags. By default, `tag_point`."
    )
    obligation: Name | None = Field(
        default=None, description="A meter that carries BPA's figure of what is due in each hour."
    )

    @model_validator(mode="after")
    def _fits_its_election(self) -> Self:
        returning = (self.index, self.lap, self.lap_from, self.return_point, self.obligation)
        if self.election == "slice_output" and any(returning):
            raise ValueError("only `in_kind` returns are checked against prices and tags")
        if self.election == "in_kind" and not (self.index or self.lap):
            raise ValueError("`in_kind` needs a price series: `index`, `lap` or both")
        if bool(self.index and self.lap) != (self.lap_from is not None):
            raise ValueError("`lap_from` is needed with both `index` and `lap`, and only then")
        return self

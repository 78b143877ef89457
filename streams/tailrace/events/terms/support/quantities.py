"""How the terms of these services say where power is measured and how much is planned."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from tailrace.events.base import Model, Name
from tailrace.events.terms.firm.amounts import ByPeriod, HeavyAndLight
from tailrace.events.terms.firm.tier1 import Meters

MOST_NAMED = 50  # Resources, sales or reservations in one service.


class Checked(Model):
    """Terms with rules about which fields go together."""

    # Fields that are taken by being named, though YAML reads a bare name as null.
    ELECTIONS: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="before")
    @classmethod
    def _named_means_taken(cls, terms: Any) -> Any:
        if not isinstance(terms, dict):
            return terms
        return terms | {name: {} for name in cls.ELECTIONS if terms.get(name, {}) is None}

    def given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]

    def exactly_one(self, *names: str) -> None:
        if len(self.given(*names)) != 1:
            raise ValueError(f"give exactly one of {_listed(names)}")

    def at_least_one(self, *names: str) -> None:
        if not self.given(*names):
            raise ValueError(f"give at least one of {_listed(names)}")

    def needs(self, who: str, *names: str, otherwise: str = "") -> None:
        if missing := [name for name in names if getattr(self, name) is None]:
            raise ValueError(f"{who} needs {_listed(missing)}{otherwise}")


def _listed(names: tuple[str, ...] | list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


class Flow(Checked):
    """Power that is measured by meters, or by e-Tags."""

    meters: Meters | None = Field(default=None, description="Each with its multiplier.")
    tags_from: Name | None = Field(default=None, description="The tags that leave this point.")
    tags_to: Name | None = Field(default=None, description="The tags that sink at this point.")
    tags_on: Annotated[list[Name], Field(min_length=1, max_length=MOST_NAMED)] | None = Field(
        default=None, description="The tags that use these transmission reservations."
    )

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        self.exactly_one("meters", "tags_from", "tags_to", "tags_on")
        return self


class Shape(Checked):
    """Monthly amounts for Heavy and Light Load Hours, as average power or as energy."""

    amw: ByPeriod | None = None
    mwh: HeavyAndLight | None = None

    @model_validator(mode="after")
    def _one_unit(self) -> Self:
        self.exactly_one("amw", "mwh")
        return self

"""A rate book, with everything that it inherits filled in."""

from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from typing import Any, Literal, Self

import msgspec
from pydantic import Field, model_validator

from tailrace.books.sections.balancing import BalancingSections
from tailrace.books.sections.design2029 import Design2029Sections
from tailrace.books.sections.eim import EimSections
from tailrace.books.sections.firm import FirmSections
from tailrace.books.sections.support import SupportSections
from tailrace.books.sections.wires import WiresSections
from tailrace.events.base import FormatVersion, Model, MonthText, Name, Text
from tailrace.events.codec import plain


class Heading(Model):
    """What a book says of itself. None of it is inherited."""

    format_version: FormatVersion = 1
    book: Name
    extends: Name | None = None
    title: Text = ""
    standing: Name = Field(
        default="user-supplied", description="Such as final, initial proposal or illustrative."
    )
    first_month: MonthText
    last_month: MonthText
    pinned_only: bool = Field(default=False, description="Used only where a contract pins it.")
    caveat: Text | None = Field(default=None, description="A note for every statement.")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.last_month < self.first_month:
            raise ValueError("last_month comes before first_month")
        return self

    def covers(self, month: str) -> bool:
        return self.first_month <= month <= self.last_month

    @cached_property
    def document(self) -> dict[str, Any]:
        """The book as plain JSON values, in a form that equal books share."""
        canonical: dict[str, Any] = _canonical(self.model_dump(by_alias=True, exclude_none=True))
        return canonical

    @cached_property
    def digest(self) -> str:
        return sha256(msgspec.json.encode(self.document, order="sorted")).hexdigest()


class TransmissionBook(WiresSections, EimSections, BalancingSections, Heading):
    business: Literal["transmission"]


class PowerBook(Design2029Sections, SupportSections, FirmSections, Heading):
    business: Literal["power"]


Book = TransmissionBook | PowerBook
MODELS: dict[str, type[Book]] = {"transmission": TransmissionBook, "power": PowerBook}


def _canonical(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(name): _canonical(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_canonical(item) for item in value]
    return plain(value) if isinstance(value, Decimal) else msgspec.to_builtins(value)

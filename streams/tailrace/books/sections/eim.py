"""The sections of a rate book for the Energy Imbalance Market."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from tailrace.books.sections.balancing import Threshold
from tailrace.books.sections.base import Section
from tailrace.events.base import Model, NonNegative

LeadMinutes = Annotated[Decimal, Field(ge=0, le=1440, decimal_places=1)]


class Eim(Section):
    base_schedule_lead_minutes: int = Field(ge=0, le=1440, description="Before the hour.")
    fmm_lead_minutes: LeadMinutes = Field(description="Before each 15-minute interval.")
    rtd_lead_minutes: LeadMinutes = Field(description="Before each 5-minute interval.")
    proceeds_limit: Threshold
    participating_penalty_percent: NonNegative


class EimSections(Model):
    """The rates of the Energy Imbalance Market."""

    eim: Eim | None = None

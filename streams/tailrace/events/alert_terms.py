"""The part of a contract that chooses an account's alerts."""

from pydantic import Field

from tailrace.events.base import Model


class AlertTerms(Model):
    tag_lead_minutes: int = Field(
        default=20, ge=0, le=120, description="How long before a period its e-Tag is due."
    )

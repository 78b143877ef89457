"""Every value that was sent for the readings behind an interval, and which of them counts."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from tailrace.events.base import Model
from tailrace.events.statement import Figure
from tailrace.facts import keys
from tailrace.facts.calendar import Month, Span, moment_of
from tailrace.facts.revisions import sent_values
from tailrace.facts.view import Facts
from tailrace.rating.charge import figure


class ReadingRevision(Model):
    meter: str
    start: datetime
    stop: datetime
    mw: Figure = Field(description="As metered, before the contract's multiplier.")
    revision: int
    quality: Literal["actual", "estimated"]
    counts: bool = Field(description="False once others have replaced all of it.")


def reading_revisions(facts: Facts, account: str, span: Span) -> list[ReadingRevision]:
    """For each of the account's meters, in time order, with the winning revision first."""
    found = {
        revision: None
        for part, entry in facts.account(account).stretches(span)
        for meter in entry.meters
        for month in part.months()
        for revision in _of_meter(facts.log(keys.meter(meter, month)), meter, month, part)
    }
    return sorted(found, key=lambda r: (r.meter, r.start, not r.counts, -r.revision))


def _of_meter(log: bytes, meter: str, month: Month, span: Span) -> list[ReadingRevision]:
    return [
        ReadingRevision(
            meter=meter,
            start=moment_of(sent.span.start),
            stop=moment_of(sent.span.stop),
            mw=figure(sent.value),
            revision=sent.revision,
            quality="estimated" if sent.estimated else "actual",
            counts=sent.counts,
        )
        for sent in sent_values(log, month, span)
    ]

"""When a schedule can still be changed."""

from fractions import Fraction
from typing import Any, NamedTuple

from tailrace.events.alert_terms import AlertTerms
from tailrace.facts.calendar import moment_of
from tailrace.rating.charge import figure


class Tagging(NamedTuple):
    period_minutes: int
    lead_minutes: int

    @classmethod
    def of(cls, terms: AlertTerms, fixed_lead_minutes: int | None = None) -> "Tagging":
        """A regime that fixes the deadline, as the EIM does, fixes it for the whole hour."""
        if fixed_lead_minutes is None:
            return cls(terms.scheduling_minutes, terms.tag_lead_minutes)
        return cls(60, max(fixed_lead_minutes, terms.tag_lead_minutes))

    def period_at(self, minute: int) -> int:
        return minute - minute % self.period_minutes

    def deadline(self, period: int) -> int:
        return period - self.lead_minutes

    def next_period(self, now: int) -> int:
        """The first whose deadline is still ahead."""
        return self.period_at(now + self.lead_minutes) + self.period_minutes

    def advice(self, period: int, change_mw: Fraction) -> dict[str, Any]:
        """The fields of an alert that say what to file."""
        return {
            "next_period": moment_of(period),
            "tag_deadline": moment_of(self.deadline(period)),
            "change_mw": figure(change_mw, 3),
        }

"""The state of one run's alert, its figures and its sentence."""

from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Final

from tailrace.alerts.deviation.outlook import Outlook, Threat, minutes_of_evidence
from tailrace.alerts.deviation.timeline import Episode, Timeline
from tailrace.alerts.situation import Situation
from tailrace.alerts.tagging import Tagging
from tailrace.alerts.words import clock, megawatts, raise_or_lower, whole_dollars
from tailrace.events.alert import WARNINGS, Alert, AlertState
from tailrace.facts.calendar import Span, minute_of, moment_of
from tailrace.facts.exact import rounded
from tailrace.rating.charge import figure

KIND: Final = "persistent_deviation"
# Each new price moves the month's mean, and with it the bands of every past run.
_DRIFT = Decimal("0.01")


def sign_of(alert: Alert) -> int:
    return 1 if alert.direction == "positive" else -1


class Standing:
    def __init__(
        self,
        situation: Situation,
        timeline: Timeline,
        episode: Episode,
        alert_id: str,
        before: Alert | None,
    ) -> None:
        self._situation, self._timeline, self._episode = situation, timeline, episode
        self._id, self._before = alert_id, before
        self._tagging = Tagging.of(situation.terms, timeline.watch.tag_lead_minutes)
        self._historical = situation.is_history(episode.span.stop)
        # History is told as it stood at its last reading.
        self._now = episode.span.stop if self._historical else situation.now

    def drafts(self) -> list[Alert]:
        """Nothing, if the run deserves no alert."""
        episode, before = self._episode, self._before
        if before is not None and self._unchanged(before):
            return [before]
        alert = self._open() if episode.open else self._ended()
        if alert is None:
            return []
        unannounced = episode.persistent and (before is None or before.penalty_usd is None)
        if unannounced and alert.state != "triggered":
            return [self._triggered(advise=False), alert]
        return [alert]

    def _unchanged(self, before: Alert) -> bool:
        """For a run that is over, or whose feed died, it is enough to check the dollars."""
        episode = self._episode
        if before.id != self._id or before.until != moment_of(episode.span.stop):
            return False
        if before.open != episode.open or (episode.open and not self._historical):
            return False
        if not episode.persistent:
            return before.penalty_usd is None and self._bears_out(before)
        penalty, extra = self._owed_usd
        drift = abs(extra - (before.at_stake_usd or 0))
        return before.penalty_usd == penalty and drift <= abs(extra) * _DRIFT

    def _bears_out(self, alert: Alert | None) -> bool:
        """Whether the facts still show the run that a warning spoke of."""
        if alert is None or alert.penalty_usd is not None:
            return False
        assert alert.tier and alert.tier_since and alert.until
        start = max(minute_of(alert.tier_since), self._episode.span.start)
        span = Span(start, min(start + 60, minute_of(alert.until)))
        return self._timeline.counts(alert.tier, self._episode.sign, span)

    def _ended(self) -> Alert | None:
        over = f"{self._was()} until {clock(self._episode.span.stop, self._episode.span.start)}"
        if self._episode.persistent:
            message = f"{over}: the run is over, and cost {self._owed()}."
            return self._draft("ended", message, **self._penalty_fields())
        if self._before is None or not self._bears_out(self._before):
            return None
        warned = {name: getattr(self._before, name) for name in ("tier", "tier_since")}
        return self._draft("ended", f"{over}: the run ended in time, with no penalty.", **warned)

    def _open(self) -> Alert | None:
        episode, before = self._episode, self._before
        if episode.accruing:
            return self._triggered()
        threats = self._outlook.threats
        if near := [threat for threat in threats if self._is_imminent(threat)]:
            return self._warning("imminent", near[0])
        warned = before is not None and before.state in WARNINGS
        if episode.persistent and not (warned and before and before.penalty_usd is not None):
            return self._triggered()
        half_gone = [t for t in threats if 2 * t.minutes_gone >= t.run.minutes_needed]
        if half_gone or (warned and (episode.persistent or self._bears_out(before))):
            unbroken = [threat for threat in half_gone if threat.broken_at is None]
            return self._warning("watch", (unbroken or half_gone or threats)[0])
        if any(2 * (t.run.span.minutes + 60) > t.run.minutes_needed for t in threats):
            self._situation.attentive = True
        return None if before is None or before.open else self._ended()

    def _is_imminent(self, threat: Threat) -> bool:
        terms, before = self._situation.terms, self._before
        needed = minutes_of_evidence(threat.run, self._tagging, terms.imminent_minutes)
        if threat.minutes_gone < needed or threat.broken_at is not None:
            return False
        begins = threat.last_deadline - terms.imminent_minutes
        if self._now < begins:
            if not self._historical:
                self._situation.look_again(begins)
            return False
        # One better reading does not call off a page: the next might bring it back.
        paged = before is not None and before.state == "imminent" and before.tier == threat.run.tier
        self._situation.attentive |= threat.easing and not paged
        return paged or not threat.easing

    def _warning(self, state: AlertState, threat: Threat) -> Alert:
        at_stake = rounded(self._at_stake_usd(threat), 2)
        locks = f"becomes a Persistent Deviation at {self._clock(threat.locks_in)}"
        stakes = f"{locks} (about {whole_dollars(at_stake)} at stake)"
        advice = self._advice() if threat.broken_at is None and not threat.easing else {}
        if threat.broken_at is not None:
            then = f"the tags filed for {self._clock(threat.broken_at)} should break the run first"
        elif not advice:
            then = "the running period's readings would break the run, so keep an eye on it"
        elif self._now < threat.last_deadline:
            then = self._to_do(advice)
        else:
            then = f"no tag can now come in time, so move the {self._what()} to the schedule, "
            then += f"and to limit the penalty {self._to_do(advice)}"
        return self._draft(
            state,
            f"{self._is(threat.run.span.start)}, which {stakes}: {then}.",
            tier=threat.run.tier,
            tier_since=moment_of(threat.run.span.start),
            deviation_mw=figure(self._outlook.deviation_mw, 3),
            locks_in_at=moment_of(threat.locks_in),
            last_deadline=moment_of(threat.last_deadline),
            at_stake_usd=at_stake,
            penalty_usd=self._owed_usd[0] if self._episode.persistent else None,
            **advice,
        )

    def _triggered(self, advise: bool = True) -> Alert:
        fields = self._penalty_fields()
        owed = f"a Persistent Deviation since {self._clock(minute_of(fields['locks_in_at']))}"
        if not advise:
            return self._draft("triggered", f"{self._was()}, {owed}: {self._owed()}.", **fields)
        fields["deviation_mw"] = figure(self._outlook.deviation_mw, 3)
        advice = self._advice()
        then = self._to_do(advice) if advice else "the run should end without a further tag"
        if not self._episode.accruing:
            then = f"the penalty has paused, but the run goes on; {then}"
        message = f"{self._is(self._episode.span.start)}, {owed} ({self._owed()} so far): {then}."
        return self._draft("triggered", message, **fields, **advice)

    def _advice(self) -> dict[str, Any]:
        """Tags are in whole MW. Nothing, if the next period is not expected to count."""
        outlook = self._outlook
        smallest = min(tier.mw for tier in self._timeline.watch.rule.tiers)
        if abs(outlook.change_mw) <= smallest:
            return {}
        change = Fraction(rounded(outlook.change_mw, 0 if smallest >= 1 else 3))
        return self._tagging.advice(outlook.next_period, change)

    def _to_do(self, advice: dict[str, Any]) -> str:
        period, deadline = (minute_of(advice[name]) for name in ("next_period", "tag_deadline"))
        change = advice["change_mw"]
        return (
            f"by {self._clock(deadline)}, {raise_or_lower(change)} the schedule "
            f"from {self._clock(period)} by {megawatts(change)}"
        )

    def _at_stake_usd(self, threat: Threat) -> Fraction:
        """The run's cost beyond the bands so far, scaled up to the moment it locks in."""
        timeline, span = self._timeline, threat.run.span
        part = timeline.periods.slice_of(span)
        energy = timeline.periods.deviation_mw[part] * timeline.periods.hours[part]
        mwh = energy[~timeline.persistent[part]].sum()
        penalty, ordinary = timeline.usd(span, persistent=False)
        if mwh > 0:  # The floor holds even before a price is known.
            penalty = max(penalty, mwh * Fraction(timeline.watch.rule.floor_usd_per_mwh))
        to_come = max(self._outlook.expected_mwh(threat.locks_in) / mwh, Fraction(0)) if mwh else 0
        return (penalty - ordinary) * (1 + to_come)

    def _penalty_fields(self) -> dict[str, Any]:
        first = min(self._episode.persistent, key=lambda run: run.span.start + run.minutes_needed)
        locks_in = first.span.start + first.minutes_needed
        last_period = self._tagging.period_at(locks_in - 1)
        return {
            "tier": first.tier,
            "tier_since": moment_of(first.span.start),
            "locks_in_at": moment_of(locks_in),
            "last_deadline": moment_of(self._tagging.deadline(last_period)),
            "penalty_usd": self._owed_usd[0],
            "at_stake_usd": self._owed_usd[1],
        }

    @cached_property
    def _outlook(self) -> Outlook:
        return Outlook(self._situation, self._timeline, self._episode, self._tagging, self._now)

    @cached_property
    def _owed_usd(self) -> tuple[Decimal, Decimal]:
        """The penalty, and how much of it is beyond ordinary charges."""
        penalty, ordinary = self._timeline.usd(self._episode.span, persistent=True)
        return rounded(penalty, 2), rounded(penalty - ordinary, 2)

    def _owed(self) -> str:
        return f"{whole_dollars(self._owed_usd[1])} more than ordinary charges"

    def _what(self) -> str:
        contract = self._situation.contract
        return "load" if contract and contract.role == "load" else "output"

    def _side(self) -> str:
        return "above" if (self._episode.sign > 0) == (self._what() == "load") else "below"

    def _is(self, since: int) -> str:
        deviation = self._outlook.deviation_mw
        size = f" ({megawatts(deviation)} now)" if deviation * self._episode.sign > 0 else ""
        whose = f"{self._situation.account.name}'s {self._what()}"
        return f"{whose} has been {self._side()} schedule since {self._clock(since)}{size}"

    def _was(self) -> str:
        whose = f"{self._situation.account.name}'s {self._what()}"
        return f"{whose} was {self._side()} schedule from {clock(self._episode.span.start)}"

    def _clock(self, minute: int) -> str:
        return clock(minute, None if self._historical else self._now)

    def _draft(self, state: AlertState, message: str, **fields: Any) -> Alert:
        episode = self._episode
        return self._situation.draft(
            self._id,
            KIND,
            state,
            "warning" if state == "watch" else "critical",
            message,
            episode.span.start,
            until=moment_of(episode.span.stop),
            direction="positive" if episode.sign > 0 else "negative",
            historical=self._historical,
            **fields,
        )

"""Who may publish which event.

Facts are shared by name, so a token for some accounts must neither write to a name that another
account depends on, nor make its own account read one.
"""

from functools import cached_property

import msgspec

from tailrace.events.codec import Event
from tailrace.events.contract import Contract
from tailrace.events.control import BookEvent, ControlRecord
from tailrace.events.etag import ETag
from tailrace.events.notices import Notice
from tailrace.events.series import Price, Reading
from tailrace.facts.records import Version, records_of
from tailrace.store import Store
from tailrace.web.access.claims import Claims
from tailrace.web.access.roles import Caller, Right
from tailrace.web.problems import RefusalError

_NAMES_A_RESERVATION = ("reservation", "redirects")  # Fields of notices.


def is_waiver(kind: str) -> bool:
    return "waiver" in kind


class Remit:
    """What one caller may publish. Make one for each request."""

    def __init__(self, caller: Caller, store: Store) -> None:
        self._caller, self._store = caller, store
        self._claims = Claims(caller, store)

    def check(self, event: Event) -> None:
        match event:
            case ControlRecord():
                raise RefusalError(403, "control records are never taken from outside")
            case Contract() | BookEvent():
                self._caller.require(Right.ADMINISTER)
                self._caller.require_every_account(f"a {event.type}")
            case Notice():
                self._check_notice(event)
            case _:
                self._caller.require(Right.PUBLISH)
                if not self._caller.unlimited:
                    self._check_limited(event)

    def kinds_under(self, notice: Notice) -> set[str]:
        """Its own kind, and those of the notices that it would replace by sharing their id."""
        logs = map(self._claims.facts.log, self._claims.logs_of(f"notice:{notice.id}"))
        stored = (msgspec.json.decode(line) for log in logs for line in log.splitlines())
        return {notice.kind, *(n["kind"] for n in stored if n["id"] == notice.id and "kind" in n)}

    def _check_notice(self, notice: Notice) -> None:
        if not (self._caller.may(Right.ADMINISTER) and self._caller.unlimited):
            self._require_known_facts()
        if not self._caller.unlimited:
            self._check_limited_notice(notice)
        for kind in self.kinds_under(notice):
            self._caller.require(Right.WAIVE if is_waiver(kind) else Right.PUBLISH)

    def _check_limited_notice(self, notice: Notice) -> None:
        if notice.account is None:
            self._caller.require_every_account("a notice that names no account")
        else:
            self._caller.require_account(notice.account)
        if self._claims.others_notice(notice.id):
            raise _not_yours(f"the id {notice.id}")
        named = [getattr(notice, field, None) for field in _NAMES_A_RESERVATION]
        for name in filter(None, [*named, notice.id if notice.kind == "reservation" else None]):
            if self._claims.others_reservation(name):
                raise _not_yours(f"reservation {name}")

    def _check_limited(self, event: Reading | Price | ETag) -> None:
        if isinstance(event, Price):
            self._caller.require_every_account("a price")
            return
        self._require_known_facts()
        if isinstance(event, Reading):
            if not self._claims.owns_meter(event.meter):
                raise _not_yours(f"meter {event.meter}")
        elif not self._owns_tag(event):
            raise _not_yours(f"tag {event.tag}")

    def _owns_tag(self, tag: ETag) -> bool:
        """Its earlier versions must be the caller's too, since this one replaces them."""
        version, claims = records_of(tag), self._claims
        assert isinstance(version, Version)
        earlier, new = claims.logs_of(version.family), {record.key for record in version.records}
        # A version without a profile stands in no log of its own, and only ends the others.
        sides = [logs for logs in (earlier, new) if logs]
        own = bool(sides) and all(any(map(claims.owns_log, logs)) for logs in sides)
        return own and not any(map(claims.others_log, earlier | new))

    def _require_known_facts(self) -> None:
        if not self._caught_up:
            raise RefusalError(503, "no worker has filled Redis from Kafka yet; send this again")

    @cached_property
    def _caught_up(self) -> bool:
        return self._store.offsets.caught_up_ms() > 0


def _not_yours(what: str) -> RefusalError:
    return RefusalError(403, f"{what} does not belong to this token's accounts alone")

"""Who may publish which event.

Facts are shared by name, so a token for some accounts may write only to names that its own
contracts hold and no other contract does.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

import msgspec

from tailrace.events.codec import Event
from tailrace.events.contract import Contract
from tailrace.events.control import BookEvent, ControlRecord
from tailrace.events.etag import ETag
from tailrace.events.notices import Notice
from tailrace.events.series import Price, Reading
from tailrace.facts import keys
from tailrace.facts.records import Version, records_of
from tailrace.store import AccountMonth, Store
from tailrace.web.access.roles import Caller, Right
from tailrace.web.problems import RefusalError


def is_waiver(kind: str) -> bool:
    return "waiver" in kind


class Remit:
    """What one caller may publish, by the contracts as they stand."""

    def __init__(self, caller: Caller, store: Store) -> None:
        self._caller, self._store = caller, store
        self._facts = store.facts()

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
        lines = (self._facts.log(key).splitlines() for key in self._stored_in(notice))
        stored = (msgspec.json.decode(line) for log in lines for line in log)
        return {notice.kind, *(n["kind"] for n in stored if n["id"] == notice.id and "kind" in n)}

    def _check_notice(self, notice: Notice) -> None:
        if not self._caller.may(Right.ADMINISTER):
            self._require_known_facts()
        if notice.account is None:
            self._caller.require_every_account("a notice that names no account")
        else:
            self._caller.require_account(notice.account)
        for key in self._stored_in(notice):
            if not self._caller.reaches(keys.split(key)[2] or None):
                raise RefusalError(403, f"the id {notice.id} is in use; choose another")
        for kind in self.kinds_under(notice):
            self._caller.require(Right.WAIVE if is_waiver(kind) else Right.PUBLISH)

    def _check_limited(self, event: Reading | Price | ETag) -> None:
        if isinstance(event, Price):
            self._caller.require_every_account("a price")
        elif isinstance(event, Reading):
            if event.meter not in self._meters or event.meter in self._others_names:
                raise _not_yours(f"meter {event.meter}")
        elif self._touches_others(event):
            raise _not_yours(f"tag {event.tag}")

    def _touches_others(self, tag: ETag) -> bool:
        """Earlier versions count too, since this one would replace them."""
        stored = self._stored_in(tag)
        logs = stored | {record.key for record in _version(tag).records}
        earlier = {keys.split(key)[2] for key in stored}
        named = {tag.source, tag.sink, tag.reservation}
        return bool(
            not self._points & {tag.source, tag.sink}
            or (earlier and not self._points & earlier)
            or self._others_names & (named | earlier)
            or any(self._read_by_others(key) for key in logs if key.startswith("reservation"))
        )

    def _read_by_others(self, key: str) -> bool:
        readers = self._store.redis.smembers(self._store.key("watchers", key))
        return not all(self._caller.reaches(AccountMonth.parse(name).account) for name in readers)

    def _stored_in(self, event: ETag | Notice) -> set[str]:
        """The logs that hold any version of it; see `steps.version` in the intake script."""
        fields = self._store.redis.hkeys(self._store.key("family", _version(event).family))
        return {field[1:].decode() for field in fields if field.startswith(b"p")}

    def _require_known_facts(self) -> None:
        if not self._caught_up:
            raise RefusalError(503, "Redis is still being built from Kafka; send this again later")

    @cached_property
    def _caught_up(self) -> bool:
        return self._store.offsets.caught_up_ms() > 0

    @cached_property
    def _own(self) -> list[Contract]:
        self._require_known_facts()
        return [
            e for account in self._caller.accounts or () for e in self._facts.contracts(account)
        ]

    @cached_property
    def _meters(self) -> set[str]:
        return {meter for entry in self._own for meter in entry.meters}

    @cached_property
    def _points(self) -> set[str]:
        return {entry.tag_point for entry in self._own if entry.tag_point}

    @cached_property
    def _others_names(self) -> set[str]:
        others = (name for name in self._store.accounts() if not self._caller.reaches(name))
        logs = self._store.logs.fetch(map(keys.contract, others)).values()
        return set().union(*(_names_in(log.data) for log in logs))


def _version(event: ETag | Notice) -> Version:
    version = records_of(event)
    assert isinstance(version, Version)
    return version


def _not_yours(what: str) -> RefusalError:
    return RefusalError(403, f"{what} does not belong to this token's accounts alone")


@lru_cache(maxsize=8192)
def _names_in(contract_log: bytes) -> frozenset[str]:
    """Every text in a contract, since any term may name a meter, a point or a reservation."""
    return frozenset(_texts(msgspec.json.Decoder().decode_lines(contract_log)))


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict):
        yield from _texts([*value, *value.values()])
    elif isinstance(value, list):
        for item in value:
            yield from _texts(item)

"""The logs of facts in Redis.

A log is two strings: a compact part, and a tail that the intake appends to. Redis doubles the
memory of a string that is appended to, so only the short tail pays for that.
"""

from collections.abc import Iterable
from hashlib import sha1
from typing import NamedTuple

from tailrace.facts.records import compact
from tailrace.facts.view import Facts
from tailrace.store.connection import Connection

UNTIDY_BYTES = 8192  # A longer tail is due for compaction.
HEAD = "head:"


class StoredLog(NamedTuple):
    data: bytes
    # A stamp changes with every batch that appends to the log, or to its head.
    stamp: bytes
    head_stamp: bytes


class Logs:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def fetch(self, keys: Iterable[str]) -> dict[str, StoredLog]:
        """The logs as they stood at one instant."""
        keys = list(keys)
        found = self._connection.run("read", *keys) if keys else []
        return {
            key: StoredLog(log + tail, stamp, head_stamp)
            for key, (log, tail, stamp, head_stamp) in zip(keys, found, strict=True)
        }

    def untidy(self, most: int) -> list[str]:
        keys = self._connection.redis.srandmember(self._connection.key("untidy"), most)
        return [key.decode() for key in keys]

    def compact(self, key: str) -> None:
        """Drops what was merely sent again. The facts stay the same, so nothing becomes stale."""
        [(log, tail, _, _)] = self._connection.run("read", key)
        fingerprint = sha1(log + tail, usedforsecurity=False).hexdigest()
        self._connection.run(
            "compact", key, fingerprint, len(tail), compact(key, log + tail), UNTIDY_BYTES
        )


class StampedFacts:
    """Facts read from Redis, with the stamps that tell later whether they have changed."""

    def __init__(self, logs: Logs, likely: Iterable[str] = ()) -> None:
        self._logs = logs
        self._fetched = logs.fetch(dict.fromkeys(name.removeprefix(HEAD) for name in likely))
        self.facts = Facts(self._read)

    def stamps(self) -> dict[str, bytes]:
        """For each log that was read, or only its head."""
        stamps = {}
        for key, whole in sorted(self.facts.reads.items()):
            log = self._fetched[key]
            stamps[key if whole else HEAD + key] = log.stamp if whole else log.head_stamp
        return stamps

    def _read(self, key: str) -> bytes:
        if key not in self._fetched:
            self._fetched |= self._logs.fetch([key])
        return self._fetched[key].data

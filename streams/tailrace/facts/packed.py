"""The stored form of a meter's or a price's month, and the rule that merges it.

A log is little-endian 64-bit words: a header, then one word for each consecutive interval, in
watts or in millionths of a dollar per MWh. Only headers have bit 62 set, so numpy can read a
log of any mix of records without a loop.

    header = 1 << 62 | revision << 17 | actual << 16 | width code << 14 | first 5-minute slot

The number above bit 16 is the record's rank: the higher revision wins, then actual over
estimated. At equal rank the later record wins.
"""

from typing import NamedTuple

import numpy as np

from tailrace.facts.exact import Flags, Ints

HEADER = 1 << 62
RANK_SHIFT = 16
NOTHING = -HEADER  # The word for a null value.
WIDTH_CODES = {5: 0, 15: 1, 30: 2, 60: 3}
WORD = np.dtype("<i8")
_WIDTH_SLOTS = np.array([1, 3, 6, 12])


class Entries(NamedTuple):
    """Every value in a log, in the order stored."""

    slot: Ints
    width: Ints  # In slots.
    rank: Ints
    value: Ints

    def pick(self, chosen: Ints | Flags) -> "Entries":
        return Entries(*(column[chosen] for column in self))


def rank_of(revision: int, estimated: bool) -> int:
    return revision << 1 | (not estimated)


def header(slot: int, minutes: int, rank: int) -> int:
    return HEADER | rank << RANK_SHIFT | WIDTH_CODES[minutes] << 14 | slot


def unpack(log: bytes) -> Entries:
    words = np.frombuffer(log, dtype=WORD)
    is_value = words < HEADER
    positions = np.flatnonzero(~is_value)
    headers = words[positions]
    counts = np.diff(positions, append=len(words)) - 1
    widths = _WIDTH_SLOTS[headers >> 14 & 3]
    # A value's slot is its record's first slot plus its place in the record times the width.
    origins = (headers & 0x3FFF) - (positions - np.arange(len(positions))) * widths
    value = words[is_value]
    width = np.repeat(widths, counts)
    slot = np.repeat(origins, counts) + np.arange(len(value)) * width
    entries = Entries(slot, width, np.repeat((headers ^ HEADER) >> RANK_SHIFT, counts), value)
    said = value != NOTHING
    return entries if said.all() else entries.pick(said)


def pack(entries: Entries) -> bytes:
    """A log that unpacks to these entries, with a header only where one is needed."""
    slot, width, rank, value = entries
    opens = np.ones(len(slot), dtype=np.bool_)
    opens[1:] = (slot[1:] != (slot + width)[:-1]) | (np.diff(width) != 0) | (np.diff(rank) != 0)
    codes = np.searchsorted(_WIDTH_SLOTS, width[opens])
    headers = HEADER | rank[opens] << RANK_SHIFT | codes << 14 | slot[opens]
    return np.insert(value, np.flatnonzero(opens), headers).astype(WORD).tobytes()


def merge(log: bytes, slots: int) -> tuple[Ints, Ints]:
    """The winning value and its rank for each 5-minute slot; rank -1 where nothing is known."""
    values, ranks = np.zeros(slots, dtype=np.int64), np.full(slots, -1, dtype=np.int64)
    if unbroken := _unbroken(log):
        first, rank, said = unbroken
        values[first : first + len(said)] = said
        ranks[first : first + len(said)] = rank
        return values, ranks
    entries = unpack(log)
    if len(entries.rank) and entries.rank.min() != entries.rank.max():
        entries = entries.pick(np.argsort(entries.rank, kind="stable"))
    slot, source = _spread(entries)
    # Where an index repeats, numpy keeps the last assignment.
    values[slot] = entries.value[source]
    ranks[slot] = entries.rank[source]
    return values, ranks


def compact(log: bytes) -> bytes:
    """The same history without repeats, in as few records as keep each interval's winner."""
    entries = unpack(log)
    if not len(entries.slot):
        return b""
    order = np.lexsort((entries.value, entries.rank, entries.width, entries.slot))
    table = np.stack(entries)[:, order]
    last_of_its_kind = np.append((table[:, 1:] != table[:, :-1]).any(axis=0), True)
    entries = entries.pick(np.sort(order[last_of_its_kind]))
    # Order decides only between overlapping entries of one rank; all others can line up by time.
    slot, source = _spread(entries)
    claims = entries.rank[source] << 14 | slot
    _, claim, count = np.unique(claims, return_inverse=True, return_counts=True)
    contested = np.zeros(len(entries.slot), dtype=np.bool_)
    contested[source[count[claim] > 1]] = True
    place = np.where(contested, np.arange(len(contested)), entries.slot)
    return pack(entries.pick(np.lexsort((place, entries.rank, contested))))


def _unbroken(log: bytes) -> tuple[int, int, Ints] | None:
    """The first slot, rank and values of the usual log: 5-minute data, in order, never revised."""
    words = np.frombuffer(log, dtype=WORD)
    if not log or words[0] >> 14 & 3 or words.min() == NOTHING:
        return None
    is_header = words >= HEADER
    [positions] = is_header.nonzero()
    # Each header must differ from the first only by the number of values before it.
    if (words[positions] - positions + np.arange(len(positions)) != words[0]).any():
        return None
    first = int(words[0])
    return first & 0x3FFF, (first ^ HEADER) >> RANK_SHIFT, words[~is_header]


def _spread(entries: Entries) -> tuple[Ints, Ints]:
    """Each slot that an entry covers, and that entry's index."""
    index = np.arange(len(entries.slot))
    if entries.width.max(initial=1) == 1:
        return entries.slot, index
    origins = entries.slot - (np.cumsum(entries.width) - entries.width)
    source = np.repeat(index, entries.width)
    return origins[source] + np.arange(len(source)), source

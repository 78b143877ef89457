"""Rates one account-month from Redis and stores the result."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field

import redis

from tailrace.agents import metrics
from tailrace.facts.view import Facts
from tailrace.rating.engine import Rating, failed, rate
from tailrace.store import AccountMonth, Store
from tailrace.store.logs import StampedFacts
from tailrace.store.outbox import Changes, Outgoing
from tailrace.store.statements import Published, Turn

log = logging.getLogger(__name__)

# Adds to what is stored with a statement. What it reads from the facts is watched too.
FollowUp = Callable[[Turn, Rating, Facts], Changes]


@dataclass
class Results:
    statements: list[Published] = field(default_factory=list)
    messages: list[Outgoing] = field(default_factory=list)
    still_stale: list[AccountMonth] = field(default_factory=list)


def rate_stale(store: Store, name: AccountMonth, follow_ups: list[FollowUp], into: Results) -> None:
    # 1. The mark is the truth: a repeated wake-up finds none. Half-replayed facts are not rated.
    turn = store.statements.begin(name)
    if not turn.stale or turn.replaying:
        return
    with metrics.RATING_SECONDS.time():
        # 2. Rate, noting which logs were read and how they stood.
        source = StampedFacts(store.logs, turn.reads)
        statement, changes = _work_out(store, turn, source.facts, follow_ups)
        # 3. Write the statement, the running state and the messages in one compare-and-set.
        outcome = store.statements.commit(turn, source.stamps(), changes)
    if outcome != "lost":
        into.statements += [statement] if statement else []
        into.messages += changes.messages
    if outcome != "fresh":
        into.still_stale.append(name)


def _work_out(
    store: Store, turn: Turn, facts: Facts, follow_ups: list[FollowUp]
) -> tuple[Published | None, Changes]:
    account, month = name = turn.account_month
    # A follow-up that needs another rating at some time asks for it anew.
    changes = Changes([store.stale.rating_again(name, None)])
    try:
        if not turn.version and not facts.account(account).stretches(month.span):
            return None, changes
        rating = rate(account, month, facts)
    except redis.RedisError:
        raise
    except Exception as error:
        _report(f"rating {name}")
        rating = failed(account, month, repr(error)[:300])
    else:
        for follow_up in follow_ups:
            try:
                changes.extend(follow_up(turn, rating, facts))
            except redis.RedisError:
                raise
            except Exception:
                _report(f"following up on {name}")
    statement, commands = store.statements.writing(turn, rating.statement)
    changes.commands += commands
    return statement, changes


def _report(what: str) -> None:
    # One account's failure holds up no other.
    metrics.RATING_FAILURES.inc()
    log.exception("%s failed", what)

"""Each fault is a function of the harness. It feeds facts while the fault is in force."""

import shutil
import signal
import time
from contextlib import closing, suppress
from functools import partial

import redis
from kafka import KafkaProducer

from tailrace.events.codec import encode_event, topic_and_key
from tests.deployment import eventually
from tests.months import reading
from tests.soak.faulty_worker import STEPS


def _alone_until_struck(soak, step, signal_name):
    soak.stop_workers()
    soak.poison()
    soak.feed()
    worker = soak.start_worker(step, signal_name, module="tests.soak.faulty_worker")
    eventually(lambda: f"striking at {step}" in worker.log.read_text() or not worker.running, 120)
    assert f"striking at {step}" in worker.log.read_text(), worker.log.read_text()
    return worker


def killed_at(step, soak):
    soak.lose(_alone_until_struck(soak, step, "SIGKILL"))
    soak.start_worker()


def paused_at(step, soak):
    """It wakes with old facts in hand, after another has taken its partitions and gone on."""
    paused = _alone_until_struck(soak, step, "SIGSTOP")
    soak.start_worker()
    soak.feed()
    soak.wait_until_rated()
    paused.popen.send_signal(signal.SIGCONT)
    time.sleep(0.5)


def killed_mid_stream(soak):
    soak.feed()
    time.sleep(soak.draw.random() / 10)
    soak.lose(soak.draw.choice(soak.workers))
    soak.start_worker()


def worker_joins(soak):
    soak.start_worker()
    soak.feed(slices=3, pause_s=0.5)


def worker_leaves(soak):
    soak.start_worker()
    soak.feed()
    soak.stop_workers(keep=1)


def redis_restarts(soak):
    soak.feed()
    soak.redis.kill()
    soak.feed()
    soak.redis.start()


def redis_restored_from_an_older_copy(soak):
    live, copy = soak.redis.folder / "appendonlydir", soak.deployment.folder / "older"
    soak.redis.stop()
    shutil.copytree(live, copy)
    soak.redis.start()
    soak.feed(slices=2)
    soak.close_month()
    soak.redis.kill()
    shutil.rmtree(live)
    copy.rename(live)
    soak.feed()
    soak.redis.start()


def redis_emptied(soak):
    soak.feed()
    soak.deployment.store.redis.flushall()
    soak.feed()


def redis_out_of_memory(soak):
    store = soak.deployment.store
    store.redis.config_set("maxmemory", 1)
    soak.feed()
    with suppress(redis.ResponseError):
        store.redis.set("refused", 1)
    assert not store.redis.exists("refused")
    time.sleep(1)
    store.redis.config_set("maxmemory", 0)


def rebuilt(soak):
    soak.feed()
    rebuild = soak.deployment.start("rebuild")
    soak.feed(slices=2, pause_s=1)
    assert rebuild.popen.wait(timeout=180) == 0, rebuild.log.read_text()


def broker_restarts(soak):
    soak.feed()
    soak.draw.choice([soak.kafka.kill, soak.kafka.stop])()
    soak.kafka.start()


def poison_messages(soak):
    for _ in range(3):
        soak.poison()
        soak.feed()


def aborted_transaction(soak):
    """The false reading outranks every true one, and the partitions end in markers."""
    settings, events = soak.deployment.settings, soak.facts.next_slice()
    false = [reading(account, 50, [9999], revision=2**30) for account in "abcd"]
    options = {"bootstrap_servers": settings.kafka_servers, "transactional_id": settings.prefix}
    with closing(KafkaProducer(**options)) as producer:
        producer.init_transactions()
        for some, finish in (
            (events, producer.commit_transaction),
            (false, producer.abort_transaction),
        ):
            producer.begin_transaction()
            for event in some:
                topic, key = topic_and_key(event)
                producer.send(f"{settings.prefix}.{topic}", encode_event(event), key.encode())
            producer.flush()
            finish()
    soak.events += events


def wrong_keys(soak):
    events = soak.facts.next_slice()
    for event in events:
        key = soak.draw.choice([None, b"", b"someone-else", b"\xff"])
        soak.deployment.publisher.send_bytes(topic_and_key(event)[0], key, encode_event(event))
    soak.deployment.publisher.flush()
    soak.events += events


# After these Redis is replayed, which would hide an earlier error: check first.
REPLAYING = (redis_restored_from_an_older_copy, redis_emptied, rebuilt)
OUTAGES = (redis_restarts, redis_restored_from_an_older_copy, broker_restarts)
_OTHERS = (
    *(killed_mid_stream, worker_joins, worker_leaves, redis_restarts, redis_out_of_memory),
    *(broker_restarts, poison_messages, aborted_transaction, wrong_keys),
)
_PAUSES = ("intake-storing", "rating-worked", "rating-committed")
FAULTS = {
    **{f"killed_at_{step}": partial(killed_at, step) for step in STEPS},
    **{f"paused_at_{step}": partial(paused_at, step) for step in _PAUSES},
    **{fault.__name__: fault for fault in (*_OTHERS, *REPLAYING)},
}

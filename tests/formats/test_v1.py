"""What format version 1 stored must open whole in every later release. Never edit `v1/`."""

import json
import shutil
from pathlib import Path

import pytest

from tailrace import BadInputError, Statement, read_events, settle
from tailrace.events.alert import Alert
from tailrace.events.codec import decode_event
from tailrace.events.dead_letter import DeadLetter
from tailrace.events.snapshot import Snapshot
from tailrace.facts.calendar import Month
from tailrace.rating.engine import rate
from tailrace.settings import Settings
from tailrace.store import AccountMonth, Store
from tailrace.store.alerts import Alerts
from tailrace.store.audit import audit_log
from tailrace.store.month_end import MonthEnd
from tailrace.web.access.tokens import Token
from tests.command_line import tailrace
from tests.formats.capture import PREFIX
from tests.formats.redis_dump import load

SAMPLE = Path(__file__).parent / "v1"


def topic(name):
    return (SAMPLE / "topics" / f"{name}.jsonl").read_bytes().splitlines()


def amounts(statements):
    """The last of each account-month."""
    return {(s.account, s.month): [(n.code, n.amount) for n in s.lines] for s in statements}


def facts_on_topics():
    names = "etags", "notices", "prices", "readings"
    return [decode_event(raw) for name in names for raw in topic(name) if raw != b"{"]


@pytest.fixture(scope="module")
def billed():
    return amounts(map(Statement.model_validate_json, topic("charges")))


def test_the_input_topics_settle_as_they_did(billed):
    terms = map(decode_event, topic("contracts") + topic("control"))
    assert amounts(settle([*terms, *facts_on_topics()])) == billed


def test_contract_and_book_files_settle_as_they_did(billed):
    assert amounts(settle([*read_events([SAMPLE / "files"]), *facts_on_topics()])) == billed


@pytest.mark.parametrize(
    ("name", "model"), [("alerts", Alert), ("snapshots", Snapshot), ("dead-letters", DeadLetter)]
)
def test_an_output_topic_opens_whole(name, model):
    assert topic(name)
    for raw in topic(name):
        assert (
            model.model_validate_json(raw).model_dump(mode="json").items()
            >= json.loads(raw).items()
        )


def test_the_snapshots_verify():
    files = sorted((SAMPLE / "archive").rglob("v*.json"))
    verified = tailrace("verify", *files)
    assert (len(files), verified.code) == (4, 0), verified.out


def test_redis_opens_whole(redis_url, billed, tmp_path, monkeypatch):
    monkeypatch.setenv("TAILRACE_ARCHIVE", str(shutil.copytree(SAMPLE / "archive", tmp_path / "a")))
    store = Store(Settings(redis_url=redis_url, prefix=PREFIX))
    load(
        store.redis,
        store.prefix,
        map(json.loads, (SAMPLE / "redis.jsonl").read_text().splitlines()),
    )
    store.check_format()

    assert amounts(store.statements.all()) == billed
    rated = [
        rate(account, Month.parse(month), store.facts()).statement for account, month in billed
    ]
    assert amounts(rated) == billed
    january = AccountMonth("a", Month(2022, 1))
    assert [snapshot.version for snapshot in MonthEnd(store).snapshots(january)] == [1, 2]
    assert MonthEnd(store).pending(january).adjustment
    alerts = Alerts(store).open() + Alerts(store).past()
    assert {alert.id for alert in alerts} == {json.loads(raw)["id"] for raw in topic("alerts")}
    assert [alert.acknowledged.who for alert in alerts if alert.acknowledged] == ["sample"]
    assert {entry.who for entry in audit_log(store)} == {"sample"}
    [token] = map(Token.model_validate, store.control_table("tokens").values())
    assert token.name == "sample"
    assert len(store.dead_letters()) == 1


@pytest.mark.parametrize("name", ["book.yaml", "contracts.yaml"])
def test_a_newer_file_is_refused(name, tmp_path):
    text = (SAMPLE / "files" / name).read_text().replace("format_version: 1", "format_version: 2")
    (tmp_path / name).write_text(text.replace("  role: load", "  role: load\n  format_version: 2"))
    with pytest.raises(BadInputError, match=r"format_version: .*upgrade Tailrace"):
        list(read_events([tmp_path / name]))

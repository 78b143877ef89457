import json
import os
import subprocess
import sys

import pytest

CRASHING = """
import logging, threading, warnings
from tailrace.logs import start_logging
from tailrace.settings import Settings

start_logging(Settings.load())
logging.getLogger("aiokafka").warning("two\\nlines with %s", "kafka-secret")
warnings.warn("deprecated")
thread = threading.Thread(target=lambda: 1 / 0)
thread.start()
thread.join()
raise RuntimeError("redis/secret")
"""
REPEATING = """
import logging
from tailrace.logs import start_logging
from tailrace.settings import Settings

start_logging(Settings.load())
for name in ("aiokafka", "tailrace.agents"):
    for second in range(20):
        fields = {"name": name, "levelno": logging.ERROR, "msg": "again", "created": second}
        logging.getLogger(name).handle(logging.makeLogRecord(fields | {"levelname": "ERROR"}))
"""
REFUSING = """
from tailrace.errors import BadInputError
from tailrace.logs import logged
from tailrace.settings import Settings

with logged(Settings.load()):
    raise BadInputError("no such routes file")
"""


def run(program, log_format="json"):
    variables = {
        "TAILRACE_KAFKA_PASSWORD": "kafka-secret",
        "TAILRACE_REDIS_URL": "redis://user:redis%2Fsecret@127.0.0.1/0",
        "TAILRACE_LOG_FORMAT": log_format,
    }
    command = [sys.executable, "-c", program]
    return subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize("log_format", ["json", "text"])
def test_warnings_and_crashes_are_log_lines_without_passwords(log_format):
    done = run(CRASHING, log_format)
    assert done.returncode == 1
    assert "secret" not in done.stderr
    assert "RuntimeError: ***" in done.stderr
    if log_format == "json":
        entries = [json.loads(line) for line in done.stderr.splitlines()]
        assert [entry["level"] for entry in entries] == ["warning"] * 2 + ["critical"] * 2
        assert "ZeroDivisionError" in entries[2]["exception"]


def test_only_a_clients_repeats_are_dropped():
    loggers = [json.loads(line)["logger"] for line in run(REPEATING).stderr.splitlines()]
    assert loggers == ["aiokafka"] * 2 + ["tailrace.agents"] * 20


def test_the_error_that_ends_a_server_is_a_log_line():
    done = run(REFUSING)
    assert (done.returncode, json.loads(done.stderr)["message"]) == (2, "no such routes file")

"""Single-reading messages a second: Tailrace and its peers, on the same topic."""

import json
import subprocess
import sys
from pathlib import Path
from statistics import median

from benchmarks import workload
from benchmarks.bench import PARTITIONS, on_the_measured_core, preload, seconds_to_final, send

PEERS = Path(__file__).parent / "peers"
PEER_ENVIRONMENT = Path(__file__).parents[1] / "build" / "peers"
SCRIPTS = {"bare": "bare_consumer", "quix": "quix_sum_and_peak", "faust": "faust_sum_and_peak"}
# Its rate is steady, and the whole topic would take it a quarter of an hour.
MOST_MESSAGES = {"faust": 100_000}


def peer_python():
    python = PEER_ENVIRONMENT / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", PEER_ENVIRONMENT], check=True)
    install = ["-m", "pip", "install", "--quiet", "-r", PEERS / "requirements.txt"]
    subprocess.run([python, *install], check=True)
    return python


def measure(bench, accounts, days, rounds):
    python, slots = peer_python(), days * workload.SLOTS_A_DAY
    messages = list(workload.blocks(accounts, slots, 1))
    rates = {name: [] for name in ("tailrace", *SCRIPTS)}
    for _ in range(rounds):
        with bench.deployment(workload.MONTH.span.start + 5 * slots) as deployment:
            preload(deployment, workload.terms(accounts, days))
            send(deployment, messages)
            worker, seconds = seconds_to_final(deployment)
            worker.kill()
            statements = deployment.store.statements.of_month(workload.MONTH)
            assert [s.state.hours_known for s in statements] == [24 * days] * accounts
            rates["tailrace"].append(len(messages) / seconds)
            for name, script in SCRIPTS.items():
                count = min(len(messages), MOST_MESSAGES.get(name, len(messages)))
                rates[name].append(count / _peer(python, script, deployment, count))
        print({name: round(some[-1]) for name, some in rates.items()}, file=sys.stderr)
    ratio = {
        name: median(ours / theirs for ours, theirs in zip(rates["tailrace"], some, strict=True))
        for name, some in rates.items()
    }
    return {f"{name}_messages_per_s": round(median(some)) for name, some in rates.items()} | {
        "vs_quix": round(ratio["quix"], 2),
        "vs_faust": round(ratio["faust"], 2),
        "share_of_bare": round(ratio["bare"], 2),
    }


def _peer(python, script, deployment, count):
    settings = deployment.settings
    folder = deployment.folder / f"{settings.prefix}-{script}"
    arguments = [settings.kafka_servers, f"{settings.prefix}.readings", PARTITIONS, count, folder]
    command = [python, PEERS / f"{script}.py", *map(str, arguments)]
    with on_the_measured_core():
        done = subprocess.run(command, capture_output=True, text=True, timeout=900, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])["seconds"]

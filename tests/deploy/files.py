"""The deployment files and their docs, as the tests read them."""

import json
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"
RULES = DEPLOY / "prometheus/rules.yml"


def manual(page="deploying"):
    return (ROOT / f"docs/{page}.md").read_text()


def compose():
    return yaml.safe_load((ROOT / "docker-compose.yml").read_text())


def rules():
    return [
        rule for group in yaml.safe_load(RULES.read_text())["groups"] for rule in group["rules"]
    ]


def dashboard_queries():
    panels = json.loads((DEPLOY / "grafana/dashboards/tailrace.json").read_text())["panels"]
    queries = [target["expr"] for panel in panels for target in panel["targets"]]
    return [query.replace("$__rate_interval", "1m") for query in queries]


def metrics_in(text):
    return set(re.findall(r"\b(?:tailrace|process)_[a-z_]+", text))


def validate(tool, *arguments):
    """Returns what a validator prints; fails if it objects, and skips if it is missing."""
    path = shutil.which(tool, path=sysconfig.get_path("scripts")) or shutil.which(tool)
    if path is None:
        pytest.skip(f"{tool} is not installed")
    done = subprocess.run([path, *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout

"""A contract's services as text to edit, and the edits as a what-if's changes."""

from decimal import Decimal
from typing import Any

import msgspec
import yaml

from tailrace.books.yaml_text import read_yaml
from tailrace.errors import BadInputError
from tailrace.events.codec import encode_event
from tailrace.events.contract import Contract


def services_text(contract: Contract) -> str:
    written = msgspec.json.decode(encode_event(contract))["services"]
    return yaml.safe_dump(_typed(written, contract.services), sort_keys=False, allow_unicode=True)


def edits_in(text: str, contract: Contract) -> dict[str, Any]:
    """Only what was edited, so that the year's other contract entries keep their own terms."""
    return _edits(_parsed(services_text(contract)), _parsed(text))


def _typed(written: Any, model: Any) -> Any:
    """With numbers as a person would type them, not quoted as in JSON."""
    model = getattr(model, "root", model)
    if isinstance(written, dict):
        parts = dict(model)
        return {name: _typed(value, parts.get(name, value)) for name, value in written.items()}
    if isinstance(written, list):
        return list(map(_typed, written, model))
    if isinstance(written, str) and isinstance(model, Decimal):
        number = int(model) if model == int(model) else float(model)
        return number if Decimal(str(number)) == model else written
    return written


def _parsed(text: str) -> dict[str, Any]:
    documents = read_yaml(text, "services")
    if len(documents) != 1 or not isinstance(documents[0].value, dict):
        raise BadInputError("services: write each service with its terms, like `regulation: {}`")
    services: dict[str, Any] = msgspec.to_builtins(documents[0].value, str_keys=True)
    return services


def _edits(before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    edits: dict[str, Any] = dict.fromkeys(before.keys() - after.keys())
    for name, value in after.items():
        old = before.get(name)
        if old != value:
            both_mappings = isinstance(old, dict) and isinstance(value, dict)
            edits[name] = _edits(before[name], value) if both_mappings else value
    return edits

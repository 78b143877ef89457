"""What-if and reconcile, for one account's month."""

from decimal import Decimal
from typing import Annotated, Any

import msgspec
import yaml
from fastapi import APIRouter, Form, Request, Response, UploadFile

from tailrace.books.yaml_text import read_yaml
from tailrace.errors import BadInputError
from tailrace.events.codec import encode_event
from tailrace.events.contract import Contract
from tailrace.files.reconcile.model import ReconcileOptions
from tailrace.web.api import analysis
from tailrace.web.needs import Named, Reader, Shared
from tailrace.web.pages.account import heading
from tailrace.web.pages.forms import Submitted, filled_in, inputs_of
from tailrace.web.pages.rendering import fragment, page
from tailrace.web.paging import Window
from tailrace.web.paths import ACCOUNT_MONTH
from tailrace.web.uploads import options_in

router = APIRouter()


@router.get(ACCOUNT_MONTH + "/what-if")
def what_if_page(request: Request, backend: Shared, caller: Reader, name: Named) -> Response:
    shown = heading(backend, name)
    services = _services(shown["contract"])
    return page(
        request,
        "what_if.html",
        books=analysis.books(backend, caller, Window(1000)).items,
        services=yaml.safe_dump(services, sort_keys=False, allow_unicode=True),
        **shown,
    )


@router.post(ACCOUNT_MONTH + "/what-if")
def what_if_form(
    request: Request,
    backend: Shared,
    caller: Reader,
    name: Named,
    services: Annotated[str, Form()],
    book: Annotated[list[str] | None, Form()] = None,
    whole_year: Annotated[bool, Form()] = False,
) -> Response:
    documents = read_yaml(services, "services")
    if len(documents) != 1 or not isinstance(documents[0].value, dict):
        raise BadInputError("services: write each service with its terms, like `regulation: {}`")
    written = msgspec.to_builtins(documents[0].value, str_keys=True)
    edits = _edits(_services(heading(backend, name)["contract"]), written)
    asked = {
        "account": name.account,
        "fiscal_year": name.month.fiscal_year if whole_year else None,
        "month": None if whole_year else str(name.month),
        "books": list(filter(None, book or [])),
        "changes": {"services": edits} if edits else {},
    }
    comparison = analysis.what_if(backend, caller, options_in(analysis.WhatIf, asked))
    return fragment(request, "parts/comparison.html", comparison=comparison)


@router.get(ACCOUNT_MONTH + "/reconcile")
def reconcile_page(request: Request, backend: Shared, name: Named) -> Response:
    inputs = inputs_of(ReconcileOptions)
    return page(request, "reconcile.html", inputs=inputs, **heading(backend, name))


@router.post(ACCOUNT_MONTH + "/reconcile")
def reconcile_form(
    request: Request,
    backend: Shared,
    name: Named,
    form: Submitted,
    bill: UploadFile,
    mapping: analysis.MappingFile = None,
) -> Response:
    options = filled_in(ReconcileOptions, form)
    result, rating = analysis.reconciled(backend, name, bill, mapping, options)
    if "evidence" in form:
        return analysis.evidence_file(result, rating)
    return fragment(request, "parts/reconciliation.html", result=result)


def _services(contract: Contract) -> Any:
    """With numbers as a person would type them, not quoted as in JSON."""
    return _typed(msgspec.json.decode(encode_event(contract))["services"], contract.services)


def _typed(written: Any, model: Any) -> Any:
    model = getattr(model, "root", model)
    if isinstance(written, dict):
        parts = model if isinstance(model, dict) else dict(model)
        return {name: _typed(value, parts.get(name, value)) for name, value in written.items()}
    if isinstance(written, str) and isinstance(model, Decimal):
        number = int(model) if model == int(model) else float(model)
        return number if Decimal(str(number)) == model else written
    return written


def _edits(before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    """Only what was edited, so that the year's other contract entries keep their own terms."""
    edits: dict[str, Any] = dict.fromkeys(before.keys() - after.keys())
    for name, value in after.items():
        old = before.get(name)
        if isinstance(old, dict) and isinstance(value, dict):
            edits |= {name: inner} if (inner := _edits(old, value)) else {}
        elif name not in before or str(old) != str(value):
            edits[name] = value
    return edits

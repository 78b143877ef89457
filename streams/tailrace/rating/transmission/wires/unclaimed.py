"""Says so when an account's own notice is for a service that its contract does not name."""

from tailrace.events.notices import wires
from tailrace.events.terms import Services
from tailrace.events.terms.wires import WiresServices
from tailrace.rating.charge import Charge
from tailrace.rating.context import Context
from tailrace.rating.service import Service


def _service_of(notice: wires.AccountNotice) -> str:
    if isinstance(notice, wires.ReserveEnergy):
        return f"{notice.reserve}_reserve"
    return "failure_to_comply" if isinstance(notice, wires.ComplianceOrder) else "point_to_point"


def rate(context: Context, taken: bool) -> list[Charge]:
    entries = [entry for _, entry in context.account.stretches(context.month.span)]
    for notice in context.notices(wires.AccountNotice):
        service = _service_of(notice)
        if not any(getattr(entry.services, service) for entry in entries):
            context.note(f"`{notice.kind}` notices are not billed: the contract lacks `{service}`.")
    return []


def _any_taken(services: Services) -> bool | None:
    taken = services.imbalance or any(getattr(services, n) for n in WiresServices.model_fields)
    return True if taken else None


SERVICE = Service(
    name="transmission_notices", business="transmission", terms=_any_taken, rate=rate, codes=()
)

"""Network Integration (NT), with its scheduling charge (ACS II.A)."""

from collections.abc import Iterator

from tailrace.events.terms.wires.network import NetworkTerms
from tailrace.rating.charge import Charge
from tailrace.rating.context import Context
from tailrace.rating.service import Service
from tailrace.rating.transmission.wires.lines import billed, part_month
from tailrace.rating.transmission.wires.system_peak import load_on_system_peak


def rate(context: Context, terms: NetworkTerms) -> Iterator[Charge]:
    section = context.transmission(lambda book: book.network, "network integration")
    load = load_on_system_peak(context, terms.system_load, context.metered)
    if load is None:
        return
    context.sheet.determinants["network_load_kw"] = load.kw
    kw, working = load.kw * context.share, load.working + part_month(context)
    usd_per_kw = max(section.usd_per_kw_month, terms.incremental_usd_per_kw_month or 0)
    yield billed("network", "Network Integration", kw, "kW", usd_per_kw, section.reference, working)

    scheduling = context.transmission(lambda book: book.scheduling, "scheduling")
    yield billed(
        "scheduling",
        "Scheduling, System Control and Dispatch",
        kw,
        "kW",
        scheduling.network_usd_per_kw_month,
        scheduling.reference,
        working,
    )


SERVICE = Service(
    name="network",
    business="transmission",
    terms=lambda services: services.network,
    rate=rate,
    codes=("network", "scheduling"),
    projects_from_forecast=True,
)

"""Every service, in the order rated. A later one may read the charges of an earlier one."""

from tailrace.rating.power import design2029, firm, support
from tailrace.rating.service import AnyService
from tailrace.rating.transmission import balancing, eim, wires

SERVICES: tuple[AnyService, ...] = (
    *firm.SERVICES,
    *design2029.SERVICES,
    *support.SERVICES,
    *balancing.SERVICES,
    *eim.SERVICES,
    *wires.SERVICES,
)

"""How a module of charges presents itself to the engine."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from tailrace.events.contract import Business
from tailrace.events.terms import Services
from tailrace.rating.charge import Charge
from tailrace.rating.context import Context

Terms = TypeVar("Terms")


@dataclass(frozen=True, kw_only=True)
class Service(Generic[Terms]):
    name: str
    business: Business
    # Picks what the service depends on from a contract's services; None means it is not taken.
    # When that changes within a month, the service is rated once for each stretch.
    terms: Callable[[Services], Terms | None]
    rate: Callable[[Context, Terms], Iterable[Charge]]
    codes: tuple[str, ...]  # Every line code that it can report.
    # Set, `projected` comes from rating again with a forecast in place of missing readings.
    projects_from_forecast: bool = False


AnyService = Service[Any]

"""Demand against capacity at each point of receipt and delivery, hour by hour (GRSP II.F.2)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from tailrace.events.etag import LOSS_RETURN
from tailrace.events.terms.wires.reservations import MeteredPoint, PointToPointTerms, Segment, Side
from tailrace.facts.calendar import SLOT_MINUTES, SLOTS_PER_HOUR, Span
from tailrace.facts.exact import Exact
from tailrace.facts.tags import Tag
from tailrace.rating.context import Context
from tailrace.rating.transmission.wires.hourly import reservation_tags, tagged_mw
from tailrace.rating.transmission.wires.lines import listed
from tailrace.rating.transmission.wires.reservations import Held

SIDES: tuple[Side, Side] = ("delivery", "receipt")
Place = tuple[Segment, Side, str]


@dataclass
class Point:
    """All of a customer's reservations at a point count together."""

    segment: Segment
    side: Side
    name: str
    span: Span
    capacity_mw: Exact
    held: list[Held] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    metered_mw: Exact | None = None

    @cached_property
    def demand_mw(self) -> Exact:
        return tagged_mw(self.tags, self.span) if self.metered_mw is None else self.metered_mw

    @cached_property
    def excess_mw(self) -> Exact:
        return (self.demand_mw - self.capacity_mw).at_least(0)


def exceeded_points(context: Context, terms: PointToPointTerms, held: list[Held]) -> list[Point]:
    points: dict[Place, Point] = {}

    def at(place: Place) -> Point:
        if place not in points:
            points[place] = Point(*place, context.span, Exact.full(context.span.hours))
        return points[place]

    for one in held:
        for side in SIDES:
            for name, mw in one.capacity_mw(side).items():
                point = at((one.terms.segment, side, name))
                point.capacity_mw += mw
                point.held.append(one)
    reserved = _reserved_places(held)
    for segment, tag in assigned_tags(context, terms, held):
        for side in SIDES:
            at(_place(tag, segment, side, terms, reserved)).tags.append(tag)
    if strays := sorted(name for _, _, name in points.keys() - reserved):
        context.note(
            f"Tags use {listed(strays)}, where nothing is reserved. If these are a source or sink "
            "behind a reserved point, say so under `points`."
        )
    for metered in terms.metered_points:
        point = at((metered.segment, metered.side, metered.point))
        point.metered_mw = _metered_demand_mw(context, metered)
    return [point for _, point in sorted(points.items()) if point.excess_mw.nonzero().any()]


def _reserved_places(held: list[Held]) -> set[Place]:
    return {
        (h.terms.segment, side, name)
        for h in held
        for side in SIDES
        for name in h.terms.points(side)
    }


def assigned_tags(
    context: Context, terms: PointToPointTerms, held: list[Held]
) -> Iterator[tuple[Segment, Tag]]:
    """Tags on the account's reservations, lapsed ones included, and its unassigned tags."""
    entries = [
        entry.services.point_to_point for _, entry in context.account.stretches(context.span)
    ]
    segments = {r.id: r.segment for entry in entries if entry for r in entry.reservations}
    segments |= {one.terms.id: one.terms.segment for one in held}
    for tag in reservation_tags(context, segments, context.span):
        yield segments[tag.reservation or ""], tag

    if context.contract.tag_point is None or not _takes_unassigned_tags(context, terms):
        return
    own = context.facts.tags(context.contract.tag_point, context.span)
    if foreign := sorted({t.reservation for t in own if t.reservation} - segments.keys()):
        context.note(f"Tags on {listed(foreign)} are not checked: the account does not hold them.")
    reserved = _reserved_places(held)
    candidates = sorted({"network", *segments.values()}, key=lambda s: (s != "network", s))
    for tag in own:
        if tag.reservation is None and tag.purpose != LOSS_RETURN:
            ends_reserved: dict[Segment, int] = {
                segment: sum(_place(tag, segment, s, terms, reserved) in reserved for s in SIDES)
                for segment in candidates
            }
            yield max(ends_reserved, key=ends_reserved.__getitem__), tag


def _takes_unassigned_tags(context: Context, terms: PointToPointTerms) -> bool:
    if terms.count_unassigned_tags is not None:
        return terms.count_unassigned_tags
    taken = context.contract.services
    others = (taken.network, taken.formula_power, taken.use_of_facilities, taken.eastern_intertie)
    return not any(others)


def _place(
    tag: Tag, segment: Segment, side: Side, terms: PointToPointTerms, reserved: set[Place]
) -> Place:
    """The reserved point nearest that end of the tag's path, or else the end itself."""
    route = [tag.source, *(tag.path if isinstance(tag.path, tuple) else ()), tag.sink]
    inwards = route[:-1] if side == "receipt" else route[:0:-1]
    places = [(segment, side, terms.points.get(name, name)) for name in inwards]
    return next((place for place in places if place in reserved), places[0])


def _metered_demand_mw(context: Context, metered: MeteredPoint) -> Exact:
    series = context.meter(metered.meter)
    if metered.dynamic is None:
        return series.hourly().values
    if metered.dynamic == "two_way":
        return series.values.maxima_of(SLOTS_PER_HOUR)
    # A ten-minute average belongs to the hour in which it ends (GRSP III.36).
    shifted = Span(context.span.start - SLOT_MINUTES, context.span.stop - SLOT_MINUTES)
    earlier = context.facts.meter(metered.meter, shifted)
    averages = (series.values + earlier.values) / 2
    return averages.only(series.known & earlier.known).maxima_of(SLOTS_PER_HOUR)

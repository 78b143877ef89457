"""The hourly loads that firm power is billed on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from operator import add

import numpy as np

from tailrace.events.notices.firm import Tier2Pool
from tailrace.events.terms.firm import BlockTerms, LoadFollowingTerms, SliceBlockTerms, Tier1Terms
from tailrace.events.terms.firm.tier1 import MemberTerms
from tailrace.facts.calendar import Span, hours_of
from tailrace.facts.exact import Exact, Flags, Scalar, choose
from tailrace.facts.series import Series
from tailrace.rating.context import Context
from tailrace.rating.power.firm.tables import HeavyLight


def block(span: Span, amw: HeavyLight) -> Series:
    """A fixed amount in every HLH and another in every LLH."""
    hlh = hours_of(span).hlh
    known = np.ones(len(hlh), dtype=np.bool_)
    return Series(span, 60, choose(hlh, *amw), known, ~known)


def combined(parts: Sequence[tuple[Series, Scalar]]) -> Series:
    """The sum of each series times its factor, known where all of them are."""
    first = parts[0][0]
    if len(parts) == 1 and parts[0][1] == 1:
        return first
    values: Exact = reduce(add, (series.values * factor for series, factor in parts))
    known = np.logical_and.reduce([series.known for series, _ in parts])
    estimated = np.logical_or.reduce([series.estimated for series, _ in parts])
    return Series(first.span, first.minutes, values, known, estimated).only(known)


def periods(context: Context) -> tuple[tuple[str, Flags], tuple[str, Flags]]:
    """The two diurnal periods of the span, with their hours."""
    return ("HLH", context.hours.hlh), ("LLH", ~context.hours.hlh)


def tier2_amw(context: Context, terms: Tier1Terms) -> Mapping[Tier2Pool, Fraction]:
    month = context.month.name
    return {
        "short_term": terms.tier2_short_term_amw.of(month, "tier2_short_term_amw", 0),
        "load_growth": terms.tier2_load_growth_amw.of(month, "tier2_load_growth_amw", 0),
    }


def retail_load(context: Context, terms: LoadFollowingTerms) -> Series:
    """Hourly MW at the meters, less what is billed at another rate."""
    if isinstance(terms, MemberTerms):
        factors = terms.meters
        parts = [(context.meter(name), factor) for name, factor in factors.items()]
        metered = combined(parts)
    else:
        factors, metered = context.contract.meters, context.metered()
    excluded = [(context.meter(name), -factors.get(name, 1)) for name in terms.excluded_meters]
    return combined([(metered, 1), *excluded]).hourly()


def tier1_load(context: Context, terms: Tier1Terms) -> Series:
    """Actual Hourly Tier 1 Load, in MW. For Slice/Block, that of the Block portion."""
    month = context.month.name
    tier2 = sum(tier2_amw(context, terms).values(), Fraction(0))
    if isinstance(terms, LoadFollowingTerms):
        hlh, llh = terms.dedicated_resources_amw.of(month, "dedicated_resources_amw", 0)
        return _less(retail_load(context, terms), choose(context.hours.hlh, hlh, llh) + tier2)
    if isinstance(terms, BlockTerms) and terms.shaping_meter:
        return _less(context.meter(terms.shaping_meter).hourly(), tier2)
    assert isinstance(terms, BlockTerms | SliceBlockTerms) and terms.block_amw
    return block(context.span, terms.block_amw.of(month, "block_amw"))


def _less(load: Series, mw: Exact | Fraction) -> Series:
    return replace(load, values=(load.values - mw).only(load.known))

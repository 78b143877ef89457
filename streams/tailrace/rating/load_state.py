"""The part of the running state that comes from the meters alone."""

from typing import Any

import numpy as np

from tailrace.facts.account import Account
from tailrace.facts.calendar import SLOT_MINUTES, SLOTS_PER_HOUR, Month, hours_of, moment_of
from tailrace.rating.charge import figure


def load_state(account: Account, month: Month) -> dict[str, Any]:
    """Energy counts every known slot; peaks and the average count whole hours."""
    metered = account.metered(month.span)
    if not metered.known.any():
        return {}
    hlh = hours_of(month.span).hlh
    hourly = metered.hourly()
    kwh = metered.values.means_of(SLOTS_PER_HOUR) * 1000
    slots_until = len(metered.known) - int(np.argmax(metered.known[::-1]))
    state: dict[str, Any] = {
        "hours_known": int(hourly.known.sum()),
        "known_until": moment_of(month.span.start + slots_until * SLOT_MINUTES),
        "hlh_energy_kwh": figure(kwh[hlh].sum()),
        "llh_energy_kwh": figure(kwh[~hlh].sum()),
    }
    heavy = hourly.only(hlh)
    for prefix, peak in (("", hourly.peak()), ("hlh_", heavy.peak())):
        if peak is not None:
            state[f"{prefix}peak_kw"] = figure(peak.value * 1000)
            state[f"{prefix}peak_hour"] = moment_of(peak.start)
    if (average := heavy.mean()) is not None:
        state["hlh_average_kw"] = figure(average * 1000)
    return state

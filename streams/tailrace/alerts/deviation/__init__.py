"""Persistent Deviation: one alert for each run, whichever tiers it meets."""

from tailrace.alerts.deviation.lifecycle import alerts

__all__ = ["alerts"]

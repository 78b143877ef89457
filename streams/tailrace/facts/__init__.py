"""What is known: the Pacific calendar, series, schedules, and the logs that hold them.

Owns the stored form of every fact and the one rule for which of two records wins. Knows no rate.
Time is counted in minutes since 1970 UTC.
"""

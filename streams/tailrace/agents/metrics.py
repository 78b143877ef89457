"""The worker's Prometheus metrics. No label holds a user's text, so all are bounded."""

from prometheus_client import Counter, Gauge, Histogram

MESSAGES = Counter("tailrace_messages", "Messages taken in.", ["topic"])
DEAD_LETTERS = Counter("tailrace_dead_letters", "Messages refused.", ["topic"])
LAG = Gauge("tailrace_lag_messages", "Messages waiting in this worker's partitions.", ["topic"])
REPLAYING = Gauge("tailrace_replaying", "1 while Redis is being restored from Kafka.")
STALE_MONTHS = Gauge("tailrace_stale_months", "Account-months waiting to be rated.")
OLDEST_STALE = Gauge("tailrace_oldest_stale_seconds", "How long the oldest of them has waited.")
UNSENT = Gauge("tailrace_unsent_messages", "Outputs stored in Redis and not yet in Kafka.")
RATING_SECONDS = Histogram(
    "tailrace_rating_seconds",
    "Time to rate one account-month, with its alerts.",
    buckets=(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1, 5),
)
RATING_FAILURES = Counter("tailrace_rating_failures", "Ratings that broke on an internal error.")
RETRIES = Counter("tailrace_retries", "Steps tried again after a server failed.", ["server"])

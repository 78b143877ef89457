"""Quix Streams with its defaults: RocksDB state with a changelog, at-least-once."""

from quixstreams import Application
from stopwatch import FOLDER, SERVERS, TOPIC, Stopwatch

stopwatch = Stopwatch()


def keep_sum_and_peak(reading, state):
    total, peak = state.get("meter", (0, 0))
    value = reading["values"][0]
    state.set("meter", (total + value, max(peak, value)))
    stopwatch.count()


app = Application(
    broker_address=SERVERS,
    consumer_group=f"{TOPIC}.quix",
    auto_offset_reset="earliest",
    state_dir=FOLDER,
    loglevel="WARNING",
)
app.dataframe(app.topic(TOPIC, value_deserializer="json")).update(keep_sum_and_peak, stateful=True)
app.run()

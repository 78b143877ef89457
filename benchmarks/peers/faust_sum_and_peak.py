"""A plain Faust agent with a table, as in Faust's own tutorial, and with its faster JSON."""

import asyncio

import faust
from stopwatch import FOLDER, PARTITIONS, SERVERS, TOPIC, Stopwatch


async def main():
    stopwatch = Stopwatch()
    app = faust.App(
        f"{TOPIC}.faust",
        broker=f"kafka://{SERVERS}",
        store="memory://",
        datadir=FOLDER,
        topic_partitions=int(PARTITIONS),
        web_enabled=False,
        loop=asyncio.get_running_loop(),
    )
    meters = app.Table("meters", default=lambda: (0, 0))

    @app.agent(app.topic(TOPIC, key_serializer="raw"))
    async def keep_sum_and_peak(readings):
        async for reading in readings:
            total, peak = meters[reading["meter"]]
            value = reading["values"][0]
            meters[reading["meter"]] = total + value, max(peak, value)
            stopwatch.count()

    app.finalize()
    await app.start()
    await asyncio.Event().wait()


asyncio.run(main())

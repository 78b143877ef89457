"""aiokafka fetching batches and doing nothing with them: the ceiling for this client."""

import asyncio

from aiokafka import AIOKafkaConsumer
from stopwatch import SERVERS, TOPIC, Stopwatch


async def main():
    stopwatch = Stopwatch()
    consumer = AIOKafkaConsumer(TOPIC, bootstrap_servers=SERVERS, auto_offset_reset="earliest")
    await consumer.start()
    while True:
        if fetched := await consumer.getmany(timeout_ms=100, max_records=5000):
            stopwatch.count(sum(map(len, fetched.values())))


asyncio.run(main())

"""`tailrace worker`."""

from typing import Annotated

import typer

from tailrace.cli.connection import KafkaOption, PrefixOption, RedisOption
from tailrace.logs import logged
from tailrace.settings import Settings


def command(
    kafka: KafkaOption = None,
    redis: RedisOption = None,
    prefix: PrefixOption = None,
    metrics_port: Annotated[
        int | None, typer.Option(help="Serve /healthz, /readyz and /metrics on this port.")
    ] = None,
) -> None:
    """Take in, rate, alert and close, against your own Kafka and Redis. Run one or many."""
    # Imported late, since Faust would slow `tailrace --help`.
    from tailrace.agents.worker import run_worker

    settings = Settings.load(
        kafka_servers=kafka, redis_url=redis, prefix=prefix, metrics_port=metrics_port
    )
    with logged(settings):
        run_worker(settings)

"""The flags that say where Kafka and Redis are. Each overrides its `TAILRACE_*` variable."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import redis
import typer

from tailrace.settings import Settings
from tailrace.store import Store

_PANEL = "Connection"
KafkaOption = Annotated[
    str | None,
    typer.Option("--kafka", help="host:port; or TAILRACE_KAFKA_SERVERS.", rich_help_panel=_PANEL),
]
RedisOption = Annotated[
    str | None,
    typer.Option("--redis", help="A redis:// URL; or TAILRACE_REDIS_URL.", rich_help_panel=_PANEL),
]
PrefixOption = Annotated[
    str | None,
    typer.Option(
        "--prefix", help="Of topics and keys; or TAILRACE_PREFIX.", rich_help_panel=_PANEL
    ),
]


def settings_from(kafka: str | None, redis_url: str | None, prefix: str | None) -> Settings:
    return Settings.load(kafka_servers=kafka, redis_url=redis_url, prefix=prefix)


@contextmanager
def open_store(settings: Settings) -> Iterator[Store]:
    """A store whose failures reach the user as one line."""
    store = Store.connect(settings)
    try:
        yield store
    except redis.RedisError as error:
        raise store.unavailable(error) from None
    finally:
        store.redis.close()

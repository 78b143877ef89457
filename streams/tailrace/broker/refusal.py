"""Finds out why Kafka cannot be used.

kafka-python tries again whatever the cause, and in the end reports only a timeout. One connection
by aiokafka shows the cause.
"""

import asyncio
import logging
import ssl
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from aiokafka.conn import create_conn
from aiokafka.errors import KafkaError, SaslAuthenticationFailed, UnsupportedSaslMechanismError
from aiokafka.protocol.metadata import MetadataRequest

from tailrace.broker.security import client_options, server_addresses
from tailrace.settings import Settings

_TIMEOUT_MS = 5_000

# Without a handler, Python would print aiokafka's own account beside ours.
logging.getLogger("aiokafka").addHandler(logging.NullHandler())


class Refusal(NamedTuple):
    cause: str
    fix: str


def find_refusal(settings: Settings) -> Refusal | None:
    """None if any of the servers lets us in."""

    async def knock_on_all() -> list[Refusal | None]:
        return await asyncio.gather(*(_knock(settings, *at) for at in server_addresses(settings)))

    # In a thread, since the caller's may be running a loop of its own.
    with ThreadPoolExecutor(1) as thread:
        refusals = thread.submit(lambda: asyncio.run(knock_on_all())).result()
    return refusals[0] if all(refusals) else None


async def _knock(settings: Settings, host: str, port: int) -> Refusal | None:
    options = client_options(settings)
    del options["bootstrap_servers"]
    try:
        connection = await create_conn(host, port, request_timeout_ms=_TIMEOUT_MS, **options)
        try:
            # A listener that wants SASL says nothing of it until it is asked for something.
            await connection.send(MetadataRequest([]))
        finally:
            connection.close()
    except (KafkaError, OSError) as error:
        return _explained(settings, error)
    return None


def _explained(settings: Settings, error: Exception) -> Refusal:
    mechanism, security = settings.kafka_sasl_mechanism, settings.kafka_security
    if isinstance(error, SaslAuthenticationFailed):
        return Refusal(
            f"it refused the password of {settings.kafka_username!r} for {mechanism}",
            "check TAILRACE_KAFKA_USERNAME, _PASSWORD and _SASL_MECHANISM",
        )
    if isinstance(error, UnsupportedSaslMechanismError):
        return Refusal(f"it does not offer {mechanism}", "change TAILRACE_KAFKA_SASL_MECHANISM")
    if isinstance(error, ssl.SSLCertVerificationError):
        return Refusal(
            f"its certificate is not trusted: {error.verify_message.rstrip('.')}",
            "name its authority in TAILRACE_KAFKA_CA_FILE, and use a host that it is made out to",
        )
    if isinstance(error, TimeoutError):
        return Refusal("it does not answer", "check TAILRACE_KAFKA_SERVERS, and any firewall")
    if isinstance(error, KafkaError | ssl.SSLError | ConnectionResetError):
        certificate = ", and whether it wants a TAILRACE_KAFKA_CERT_FILE" * ("SSL" in security)
        return Refusal(
            f"it hung up on a {security} connection",
            f"check that TAILRACE_KAFKA_SECURITY matches the listener{certificate}",
        )
    return Refusal("it cannot be reached", "start it, or correct TAILRACE_KAFKA_SERVERS")

"""SASL and TLS options, which kafka-python and aiokafka spell alike."""

import ssl
from typing import Any

from tailrace.errors import BadInputError
from tailrace.settings import Settings


def tls_context(settings: Settings) -> ssl.SSLContext | None:
    if "SSL" not in settings.kafka_security:
        return None
    try:
        context = ssl.create_default_context(cafile=settings.kafka_ca_file)
        if settings.kafka_cert_file:
            context.load_cert_chain(settings.kafka_cert_file, settings.kafka_key_file)
    except OSError as error:
        raise BadInputError(
            f"TAILRACE_KAFKA_CA_FILE, _CERT_FILE or _KEY_FILE cannot be read: {error}"
        ) from None
    return context


def client_options(settings: Settings) -> dict[str, Any]:
    options: dict[str, Any] = {
        "bootstrap_servers": [server.strip() for server in settings.kafka_servers.split(",")],
        "client_id": "tailrace",
        "security_protocol": settings.kafka_security,
        "ssl_context": tls_context(settings),
    }
    if "SASL" in settings.kafka_security and settings.kafka_password:
        options["sasl_mechanism"] = settings.kafka_sasl_mechanism
        options["sasl_plain_username"] = settings.kafka_username
        options["sasl_plain_password"] = settings.kafka_password.get_secret_value()
    return options

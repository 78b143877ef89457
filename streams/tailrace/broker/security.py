"""SASL and TLS options, which kafka-python and aiokafka spell alike."""

import re
import ssl
from typing import Any, NoReturn

from tailrace.errors import BadInputError
from tailrace.settings import Settings

_DEFAULT_PORT = 9092
_ADDRESS = re.compile(r"(?:(?P<name>[\w.-]+)|\[(?P<ipv6>[\w:.%]+)\])(?::(?P<port>[0-9]{1,5}))?")


def server_addresses(settings: Settings) -> list[tuple[str, int]]:
    addresses = []
    for server in settings.kafka_servers.split(","):
        found = _ADDRESS.fullmatch(server.strip())
        if not found or not 0 < (port := int(found["port"] or _DEFAULT_PORT)) < 2**16:
            # The value is left out, since a URL put here may hold a password.
            raise BadInputError("TAILRACE_KAFKA_SERVERS must look like host:9092,other:9092")
        addresses.append((found["name"] or found["ipv6"], port))
    return addresses


def tls_context(settings: Settings) -> ssl.SSLContext | None:
    """Checks the broker's certificate and its name; there is no switch to skip either."""
    if "SSL" not in settings.kafka_security:
        return None
    try:
        context = ssl.create_default_context(cafile=settings.kafka_ca_file)
    except OSError as error:
        raise _unreadable(f"TAILRACE_KAFKA_CA_FILE: {settings.kafka_ca_file}", error) from None
    if certificate := settings.kafka_cert_file:
        key = settings.kafka_key_file
        try:
            context.load_cert_chain(certificate, key, password=_refuse_encrypted_key)
        except OSError as error:
            place = f"TAILRACE_KAFKA_CERT_FILE and _KEY_FILE: {certificate} and {key or 'its key'}"
            raise _unreadable(place, error) from None
    return context


def client_options(settings: Settings) -> dict[str, Any]:
    _refuse_unused(settings)
    options: dict[str, Any] = {
        "bootstrap_servers": [
            f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
            for host, port in server_addresses(settings)
        ],
        "client_id": "tailrace",
        "security_protocol": settings.kafka_security,
        "ssl_context": tls_context(settings),
    }
    if settings.kafka_password:
        options["sasl_mechanism"] = settings.kafka_sasl_mechanism
        options["sasl_plain_username"] = settings.kafka_username
        options["sasl_plain_password"] = settings.kafka_password.get_secret_value()
    return options


def _refuse_unused(settings: Settings) -> None:
    """Whoever sets a certificate or a password believes that the connection uses it."""
    security = settings.kafka_security
    if "SSL" not in security and (settings.kafka_ca_file or settings.kafka_cert_file):
        raise BadInputError(
            f"a Kafka certificate is set, but TAILRACE_KAFKA_SECURITY is {security}; "
            "set it to SSL or SASL_SSL"
        )
    if "SASL" not in security and (settings.kafka_username or settings.kafka_password):
        raise BadInputError(
            f"a Kafka user or password is set, but TAILRACE_KAFKA_SECURITY is {security}; "
            "set it to SASL_SSL"
        )
    if settings.kafka_key_file and not settings.kafka_cert_file:
        raise BadInputError("TAILRACE_KAFKA_KEY_FILE needs TAILRACE_KAFKA_CERT_FILE")


def _unreadable(place: str, error: OSError) -> BadInputError:
    if not isinstance(error, ssl.SSLError):
        return BadInputError(f"{place}: {error.strerror}")
    mismatch = error.reason == "KEY_VALUES_MISMATCH"
    return BadInputError(f"{place}: {'they are no pair' if mismatch else 'not in PEM format'}")


def _refuse_encrypted_key() -> NoReturn:
    """OpenSSL would ask the terminal, once for each client."""
    raise BadInputError("TAILRACE_KAFKA_KEY_FILE is encrypted; decrypt it with `openssl pkey`")

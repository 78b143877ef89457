"""Real servers for tests, benchmarks and soak runs. Nothing here needs pytest."""

from tests.support.kafka_server import KafkaServer
from tests.support.redis_server import RedisServer
from tests.support.server import UnavailableError

__all__ = ["KafkaServer", "RedisServer", "UnavailableError"]

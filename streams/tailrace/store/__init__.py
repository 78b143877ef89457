"""Redis: its keys and scripts.

Owns every atomic step. Holds nothing that Kafka and the archive cannot give back. Scripts build
key names themselves, so Redis Cluster is not supported.
"""

from tailrace.store.connection import AccountMonth, Connection
from tailrace.store.store import Store

__all__ = ["AccountMonth", "Connection", "Store"]

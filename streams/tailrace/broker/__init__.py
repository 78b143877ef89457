"""Kafka for programs that are not workers: topics, publishing and reading.

Owns topic names and connection options. A send counts only once `Publisher.flush` has returned.
"""

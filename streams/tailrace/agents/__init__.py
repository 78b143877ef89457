"""The worker: a Faust app with an intake service, agents and a sweep.

Owns the order of steps between Kafka and Redis. Facts are stored exactly once; outputs are sent
at least once, with stable ids and rising versions.
"""

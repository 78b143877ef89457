"""Seeded faults against real workers, Kafka and Redis. `make soak` runs many; CI, one of each."""

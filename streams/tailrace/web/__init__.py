"""The dashboard and its REST API. Begin at `app.create_app`.

Owns who may see and do what. It keeps nothing of its own but browser sessions, so any number of
servers can run side by side. It stores and closes nothing itself: it asks the workers, through
Kafka. It speaks no TLS, and does not limit the rate of requests: a proxy in front does that.
"""

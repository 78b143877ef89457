"""Who is asking, and what they may see and do.

Tokens last in the `control` topic and are read from there, so nothing that happens to Redis can
open a server or revive a token. Whoever can reach Kafka or Redis directly is not held back here.
"""
